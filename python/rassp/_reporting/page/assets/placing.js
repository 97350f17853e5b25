// Where labels and windows go, so that none hides another.

import { clamp } from "./dom.js";

export const STRIP_PITCH = 26;
const FURTHEST_STRIP = 3 * STRIP_PITCH;

/**
 * For marks at the rising heights `wanted`, from 0 to `length`, the nearest heights that leave
 * room for a strip each. A crowd whose strips would be more than `stray` off their marks gets null.
 */
export function stripHeights(wanted, length, stray = FURTHEST_STRIP) {
  const crowds = [];
  const top = ({ sum, count }) => {
    const size = (count - 1) * STRIP_PITCH;
    return clamp(sum / count - size / 2, -STRIP_PITCH, length + STRIP_PITCH - size);
  };
  for (const height of wanted) {
    const crowd = { sum: height, count: 1 };
    while (crowds.length && top(crowds.at(-1)) + crowds.at(-1).count * STRIP_PITCH > top(crowd)) {
      const { sum, count } = crowds.pop();
      crowd.sum += sum;
      crowd.count += count;
    }
    crowds.push(crowd);
  }
  let first = 0;
  return crowds.flatMap((crowd) => {
    const heights = Array.from({ length: crowd.count }, (_, k) => top(crowd) + k * STRIP_PITCH);
    const fits = heights.every((each, k) => Math.abs(each - wanted[first + k]) <= stray);
    first += crowd.count;
    return fits ? heights : heights.fill(null);
  });
}

/** For each flight, the first lane that is free for all of its window, slot and waiting. */
export function windowLanes(movements) {
  const busyUntil = [];
  return movements.map(({ earliest, latest, time, flight }) => {
    const [opens, ends] = flight.slot ?? [time, time];
    const free = busyUntil.findIndex((until) => until < Math.min(earliest, opens));
    const lane = free < 0 ? busyUntil.length : free;
    busyUntil[lane] = Math.max(latest, time, ends);
    return lane;
  });
}
