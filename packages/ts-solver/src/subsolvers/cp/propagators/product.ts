import { quotient } from "../core/quotient.js";
import { Propagator } from "./propagator.js";

/**
 * Bounds propagation for the product of two views that are never negative. The factors bound the product, and the
 * product divided by one factor bounds the other.
 */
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
