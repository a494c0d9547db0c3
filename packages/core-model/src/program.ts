// What the compiler gives to an engine. native/src/program.generated.hpp is made from this file and its parts,
// so they hold only enums, and interfaces of numbers, booleans, typed arrays, each other and arrays of those.

import type { Formula } from "./program/formula.js";
import type {
  Automaton,
  Collection,
  Constraints,
  Family,
  Fold,
  Group,
  Int,
  Method,
  Objective,
  Path,
  Quadratic,
  Table,
  Variables,
} from "./program/graph.js";
import type { Packing, QuadraticGuide, Routing, Scheduling, TourGuide, WindowGuide } from "./program/specialities.js";

export * from "./program/formula.js";
export * from "./program/graph.js";
export * from "./program/specialities.js";

export const enum Approach {
  /** Local search, with complete search and its neighbourhoods beside it if there is a formula. */
  Portfolio,
  Complete,
  /** Finds each solution once, and rests whenever it holds `poolSize` that have not been taken. */
  Listing,
}

export const enum Restarts {
  Automatic,
  None,
  Luby,
  Constant,
}

/** The nodes, one entry each. Operands come before the nodes that use them. */
export interface Nodes {
  readonly op: Int32Array;
  readonly update: Int32Array;
  readonly parameter: Float64Array;
  /** One more than the highest level among its operands. */
  readonly level: Int32Array;
  /** The most elements that a sequence can have; 0 for other nodes. */
  readonly capacity: Int32Array;
  /** The constraint whose error it is, or −1. */
  readonly constraint: Int32Array;
  /** Its operands and their coefficients lie from `operandStart[node]` up to `operandStart[node + 1]`. */
  readonly operandStart: Int32Array;
  readonly operands: Int32Array;
  readonly coefficients: Float64Array;
  /** Likewise, whom to tell when it changes. A weight is a sum's coefficient, or an invariant's number for the input. */
  readonly edgeStart: Int32Array;
  readonly edgeTargets: Int32Array;
  readonly edgeWeights: Float64Array;
}

/** The options that an engine must know of. */
export interface Directions {
  readonly method: Method;
  /** In the order of solve/options/metaheuristics.ts; NaN where the engine is to choose. */
  readonly parameters: Float64Array;
  /** How many distinct solutions to keep. */
  readonly poolSize: Int;
  readonly breaksTies: boolean;
  readonly approach: Approach;
  /** For complete search: how it restarts, and after how many failures in the shortest case. */
  readonly restarts: Restarts;
  readonly restartScale: number;
  /** Each search stops at these. */
  readonly branchLimit: number;
  readonly failureLimit: number;
  readonly solutionLimit: number;
  /** For tests: whether the host hears of every explanation. */
  readonly audited: boolean;
  /** Whether the last search will mostly rest, as its thread is lent out. */
  readonly lending: boolean;
}

export interface Program {
  readonly directions: Directions;
  readonly nodes: Nodes;
  readonly levelCount: Int;
  readonly tables: readonly Table[];
  readonly folds: readonly Fold[];
  readonly paths: readonly Path[];
  readonly quadratics: readonly Quadratic[];
  readonly automata: readonly Automaton[];
  readonly variables: Variables;
  readonly collections: readonly Collection[];
  readonly groups: readonly Group[];
  readonly families: readonly Family[];
  /** The user's decisions, which tell solutions apart as hidden lists do not. Empty unless that was asked for. */
  readonly identity: Int32Array;
  readonly constraints: Constraints;
  readonly objectives: readonly Objective[];
  readonly tourGuides: readonly TourGuide[];
  readonly quadraticGuides: readonly QuadraticGuide[];
  readonly windowGuides: readonly WindowGuide[];
  readonly routings: readonly Routing[];
  /** None or one of each. */
  readonly schedulings: readonly Scheduling[];
  readonly packings: readonly Packing[];
  /** None or one. */
  readonly formulas: readonly Formula[];
  /** The assignment to start from. It also holds the decisions that need no search. */
  readonly start: Float64Array;
  readonly absoluteTolerance: number;
  readonly relativeTolerance: number;
}
