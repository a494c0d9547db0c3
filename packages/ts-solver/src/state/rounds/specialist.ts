import type { Incumbent } from "@scree/core-model/backend";
import type { Budget } from "../budget.js";
import type { SearchParts } from "../search-parts.js";
import type { Subsolver } from "../subsolver.js";
import { type Plan, ROUND_GROWTH, type RoundLeader, type RoundPlanner } from "./planner.js";
import { Rounds } from "./rounds.js";

/** The share of the budget for a short round that gives an early answer. */
const EARLY_SHARE = 0.03;
/** A round takes all that is left unless that is this many times its length. */
const LEAST_ROUNDS_LEFT = 1.5;

/** The moves that suit any model. */
export interface GeneralMoves {
  /** Whether there are none, as nothing can change. */
  readonly idle: boolean;
  /** Tries one, at the annealer's temperature. */
  step(): boolean;
}

/**
 * A subsolver for one kind of structure. It keeps a copy of that structure in a form of its own, and hands its finds to
 * the evaluator. The general moves mend what it does not understand, and lower the objectives after its own.
 */
export abstract class Specialist implements Subsolver, RoundPlanner, RoundLeader {
  objective = 0;
  useful = true;
  /** The work of a first descent, and that beyond which a fresh round does more than a longer one. */
  firstWork = 0.5;
  protected longestWork = Infinity;
  protected readonly budget: Budget;

  private readonly rounds: Rounds;
  private roundWork = 0;
  /** The focus of the run in which it found nothing left to do. */
  private idleFocus: number | undefined = undefined;

  constructor(
    parts: SearchParts,
    protected readonly moves: GeneralMoves,
  ) {
    this.budget = parts.budget;
    this.rounds = new Rounds(parts, this, this);
  }

  abstract plan(work: number, lasts: boolean): void;
  abstract steer(progress: number): number;
  /** Makes one move of its own. */
  protected abstract iterate(): void;

  handOver(): void {}

  get ready(): boolean {
    return this.idleFocus !== this.budget.focus && !this.moves.idle;
  }

  begin(): void {
    this.rounds.begin();
  }

  step(work: number): number {
    const { budget, rounds } = this;
    const { meter } = budget;
    const before = meter.work;
    this.idleFocus = rounds.steer() ? undefined : budget.focus;
    const end = this.idleFocus === undefined ? meter.work + work : 0;
    while (meter.work < end && budget.hasIterations) {
      if (rounds.led) this.iterate();
      else this.moves.step();
    }
    return meter.work - before;
  }

  flush(): void {
    if (this.rounds.led) this.handOver();
  }

  /** A specialist does best in one long round. A short one before it gives an early answer. */
  nextPlan(_result: Incumbent, best: Incumbent): Plan {
    const { workLeft } = this.budget;
    const grown = Math.max(this.roundWork, this.firstWork) * ROUND_GROWTH;
    const early = this.roundWork === 0 ? EARLY_SHARE * workLeft : Infinity;
    const work = Math.min(this.longestWork, workLeft === Infinity ? grown : early > grown ? early : Infinity);
    this.roundWork = work;
    return { start: best.assignment, heat: 1, work: workLeft < LEAST_ROUNDS_LEFT * work ? Infinity : work };
  }

  /** Gives the general moves about this much work. */
  protected makeGeneralMoves(work: number): void {
    const { budget } = this;
    const end = budget.meter.work + work;
    while (budget.meter.work < end && budget.hasIterations && !budget.isLate()) this.moves.step();
  }
}
