import type { Legs } from "./legs.js";

/** Users forbid a leg with a number of at least this size, and this many times that of a short leg. */
const LEAST_FORBIDDING = 99_999;
const FORBIDDING_FACTOR = 1e4;

/**
 * The mean leg to the neighbours from rank `first` up to rank `end`. A forbidden one counts as the last allowed one
 * before it, or temperatures and tolerances would dwarf every real leg.
 */
export function meanLeg(legs: Legs, neighbours: Int32Array, width: number, first: number, end: number): number {
  const size = neighbours.length / width;
  const legAt = (value: number, rank: number): number =>
    Math.abs(legs.between(value, neighbours[value * width + rank]));
  const shortest = new Float64Array(size);
  for (let value = 0; value < size; value++)
    for (let rank = 0; rank < end && shortest[value] === 0; rank++) shortest[value] = legAt(value, rank);
  const positive = shortest.filter((leg) => leg > 0).sort();
  if (positive.length === 0) return 0;
  const forbidding = Math.max(LEAST_FORBIDDING, FORBIDDING_FACTOR * positive[positive.length >> 1]);
  let total = 0;
  for (let value = 0; value < size; value++) {
    for (let rank = 0, allowed = 0; rank < end; rank++) {
      const leg = legAt(value, rank);
      if (leg < forbidding) allowed = leg;
      if (rank >= first) total += allowed;
    }
  }
  return total / size / (end - first);
}
