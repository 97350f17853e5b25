// The three views: which plans each shows, and under which delays.

import { data } from "./dom.js";
import { movementsOf } from "./timing.js";

const UNDER_DELAYS =
  "Flights keep their runway and order, and none goes before its planned time. " +
  "A late flight only waits from when it is ready.";

let onTime;

/**
 * A view has a caption, the `sides` that the timeline shows, and the sides whose figures are
 * `compared`. `delays` maps a flight to the seconds that the reader has made it late.
 */
export function viewOf(name, delays) {
  const lateBy = (index) => delays.get(index) ?? 0;
  if (name === "worst") {
    const { words, flight, delayByRunway, plan, hindsight } = data.worst;
    const worst = (index, runway) => (index === flight ? delayByRunway[runway] : 0);
    const sides = [sideOf("This plan", plan, worst), sideOf("With hindsight", hindsight, worst)];
    return { caption: words, sides, compared: sides };
  }
  const own = sideOf("This plan", data.plan, lateBy);
  if (name === "fcfs") {
    const sides = [own, sideOf("First come, first served", data.fcfs, lateBy)];
    const how = delays.size ? "Both keep their order under your delays." : "All are on time.";
    const caption = `Beside it, flights are served in the order in which they are expected. ${how}`;
    return { caption, sides, compared: sides };
  }
  if (!delays.size) {
    const caption = "Every flight is on time. Pick one and make it late to see the others move.";
    return { caption, sides: [own], compared: [{ ...own, name: "All on time" }] };
  }
  onTime ??= sideOf("All on time", data.plan, () => 0);
  const compared = [onTime, { ...own, name: "Your delays" }];
  return { caption: UNDER_DELAYS, sides: [own], compared };
}

function sideOf(name, plan, lateBy) {
  const movements = movementsOf(plan, lateBy);
  const byIndex = [];
  for (const movement of movements) byIndex[movement.index] = movement;
  const served = movements.filter((each) => each.time < Infinity);
  const byRunway = data.runways.map((_, runway) => served.filter((each) => each.runway === runway));
  const end = served.reduce((last, each) => Math.max(last, each.time), -Infinity);
  return { name, movements, byIndex, byRunway, end };
}
