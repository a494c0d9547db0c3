import type { Neighbourhood } from "../../../state/neighbourhood.js";
import type { Random } from "../../../util/random.js";
import { ascending, sortByKeys } from "../../../util/sorting.js";
import type { IndexSet } from "../../../util/stack.js";

/** Decisions whose values lie together: the tasks in a window of time, or the items of a few bins. */
export class ValueWindowNeighbourhood implements Neighbourhood {
  private readonly keys: Float64Array;

  constructor(
    count: number,
    private readonly random: Random,
  ) {
    this.keys = new Float64Array(count);
  }

  choose(size: number, values: Float64Array, free: IndexSet): void {
    const { keys, random } = this;
    // The fraction breaks ties among integers.
    for (let decision = 0; decision < keys.length; decision++) keys[decision] = values[decision] + random.fraction();
    const ranked = ascending(keys.length);
    sortByKeys(ranked, ranked.length, keys);
    const first = random.below(ranked.length - size + 1);
    for (let at = first; at < first + size; at++) free.add(ranked[at]);
  }
}
