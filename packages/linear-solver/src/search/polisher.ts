// Turns HiGHS's points into solutions. Those may miss a row by 1e-6 and an integer by as much, where the reference
// evaluator allows 1e-9 and nothing. So the integers are rounded and fixed, and the floats are solved for again.

import type { Linearisation } from "@scree/core-model/backend";
import { PRECISE } from "../highs/run.js";
import type { Runner } from "../highs/runner.js";
import {
  hasFloats,
  hasIntegers,
  holding,
  type Programme,
  rounded,
  valueAt,
  withMargin,
} from "../programme/programme.js";
import { refinementOf } from "../programme/refinement.js";
import { type Restriction, restrict } from "../programme/restriction.js";
import type { Incumbent } from "./incumbent.js";

/** How far strict rows are kept from their limits, in the order tried. The evaluator wants more than 1e-9. */
const MARGINS = [1e-8, 1e-6, 1e-4];
/** By what share of their terms refinement keeps inequalities inside, in turn. The evaluator rounds in its own order. */
const ROOMS = [0, 4 * Number.EPSILON, 1e-11];
/** An integer that is this far above a whole number may be letting a big M through. */
const TRICKLE = 1e-13;
/** A solution that is worse than its point by this share has lost something in rounding. */
const LOSS = 1e-7;

/** A programme for one objective of a linearisation, with those before it held. */
export interface Stage {
  readonly linearisation: Linearisation;
  readonly programme: Programme;
  readonly level: number;
}

export class Polisher {
  constructor(
    private readonly runner: Runner,
    private readonly incumbent: Incumbent,
  ) {}

  /** Makes the best of a point of the stage's programme. `final` is for an optimum, as in `Incumbent.consider`. */
  submit(stage: Stage, point: Float64Array, final = false): void {
    const { linearisation, programme, level } = stage;
    const whole = rounded(programme, point);
    const promised = valueAt(programme, point);
    const keepsPromise = (costs: readonly number[] | undefined): boolean =>
      costs !== undefined && !(costs[level] > promised + LOSS * (1 + Math.abs(promised)));
    const assignment = linearisation.assignmentOf(whole);
    const kept = keepsPromise(this.incumbent.consider(assignment, final));
    const mixed = hasIntegers(programme);
    const improvable = mixed && (final || level + 1 < linearisation.model.objectives.length);
    if (!hasFloats(programme) || (kept && !improvable)) return;
    // Polishing cannot mend what a relaxation leaves out.
    if (!kept && !linearisation.exact && !final) return;
    if (keepsPromise(this.refit(stage, whole, final)) || kept || !mixed || !linearisation.exact) return;
    const raised = point.map((value, column) => (programme.integer[column] ? Math.ceil(value - TRICKLE) : value));
    for (const other of [rounded(programme, raised), linearisation.pointOf(assignment)]) {
      if (other.some((value, column) => programme.integer[column] && value !== whole[column])) this.refit(stage, other);
    }
  }

  /** Gives the floats their best values for the integers of a point, objective by objective. */
  refit({ linearisation, programme, level }: Stage, point: Float64Array, final = false): readonly number[] | undefined {
    const fixed = point.map((value, column) => (programme.integer[column] ? value : Number.NaN));
    const { objectives } = linearisation.model;
    let costs: readonly number[] | undefined;
    for (let [current, next] = [programme, level + 1]; ; next++) {
      const restriction = restrict(current, fixed);
      const found = restriction && this.solve(linearisation, restriction, final);
      costs = found?.costs ?? costs;
      if (!found || next >= objectives.length) return costs;
      current = holding(current, valueAt(current, found.point), objectives[next]);
    }
  }

  private solve(
    linearisation: Linearisation,
    restriction: Restriction,
    final: boolean,
  ): { point: Float64Array; costs: readonly number[] } | undefined {
    const { runner, incumbent } = this;
    for (const margin of restriction.programme.strictRows.length > 0 ? MARGINS : [0]) {
      const programme = withMargin(restriction.programme, margin);
      const precise = runner.run(programme, { options: PRECISE });
      let { point } = precise.point || precise.status === "unbounded" ? precise : runner.run(programme);
      if (!point) return undefined;
      for (const inside of [...ROOMS, undefined]) {
        point = rounded(programme, point);
        const expanded = restriction.expand(point);
        const costs = incumbent.consider(linearisation.assignmentOf(expanded), final);
        if (costs) return { point: expanded, costs };
        if (inside === undefined || !linearisation.exact) break;
        const refinement = refinementOf(programme, point, inside);
        const step = refinement && runner.run(refinement.programme).point;
        if (step) point = refinement.correct(step);
      }
    }
    return undefined;
  }
}
