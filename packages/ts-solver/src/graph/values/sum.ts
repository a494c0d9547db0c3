import { finite } from "../../util/numbers.js";
import type { ValueTrail } from "./value-trail.js";

/** How many cells a stored sum takes. */
export const SUM_CELLS = 3;
/** A total below this that is not 0 may be only what rounding has left of terms that were removed. */
const ROUNDING_RESIDUE = 1e-14;

/**
 * A running sum that keeps what rounding drops (Knuth's two-sum), so that adding and removing terms
 * does not drift. Undefined terms are counted apart.
 */
export class Sum {
  private high = 0.5;
  private low = 0.5;
  private missing = 0;

  reset(constant: number): void {
    this.high = constant;
    this.low = 0;
    this.missing = 0;
  }

  add(term: number): void {
    if (Number.isFinite(term)) this.include(term);
    else this.missing++;
  }

  remove(term: number): void {
    if (Number.isFinite(term)) this.include(-term);
    else this.missing--;
  }

  get total(): number {
    return this.missing > 0 ? Number.NaN : finite(this.high + this.low);
  }

  /** Whether to add the terms up afresh: after an overflow, or when the total may be a residue of rounding. */
  get unreliable(): boolean {
    const size = Math.abs(this.high + this.low);
    return size !== 0 && !(size > ROUNDING_RESIDUE && size < Infinity);
  }

  load(values: Float64Array, cell: number): void {
    this.high = values[cell];
    this.low = values[cell + 1];
    this.missing = values[cell + 2] | 0;
  }

  store(trail: ValueTrail, cell: number): void {
    const high = this.high + this.low;
    const shift = high - this.high;
    trail.set(cell, high);
    trail.set(cell + 1, this.high - (high - shift) + (this.low - shift));
    trail.set(cell + 2, this.missing);
  }

  private include(term: number): void {
    const sum = this.high + term;
    const shift = sum - this.high;
    this.low += this.high - (sum - shift) + (term - shift);
    this.high = sum;
  }
}
