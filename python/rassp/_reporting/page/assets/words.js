// A flight and a plan's figures, in words.

import { data } from "./dom.js";
import { closes } from "./timing.js";
import { amount, number, span, timeLabel } from "./units.js";

const DELAY_WORD = data?.countsCost ? "Delay" : "Waiting";

export const runwayName = (runway) => data.runways[runway].name;

export const signedSpan = (seconds) =>
  (seconds > 0 && seconds < Infinity ? "+" : "") + span(seconds);

export function kindOf({ flight }) {
  const { operation, wake, type, route, row, frozen, emergency } = flight;
  const marks = [route && `route ${route}`, frozen && "frozen", emergency && "emergency"];
  return [operation, wake, type, ...marks, row && `row ${row}`].filter(Boolean).join(" · ");
}

export const inBrief = ({ flight, runway, time, delay }) =>
  `${flight.id} goes at ${timeLabel(time)} on runway ${runwayName(runway)}. ` +
  `${DELAY_WORD}: ${span(delay)}.`;

/** Pairs of a name and a value. */
export function factsOf(movement) {
  const { flight, time, planned, earliest, latest, due } = movement;
  const period = (ends) => ends.map((end) => timeLabel(end)).join(" to ");
  const moved = time > planned ? `, planned for ${timeLabel(planned)}` : "";
  const missed = movement.misses ? `, missed by ${span(time - due)}` : "";
  return [
    ["Runway", runwayName(movement.runway)],
    ["Goes at", timeLabel(time) + moved],
    ["Ready at", timeLabel(movement.ready)],
    ["Window", latest > earliest && period([earliest, latest])],
    ["Target", flight.target !== undefined && timeLabel(flight.target)],
    ["Slot", flight.slot && period(flight.slot)],
    ["Deadline", due < Infinity && timeLabel(due) + missed],
    [DELAY_WORD, span(movement.delay)],
    ["Cost", data.countsCost && amount(movement.cost / data.costScale)],
  ].filter(([, value]) => value);
}

/** Why the flight goes no sooner. */
export function reasonOf({ flight, runway, time, ready, leader }) {
  const { closures, opens } = data.runways[runway];
  if (time === Infinity)
    return "It cannot go in this order: a runway has changed for good by then.";
  if (time === ready) return "It goes as soon as it is ready.";
  if (leader) {
    const where =
      leader.runway === runway ? "" : `, which uses runway ${runwayName(leader.runway)}`;
    return `It must stay ${span(time - leader.time)} behind ${leader.flight.id}${where}.`;
  }
  if (time === opens || closures.some((each) => each.end === time && closes(each, flight))) {
    return `It waits for runway ${runwayName(runway)} to open to it.`;
  }
  if (time === flight.slot?.[0]) return "It waits for its slot.";
  return "The plan holds it, as going before its target costs or is not allowed.";
}

/** By name, the figures of all flights. */
export function figuresOf(movements) {
  const sum = (of) => movements.reduce((total, each) => total + of(each), 0);
  const most = (of) => movements.reduce((top, each) => Math.max(top, of(each)), -Infinity);
  const delay = (each) => Math.max(0, each.delay);
  const word = DELAY_WORD.toLowerCase();
  const figures = {
    "Last operation": timeLabel(most((each) => each.time)),
    [`Total ${word}`]: span(sum(delay)),
    [`Mean ${word}`]: span(sum(delay) / movements.length),
    [`Longest ${word}`]: span(most(delay)),
  };
  if (data.countsCost) figures.Cost = amount(sum((each) => each.cost) / data.costScale);
  if (movements.some((each) => each.due < Infinity)) {
    figures["Missed deadlines"] = number(sum((each) => each.misses));
  }
  return figures;
}
