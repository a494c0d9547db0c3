import type { Budget } from "@scree/core-model/backend";
import type { Walk } from "./walk.js";

/**
 * Says how far along a round is. A round is planned in work, which makes it repeatable; those
 * that would outlast the budget are fitted into what is left of it, so that they end cold.
 */
export class RoundTimer {
  private budget: Budget = { milliseconds: Infinity, iterations: Infinity, focus: -1 };
  private beganAt = 0;
  private beganWithIterations = 0;
  private beganWithWork = 0;
  /** The round: where it starts and ends, in work or, if `fitted`, in shares of the budget. */
  private fitted = false;
  private from = 0;
  private to = 1;
  private workAtRound = 0;
  private lastProgress = 0;

  constructor(private readonly walk: Walk) {}

  private get work(): number {
    return this.walk.graph.operators.work;
  }

  begin(budget: Budget, now: number): void {
    if (this.fitted) {
      // The round was cut short; it goes on at the pace that it had.
      this.fitted = false;
      this.from = this.workAtRound;
      this.to = this.from + Math.max(1, this.work - this.from) / Math.max(this.lastProgress, 0.01);
    }
    this.budget = budget;
    this.beganAt = now;
    this.beganWithIterations = this.walk.iterations;
    this.beganWithWork = this.work;
    this.walk.deadline = now + budget.milliseconds;
    this.walk.iterationLimit = this.walk.iterations + budget.iterations;
  }

  isSpent(now: number): boolean {
    return this.walk.iterations >= this.walk.iterationLimit || now - this.beganAt >= this.budget.milliseconds;
  }

  /** About how much work the budget still allows. `Infinity` while that is unknown. */
  workLeft(now: number): number {
    const used = this.used(now);
    const done = this.work - this.beganWithWork;
    // A run much shorter than those before it is a slice of one long search, not a deadline.
    return used > 0 && done > 0 && done / used > this.beganWithWork / 2 ? (done * (1 - used)) / used : Infinity;
  }

  /** The work of an average move so far. */
  get moveWork(): number {
    return this.work / (this.walk.iterations + 1);
  }

  planRound(work: number): void {
    this.start(false, this.work, this.work + work);
  }

  /** Starts a round that takes this share of what is left. */
  fitRound(share: number, now: number): void {
    const used = this.used(now);
    this.start(true, used, used + share * (1 - used));
  }

  /** 1 or more once the round is over. */
  progress(now: number): number {
    const position = this.fitted ? this.used(now) : this.work;
    this.lastProgress = position >= this.to ? 1 : (position - this.from) / (this.to - this.from);
    return this.lastProgress;
  }

  private start(fitted: boolean, from: number, to: number): void {
    this.fitted = fitted;
    this.from = from;
    this.to = to;
    this.workAtRound = this.work;
  }

  /** With a limit on iterations, the clock steers nothing. */
  private used(now: number): number {
    const { milliseconds, iterations } = this.budget;
    return iterations < Infinity
      ? (this.walk.iterations - this.beganWithIterations) / iterations
      : (now - this.beganAt) / milliseconds;
  }
}
