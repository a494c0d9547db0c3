import { ascending, sortByKeys } from "../../../util/sorting.js";
import { Propagator } from "./propagator.js";

/** Moves bounds off the values that other views are fixed to. */
export class Distinct extends Propagator {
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

/** Where as many views as values lie in a range, the others keep out of it (Puget 1998; Downing, Feydy and Stuckey 2012). */
export class Hall extends Propagator {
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

const enum State {
  Open,
  Entered,
  Walked,
}

/** No path of fixed successors may close before it holds every value (Francis and Stuckey 2014). */
export class Circuit extends Propagator {
  private readonly size = Math.sqrt(this.end - this.first) | 0;
  private readonly states = new Uint8Array(this.size);

  propagate(): boolean {
    const { states, size } = this;
    states.fill(State.Open);
    for (let value = 0; value < size; value++) {
      const next = this.nextOf(value);
      if (next >= 0) states[next] = State.Entered;
    }
    this.trail.work += 15 * size;
    // What is left once the paths have been walked lies on cycles.
    for (let from = State.Open; from <= State.Entered; from++) {
      for (let head = 0; head < size; head++)
        if (states[head] === from && this.nextOf(head) >= 0 && !this.keepOpen(head)) return false;
    }
    return true;
  }

  /** Where the literal lies that one value follows another. */
  private arc(from: number, to: number): number {
    return this.first + this.size * (1 + from) + to;
  }

  private nextOf(value: number): number {
    const { trail, sides, numbers, first } = this;
    const next = trail.min(sides[first + value], numbers[first + value]) | 0;
    const arc = this.arc(value, next);
    return trail.holds(sides[arc], numbers[arc]) ? next : -1;
  }

  private keepOpen(head: number): boolean {
    const { trail, sides, numbers, states } = this;
    let last = head;
    let length = 0;
    for (let next = head; next >= 0 && states[next] !== State.Walked; next = this.nextOf(last)) {
      last = next;
      states[last] = State.Walked;
      length++;
    }
    const closing = this.arc(last, head);
    if (length === this.size || trail.fails(sides[closing], numbers[closing])) return true;
    for (let value = head; value !== last; value = this.nextOf(value)) {
      const arc = this.arc(value, this.nextOf(value));
      trail.because(sides[arc], numbers[arc]);
    }
    return trail.imply(sides[closing] ^ 1, 1 - numbers[closing]);
  }
}
