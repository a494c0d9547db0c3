import type { OptionValue } from "highs";

export type HighsOptions = Readonly<Record<string, OptionValue>>;

export interface RunSettings {
  readonly options?: HighsOptions;
  /** A solution, for branch and bound to start from. */
  readonly start?: Float64Array | undefined;
  /** Asked now and then. Branch and bound passes its bound. False ends the run. */
  proceed?(bound: number): boolean;
  /** For branch and bound: gets each better point, and is asked for one from elsewhere. */
  onPoint?(point: Float64Array): void;
  nextPoint?(): Float64Array | undefined;
}

/** `unbounded` leaves open whether there is a solution at all, and `failed` is for numerical trouble. */
export type RunStatus = "optimal" | "infeasible" | "unbounded" | "stopped" | "failed";

export interface RunOutcome {
  readonly status: RunStatus;
  /** Within HiGHS's tolerances, which are looser than the reference evaluator's. */
  readonly point?: Float64Array | undefined;
  /** From branch and bound; otherwise −∞. */
  readonly bound: number;
  /** For an optimum without integers. */
  readonly rowDuals?: Float64Array | undefined;
  readonly reducedCosts?: Float64Array | undefined;
}

/** The regularisation would move a quadratic optimum by more than a proof allows. */
export const PRECISE: HighsOptions = {
  primal_feasibility_tolerance: 1e-9,
  dual_feasibility_tolerance: 1e-9,
  qp_regularization_value: 1e-12,
};
