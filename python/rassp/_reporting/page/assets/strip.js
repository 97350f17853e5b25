// A flight's label on the timeline. The wider it is, the more it says.

import { svg, svgPath, svgText } from "./dom.js";
import { BOLD, fitted, PLAIN, textWidth } from "./lettering.js";
import { timeLabel } from "./units.js";
import { inBrief, runwayName, signedSpan } from "./words.js";

const GLYPHS = { arrival: "M6-3.5h9l-4.5 8z", departure: "M6 4.5h9l-4.5-8z" };
const WORD_GAP = 6;
/** The least width of a strip that shows each part. */
const ROOM_FOR = { glyph: 90, delay: 125, time: 270 };

export function drawStrip(movement, x, y, width, isPicked) {
  const { flight, time, planned, late, misses } = movement;
  const states = { picked: isPicked, late, moved: time > planned, misses, frozen: flight.frozen };
  const strip = svg(
    "g",
    {
      class: ["strip", ...Object.keys(states).filter((name) => states[name])].join(" "),
      transform: `translate(${x} ${y})`,
      "data-flight": movement.index,
    },
    svg("title", {}, inBrief(movement)),
    svg("rect", { y: -11, width, height: 22, rx: 4 }),
  );
  let left = 3;
  if (width >= ROOM_FOR.glyph) {
    if (flight.operation) strip.append(svgPath(flight.operation, GLYPHS[flight.operation]));
    left = flight.operation ? 21 : 8;
  }
  const write = (kind, text, font) => {
    strip.append(svgText(kind, left, 0, text));
    left += textWidth(text, font) + WORD_GAP;
  };
  const ending = endingOf(movement, width);
  const right = width - (ending ? textWidth(ending, BOLD) + WORD_GAP : 0) - 2;
  if (width >= ROOM_FOR.time) write("time", timeLabel(time), PLAIN);
  write("name", fitted(flight.id, BOLD, right - left), BOLD);
  for (const word of notesOf(movement)) {
    if (left + textWidth(word, PLAIN) > right - 2) break;
    write("kind", word, PLAIN);
  }
  strip.append(svgText("delay end", width - (width < ROOM_FOR.glyph ? 2 : 5), 0, ending));
  return strip;
}

function endingOf({ time, planned, delay, late, misses }, width) {
  const marks = (misses ? "!" : "") + (late ? "◆" : time > planned ? "↓" : "");
  return delay && width >= ROOM_FOR.delay ? `${marks} ${signedSpan(delay)}`.trim() : marks;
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
