// How much room text takes, in the reader's own font.

const PEN = document.createElement("canvas").getContext("2d");
const FAMILY = getComputedStyle(document.body).fontFamily;
const LONGEST_TEXT = 80;

export const BOLD = `650 12px ${FAMILY}`;
export const PLAIN = `11.5px ${FAMILY}`;
export const HEADING = `650 13px ${FAMILY}`;

export function textWidth(text, font) {
  PEN.font = font;
  return PEN.measureText(text).width;
}

/** `text`, or as much of its start as fits in `room` with an ellipsis. */
export function fitted(text, font, room) {
  if (textWidth(text, font) <= room) return text;
  const letters = [...text].slice(0, LONGEST_TEXT);
  while (letters.length > 1 && textWidth(`${letters.join("")}…`, font) > room) letters.pop();
  return `${letters.join("")}…`;
}
