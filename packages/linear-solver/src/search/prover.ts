// Gives the whole linearisation to HiGHS, one objective after another, and decides what may be claimed.
//
// A bound of a relaxation without integers is worked out again from its duals. Branch and bound and a verdict of
// infeasibility leave nothing to check, and count only for a well-scaled programme. No solution is taken on trust: an
// objective is proved once a checked solution meets its bound.

import type { Duals, Linearisation, LinearSource, NumericalBound } from "@scree/core-model/backend";
import { type HighsOptions, PRECISE, type RunOutcome } from "../highs/run.js";
import type { Runner } from "../highs/runner.js";
import { certificateOf, isImprovingRay, recessionCone } from "../programme/certificates.js";
import {
  hasIntegers,
  holding,
  type Programme,
  relaxed,
  rounded,
  withMargin,
  withObjective,
} from "../programme/programme.js";
import { restrict, unrestricted } from "../programme/restriction.js";
import { isWellScaled, objectiveScale } from "../programme/scaling.js";
import type { Incumbent } from "./incumbent.js";
import type { Polisher, Stage } from "./polisher.js";
import { fixedByReducedCosts, type Relaxation } from "./relaxation.js";
import type { Turns } from "./turns.js";

/** A value meets its bound within this share of itself, plus this much of the scaled objective. */
const RELATIVE_GAP = 5e-7;
const ABSOLUTE_GAP = 2e-6;
/** A bound on an integer is rounded up once it is more than this, plus this share of itself, above the one below. */
const ROUNDING_SLACK = 1e-4;
const ROUNDING_SHARE = 1e-9;
/** HiGHS's own gap of 1e-4 is no proof. */
const CLOSED_GAP: HighsOptions = { mip_rel_gap: RELATIVE_GAP / 5, mip_abs_gap: ABSOLUTE_GAP / 5 };
const NO_GAP: HighsOptions = { mip_rel_gap: 0, mip_abs_gap: 0 };
/** For a second try, when the first optimum did not survive polishing. The margin outweighs the tolerance times a big M. */
const CAREFUL: HighsOptions = { mip_feasibility_tolerance: 1e-9 };
const CAREFUL_MARGIN = 1e-4;
const CONTINUOUS_TRIES: readonly HighsOptions[] = [
  PRECISE,
  { ...PRECISE, presolve: "off", dual_feasibility_tolerance: 1e-10, qp_regularization_value: 0 },
  {},
];
/** With integers, these are the relaxation, branch and bound, and that again with care. */
const TRIES = CONTINUOUS_TRIES.length;
/** Milliseconds between reports of a rising bound. */
const REPORT_EVERY = 20;

/** HiGHS's defaults invest in a small tree, which pays in searches of more than these milliseconds. */
const LONG_SEARCH = 60_000;
/** In a shorter one, a restart is worth repeating the root for only if it may drop thousands of columns. */
const LEAST_RESTARTED = 2000;

const paceOf = ({ lower }: Programme, horizon: number): HighsOptions =>
  horizon > LONG_SEARCH ? {} : { mip_pscost_minreliable: 2, mip_allow_restart: lower.length >= LEAST_RESTARTED };

/** It starts over once reduced costs leave no more than this share of its integers. */
const RESTART_SHARE = 0.4;

export interface ProverParts {
  readonly source: LinearSource;
  readonly runner: Runner;
  readonly polisher: Polisher;
  readonly incumbent: Incumbent;
  readonly turns: Turns;
  /** Called from inside its runs, for other work. False gives up branch and bound. */
  meanwhile(): boolean;
}

export class Prover {
  stage: Stage;
  /** Whether it has nothing more to try; and whether no other search of the linearisation has, either. */
  done = false;
  settled = false;

  /** Of the present stage, once it has been solved. */
  relaxation: Relaxation | undefined = undefined;

  /** Those of the earlier objectives, as long as each has been met. */
  private readonly met: NumericalBound[] = [];
  private tries = 0;
  /** Whether branch and bound is to start over, and the version of the incumbent for which that was last weighed. */
  private restarting = false;
  private weighed = -1;
  private scale = 1;
  private verdict: "infeasible" | "unbounded" | undefined = undefined;
  private duals: Duals | undefined = undefined;
  private reportedAt = -Infinity;
  private reported = -Infinity;

  constructor(
    private readonly parts: ProverParts,
    linearisation: Linearisation,
    /** On the present objective. */
    public bound: number,
  ) {
    const { model } = linearisation;
    this.stage = { linearisation, programme: withObjective(model, model.objectives[0]), level: 0 };
    this.scale = objectiveScale(this.stage.programme);
  }

