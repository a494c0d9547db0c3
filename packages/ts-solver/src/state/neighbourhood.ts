import type { IndexSet } from "../util/stack.js";

/** For large neighbourhood search: what to set free. */
export interface Neighbourhood {
  /** Adds about `size` decisions to `free`, numbered as `Decisions` does. `values` are theirs in the assignment. */
  choose(size: number, values: Float64Array, free: IndexSet): void;
}
