import type { RunLimits } from "@scree/core-model/backend";
import { DOUBLE_ZERO } from "../util/numbers.js";

/**
 * What a run may spend, and what it has. Beside time and iterations there is work: about how many nanoseconds the
 * moves have taken, counted the same way on every run. Plans are made in work, which makes them repeatable.
 */
export class Budget {
  /** Moves and branches tried in all runs, and the count at which this one stops. */
  iterations = 0;
  iterationLimit = Infinity;
  /** The one objective that this run is for, or −1 for all. */
  focus = -1;
  /** The time of the last look at the clock, which is that of `performance.now()`. */
  now = DOUBLE_ZERO;

  private limits: RunLimits = { milliseconds: Infinity, iterations: Infinity, focus: -1 };
  private beganAt = DOUBLE_ZERO;
  private beganWithIterations = 0;
  private beganWithWork = DOUBLE_ZERO;

  /** `hosted` says that moves may call users' code. */
  constructor(
    readonly meter: { work: number },
    private readonly hosted: boolean,
  ) {}

  begin(limits: RunLimits, now: number): void {
    this.limits = limits;
    this.focus = limits.focus;
    this.now = this.beganAt = now;
    this.beganWithIterations = this.iterations;
    this.beganWithWork = this.meter.work;
    this.iterationLimit = this.iterations + limits.iterations;
  }

  get hasIterations(): boolean {
    return this.iterations < this.iterationLimit;
  }

  get spent(): boolean {
    return !this.hasIterations || this.now - this.beganAt >= this.limits.milliseconds;
  }

  /** For long moves: users' code can take any time, so they must look at the clock. */
  isLate(): boolean {
    return this.hosted && performance.now() - this.beganAt > this.limits.milliseconds;
  }

  /** The share that is spent. With a limit on iterations, the clock steers nothing. */
  get used(): number {
    const { milliseconds, iterations } = this.limits;
    return iterations < Infinity
      ? (this.iterations - this.beganWithIterations) / iterations
      : (this.now - this.beganAt) / milliseconds;
  }

  /** About how much work is still allowed. `Infinity` while that is unknown. */
  get workLeft(): number {
    const { used } = this;
    const done = this.meter.work - this.beganWithWork;
    // A run much shorter than those before it is a slice of one long search, not a deadline.
    return used > 0 && done > 0 && done / used > this.beganWithWork / 2 ? (done * (1 - used)) / used : Infinity;
  }

  /** The work of an average move so far. */
  get moveWork(): number {
    return this.meter.work / (this.iterations + 1);
  }

  /** How many candidates a move that prices itself may try, if it would try `most`. */
  candidatesAllowed(most: number): number {
    return Math.min(most, this.iterationLimit - this.iterations + 1) | 0;
  }

  /** Counts such candidates, at `work` each. The move itself has counted as the first. */
  countCandidates(count: number, work: number): void {
    this.iterations += count - 1;
    this.meter.work += count * work;
  }
}
