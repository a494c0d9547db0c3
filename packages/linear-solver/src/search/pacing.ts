// Shares the worker's time between branch and bound and neighbourhood search. The second finds good solutions sooner,
// and only the first proves. So neighbourhood search gets most of the time while it succeeds, or while the bound rises
// too slowly for a proof within the time limit, and otherwise little.

import type { Turns } from "./turns.js";

/** Its share after a success, with no proof in sight, and at least. The first halves after so many milliseconds. */
const FULL_SHARE = 0.7;
const HOPELESS_SHARE = 0.55;
const LEAST_SHARE = 0.08;
const HALF_LIFE = 400;
/** The second is for a gap of at least this share of the objective. With a smaller one there is less to gain. */
const WIDE_GAP = 0.02;
/** Callbacks can be seconds apart. Up to this many milliseconds of that are made up for. */
const MOST_OWED = 1500;
/** A proof is in sight if the bound would close the gap in time, were it to rise this many times as fast as of late. */
const OPTIMISM = 3;
/** Without a time limit, this many times the time so far is taken to be left. */
const LONGEST_OUTLOOK = 10;
/** Milliseconds between the bounds that are remembered. */
const SAMPLE_EVERY = 100;

export class Pacing {
  private dueAt: number;
  /** Milliseconds of neighbourhood search since its last success. */
  private fruitless = HALF_LIFE;
  /** Those of the last third of the time, oldest first. */
  private readonly bounds: { readonly time: number; readonly bound: number }[] = [];
  private hopeless = false;
  private gap = Infinity;

  constructor(
    private readonly turns: Turns,
    headStart: number,
  ) {
    this.dueAt = turns.now + headStart;
  }

  isDue(cost: number, bound: number): boolean {
    const { bounds } = this;
    const { now, horizon } = this.turns;
    if (!(now < (bounds.at(-1)?.time ?? -Infinity) + SAMPLE_EVERY)) {
      bounds.push({ time: now, bound });
      while (bounds.length > 1 && bounds[1].time <= (2 * now) / 3) bounds.shift();
      const rate = (bound - bounds[0].bound) / (now - bounds[0].time);
      this.hopeless = !(cost - bound <= OPTIMISM * rate * Math.min(horizon - now, LONGEST_OUTLOOK * now));
    }
    this.gap = (cost - bound) / Math.abs(cost);
    return now >= this.dueAt;
  }

  /** Hears of a neighbourhood that was searched from then until now. */
  account(began: number, improved: boolean): void {
    const time = this.turns.now - began;
    this.fruitless = improved ? 0 : this.fruitless + time;
    const steady = this.hopeless ? HOPELESS_SHARE * Math.min(1, this.gap / WIDE_GAP) : 0;
    const share = Math.max(LEAST_SHARE, steady, FULL_SHARE * 0.5 ** (this.fruitless / HALF_LIFE));
    this.dueAt = Math.max(this.dueAt, began - MOST_OWED) + time / share;
  }
}
