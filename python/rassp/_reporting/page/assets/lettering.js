// How much room text takes, in the reader's own font.

const FAMILY = getComputedStyle(document.body).fontFamily;
const LONGEST_TEXT = 80;

export const BOLD = penOf("650 12px");
export const PLAIN = penOf("11.5px");
export const HEADING = penOf("650 13px");

export const textWidth = (text, pen) => pen.measureText(text).width;

/** `text`, or as much of its start as fits in `room` with an ellipsis. */
export function fitted(text, pen, room) {
  if (textWidth(text, pen) <= room) return text;
  const letters = [...text].slice(0, LONGEST_TEXT);
  while (letters.length > 1 && textWidth(`${letters.join("")}…`, pen) > room) letters.pop();
  return `${letters.join("")}…`;
}

function penOf(font) {
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = `${font} ${FAMILY}`;
  return pen;
}
