import type { Formula, Incumbent } from "@scree/core-model/backend";
import { Outcome } from "../../state/repair.js";
import type { SearchParts } from "../../state/search-parts.js";
import type { SharedState } from "../../state/shared-state.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import { ClauseLearner, Progress } from "./clause-learner.js";
import { Literal } from "./core/trail.js";
import { FormulaCodec } from "./formula-codec.js";

/** One descent from the root to a restart. It sets the limits and the first decisions; the brancher makes the rest. */
export interface Dive {
  /** How many more failures it may have. */
  patience: number;
  /** Whether it follows the user's phases. */
  readonly phased: boolean;
  /** Called at the root, with everything propagated. */
  open(): void;
  /** Writes a decision of its own to `next`. False if it has none. */
  decide(next: Literal): boolean;
  /** Called after a conflict has been learnt from. True if that ends it. */
  isRefuted(): boolean;
  close(outcome: Outcome): void;
}

/**
 * Branch and bound with clause learning (Ohrimenko, Stuckey and Codish 2009), in dives that others shape. The root
 * always demands a better solution than the best, and a dive only adds decisions. So what one dive learns holds for
 * all, and a conflict at the root is a proof. Ranked objectives are settled one after another.
 */
export class BranchAndBound {
  readonly codec: FormulaCodec;
  learner: ClauseLearner;

  private readonly shared: SharedState;
  private readonly next = new Literal();
  private pastWork = DOUBLE_ZERO;
  private dive: Dive | undefined = undefined;
  /** The objective being lowered; those before it are at their best. Past the goals, every assignment is tried. */
  private stage = 0;
  /** The solution that the guide and the bounds on the goals are from, and whether it is being replayed. */
  private followed: Incumbent | undefined = undefined;
  private replaying = false;

  constructor(
    private readonly parts: SearchParts,
    readonly formula: Formula,
  ) {
    this.shared = parts.shared;
    this.codec = new FormulaCodec(parts.graph, formula);
    this.learner = new ClauseLearner(formula, this.codec, parts.random, false);
  }

  /** False once it has a proof, or has reached a limit. */
  get ready(): boolean {
    return !this.shared.proof.settled && !this.shared.proof.stopped;
  }

  /** Whether the formula can tell a better solution from the best. */
  get hasGoal(): boolean {
    return this.stage < this.formula.goals.length;
  }

  /** The literal that says that the present goal is better than the best solution's by so many of its units. */
  beating(by: number): Literal {
    return this.boundOn(this.stage, by);
  }

  /** Searches for about this much work, or until the dive has been closed, and gives the work done. */
  run(dive: Dive, work: number): number {
    const { shared } = this;
    const { budget } = this.parts;
    const before = this.work;
    for (let opened = this.dive === dive; this.work - before < work && budget.hasIterations && this.ready; ) {
      this.step(dive);
      shared.proof.stopped = this.learner.propagation.flooded || shared.atLimit;
      if (opened && this.dive !== dive) break;
      opened = this.dive === dive;
    }
    shared.glue = this.learner.glue;
    return this.work - before;
  }

  private get work(): number {
    return this.pastWork + this.learner.trail.work;
  }

  private step(wanted: Dive): void {
    const { dive } = this;
    const progress = this.learner.propagate();
    if (progress === Progress.Refuted) this.exhaust();
    else if (progress === Progress.Conflict) this.fail();
    // Bounds can creep along without end, and a limit on iterations must stop that too.
    else if (progress === Progress.Unsettled) this.parts.budget.iterations++;
    else if (progress === Progress.Loading) return;
    else if (this.replaying) this.replay();
    else if (dive === undefined) this.begin(wanted);
    else if (dive !== wanted || this.shared.solution() !== this.followed) this.restart(Outcome.Abandoned);
    else if (dive.patience <= 0) this.restart(Outcome.GaveUp);
    else this.branch(dive);
  }

  private boundOn(goal: number, by: number): Literal {
    const { side, offset, scale } = this.formula.goals[goal];
    this.next.become(side ^ 1, offset - (Math.round((this.followed as Incumbent).objectives[goal] * scale) - by));
    return this.next;
  }

  private restart(outcome: Outcome): void {
    this.dive?.close(outcome);
    this.dive = undefined;
    this.learner.backtrack(0);
  }

