/** A number that C++ holds as a 32-bit integer. */
export type Int = number;

/**
 * What a node computes. Every value is a double: booleans are 0 and 1, NaN is undefined, and a
 * sequence's value is its count. Unless said otherwise, an undefined operand makes the node undefined.
 */
export const enum Op {
  /** Holds its parameter. */
  Constant,
  /** Set by the lambda that owns it. */
  Argument,
  /** The decision `variables[parameter]`. */
  Variable,
  /** The decision `collections[parameter]`. */
  Collection,
  /** The parameter plus each operand times its coefficient. */
  Linear,
  Prod,
  Min,
  Max,
  Abs,
  Div,
  IntDiv,
  Mod,
  Ceil,
  Floor,
  /** Halves go away from zero. */
  Round,
  Sqrt,
  Log,
  Exp,
  Pow,
  Cos,
  Sin,
  Tan,
  /** The line through the points of `tables[parameter]`, a row of xs and a row of ys. */
  Piecewise,
  /** How many of the ascending entries of `tables[parameter]` are at most `a`. */
  Rank,
  /** Undefined only if its condition or the branch taken is. */
  Iif,
  /** `a ≤ b`. Comparisons and their errors allow the float tolerance times their parameter. */
  Leq,
  /** `a = b`. */
  Eq,
  /** The error of `a ≤ b`. */
  Excess,
  /** The error of `a > b` for floats. */
  Shortfall,
  /** The error of `a = b`. */
  Gap,
  /** `a` if `0 ≤ a < b`, else undefined. */
  Index,
  /** `tables[parameter]` at one index. */
  TableAt,
  /** `tables[parameter]` at a row and a column. */
  MatrixAt,
  /** The count of a sequence. Unlike the sequence, it does not change when only elements do. */
  Count,
  /** The element of a collection at a position. */
  ListAt,
  /** The position of a value in a collection, or −1. */
  IndexOf,
  /** The element of a computed sequence at an index. */
  CellAt,
  /** A computed sequence of its operands, which may be undefined one by one. */
  Array,
  /** A computed sequence of the results of `folds[parameter]`, whose second argument is the result before. */
  Scan,
  /** A computed sequence: the indexes of another in the stable ascending order of its elements. */
  Order,
  /** A computed sequence: for each value, the first of its operands, collections, that holds it, or −1. */
  Owner,
  /** A computed sequence over pairs of a value and a weight: the weight of each value from the parameter on. */
  Histogram,
  /** A computed sequence from the host's function `parameter`. */
  CallArray,
  /** A number from the host's function `parameter`. */
  Call,
  /** Like `Call`, but the host keeps the operands' values and hears only of their changes. */
  Custom,
  /** `folds[parameter]`. */
  Fold,
  /** `paths[parameter]`. */
  PathSum,
  /** `quadratics[parameter]`. */
  QuadraticSum,
  /**
   * How many operands, each plus its coefficient, repeat an earlier one. `tables[parameter]` holds their
   * least value, their greatest, and one that may repeat or NaN.
   */
  Clashes,
  /** How many operands must change for `automata[parameter]` to accept them. */
  Regular,
  /** Over a capacity, then a start, an end and a demand for each task: the demand above it, added up over time. */
  Overload,
}

/** How a node learns that an operand has changed. */
export const enum Update {
  /** It is computed again from its operands. */
  Recompute,
  /** A sum of integers that are always defined: it adds the difference. */
  ExactSum,
  /** Any other long sum: it adds the difference to a compensated total, and counts undefined terms. */
  GuardedSum,
  /** It reads one place of a sequence, and is woken only when that place changes. */
  Watch,
  /** An invariant with state of its own is told which input changed. */
  Invariant,
  /** It is part of a lambda, and is computed only when the lambda runs. */
  InLambda,
}

export const enum Reduce {
  Sum,
  Prod,
  Min,
  Max,
  /** How many different terms there are. */
  Distinct,
}

/** Which runs of a lambda are outdated when one of its inputs changes. */
export const enum Access {
  /** All of them. */
  Whole,
  /** None; the input is an end of the range, or the collection that the lambda runs over. */
  Domain,
  /** The input is a sequence, read at the argument plus `offset`. */
  Offset,
  /** The input is a sequence, read at the element that `list` has at the argument plus `offset`. */
  ThroughList,
  /** The input is a collection, searched for the argument plus `offset`. */
  ByValue,
}

/** What an engine asks of its host, the JavaScript that runs users' code. The numbers go in a shared buffer. */
export const enum Request {
  /** The buffer holds the operands, a sequence as its count and its elements. An array comes back in it. */
  Call,
  /** The buffer holds the operands of a custom node. */
  Reset,
  /** The buffer holds an index and a value for each operand that the pending move changes. */
  Change,
  /** The last change has been committed. */
  Commit,
  /** The buffer holds equally good values of a variable. The answer is one of them, or NaN for any. */
  BreakTie,
  /** The buffer holds the least and the greatest value of each view of a phase. The answer is the index of one, or NaN for none; the bounds to try for it first come back in the buffer. */
  Branch,
  /**
   * The buffer holds the level of the search, the lowest that it has been at since the last call (−1 for a new search),
   * and the bounds of each view, which come back narrowed. The answer is 0 for a failure.
   */
  Propagate,
  /** The subject is a rule. The buffer holds literals, as pairs, of which the rule says that all but the first imply the first. */
  Audit,
}

