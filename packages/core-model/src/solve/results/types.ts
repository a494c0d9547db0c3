import type { Expr, FloatExpr } from "../../language/expressions.js";
import type { Model } from "../../language/model.js";
import type { ValueOf } from "../../language/types.js";
import type { SavedSolution } from "../../saved/solution.js";

/**
 * - `optimal`: proved best; also any solution of a model without objectives.
 * - `feasible`: a solution.
 * - `infeasible`: proved to have no solution.
 * - `unbounded`: proved to have solutions that get better without end. The result holds one solution.
 * - `unknown`: no solution found.
 */
export type Status = "optimal" | "feasible" | "infeasible" | "unbounded" | "unknown";

/**
 * `proved` goes with the statuses `optimal`, `infeasible` and `unbounded`. `rangeLimit` says that nothing better lies
 * in the finite ranges that were searched in place of infinite bounds.
 */
export type StopReason =
  | "proved"
  | "timeLimit"
  | "iterationLimit"
  | "stallLimit"
  | "branchLimit"
  | "failureLimit"
  | "solutionLimit"
  | "gapLimit"
  | "memoryLimit"
  | "rangeLimit"
  | "threshold"
  | "stopWhen"
  | "aborted";

/** Expressions, alone or in nested arrays. */
export type Readable = Expr | readonly Readable[];

/** An assignment of every decision, recomputed by the reference evaluator. */
export interface Solution {
  /** The value of each objective, in the order added. NaN where it is undefined, which no solution has. */
  readonly objectives: number[];
  /** The value of an expression, or the values of an array of them. Throws if it is undefined here. */
  value<const T extends Readable>(expression: T): ValueOf<T>;
  /** The decisions' values as plain data, which `JSON.stringify` also uses and `initial` takes. */
  toJSON(): SavedSolution;
}

/** A constraint that does not hold. */
export interface Violation {
  /** The constraint's name, or else its expression written out. */
  readonly name: string;
  /** How far it is from holding; `Infinity` when it is undefined. */
  readonly error: number;
}

export interface Progress {
  /** Milliseconds since the call. */
  readonly elapsed: number;
  /** Moves tried, over all threads. */
  readonly iterations: number;
  /** Those of the best solution so far, if there is one. */
  readonly objectives: number[] | undefined;
}

export interface Stats {
  readonly backend: "native" | "ts";
  /** Threads that searched. A worker that had reported nothing by the end adds nothing, and is not counted. */
  readonly threads: number;
  /** Moves tried, over all threads. */
  readonly iterations: number;
  /** Of complete search, over all threads: its choices, its dead ends, and how often it started over. */
  readonly branches: number;
  readonly failures: number;
  readonly restarts: number;
  /** Milliseconds from the call to its end. */
  readonly elapsed: number;
  /** The milliseconds of those spent compiling. */
  readonly compileTime: number;
  /** Structure that the compiler found and the search exploits. */
  readonly recognised: string[];
  /** Parts that are computed in a slow, general way. */
  readonly unrecognised: string[];
  /** Whether the linear solver worked on the whole model, on a part of it, or not at all; or could not go on. */
  readonly linear: "whole" | "part" | "unused" | "failed";
  /** Why it could not go on. The rest of the search did. */
  readonly linearFailure?: string;
}

/** How the optimum of a linear programme responds to small changes. */
export interface Sensitivity {
  /**
   * What the objective gains for each unit by which the right side of a constraint is raised. It takes the expression
   * that was given to `m.constraint`, or its name. The duals of constraints that share a name are added up.
   */
  dual(constraint: Expr | string): number;
  /** What the objective gains for each unit by which a decision is raised from its bound; 0 between its bounds. */
  reducedCost(decision: FloatExpr): number;
}

/** The best that a search found. Without a solution, it holds the assignment that came closest. */
export interface Result extends Solution {
  readonly status: Status;
  /** For each objective, a value that no solution beats. */
  readonly bounds: number[];
  readonly stopReason: StopReason;
  /** The constraints that the assignment breaks; empty for a solution. */
  readonly violations: Violation[];
  readonly stats: Stats;
  /** The best distinct solutions found, up to the option `keep`, starting with this one. */
  readonly solutions: Solution[];
  /** For a linear or convex quadratic programme over floats, with one objective, that the linear solver has solved. */
  readonly sensitivity?: Sensitivity;
  /** The model that was solved. */
  readonly model: Model;
}
