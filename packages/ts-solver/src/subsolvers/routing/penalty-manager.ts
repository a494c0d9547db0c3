// Sets the price of a unit of excess, so that the search moves along the edge of the feasible region. The price rises
// while more routes have an excess than a target, and falls while fewer do, as in hybrid genetic search (Vidal 2022).
// The target drops to 0 at the end of a round, so that the round ends with a solution.

import type { Routes } from "./routes.js";

/** In typical legs: a price that no saving outweighs, and one from which an excess is rarely taken on by choice. */
const FORBIDDING_PRICE = 100000;
const STRICT_PRICE = 100;
/** The least price, in mean costs of a visit. Near 1 it would pay to overload a few routes and drop the others. */
const LEAST_PRICE = 4;
/** The target is one route plus this share of all. More crosses between solutions sooner, but meets fewer of them. */
const INFEASIBLE_SHARE = 0.02;
/** The last share of a round, over which the target drops; and the progress from which the price forbids. */
const FINAL_SHARE = 0.25;
const LAST_RELAXED = 0.98;
/** Added to both sides of the ratio of infeasible routes to the target, as either may be 0. */
const SMOOTHING = 0.1;
/** A review multiplies the price by that ratio, within these bounds, to this power. More reacts sooner but swings. */
const LEAST_RATIO = 0.5;
const MOST_RATIO = 4;
const ADAPTATION = 0.05;
/** In least prices: one far above would take too many reviews to come down, so it restarts lower. */
const FAR_ABOVE = 100;
const RESTART_ABOVE = 10;

export class PenaltyManager {
  /** The routes with an excess, added up over the steps since the last review. */
  private infeasibleSum = 0;

  constructor(private readonly routes: Routes) {
    routes.price = FORBIDDING_PRICE * routes.scale;
  }

  /** Whether the price is so high that routes have an excess only because nothing better is known. */
  get strict(): boolean {
    return this.routes.price > STRICT_PRICE * this.routes.scale;
  }

  /** Counts the routes with an excess. Call it after each move. */
  observe(): void {
    this.infeasibleSum += this.routes.infeasible;
  }

  /** Sets the price from the last `steps` steps. `progress` is that of the round. Unless `relaxed`, it forbids. */
  review(steps: number, progress: number, relaxed: boolean): void {
    const { routes } = this;
    const { scale } = routes;
    const target = (1 + INFEASIBLE_SHARE * routes.used) * Math.min(1, (1 - progress) / FINAL_SHARE);
    const ratio = (this.infeasibleSum / steps + SMOOTHING) / (target + SMOOTHING);
    this.infeasibleSum = 0;
    const lenient = relaxed && progress < LAST_RELAXED;
    const least = lenient ? LEAST_PRICE * Math.max(scale, routes.cost / routes.size) : FORBIDDING_PRICE * scale;
    if (routes.price > FAR_ABOVE * least && ratio < 1) routes.price = RESTART_ABOVE * least;
    const next = routes.price * Math.min(MOST_RATIO, Math.max(LEAST_RATIO, ratio)) ** ADAPTATION;
    routes.price = Math.max(least, Math.min(FORBIDDING_PRICE * scale, next));
  }
}
