// Times, lengths of time and costs, written as the text reports write them.

import { data } from "./dom.js";

const DAY = 86400;
const TICK_STEPS = [1, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200];
const NUMBER_FORMATS = [0, 1, 2].map(
  (digits) =>
    new Intl.NumberFormat("en-US", {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      roundingMode: "halfEven",
    }),
);

/** Rounded from all its digits, as Python rounds. */
export const number = (value, digits = 0) =>
  Number.isFinite(value) ? NUMBER_FORMATS[digits].format(value.toFixed(20)) : "no end";

export const span = (seconds) => number(seconds) + (Number.isFinite(seconds) ? " s" : "");

export const amount = (cost) => number(cost, cost % 1 ? 2 : 0);

export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

/** `12:05:00`, `00:10:00+1` on the next day, or plain seconds where there is no clock. */
export function timeLabel(time, withSeconds = true) {
  if (time === Infinity) return "never";
  if (!data.clock) return `${time} s`;
  const shown = time + clockShift(time);
  const days = Math.floor(shown / DAY);
  const ofDay = new Date(1000 * (shown - days * DAY))
    .toISOString()
    .slice(11, withSeconds ? 19 : 16);
  return ofDay + (days > 0 ? `+${days}` : days || "");
}

/** Round times from `first` to `last` with their labels, at least `least` seconds apart. */
export function timeTicks(first, last, least) {
  const step = data.clock
    ? (TICK_STEPS.find((each) => each >= least) ?? DAY * Math.ceil(least / DAY))
    : roundStep(least);
  const shift = data.clock ? clockShift(first) : 0;
  const ticks = [];
  for (let time = Math.ceil((first + shift) / step) * step - shift; time <= last; time += step) {
    ticks.push({ time, label: timeLabel(time, step < 60) });
  }
  return ticks;
}

/** The first of 1, 2, 5, 10, 20 and so on that is at least `least`. */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least);
}

const clockShift = (time) => (data.clock.findLast(([from]) => from <= time) ?? data.clock[0])[1];
