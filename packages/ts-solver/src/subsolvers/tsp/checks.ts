import type { Legs } from "../../graph/values/legs.js";
import { assert } from "../../util/debug/assert.js";
import type { TwoLevelList } from "./two-level-list.js";

/** For debug builds: a tour's length, leg by leg. It also checks that the links make one tour through all cities. */
export function checkedLength(tour: TwoLevelList, legs: Legs, size: number): number {
  let length = 0;
  for (let city = 0, count = 1; count <= size; count++) {
    const next = tour.next(city);
    assert(tour.step(next, 0) === city && (next === 0) === (count === size), "the cities make one tour");
    length += legs.between(city, next);
    city = next;
  }
  return length;
}