  /** Makes one try at the present objective. */
  step(): void {
    const { programme } = this.stage;
    // The relaxation comes first. It gives a bound at once, and often the optimum.
    const mixed = hasIntegers(programme);
    const more = this.branching ? this.branchAndBound() : this.solveRelaxation(CONTINUOUS_TRIES[this.tries]) || mixed;
    this.report();
    const { restarting } = this;
    this.restarting = false;
    if (this.parts.turns.cutOff || restarting) return;
    this.tries++;
    if (this.verdict) this.done = this.settled = true;
    else if (!this.moveOn()) this.done = !more || this.tries >= TRIES;
  }

  /** Whether its next try is branch and bound. */
  get branching(): boolean {
    return !this.done && this.tries > 0 && hasIntegers(this.stage.programme);
  }

  /** Turns to the next objective if this one is proved, or its time is up. */
  moveOn(): boolean {
    const { incumbent } = this.parts;
    const { linearisation, programme, level } = this.stage;
    if (this.settled || !this.mayMoveOn()) return false;
    const next = linearisation.model.objectives[level + 1];
    this.done = this.settled = next === undefined;
    if (this.done) return true;
    const { value, tolerance } = this.claim;
    if (this.met.length === level && this.isMet()) this.met.push({ value, tolerance });
    incumbent.tolerances[level] = tolerance;
    const limit = Math.max(value, incumbent.costs[level]);
    this.stage = { linearisation, programme: holding(programme, limit, next), level: level + 1 };
    this.scale = objectiveScale(this.stage.programme);
    this.bound = this.reported = -Infinity;
    this.tries = 0;
    this.relaxation = undefined;
    return true;
  }

  private mayMoveOn(): boolean {
    const { incumbent, turns } = this.parts;
    return this.isMet() || (incumbent.assignment !== undefined && turns.focus > this.stage.level);
  }

  private get claim(): NumericalBound {
    const { bound } = this;
    const slack = Math.min(0.5, ROUNDING_SLACK + ROUNDING_SHARE * Math.abs(bound));
    if (this.stage.programme.whole) return { value: Math.ceil(bound - slack) + 0, tolerance: 0 };
    const size = Number.isFinite(bound) ? Math.abs(bound) : 0;
    return { value: bound, tolerance: RELATIVE_GAP * size + ABSOLUTE_GAP / this.scale };
  }

  private isMet(): boolean {
    const { assignment, costs } = this.parts.incumbent;
    const { value, tolerance } = this.claim;
    return assignment !== undefined && (costs.length === 0 || costs[this.stage.level] <= value + tolerance);
  }

  /** True if another try could do better. */
  private solveRelaxation(options: HighsOptions): boolean {
    const { runner, polisher } = this.parts;
    const { stage } = this;
    const { programme, linearisation } = stage;
    // It goes on whatever the other work finds, as nothing else gives a bound.
    const proceed = (): boolean => this.parts.meanwhile() || true;
    const outcome = runner.run(relaxed(programme), { options, proceed });
    const { status, point, rowDuals } = outcome;
    if (status === "infeasible" || status === "unbounded") return this.explain(status);
    if (point && rowDuals) this.relaxation = { point, ...certificateOf(programme, point, rowDuals) };
    this.bound = Math.max(this.bound, this.relaxation?.bound ?? -Infinity);
    if (point) polisher.submit(stage, point, true);
    if (status === "optimal" && this.isMet()) this.duals = this.dualsOf(outcome);
    if (this.bound === -Infinity && programme.hessian && this.hasRay()) return this.explain("unbounded");
    return this.bound === -Infinity || linearisation.exact;
  }

