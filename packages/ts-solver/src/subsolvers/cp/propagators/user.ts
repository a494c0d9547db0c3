import { type Formula, type Host, Request } from "@scree/core-model/backend";
import type { Trail } from "../core/trail.js";
import { Propagator } from "./propagator.js";

/** A user's propagator. All bounds of its views explain whatever it finds. */
export class UserPropagator extends Propagator {
  override readonly slow = true;
  /** The lowest level that the search has been at since the last call. Before the first, not even level 0 is kept. */
  keptLevel = -1;
  /** Two for each view: the bounds of its side and of the opposite one before the call, and its own after it. */
  private readonly bounds = new Float64Array(2 * (this.end - this.first - 1));
  private readonly narrowed = new Float64Array(this.bounds.length);

  constructor(
    formula: Formula,
    rule: number,
    trail: Trail,
    private readonly host: Host,
  ) {
    super(formula, rule, trail);
  }

  propagate(): boolean {
    const { trail, sides, numbers, first, end, bounds, narrowed } = this;
    const { buffer, respond } = this.host;
    for (let at = first + 1, k = 0; at < end; at++, k += 2) {
      bounds[k] = trail.lows[sides[at]];
      bounds[k + 1] = trail.lows[sides[at] ^ 1];
      buffer[k + 2] = trail.min(sides[at], numbers[at]);
      buffer[k + 3] = trail.max(sides[at], numbers[at]);
    }
    buffer[0] = trail.level;
    buffer[1] = this.keptLevel;
    this.keptLevel = trail.level;
    trail.work += 500;
    if (respond(Request.Propagate, numbers[first] | 0, 2 + bounds.length) === 0) return this.conclude(0, 1);
    for (let k = 0; k < narrowed.length; k++) narrowed[k] = buffer[k + 2];
    for (let at = first + 1, k = 0; at < end; at++, k += 2) {
      if (!this.conclude(sides[at], narrowed[k] - numbers[at])) return false;
      if (!this.conclude(sides[at] ^ 1, numbers[at] - narrowed[k + 1])) return false;
    }
    return true;
  }

  private conclude(side: number, bound: number): boolean {
    const { trail, bounds } = this;
    if (trail.holds(side, bound)) return true;
    for (let k = 0; k < bounds.length; k++) trail.because(this.sides[this.first + 1 + (k >> 1)] ^ (k & 1), bounds[k]);
    return trail.imply(side, bound);
  }
}
