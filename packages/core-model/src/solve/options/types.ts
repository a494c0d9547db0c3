import type { Expr, FloatExpr } from "../../language/expressions.js";
import type { IntervalValue } from "../../model/assignment.js";
import type { SavedSolution } from "../../saved/solution.js";
import type { Progress, Solution } from "../results/types.js";
import type { Metaheuristic } from "./metaheuristics.js";
import type { Phase, RestartPolicy } from "./phases.js";

/** Milliseconds, or a number with a unit: `"500us"`, `"10ms"`, `"10s"`, `"2m"`, `"1h"`. */
export type Duration = number | `${number}${"us" | "ms" | "s" | "m" | "h"}`;

/** Values for some or all decisions: an earlier solution, a saved one, or pairs such as the entries of a `Map`. */
export type Initial =
  Solution | SavedSolution | Iterable<readonly [Expr, number | boolean | Iterable<number> | IntervalValue | null]>;

/** What `linearSolver()` of `@scree/linear-solver` gives. */
export interface LinearSolver {
  readonly kind: "linear solver";
}

/** When to stop, and what to hear of meanwhile. The first limit that is reached stops the search. */
export interface RunOptions {
  /**
   * Counted from the call, compiling included. 10 s when no limit of any kind is given. With one for each
   * objective, they are worked on in turn, and time that one leaves goes to the next.
   */
  readonly timeLimit?: Duration | readonly Duration[];
  /** The most moves to try, over all threads, or for each objective. With one thread, the result is the same every time. */
  readonly iterationLimit?: number | readonly number[];
  /** Stops once the best assignment has not improved for this long. */
  readonly stallLimit?: Duration;
  /** Stops once the first objective is within this share of its bound: 0.01 for 1%. */
  readonly gapLimit?: number;
  /** Stops the search. The call still returns the best it found. */
  readonly signal?: AbortSignal;
  /** Asked every few milliseconds. True stops the search. */
  readonly stopWhen?: (progress: Progress) => boolean;
  /** Gets checked solutions, each better than the one before. Quick successions are thinned out. */
  readonly onSolution?: (solution: Solution) => void;
  /** Called about ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

/** How long and how to search. */
export interface SolveOptions extends RunOptions {
  /** Searches side by side. The default is the cores available to the process for `solve`, and 1 for `solveSync` and in browsers. */
  readonly threads?: number;
  /** Any integer; 0 by default. */
  readonly seed?: number;
  /** `"local"` finds good solutions, `"complete"` proves, and `"auto"`, the default, runs both as far as they suit the model. */
  readonly search?: "auto" | "local" | "complete";
  /** `false` turns the linear solver off. In Node it is on by default; in browsers, give `linearSolver()` here. */
  readonly linear?: false | LinearSolver;
  /** How complete search branches, one phase after another. It chooses for itself among what they leave open. */
  readonly phases?: readonly Phase[];
  /** When complete search starts over. By default `"luby"`, or `"none"` where it runs alone and has phases. */
  readonly restarts?: RestartPolicy;
  /** The most choices and dead ends of complete search, over all threads and all runs of a session. */
  readonly branchLimit?: number;
  readonly failureLimit?: number;
  /** Stops after this many solutions, each better than the one before. */
  readonly solutionLimit?: number;
  /** Values that are good enough, for the first objective or for each. The search stops once it has them all. */
  readonly threshold?: number | readonly (number | undefined)[];
  /** Where to start. If it is a solution, the result is at least as good. */
  readonly initial?: Initial;
  /** Decisions that must keep their values from `initial`. Statuses then speak of the model with those fixed. */
  readonly pinned?: Iterable<Expr>;
  /** How many of the best distinct solutions `result.solutions` holds at most; 1 by default. */
  readonly keep?: number;
  /** For experts: a search method in place of the automatic one. */
  readonly metaheuristic?: Metaheuristic | Metaheuristic["kind"];
  /** Picks one of a decision's equally good values, or nothing to leave it open. It has the last word on the result. */
  readonly tieBreak?: (decision: FloatExpr, values: number[]) => number | undefined;
  /** Gets new best solutions, and may give changes to one. They are taken if they leave a solution that is no worse. */
  readonly postProcess?: (solution: Solution) => Initial | undefined;
  /** For debugging: checks every `delta` against `error` or `cost`, and throws at the first that differs. */
  readonly checkDeltas?: boolean;
  /** What the function of a model's module is called with. Workers get a structured clone. */
  readonly moduleData?: unknown;
}