  private branchAndBound(): boolean {
    const { runner, polisher, incumbent, turns, meanwhile } = this.parts;
    const { stage } = this;
    const { programme, linearisation } = stage;
    const careful = this.tries > 1;
    const trusted = isWellScaled(programme) && !(careful && programme.strictRows.length > 0);
    const cost = incumbent.costs[stage.level];
    const narrowed =
      this.relaxation && cost !== undefined
        ? restrict(programme, fixedByReducedCosts(programme, this.relaxation, cost))
        : undefined;
    const { programme: rest, project, expand } = narrowed ?? unrestricted(programme);
    // What has been fixed costs more than the solution.
    const raise = (bound: number): void => {
      if (trusted && Number.isFinite(bound))
        this.bound = Math.max(this.bound, narrowed ? Math.min(bound, cost) : bound);
    };
    let known = -1;
    const nextPoint = (): Float64Array | undefined => {
      const point = known === incumbent.version ? undefined : incumbent.assignment;
      known = incumbent.version;
      const columns = point && linearisation.pointOf(point);
      return !columns || columns.some(Number.isNaN) ? undefined : project(columns);
    };
    const { status, point, bound } = runner.run(careful ? withMargin(rest, CAREFUL_MARGIN) : rest, {
      options: { ...(programme.whole ? NO_GAP : CLOSED_GAP), ...(careful && CAREFUL), ...paceOf(rest, turns.horizon) },
      start: nextPoint(),
      nextPoint,
      onPoint: (better) => polisher.submit(stage, expand(better)),
      proceed: (reached) => {
        raise(reached);
        if (this.bound > this.reported && turns.now >= this.reportedAt + REPORT_EVERY) this.report();
        if (!meanwhile() || this.mayMoveOn()) return false;
        this.restarting ||= this.isWorthRestarting(rest);
        return !this.restarting;
      },
    });
    if (status === "infeasible") return trusted ? this.explain(status) : !careful;
    if (status === "unbounded") return this.explain(status);
    raise(bound);
    if (point && !turns.cutOff) polisher.submit(stage, expand(point), true);
    return status !== "stopped" && linearisation.exact;
  }

  /** Whether a better solution now fixes most of the integers that branch and bound began with. */
  private isWorthRestarting(begun: Programme): boolean {
    const { relaxation, stage } = this;
    const { version, costs } = this.parts.incumbent;
    if (!relaxation || version === this.weighed || costs.length === 0) return false;
    this.weighed = version;
    const fixed = fixedByReducedCosts(stage.programme, relaxation, costs[stage.level]);
    const left = stage.programme.integer.filter((integer, column) => integer && Number.isNaN(fixed[column])).length;
    return left < RESTART_SHARE * begun.integer.filter(Boolean).length;
  }

  /** Finds out what is behind a run without an optimum. True if another try could do better. */
  private explain(status: "infeasible" | "unbounded"): boolean {
    const { runner, polisher, incumbent } = this.parts;
    const { linearisation, programme, level } = this.stage;
    // Without an objective, nothing is unbounded.
    const bare = withObjective(programme);
    const outcome = status === "unbounded" && !incumbent.assignment ? runner.run(bare) : undefined;
    if (outcome?.point) polisher.submit({ linearisation, programme: bare, level: Infinity }, outcome.point);
    if ((outcome?.status ?? status) === "infeasible") {
      if (level === 0 && !incumbent.assignment && isWellScaled(bare)) this.verdict = "infeasible";
      return true;
    }
    // With rational data, a ray of the relaxation leads from any solution to better ones (Meyer 1974).
    if (linearisation.exact && this.met.length === level && this.hasRay()) this.verdict = "unbounded";
    return linearisation.exact;
  }

  private hasRay(): boolean {
    const cone = recessionCone(this.stage.programme);
    const { point } = this.parts.runner.run(cone, { options: PRECISE });
    return point !== undefined && isImprovingRay(cone, rounded(cone, point));
  }

  private dualsOf({ rowDuals, reducedCosts }: RunOutcome): Duals | undefined {
    const { roots, problem } = this.parts.source;
    const { linearisation, programme } = this.stage;
    const { verbatim, exact, origins, slots } = linearisation;
    if (!verbatim || !exact || hasIntegers(programme) || problem.objectives.length !== 1) return undefined;
    if (!rowDuals || !reducedCosts) return undefined;
    const signs = new Map(roots.map(({ origin, sign }) => [origin, sign]));
    const comparisons = new Map<number, number>();
    for (const [row, origin] of origins.entries())
      if (origin >= 0 && rowDuals[row] !== 0) comparisons.set(origin, (signs.get(origin) as number) * rowDuals[row]);
    const bySlot = new Float64Array(problem.assignmentLength);
    for (const [column, slot] of slots.entries()) if (slot >= 0) bySlot[slot] = reducedCosts[column];
    return { comparisons, reducedCosts: bySlot };
  }

  private report(): void {
    const { turns, source } = this.parts;
    const { met, verdict, duals } = this;
    const { level } = this.stage;
    const open = met.length === level && level < source.problem.objectives.length && this.bound > -Infinity && !verdict;
    const bounds = open ? [...met, this.claim] : met;
    const proof = { bounds, infeasible: verdict === "infeasible", unbounded: verdict === "unbounded" };
    turns.send({ kind: "proof", proof, duals });
    this.reported = this.bound;
    this.reportedAt = turns.now;
  }
}
