import type { Program } from "@scree/core-model/backend";
import type { SharedState } from "../state/shared-state.js";
import type { Subsolver } from "../state/subsolver.js";
import { DOUBLE_ZERO } from "../util/numbers.js";
import type { Arm } from "./arm.js";

/** A slice is this share of all work so far, within these limits. Short ones at first let an easy model end at once. */
const SLICE_SHARE = 1 / 16;
const SHORTEST_SLICE = 3e4;
const LONGEST_SLICE = 2e7;
/** Credit fades over this share of all work so far, and at the latest over this much work. */
const MEMORY_SHARE = 1 / 3;
const LONGEST_MEMORY = 1e9;
/** The most that one improvement earns, and the share that all credit together can add. */
const GREATEST_CREDIT = 3;
const EARNED_SHARE = 2;
/** Credit that nobody has, so that one early improvement does not earn everything. */
const SPARE_CREDIT = 0.5;

/**
 * Shares a search's work out among its arms, by stride scheduling (Waldspurger and Weihl 1995): each slice goes to
 * the arm that is furthest behind its share. Arms that have lately improved the best solution earn larger shares.
 */
export class Scheduler {
  private readonly shares: Float64Array;
  /** By arm: its work, each part over the share that it had then; and its recent improvements. */
  private readonly clocks: Float64Array;
  private readonly credits: Float64Array;
  private total = DOUBLE_ZERO;
  private current = 0;
  /** The work of the slice so far, and the best when it began. */
  private sliceWork = DOUBLE_ZERO;
  private sliceBest: object | undefined = undefined;

  /** The first arm leads: the search ends when it has nothing to do. `special` is as `Standing` explains it. */
  constructor(
    private readonly arms: readonly Arm[],
    private readonly program: Program,
    private readonly shared: SharedState,
    private readonly special: boolean,
  ) {
    this.shares = new Float64Array(arms.length).fill(1);
    this.clocks = new Float64Array(arms.length);
    this.credits = new Float64Array(arms.length);
    this.total = 1;
  }

  /** The subsolver whose turn it is; nothing once the leading arm has none. */
  next(): Subsolver | undefined {
    for (;;) {
      const subsolver = this.arms[this.current].subsolver();
      if (subsolver !== undefined || this.current === 0) return subsolver;
      this.turn();
    }
  }

  /** Hears how much work the subsolver has done. */
  account(work: number): void {
    this.sliceWork += work;
    const slice = Math.min(Math.max(this.total * SLICE_SHARE, SHORTEST_SLICE), LONGEST_SLICE);
    if (this.arms.length > 1 && this.sliceWork >= slice) this.turn();
  }

  /** The best has come from another search, so no arm is to get credit for it. */
  discountBest(): void {
    this.sliceBest = this.shared.best();
  }

  private turn(): void {
    const { shares, credits, current, sliceWork } = this;
    const best = this.shared.best();
    const solved = best?.violation === 0;
    this.total += sliceWork;
    this.clocks[current] += sliceWork / shares[current];
    const fading = Math.min(1, sliceWork / Math.min(MEMORY_SHARE * this.total, LONGEST_MEMORY));
    for (let arm = 0; arm < credits.length; arm++) credits[arm] *= 1 - fading;
    // An arm that gets little time earns more for one success.
    if (solved && best !== this.sliceBest)
      credits[current] += Math.min(GREATEST_CREDIT, 1 / Math.sqrt(shares[current]));
    this.sliceBest = best;
    this.sliceWork = 0;
    this.current = this.pick(solved);
  }

  private pick(solved: boolean): number {
    const { arms, special, shares, clocks, credits } = this;
    const { mailbox, glue } = this.shared;
    const alone = mailbox.count - Number(this.program.directions.lending) === 1 && mailbox.index === 0;
    const proving = alone ? 0.5 : mailbox.index % 2;
    const standing = {
      solved,
      special,
      proving,
      glue,
      work: this.total,
      optimising: this.program.objectives.length > 0,
    };
    const credit = credits.reduce((sum, each) => sum + each, SPARE_CREDIT);
    let best = 0;
    for (let arm = 0; arm < arms.length; arm++) {
      shares[arm] = arms[arm].share(standing) + (solved && !special ? (EARNED_SHARE * credits[arm]) / credit : 0);
      if (arm > 0 && (shares[arm] === 0 || arms[arm].exhausted)) clocks[arm] = clocks[0];
      else if (clocks[arm] < clocks[best]) best = arm;
    }
    return best;
  }
}
