import { sortByKeys } from "../../../util/sorting.js";
import { Propagator } from "./propagator.js";

/**
 * Forward checking for views that must all differ: it moves bounds off the values that other views are fixed to. Two
 * views that are fixed to one value are a conflict.
 */
export class AllDifferent extends Propagator {
  override readonly slow = true;
  /** The views that are fixed, in the order of their values; and by view, that value. */
  private readonly taken = new Int32Array(this.end - this.first);
  private takenCount = 0;
  private readonly values = new Float64Array(this.taken.length);

  propagate(): boolean {
    const { trail, sides, numbers, first, taken, values } = this;
    this.takenCount = 0;
    for (let index = 0; index < values.length; index++) {
      if (!trail.isFixed(sides[first + index])) continue;
      values[index] = trail.min(sides[first + index], numbers[first + index]);
      taken[this.takenCount++] = index;
    }
    sortByKeys(taken, this.takenCount, values);
    trail.work += 30 * values.length;
    for (let index = 0; index < values.length; index++)
      if (!this.avoid(index, 0) || !this.avoid(index, 1)) return false;
    return true;
  }

  /** Raises the minimum, or if `flip` is 1, lowers the maximum. */
  private avoid(index: number, flip: number): boolean {
    const { trail, sides, numbers, first, taken, values, takenCount } = this;
    const side = sides[first + index] ^ flip;
    for (;;) {
      const value = numbers[first + index] + (1 - 2 * flip) * trail.lows[side];
      let low = 0;
      for (let high = takenCount; low < high; ) {
        const middle = (low + high) >> 1;
        if (values[taken[middle]] < value) low = middle + 1;
        else high = middle;
      }
      if (low === takenCount || values[taken[low]] !== value || taken[low] === index) return true;
      trail.becauseMin(side);
      trail.becauseBounds(sides[first + taken[low]]);
      if (!trail.imply(side, trail.lows[side] + 1)) return false;
    }
  }
}
