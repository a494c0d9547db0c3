import type { Neighbourhood } from "../../../state/neighbourhood.js";
import type { Random } from "../../../util/random.js";
import type { IndexSet } from "../../../util/stack.js";

const MOST_RUNS = 4;

/** Decisions that follow one another: the rows of an array of variables, or stretches of a list. */
export class RunsNeighbourhood implements Neighbourhood {
  constructor(private readonly random: Random) {}

  choose(size: number, { length: count }: Float64Array, free: IndexSet): void {
    const { random } = this;
    for (let runs = 1 + random.below(MOST_RUNS), length = 1 + ((size / runs) | 0); runs > 0; runs--) {
      for (let k = 0, first = random.below(count); k < length; k++) free.add((first + k) % count);
    }
  }
}
