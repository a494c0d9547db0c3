import { quotient } from "../core/quotient.js";
import { Propagator } from "./propagator.js";

/** The side of a minimum, a maximum or an element that rows cannot say: the result reaches one of its options. */
export class Least extends Propagator {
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

export class Product extends Propagator {
  propagate(): boolean {
    const { trail, sides, numbers, first } = this;
    const second = first + 1;
    const result = first + 2;
    trail.work += 40;
    trail.becauseMin(sides[first]);
    trail.becauseMin(sides[second]);
    if (!trail.imply(sides[result], this.min(first) * this.min(second) - numbers[result])) return false;
    trail.becauseMax(sides[first]);
    trail.becauseMax(sides[second]);
    if (!trail.imply(sides[result] ^ 1, numbers[result] - this.max(first) * this.max(second))) return false;
    return this.divide(first, second) && this.divide(second, first);
  }

  private min(at: number): number {
    return this.trail.min(this.sides[at], this.numbers[at]);
  }

  private max(at: number): number {
    return this.trail.max(this.sides[at], this.numbers[at]);
  }

  private divide(factor: number, other: number): boolean {
    const { trail, sides, numbers } = this;
    const result = this.first + 2;
    if (this.min(other) > 0) {
      trail.becauseMin(sides[other]);
      trail.becauseMax(sides[result]);
      if (!trail.imply(sides[factor] ^ 1, numbers[factor] - quotient(this.max(result), this.min(other)))) return false;
    }
    if (this.max(other) === 0 || this.min(result) === 0) return true;
    trail.becauseMax(sides[other]);
    trail.becauseMin(sides[result]);
    return trail.imply(sides[factor], quotient(this.min(result) - 1, this.max(other)) + 1 - numbers[factor]);
  }
}
