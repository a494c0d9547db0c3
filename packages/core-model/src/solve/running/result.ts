import type { Compiled } from "../../compiler/compile.js";
import type { Model } from "../../language/model.js";
import { type Duals, sensitivityOf } from "../results/sensitivity.js";
import type { Result, Stats, Status, StopReason, Violation } from "../results/types.js";
import type { Checked } from "../verification/checked.js";

export type Counts = Pick<Stats, "iterations" | "branches" | "failures" | "restarts">;

/** How a solve ended. */
export interface Outcome {
  readonly checked: Checked;
  readonly solutions: readonly Checked[];
  readonly status: Status;
  readonly stopReason: StopReason;
  /** Missing when there was no time to compile. */
  readonly compiled?: Compiled;
  /** What complete search has shown that the first objective, as minimised, cannot go below. */
  readonly bound?: number;
  readonly duals?: Duals | undefined;
}

function boundsOf({ checked, status, compiled, bound: proved = -Infinity }: Outcome): number[] {
  if (status === "optimal") return checked.objectives;
  return checked.problem.objectives.map(({ direction }, index) => {
    const bound = Math.max(
      compiled?.program.objectives[index].bound ?? -Infinity,
      index === 0 && proved < Infinity ? proved : -Infinity,
    );
    return direction === "minimize" ? bound + 0 : 0 - bound;
  });
}

export function resultOf(model: Model, outcome: Outcome, stats: Stats): Result {
  const { checked, status, stopReason, duals } = outcome;
  const bounds = boundsOf(outcome);
  const { value } = checked;
  const solutions = outcome.solutions.map((solution) => solution.toSolution());
  const toJSON = (): ReturnType<Result["toJSON"]> => Object.assign(checked.toJSON(), { status });
  if (status !== "infeasible" && status !== "unknown") {
    const { objectives, problem } = checked;
    const result = { status, objectives, bounds, stopReason, violations: [], stats, solutions, model, value, toJSON };
    return duals && status === "optimal" ? { ...result, sensitivity: sensitivityOf(problem, duals) } : result;
  }
  // Computed on demand: there may have been no time for them, and naming a million violations takes a while.
  let violations: Violation[] | undefined;
  return {
    status,
    get objectives() {
      return checked.objectives;
    },
    bounds,
    stopReason,
    get violations() {
      violations ??= checked.violations;
      return violations;
    },
    stats,
    solutions,
    model,
    value,
    toJSON,
  };
}
