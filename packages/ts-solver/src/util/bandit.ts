import type { Random } from "./random.js";

const MEMORY = 0.97;

/** Picks among a few choices by how often each has lately paid off. */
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
    const rate = (this.wins[arm] + 0.25) / (this.trials[arm] + 0.5);
    return rate * rate;
  }
}
