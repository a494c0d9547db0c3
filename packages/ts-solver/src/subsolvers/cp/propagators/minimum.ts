import { Propagator } from "./propagator.js";

/**
 * The result is at least the least of its options, each of which counts only if its literal holds. Rows say that it is
 * at most each option, so together they make a minimum, an element, or with negated views a maximum.
 *
 * The result is raised to the lowest option that is left. When only one is left, that one must count, and be at most
 * the result.
 */
export class Minimum extends Propagator {
  propagate(): boolean {
    const { trail, sides, numbers, first, end } = this;
    const result = sides[first];
    const most = trail.max(result, numbers[first]);
    let least = most + 1;
    let viable = 0;
    let last = 0;
    for (let at = first + 1; at < end; at += 2) {
      const min = trail.min(sides[at + 1], numbers[at + 1]);
      if (trail.fails(sides[at], numbers[at]) || min > most) continue;
      if (min < least) least = min;
      viable++;
      last = at;
    }
    trail.work += 10 + end - first;
    if (least > trail.min(result, numbers[first])) {
      this.explain(least, -1);
      if (!trail.imply(result, least - numbers[first])) return false;
    }
    if (viable !== 1) return true;
    for (let k = 0; k < 2; k++) {
      const side = sides[last + k] ^ k;
      const bound = k === 0 ? numbers[last] : numbers[last + 1] - most;
      if (trail.holds(side, bound)) continue;
      trail.becauseMax(result);
      this.explain(most + 1, last);
      if (!trail.imply(side, bound)) return false;
    }
    return true;
  }

  /** Why no option but `spared` is below a value. */
  private explain(value: number, spared: number): void {
    const { trail, sides, numbers } = this;
    for (let at = this.first + 1; at < this.end; at += 2) {
      if (at === spared) continue;
      if (trail.min(sides[at + 1], numbers[at + 1]) >= value) trail.because(sides[at + 1], value - numbers[at + 1]);
      else trail.because(sides[at] ^ 1, 1 - numbers[at]);
    }
  }
}
