// Bipartite matching of decisions to values. It shows whether a group can be satisfied at all, and gives it a start.

import { placeAmong } from "../../model/assignment.js";
import { type Domain, nearestIn } from "../ir/domain.js";

/** Giving up after this many steps keeps compiling quick. The constraint is then searched like any other. */
const MOST_STEPS = 20_000_000;

/**
 * Gives each domain its own place among some ascending values, and gives those values. Hints, NaN for
 * none, are met where they can be. Greedy by upper bound (Glover 1967), then by augmenting paths.
 */
export function matchValues(
  values: Float64Array,
  domains: readonly Domain[],
  hints: readonly number[],
): Float64Array | undefined {
  const holders = new Int32Array(values.length).fill(-1);
  const places = new Int32Array(domains.length).fill(-1);
  const skips = Int32Array.from({ length: values.length + 1 }, (_, place) => place);
  let steps = 0;
  const nextFree = (from: number): number => {
    let place = from;
    for (; skips[place] !== place; place = skips[place]) skips[place] = skips[skips[place]];
    return place;
  };
  const fits = (index: number, place: number): boolean => nearestIn(domains[index], values[place]) === values[place];
  const take = (index: number, place: number): void => {
    if (holders[place] < 0) skips[place] = place + 1;
    holders[place] = index;
    places[index] = place;
  };
  const takeFree = (index: number, min: number, max: number): boolean => {
    for (let place = nextFree(placeAmong(values, min)); values[place] <= max; place = nextFree(place + 1), steps++) {
      if (!fits(index, place)) continue;
      take(index, place);
      return true;
    }
    return false;
  };
  const augment = (root: number): boolean => {
    /** By index reached: the one that wants its place. */
    const parents = new Map([[root, -1]]);
    for (const index of parents.keys()) {
      const { min, max } = domains[index];
      let vacated = places[index];
      if (takeFree(index, min, max)) {
        for (let next = parents.get(index) as number; next >= 0; next = parents.get(next) as number) {
          const place = vacated;
          vacated = places[next];
          take(next, place);
        }
        return true;
      }
      for (let place = placeAmong(values, min); values[place] <= max; place++, steps++) {
        if (!parents.has(holders[place]) && fits(index, place)) parents.set(holders[place], index);
      }
      if (steps > MOST_STEPS) break;
    }
    return false;
  };

  const rest: number[] = [];
  for (const [index, hint] of hints.entries()) if (!takeFree(index, hint, hint)) rest.push(index);
  if (
    rest
      .sort((a, b) => domains[a].max - domains[b].max)
      .every((index) => takeFree(index, domains[index].min, domains[index].max) || augment(index))
  )
    return Float64Array.from(places, (place) => values[place]);
  return rest.length < hints.length
    ? matchValues(
        values,
        domains,
        hints.map(() => Number.NaN),
      )
    : undefined;
}