export const enum Method {
  Automatic,
  Annealing,
  Tabu,
  Guided,
  LateAcceptance,
  Adaptive,
}

export interface Read {
  readonly source: Int;
  readonly access: Access;
  readonly offset: Int;
  readonly list: Int;
}

export interface Lambda {
  readonly argument: Int;
  /** A second argument, or −1. */
  readonly second: Int;
  /** The nodes to compute, in order, once the arguments are set. */
  readonly body: Int32Array;
  readonly result: Int;
}

/** A lambda reduced over the elements of `collection`, or if that is −1, over the range from `from` to `to`. */
export interface Fold {
  readonly reduce: Reduce;
  readonly lambda: Lambda;
  readonly collection: Int;
  readonly from: Int;
  readonly to: Int;
  /** The arguments lie among the `keyCount` integers from `firstKey` on. */
  readonly firstKey: number;
  readonly keyCount: Int;
  /** Whether it is a sum over a collection whose terms depend on the elements alone, and so need not be kept. */
  readonly pure: boolean;
  /** The bounds of the terms. */
  readonly least: number;
  readonly most: number;
  /** The inputs, numbered as the weights of the edges into this node. */
  readonly reads: readonly Read[];
}

/** A sum over each two neighbours in a list: of `tables[table]`, or if that is −1, of a lambda. */
export interface Path {
  readonly table: Int;
  readonly lambda: Lambda;
  readonly symmetric: boolean;
}

/** Square matrices, row by row: `weights` by position with a zero diagonal, `costs` by value. */
export interface QuadraticLayer {
  readonly weights: Float64Array;
  readonly costs: Float64Array;
}

/**
 * Over a permutation p: Σ_i linear[i][p_i] + Σ_{i<j} Σ_layers weights[i][j] · costs[p_i][p_j].
 * The sum over the layers is the same for (i, j) as for (j, i).
 */
export interface Quadratic {
  readonly size: Int;
  readonly linear: Float64Array;
  readonly layers: readonly QuadraticLayer[];
  readonly exact: boolean;
}

/** Its transitions, one entry each. It starts in state 0. */
export interface Automaton {
  readonly from: Int32Array;
  readonly symbols: Float64Array;
  readonly to: Int32Array;
  readonly accepting: Int32Array;
  readonly stateCount: Int;
}

export const enum Metric {
  Stored,
  Euclidean,
  Manhattan,
  Maximum,
  /** Metres along the Earth's surface between unit vectors. */
  Haversine,
}

export const enum Rounding {
  None,
  Nearest,
  Up,
  Down,
}

export interface Table {
  /** Its entries row by row, or with a metric, three coordinates for each of the points that it holds the distances of. */
  readonly data: Float64Array;
  readonly metric: Metric;
  /** Distances are multiplied by the scale, rounded, and divided by it again. */
  readonly rounding: Rounding;
  readonly scale: number;
  readonly rows: Int;
  readonly columns: Int;
}

/** The numeric decisions, one entry each. */
export interface Variables {
  readonly node: Int32Array;
  /** Where its value is in an assignment. */
  readonly slot: Int32Array;
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** The table of its allowed values in ascending order, or −1 for all between its bounds. */
  readonly values: Int32Array;
  /** 1 if those are all floats, 0 if they are the integers or are listed. */
  readonly continuous: Int32Array;
  /** Its group, or −1. */
  readonly group: Int32Array;
}

/** Variables that always hold some of these ascending values, each no more often than it is listed. */
export interface Group {
  readonly variables: Int32Array;
  readonly values: Float64Array;
}

/** Collections that never share a value. If `covering`, they always hold every value between them. */
export interface Family {
  readonly collections: Int32Array;
  readonly covering: boolean;
}

export interface Collection {
  readonly node: Int;
  /** Where its count is in an assignment; its elements follow. */
  readonly slot: Int;
  readonly size: Int;
  readonly minCount: Int;
  readonly maxCount: Int;
  /** False for a set. */
  readonly ordered: boolean;
  /** Whether it must stay as it starts. */
  readonly pinned: boolean;
  /** Its family, or −1. */
  readonly family: Int;
}

/** The constraints, one entry each. */
export interface Constraints {
  /** Its error: 0 when it holds, positive otherwise. */
  readonly node: Int32Array;
  /** About how much one move changes its error. */
  readonly unit: Float64Array;
  /** What its error counts as while it is undefined. */
  readonly worst: Float64Array;
}

/** Always minimised. */
export interface Objective {
  readonly node: Int;
  /** The value from which on there is no need to go lower. */
  readonly bound: number;
  readonly integer: boolean;
}
