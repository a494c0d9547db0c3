import { ascending, sortByKeys } from "../../../util/sorting.js";
import { Propagator } from "./propagator.js";

/**
 * Bounds consistency for views that must all differ (Puget 1998), explained as by Downing, Feydy and Stuckey (2012). A
 * Hall interval is a range that holds as many views as it has values, so all other views must keep out of it. A range
 * that holds more is a conflict. It takes quadratic time, and does maxima as the minima of the negated views.
 */
export class HallIntervals extends Propagator {
  override readonly slow = true;
  override readonly optional = true;
  /** The views, and their opposites, from the greatest minimum down as they were last time. */
  private readonly orders = [ascending(this.end - this.first), ascending(this.end - this.first)];
  private readonly keys = new Float64Array(this.end - this.first);
  /** By place in the order. */
  private readonly mins = new Float64Array(this.keys.length);
  private readonly maxes = new Float64Array(this.keys.length);
  private readonly views = new Int32Array(this.keys.length);
  private readonly offsets = new Float64Array(this.keys.length);

  propagate(): boolean {
    return this.raiseMinima(1) && this.raiseMinima(0);
  }

  private measure(flip: number): void {
    const { trail, sides, numbers, first, keys, views, offsets } = this;
    const order = this.orders[flip];
    for (let index = 0; index < keys.length; index++)
      keys[index] = -trail.min(sides[first + index] ^ flip, (1 - 2 * flip) * numbers[first + index]);
    sortByKeys(order, keys.length, keys);
    for (let place = 0; place < keys.length; place++) {
      const at = first + order[place];
      views[place] = sides[at] ^ flip;
      offsets[place] = flip === 0 ? numbers[at] : 0 - numbers[at];
      this.mins[place] = trail.min(views[place], offsets[place]);
      this.maxes[place] = trail.max(views[place], offsets[place]);
    }
  }

  private raiseMinima(flip: number): boolean {
    const { mins, maxes } = this;
    const count = mins.length;
    this.measure(flip);
    this.trail.work += 2 * count * (10 + count);
    for (let top = 0; top < count; top++) {
      const high = maxes[top];
      let inside = 0;
      for (let place = 0; place < count; place++) {
        if (maxes[place] > high) continue;
        const room = high - mins[place];
        if (++inside > room && !this.exclude(place, top, inside > room + 1)) return false;
      }
    }
    return true;
  }

  /** The ranges up to `last` that end no later than `top` fill all from the minimum of `last` on, or overfill it. */
  private exclude(last: number, top: number, overfull: boolean): boolean {
    const { trail, mins, maxes, views, offsets } = this;
    const low = mins[last];
    const high = maxes[top];
    if (overfull) {
      this.explain(last, top);
      return trail.refute();
    }
    for (let other = 0; other < mins.length && mins[other] >= low; other++) {
      if (maxes[other] <= high || trail.min(views[other], offsets[other]) > high) continue;
      this.explain(last, top);
      trail.because(views[other], low - offsets[other]);
      if (!trail.imply(views[other], high + 1 - offsets[other])) return false;
    }
    return true;
  }

  private explain(last: number, top: number): void {
    const { trail, mins, maxes, views, offsets } = this;
    for (let place = 0; place <= last; place++) {
      if (maxes[place] > maxes[top]) continue;
      trail.because(views[place], mins[last] - offsets[place]);
      trail.because(views[place] ^ 1, offsets[place] - maxes[top]);
    }
  }
}
