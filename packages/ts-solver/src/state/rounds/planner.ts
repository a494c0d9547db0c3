import type { Incumbent } from "@scree/core-model/backend";

/** Early rounds are short, for an early answer. Each is this many times as long as the one before. */
export const ROUND_GROWTH = 3;

/** How a round is to go. */
export interface Plan {
  readonly start: Float64Array;
  /** As `Cooling.plan` takes it. */
  readonly heat: number;
  /** `Infinity` for all of the budget that is left. */
  readonly work: number;
}

/** Decides where each round starts, how hot and for how long. */
export interface RoundPlanner {
  /** The work of the first descent. */
  readonly firstWork: number;
  /** `result` is the best of the round that has ended, and `best` that of all. `open` objectives can still improve. */
  nextPlan(result: Incumbent, best: Incumbent, open: number): Plan;
}

/** What runs the rounds on the first objectives itself, in place of the general moves. */
export interface RoundLeader {
  /** It works on this objective, and on those before it at the same time. */
  readonly objective: number;
  /** False once the general moves would do better. */
  readonly useful: boolean;
  /** Hears of a round of about this much work, which `lasts` to the end of the budget or not. */
  plan(work: number, lasts: boolean): void;
  /** The temperature at this share of the round. */
  steer(progress: number): number;
  /** Hands over what it has been holding back. */
  handOver(): void;
}
