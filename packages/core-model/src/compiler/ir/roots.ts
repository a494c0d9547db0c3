/** What an engine must know the value of. */
export interface Roots {
  /** Each is 0 in a solution. */
  readonly errors: number[];
  /** To minimise, in order. */
  readonly objectives: number[];
  /** Further nodes that the program must hold. */
  readonly kept: number[];
  /** The numbers and collections that tell solutions apart, if that was asked for. */
  readonly identity: number[];
  /** Whether bounds alone show that some constraint never holds. */
  readonly infeasible: boolean;
}
