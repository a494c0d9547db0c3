// One run of HiGHS on one programme. This is the only file that knows its statuses, callbacks and model format.

import type { CallbackData, Highs, HighsCallbackMap, Model, ModelData } from "highs";
import { hasIntegers, type Programme } from "../programme/programme.js";
import { objectiveScale } from "../programme/scaling.js";
import { branchOnQuadratic } from "./quadratic-branching.js";
import type { RunOutcome, RunSettings, RunStatus } from "./run.js";

/** Hears of the work done, as estimated milliseconds. It may sleep. False ends the run. */
export type Meter = (work: number) => boolean;

/** Rough costs in milliseconds, which only make limits on iterations comparable with the engines'. */
const COST_OF_A_RUN = 1;
const COST_OF_AN_ENTRY = 2e-4;
const COST_OF_A_CALLBACK = 0.02;
const COST_OF_A_PIVOT = 0.01;
const COST_OF_A_PIVOT_PER_ROW = 2e-5;
/** An iteration of the interior point method, in pivots. */
const PIVOTS_PER_INTERIOR_STEP = 100;
/** The quadratic solver has no callback, and can cycle: it stops after this many iterations for each row and column. */
const QUADRATIC_STEPS = 20;
const LEAST_QUADRATIC_STEPS = 1000;
/** `kHighsModelStatusMemoryLimit`, which the package has no name for. */
const OUT_OF_MEMORY = 18;

const FAILED: RunOutcome = { status: "failed", bound: -Infinity };

export class Runner {
  constructor(
    private readonly highs: Highs,
    private readonly meter: Meter,
    private readonly seed: number,
  ) {}

  run(programme: Programme, settings: RunSettings = {}): RunOutcome {
    const { highs } = this;
    if (programme.hessian && hasIntegers(programme))
      return branchOnQuadratic(programme, settings, (node, options) => this.run(node, { options }));
    if (!this.meter(COST_OF_A_RUN + COST_OF_AN_ENTRY * programme.values.length))
      return { ...FAILED, status: "stopped" };
    if (programme.lower.length === 0) return withoutColumns(programme);
    const scale = objectiveScale(programme);
    const size = programme.lower.length + programme.rowLower.length;
    const model = highs.createModel();
    try {
      model.options.set({
        output_flag: false,
        random_seed: Math.abs(this.seed) % 2 ** 31,
        small_matrix_value: 1e-12,
        qp_iteration_limit: LEAST_QUADRATIC_STEPS + QUADRATIC_STEPS * size,
        ...settings.options,
      });
      // It refuses entries from 1e15 on, for example.
      if (model.raw.passModel(dataOf(programme, scale)).status < 0) return FAILED;
      if (settings.start) model.raw.setSolution({ colValue: settings.start });
      try {
        model.run(this.callbacks(programme, scale, settings));
      } catch (error) {
        if (!(error instanceof highs.errors.HighsError)) throw error;
      }
      return this.outcomeOf(model, programme, scale);
    } finally {
      model.dispose();
    }
  }

  private callbacks(programme: Programme, scale: number, settings: RunSettings): HighsCallbackMap {
    const { callbackType } = this.highs.constants;
    const { proceed, onPoint, nextPoint } = settings;
    const pivotCost = COST_OF_A_PIVOT + COST_OF_A_PIVOT_PER_ROW * programme.rowLower.length;
    let pivotsBefore = 0;
    const interruptBy =
      (pivotsOf: (data: CallbackData) => number) =>
      (event: { readonly data: CallbackData; interrupt(): void }): undefined => {
        const pivots = pivotsOf(event.data);
        const work = COST_OF_A_CALLBACK + pivotCost * Math.max(0, pivots - pivotsBefore);
        pivotsBefore = pivots;
        const bound = (event.data.mip_dual_bound ?? -Infinity) / scale;
        if (!this.meter(work) || proceed?.(bound) === false) event.interrupt();
      };
    if (!hasIntegers(programme)) {
      return {
        [callbackType.simplexInterrupt]: interruptBy((data) => data.simplex_iteration_count ?? 0),
        [callbackType.ipmInterrupt]: interruptBy((data) => PIVOTS_PER_INTERIOR_STEP * (data.ipm_iteration_count ?? 0)),
      };
    }
    return {
      [callbackType.mipInterrupt]: interruptBy((data) => Number(data.mip_total_lp_iterations ?? 0)),
      ...(onPoint && {
        [callbackType.mipImprovingSolution]: ({ data }) => void onPoint(data.mip_solution as Float64Array),
      }),
      ...(nextPoint && {
        [callbackType.mipUserSolution]: (event): undefined => {
          const point = nextPoint();
          if (point) event.setSolution(point);
        },
      }),
    };
  }

