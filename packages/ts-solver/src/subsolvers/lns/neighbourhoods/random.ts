import type { Neighbourhood } from "../../../state/neighbourhood.js";
import type { Random } from "../../../util/random.js";
import type { IndexSet } from "../../../util/stack.js";

/** Decisions at random. */
export class RandomNeighbourhood implements Neighbourhood {
  constructor(private readonly random: Random) {}

  choose(size: number, values: Float64Array, free: IndexSet): void {
    for (let tries = 0; free.length < size && tries < 2 * size; tries++) free.add(this.random.below(values.length));
  }
}
