import type { Budget } from "../budget.js";

/** A round that was cut short at once is taken to have come this far, so that its pace stays finite. */
const LEAST_PROGRESS = 0.01;

/**
 * Says how far along a round is. A round is planned in work, which makes it repeatable; those
 * that would outlast the budget are fitted into what is left of it, so that they end cold.
 */
export class RoundTimer {
  /** The round: where it starts and ends, in work or, if `fitted`, in shares of the budget. */
  private fitted = false;
  private from = 0;
  private to = 1;
  private workAtRound = 0;
  private lastProgress = 0;

  constructor(private readonly budget: Budget) {}

  /** Call when a run starts. A round that the last run cut short goes on at the pace that it had. */
  resume(): void {
    if (!this.fitted) return;
    this.fitted = false;
    this.from = this.workAtRound;
    const done = Math.max(1, this.budget.meter.work - this.from);
    this.to = this.from + done / Math.max(this.lastProgress, LEAST_PROGRESS);
  }

  planRound(work: number): void {
    const { meter } = this.budget;
    this.start(false, meter.work, meter.work + work);
  }

  /** Starts a round that takes this share of what is left. */
  fitRound(share: number): void {
    const { used } = this.budget;
    this.start(true, used, used + share * (1 - used));
  }

  /** 1 or more once the round is over. */
  progress(): number {
    const position = this.fitted ? this.budget.used : this.budget.meter.work;
    this.lastProgress = position >= this.to ? 1 : (position - this.from) / (this.to - this.from);
    return this.lastProgress;
  }

  private start(fitted: boolean, from: number, to: number): void {
    this.fitted = fitted;
    this.from = from;
    this.to = to;
    this.workAtRound = this.budget.meter.work;
  }
}
