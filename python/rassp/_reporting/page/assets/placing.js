// Where labels and windows go, so that none hides another.

export const STRIP_PITCH = 26;
const FURTHEST_STRIP = 110;

/**
 * For marks at the rising heights `wanted`, the nearest heights that leave room for a strip each.
 * A crowd whose strips would stray too far from their marks gets null.
 */
export function stripHeights(wanted) {
  const crowds = [];
  const top = ({ sum, count }) => sum / count - ((count - 1) * STRIP_PITCH) / 2;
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
    const fits = heights.every((each, k) => Math.abs(each - wanted[first + k]) <= FURTHEST_STRIP);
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