  private begin(dive: Dive): void {
    const { trail, brancher } = this.learner;
    const solution = this.shared.solution();
    if (solution && solution !== this.followed) {
      this.followed = solution;
      this.codec.read(solution.assignment, brancher.guide);
      this.replaying = true;
      this.assumeGuide();
      return;
    }
    if (this.stage === 0 && this.hasGoal) {
      const { side, offset, scale } = this.formula.goals[0];
      this.shared.proof.bound = Math.min(trail.min(side, offset) / scale, solution?.objectives[0] ?? Infinity);
    }
    this.dive = dive;
    dive.open();
  }

  /** Deciding as the best solution does shows what it makes of all other variables. */
  private assumeGuide(): void {
    const { variables } = this.codec;
    const { trail } = this.learner;
    const { guide } = this.learner.brancher;
    for (let at = 0; at < 2 * variables.length; at++) {
      const variable = variables[at >> 1];
      const side = 2 * variable + (at & 1);
      const bound = (side & 1) === 0 ? guide[variable] : 0 - guide[variable];
      if (!trail.isOpen(side, bound)) continue;
      // Many at one level are quicker, and nothing is learnt here.
      if (trail.level === 0) trail.openLevel();
      trail.assume(side, bound);
    }
  }

  private replay(): void {
    const { trail } = this.learner;
    const { guide } = this.learner.brancher;
    for (let variable = 1; variable < guide.length; variable++)
      if (trail.isFixed(2 * variable) && !this.codec.isDecision(variable)) guide[variable] = trail.lows[2 * variable];
    trail.work += 5 * guide.length;
    this.tighten();
  }

  /** From now on only better solutions count. */
  private tighten(): void {
    this.learner.backtrack(0);
    this.replaying = false;
    let consistent = true;
    for (let goal = 0; consistent && goal <= this.stage && goal < this.formula.goals.length; goal++) {
      const { side, bound } = this.boundOn(goal, goal === this.stage ? 1 : 0);
      consistent = this.learner.trail.assume(side, bound);
    }
    if (!consistent) this.exhaust();
  }

  private branch(dive: Dive): void {
    const { learner, next } = this;
    const { brancher, phases } = learner;
    this.parts.budget.iterations++;
    if (
      dive.decide(next) ||
      (dive.phased && phases.next(next)) ||
      brancher.nextRanked(next) ||
      brancher.nextOther(next)
    ) {
      this.shared.proof.branches++;
      learner.decide(next);
    } else this.takeSolution();
  }

  private fail(): void {
    const { learner, dive } = this;
    if (this.replaying && learner.trail.level > 0) {
      this.tighten();
      return;
    }
    this.shared.proof.failures++;
    if (dive) dive.patience--;
    if (!learner.recover()) this.exhaust();
    else if (dive?.isRefuted()) this.restart(Outcome.Exhausted);
  }

  private takeSolution(): void {
    const { learner, codec, shared } = this;
    const state = codec.evaluate(learner.trail, this.parts.penalties);
    const improves = state.violation === 0 && shared.offer(state);
    if (improves) shared.proof.solutions++;
    if (improves && this.hasGoal) this.restart(Outcome.Improved);
    else {
      // The formula cannot tell this assignment from a better one, so it is ruled out by itself.
      learner.ruleOut(codec.variables);
      this.fail();
      if (improves && this.dive) this.restart(Outcome.Improved);
    }
  }

  /** Nothing beats the best in this stage. What was learnt rests on that, so the next starts afresh. */
  private exhaust(): void {
    const { proof } = this.shared;
    const { objectives } = this.parts.program;
    const solution = this.shared.solution();
    const optimised = solution !== undefined && this.hasGoal;
    const beaten = this.formula.goals.length === 0 && solution ? solution : this.followed;
    if (this.stage === 0 && objectives.length > 0) proof.bound = beaten ? beaten.objectives[0] : Infinity;
    proof.settled = !optimised || ++this.stage === objectives.length;
    this.dive = undefined;
    if (proof.settled) return;
    this.pastWork = this.work;
    this.learner = new ClauseLearner(this.formula, this.codec, this.parts.random, false);
    this.followed = undefined;
    this.replaying = false;
  }
}
