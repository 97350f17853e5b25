// A flight's label on the timeline. The wider it is, the more it says.

import { byId, svg, svgPath, svgText } from "./dom.js";
import { BOLD, fitted, PLAIN, textWidth } from "./lettering.js";
import { timeLabel } from "./units.js";
import { inBrief, runwayName, signedSpan } from "./words.js";

const GLYPHS = { arrival: "M5-3.5h9l-4.5 8z", departure: "M5 4.5h9l-4.5-8z" };
const WORD_GAP = 6;
/** The least width of a strip that shows each part. */
const ROOM_FOR = { glyph: 90, unit: 140, time: 270 };

/** By what each says, the strips in view. To set their text again for each frame would be slow. */
let shownStrips = new Map();

export function showStrips(wanted) {
  const [before, layer] = [shownStrips, byId("strips")];
  shownStrips = new Map();
  for (const { movement, column, x, y, width, isPicked } of wanted) {
    const { index, runway, time, planned, delay, late, misses, leader } = movement;
    const says = [index, runway, time, planned, delay, late, misses, leader?.runway];
    const key = [column, width, isPicked, ...says].join();
    const strip =
      before.get(key) ?? layer.appendChild(drawStrip(movement, column, width, isPicked));
    strip.style.transform = `translate(${x}px, ${y}px)`;
    shownStrips.set(key, strip);
  }
  for (const [key, strip] of before) if (!shownStrips.has(key)) strip.remove();
}

function drawStrip(movement, column, width, isPicked) {
  const { flight, time, planned, late, misses } = movement;
  const states = { picked: isPicked, late, moved: time > planned, misses, frozen: flight.frozen };
  const strip = svg(
    "g",
    {
      class: ["strip", ...Object.keys(states).filter((name) => states[name])].join(" "),
      "data-column": column,
      "data-flight": movement.index,
    },
    svg("title", {}, inBrief(movement)),
    svg("rect", { y: -11, width, height: 22, rx: 4 }),
  );
  let left = 3;
  if (width >= ROOM_FOR.glyph) {
    if (flight.operation) strip.append(svgPath(flight.operation, GLYPHS[flight.operation]));
    left = flight.operation ? 18 : 7;
  }
  const write = (kind, text, pen) => {
    strip.append(svgText(kind, left, 0, text));
    left += textWidth(text, pen) + WORD_GAP;
  };
  if (width >= ROOM_FOR.time) write("time", timeLabel(time), PLAIN);
  const ending = endingOf(movement, width, width - left - textWidth(flight.id, BOLD) - 8);
  const right = width - (ending ? textWidth(ending, PLAIN) + WORD_GAP : 0) - 1;
  write("name", fitted(flight.id, BOLD, right - left), BOLD);
  for (const word of notesOf(movement)) {
    if (left + textWidth(word, PLAIN) > right - 2) break;
    write("kind", word, PLAIN);
  }
  strip.append(svgText("delay end", width - (width < ROOM_FOR.glyph ? 2 : 5), 0, ending));
  return strip;
}

/** On a narrow strip, the delay gives way to the callsign unless it fits in `room`. */
function endingOf({ time, planned, delay, late, misses }, width, room) {
  const marks = (misses ? "!" : "") + (late ? "◆" : time > planned ? "↓" : "");
  if (!delay) return marks;
  if (width >= ROOM_FOR.unit) return `${marks} ${signedSpan(delay)}`.trim();
  const brief = marks + signedSpan(delay).replace(" s", "");
  return textWidth(brief, PLAIN) <= room ? brief : marks;
}

function notesOf({ flight, runway, leader }) {
  const across = leader && leader.runway !== runway;
  return [
    flight.wake,
    flight.type,
    flight.emergency && "· emergency",
    across && `· held from ${runwayName(leader.runway)}`,
  ].filter(Boolean);
}
