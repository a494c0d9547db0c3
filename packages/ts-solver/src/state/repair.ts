import type { IndexSet } from "../util/stack.js";

/** How a repair has ended. */
export const enum Outcome {
  Pending,
  /** It has offered a better assignment. */
  Improved,
  /** There is none in this neighbourhood, so larger ones are worth trying. */
  Exhausted,
  /** The neighbourhood was too large for it. */
  GaveUp,
  /** Something else came between, which says nothing of the neighbourhood. */
  Abandoned,
}

/** For large neighbourhood search: how to fill a part of the best assignment again. */
export interface Repair {
  /** False once it can do no more. */
  readonly ready: boolean;
  readonly outcome: Outcome;
  /** Starts on the decisions in `free`. `values` are those of all decisions in the best assignment. */
  begin(free: IndexSet, values: Float64Array): void;
  /** Goes on for about this much work, or until it has an outcome, and gives the work done. */
  step(work: number): number;
}