  private outcomeOf(model: Model, programme: Programme, scale: number): RunOutcome {
    const { modelStatus, solutionStatus } = this.highs.constants;
    const code: number = model.getModelStatus();
    if (code === OUT_OF_MEMORY) throw new Error("HiGHS ran out of memory");
    const statuses: Record<number, RunStatus> = {
      [modelStatus.optimal]: "optimal",
      [modelStatus.infeasible]: "infeasible",
      [modelStatus.unbounded]: "unbounded",
      [modelStatus.unboundedOrInfeasible]: "unbounded",
      [modelStatus.interrupted]: "stopped",
      [modelStatus.solutionLimit]: "stopped",
      [modelStatus.iterationLimit]: "stopped",
    };
    const status = statuses[code] ?? "failed";
    if (status === "infeasible" || status === "unbounded") return { status, bound: -Infinity };
    const info = (name: string): number => Number(model.raw.getInfoValue(name).value);
    // A point that misses a tight tolerance by a little is still worth polishing.
    const solved = info("primal_solution_status") > (status === "stopped" ? solutionStatus.infeasible : 0);
    const { colValue, colDual, rowDual } = solved ? model.getSolution() : ({} as Record<string, undefined>);
    if (hasIntegers(programme))
      return { status, point: colValue, bound: status === "failed" ? -Infinity : info("mip_dual_bound") / scale };
    const unscaled = (duals: Float64Array | undefined): Float64Array | undefined =>
      info("dual_solution_status") > 0 ? duals?.map((dual) => dual / scale) : undefined;
    return { status, point: colValue, bound: -Infinity, rowDuals: unscaled(rowDual), reducedCosts: unscaled(colDual) };
  }
}

/** HiGHS calls such a model empty, whatever its rows say. */
function withoutColumns({ rowLower, rowUpper }: Programme): RunOutcome {
  if (rowLower.some((lower, row) => lower > 1e-6 || rowUpper[row] < -1e-6))
    return { status: "infeasible", bound: -Infinity };
  const [point, rowDuals] = [new Float64Array(0), new Float64Array(rowLower.length)];
  return { status: "optimal", bound: -Infinity, point, rowDuals, reducedCosts: point };
}

function dataOf(programme: Programme, scale: number): ModelData {
  const { lower, upper, integer, starts, indices, values, rowLower, rowUpper, costs, offset, hessian } = programme;
  const [numCols, numRows] = [lower.length, rowLower.length];
  const scaled = (numbers: Float64Array): Float64Array => (scale === 1 ? numbers : numbers.map((each) => each * scale));
  return {
    numCols,
    numRows,
    offset: offset * scale,
    colCost: scaled(costs),
    colLower: lower,
    colUpper: upper,
    rowLower,
    rowUpper,
    matrix: { format: "csr", numRows, numCols, starts, indices, values },
    ...(hasIntegers(programme) && { integrality: new Int32Array(integer) }),
    ...(hessian && {
      hessian: { ...hessian, format: "triangular", dimension: numCols, values: scaled(hessian.values) },
    }),
  };
}
