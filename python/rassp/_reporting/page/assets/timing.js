// When each flight of a plan goes if some are late. The tests hold this to the library's times.

import { data } from "./dom.js";

/**
 * The flights of `plan` in its order, where `lateBy(flight, runway)` gives each one's delay.
 * They keep their runway and order, and none goes before its planned time.
 */
export function movementsOf(plan, lateBy) {
  const byRunway = data.runways.map(() => []);
  return plan.order.map((index) => {
    const [flight, runway] = [data.flights[index], plan.runway[index]];
    const [earliest, latest, planned] = [
      plan.earliest[index],
      plan.latest[index],
      plan.time[index],
    ];
    const late = lateBy(index, runway);
    const movement = { index, flight, runway, earliest, latest, planned, late };
    movement.ready = earliest + late;
    const [separated, leader] = behindLeaders(movement, byRunway);
    movement.time = nextOpen(flight, runway, separated);
    movement.leader = movement.time === separated && separated > movement.ready ? leader : null;
    byRunway[runway].push(movement);
    return Object.assign(movement, outcomeOf(movement));
  });
}

export const closes = (closure, flight) =>
  closure.to.includes(flight.operation === "departure" ? "departure" : "arrival");

/** The first time that all separations allow, and the flight that sets it, if one does. */
function behindLeaders({ flight, runway, ready, planned }, byRunway) {
  let [time, leader] = [Math.max(ready, planned), null];
  byRunway.forEach((before, other) => {
    const table = data.separations[other][runway];
    for (let place = before.length - 1; table && place >= 0; place--) {
      const ahead = before[place];
      const reach = ahead.time + data.longestSeparation;
      if (reach < time || (leader && reach === time)) break;
      const gap = table[ahead.flight.class][flight.class];
      if (gap >= 0 && (ahead.time + gap > time || (ahead.time + gap === time && !leader))) {
        [time, leader] = [ahead.time + gap, ahead];
      }
    }
  });
  return [time, leader];
}

/** Infinity if the runway never takes the flight again. */
function nextOpen(flight, runway, from) {
  let time = from;
  for (const closure of data.runways[runway].closures) {
    if (closure.start > time) break;
    if (time < closure.end && closes(closure, flight)) time = closure.end;
  }
  return time > data.horizon ? Infinity : time;
}

/** A target that was not given is the ready time, so it moves with it, as does the longest wait. */
function outcomeOf({ flight, time, ready, late }) {
  const soonest = flight.soonest + late;
  const delay = time - (data.countsCost ? (flight.target ?? soonest) : ready);
  const due = Math.min(flight.due ?? Infinity, soonest + (data.maxWait ?? Infinity));
  let cost = delay < 0 ? -delay * (flight.earlyRate ?? 0) : delay * flight.rate;
  for (const [after, rise] of flight.steeper ?? []) cost += Math.max(0, delay - after) * rise;
  return { delay, due, cost, misses: time > due };
}
