/** The lower triangle of a symmetric matrix, column by column. */
export interface Hessian {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

/** `offset + costs · x + ½ xᵀ hessian x`, to be minimised. A Hessian is positive semidefinite. */
export interface LinearObjective {
  readonly costs: Float64Array;
  readonly offset: number;
  readonly hessian: Hessian | undefined;
  /** Whether its true value is always an integer. */
  readonly whole: boolean;
}

/** A mixed-integer programme as flat arrays. */
export interface LinearModel {
  /** By column. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly integer: Uint8Array;
  /** Row r has the entries from `starts[r]` up to `starts[r + 1]`. */
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  /** The rows that must stay below their upper limit. As written they may reach it, which no solver can avoid. */
  readonly strictRows: Int32Array;
  /** The first objectives, as far as they can be written. */
  readonly objectives: readonly LinearObjective[];
}
