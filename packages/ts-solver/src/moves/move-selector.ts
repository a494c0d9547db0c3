import type { Random } from "../util/random.js";
import type { Move } from "./move.js";

/** The share of the time that all kinds of move get between them whatever their success. */
const EXPLORATION = 0.05;
/** What each review keeps of the counts. Nearer to 1 they are steadier, and slower to follow the temperature. */
const MEMORY = 0.9;
/** Counts fade only from this many calls on. */
const LEAST_CALLS = 8;
/** Successes below this count as none, before they become subnormal and slow to compute with. */
const NEGLIGIBLE = 1e-30;

/**
 * Adaptive operator selection by probability matching. Each kind of move gets a share of the work that follows the
 * square of its recent success per unit of work, plus a least share so that a kind that starts to pay is noticed. A
 * kind whose moves take long is picked the less often for it.
 */
export class MoveSelector {
  private readonly successes: Float64Array;
  private readonly work: Float64Array;
  private readonly calls: Float64Array;
  private readonly cumulative: Float64Array;

  constructor(readonly moves: readonly Move[]) {
    const { length } = moves;
    this.successes = new Float64Array(length).fill(1);
    this.work = new Float64Array(length).fill(100);
    this.calls = new Float64Array(length).fill(1);
    this.cumulative = new Float64Array(length);
    this.review();
  }

  pick(random: Random): number {
    const { cumulative } = this;
    const point = random.fraction() * cumulative[cumulative.length - 1];
    let index = 0;
    while (index < cumulative.length - 1 && cumulative[index] <= point) index++;
    return index;
  }

  credit(index: number, success: number, work: number): void {
    this.successes[index] += success;
    this.work[index] += work;
    this.calls[index]++;
  }

  review(): void {
    const { successes, work, calls, cumulative } = this;
    const { length } = cumulative;
    let total = 0;
    for (let i = 0; i < length; i++) total += this.meritOf(i);
    let sum = 0;
    for (let i = 0; i < length; i++) {
      const share = (this.moves[i].leastShare ?? EXPLORATION / length) + (total > 0 ? this.meritOf(i) / total : 0);
      sum += (share * calls[i]) / work[i];
      cumulative[i] = sum;
      // A kind that is seldom tried keeps what little is known of it.
      if (calls[i] < LEAST_CALLS) continue;
      successes[i] = successes[i] > NEGLIGIBLE ? successes[i] * MEMORY : 0;
      work[i] *= MEMORY;
      calls[i] *= MEMORY;
    }
  }

  private meritOf(index: number): number {
    const rate = this.successes[index] / this.work[index];
    return rate * rate;
  }
}
