export type {
  ArrayExpr,
  BoolExpr,
  Expr,
  FloatExpr,
  IntExpr,
  IntervalExpr,
  ListExpr,
  RangeExpr,
  SetExpr,
} from "./language/expressions.js";
export { Model } from "./language/model.js";
export type { BoolLike, IntLike, NumberLike } from "./language/types.js";
export type { ExternalFunction } from "./language/user-code.js";
export type { IntervalValue } from "./model/assignment.js";
export type { Metric } from "./model/distance-table.js";
export type {
  Bounds,
  CustomConstraint,
  CustomCost,
  ExternalOptions,
  ReversibleState,
  SharedData,
} from "./model/user-function.js";
export type { SavedModel } from "./saved/save-model.js";
export type { SavedSolution } from "./saved/solution.js";
export type { ExplainOptions, Explanation } from "./solve/api/explain.js";
export type { Listing, ListingOptions } from "./solve/api/listing.js";
export type { Session } from "./solve/api/session.js";
export type { Metaheuristic } from "./solve/options/metaheuristics.js";
export type { Phase } from "./solve/options/phases.js";
export type { Duration, Initial, LinearSolver, RunOptions, SolveOptions } from "./solve/options/types.js";
export type {
  Progress,
  Result,
  Sensitivity,
  Solution,
  Stats,
  Status,
  StopReason,
  Violation,
} from "./solve/results/types.js";
export { ModelError } from "./support/errors.js";
