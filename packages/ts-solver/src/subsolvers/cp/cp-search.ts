import { Approach, type Directions, type Program, Restarts } from "@scree/core-model/backend";
import { Outcome } from "../../state/repair.js";
import type { SharedState } from "../../state/shared-state.js";
import type { Subsolver } from "../../state/subsolver.js";
import { luby } from "../../util/luby.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import type { Random } from "../../util/random.js";
import type { BranchAndBound, Dive } from "./branch-and-bound.js";

/** The step by which it tries to beat the best grows by this factor with each solution, and shrinks with each restart. */
const STRIDE_GROWTH = 8;
const STRIDE_SHRINKAGE = 4;
const LONGEST_STRIDE = 1e15;
/** How often in four a dive branches towards the guide, with and without a solution. */
const GUIDED_WITH_SOLUTION = 3;
const GUIDED_WITHOUT = 1;
/** Beside local search, one dive in this many follows the user's phases. */
const DIVES_PER_PHASED = 3;

/** Complete search of the whole model, with restarts. It proves optima and infeasibility. */
export class CpSearch implements Subsolver, Dive {
  patience = DOUBLE_ZERO;
  phased = true;

  /** Whether the user's phases decide alone. */
  private readonly strict: boolean;
  private dives = 0;
  /** By how much a dive first tries to beat the best. */
  private stride = DOUBLE_ZERO;

  constructor(
    private readonly search: BranchAndBound,
    private readonly directions: Directions,
    private readonly shared: SharedState,
    private readonly random: Random,
  ) {
    this.strict = directions.approach !== Approach.Portfolio && search.formula.branchings.length > 0;
    this.stride = 1;
  }

  static suits({ formulas, directions }: Program): boolean {
    return formulas.length > 0 && directions.approach !== Approach.Listing && directions.poolSize === 1;
  }

  get ready(): boolean {
    return this.search.ready;
  }

  step(work: number): number {
    return this.search.run(this, work);
  }

  open(): void {
    const { search, strict, random, shared } = this;
    const { learner } = search;
    const { restarts, restartScale } = this.directions;
    const policy = restarts === Restarts.Automatic && strict ? Restarts.None : restarts;
    this.dives++;
    this.patience =
      policy === Restarts.None ? Infinity : restartScale * (policy === Restarts.Constant ? 1 : luby(this.dives));
    this.phased = strict || shared.proof.failures === 0 || random.below(DIVES_PER_PHASED) === 0;
    learner.brancher.guided = random.below(4) < (shared.solution() ? GUIDED_WITH_SOLUTION : GUIDED_WITHOUT);
    if (this.stride > 1 && search.hasGoal && !strict) {
      // A stride past the bound would be no help, so it goes half the way at most.
      const { side, bound } = search.beating(0);
      this.stride = Math.min(this.stride, Math.ceil((learner.trail.max(side, 0) - bound) / 2));
      const bold = search.beating(this.stride);
      if (learner.trail.isOpen(bold.side, bold.bound)) learner.decide(bold);
    }
    this.stride = Math.ceil(this.stride / STRIDE_SHRINKAGE);
  }

  decide(): boolean {
    return false;
  }

  isRefuted(): boolean {
    return false;
  }

  close(outcome: Outcome): void {
    this.shared.proof.restarts++;
    if (outcome === Outcome.Improved) this.stride = Math.min(LONGEST_STRIDE, STRIDE_GROWTH * this.stride);
  }
}
