// Beside the timeline: the picked flight, the figures, and the flights that a delay has moved.

import { byId, data, fillTable, html } from "./dom.js";
import { counted, number, timeLabel } from "./units.js";
import { factsOf, figuresOf, kindOf, reasonOf, signedSpan } from "./words.js";

const MOST_MOVED = 100;

export const longestDelayOf = ({ earliest, latest }) =>
  Math.max(data.longestDelay, latest - earliest);

/** `planName` is given where two plans are shown. */
export function showFlight(movement, planName) {
  byId("lateness").hidden = !movement;
  if (!movement) {
    const hint =
      "Click a flight, or find its callsign, to see what holds it back and make it late.";
    byId("about").replaceChildren(html("p", { class: "hint" }, hint));
    return;
  }
  const facts = factsOf(movement).flatMap(([name, value]) => [
    html("dt", {}, name),
    html("dd", {}, value),
  ]);
  byId("about").replaceChildren(
    html("h3", {}, movement.flight.id, planName && html("small", {}, planName)),
    html("p", { class: "hint" }, kindOf(movement)),
    html("dl", {}, ...facts),
    html("p", { id: "reason" }, reasonOf(movement)),
  );
  showLateness(movement);
}

export function showFigures(sides) {
  const columns = sides.map((side) => figuresOf(side.movements));
  const rows = Object.keys(columns[0]).map((name) => [name, ...columns.map((each) => each[name])]);
  fillTable(byId("figures"), ["Figures", ...sides.map((side) => side.name)], rows);
}

/** `canReset` if the delays are the reader's own. */
export function showMoved({ movements }, canReset) {
  const moved = movements.filter(({ time, planned }) => time > planned);
  byId("knock-on").hidden = !movements.some((each) => each.late);
  byId("reset").hidden = !canReset;
  byId("moved").hidden = !moved.length;
  byId("moved-title").textContent =
    `${moved.length ? counted(moved.length, "flight") : "No flight"} moved`;
  const rows = moved
    .slice(0, MOST_MOVED)
    .map(({ flight, time, planned }) => [flight.id, timeLabel(time), signedSpan(time - planned)]);
  if (moved.length > MOST_MOVED)
    rows.push([`and ${number(moved.length - MOST_MOVED)} more`, "", ""]);
  fillTable(byId("moved"), ["Flight", "Now goes at", "Later by"], rows);
}

function showLateness(movement) {
  const { late, earliest, latest } = movement;
  const [field, slider] = [byId("delay"), byId("slider")];
  // Leaves alone what the reader is typing, such as an empty field.
  if (document.activeElement !== field) field.value = late;
  field.max = longestDelayOf(movement);
  slider.max = Math.max(1800, latest - earliest, late);
  slider.value = late;
  byId("window-end").disabled = latest === earliest;
  const isOutside = data.worst && late > latest - earliest;
  byId("warning").textContent = isOutside ? "That is past its window, so no guarantee holds." : "";
}
