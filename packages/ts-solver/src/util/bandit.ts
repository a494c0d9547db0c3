import type { Random } from "./random.js";

/** What is kept of the past at each reward. Nearer to 1 the estimates are steadier, and slower to follow a change. */
const MEMORY = 0.97;
/** An untried arm counts as having won half of a short history, so it is neither favoured nor starved. */
const PRIOR_WINS = 0.25;
const PRIOR_TRIALS = 0.5;

/**
 * A multi-armed bandit for rewards that drift. It picks each arm with a probability that follows the square of its
 * recent mean reward, and old rewards fade, so an arm that was dropped is tried again in time.
 */
export class Bandit {
  private readonly wins: Float64Array;
  private readonly trials: Float64Array;

  constructor(size: number) {
    this.wins = new Float64Array(size);
    this.trials = new Float64Array(size);
  }

  pick(random: Random): number {
    let total = 0;
    for (let arm = 0; arm < this.wins.length; arm++) total += this.merit(arm);
    let arm = 0;
    for (let point = random.fraction() * total; arm < this.wins.length - 1; arm++) {
      point -= this.merit(arm);
      if (point < 0) break;
    }
    return arm;
  }

  /** `reward` lies between 0 and 1. */
  credit(arm: number, reward: number): void {
    for (let other = 0; other < this.wins.length; other++) {
      this.wins[other] *= MEMORY;
      this.trials[other] *= MEMORY;
    }
    this.wins[arm] += reward;
    this.trials[arm]++;
  }

  private merit(arm: number): number {
    const rate = (this.wins[arm] + PRIOR_WINS) / (this.trials[arm] + PRIOR_TRIALS);
    return rate * rate;
  }
}
