/** A constant set of integers or floats. */
export class Ranges {
  static readonly ALL = new Ranges([-Infinity, Infinity]);
  static readonly BITS = new Ranges([0, 1]);

  /** The first and the last value of each range, ascending. */
  private constructor(readonly ends: readonly number[]) {}

  static between(min: number, max: number): Ranges {
    return new Ranges(min <= max ? [min, max] : []);
  }

  /** From ranges in any order. Those of integers are joined where they touch. */
  static of(ranges: readonly (readonly [number, number])[], integer: boolean): Ranges {
    if (ranges.length === 1) return Ranges.between(ranges[0][0], ranges[0][1]);
    const ends: number[] = [];
    for (const [min, max] of ranges.toSorted((a, b) => a[0] - b[0])) {
      const last = ends.length - 1;
      if (min > max) continue;
      if (last > 0 && min <= ends[last] + Number(integer)) ends[last] = Math.max(ends[last], max);
      else ends.push(min, max);
    }
    return new Ranges(ends);
  }

  static ofIntegers(values: readonly number[]): Ranges {
    return Ranges.of(
      values.map((value) => [value, value]),
      true,
    );
  }

  get min(): number {
    return this.ends[0] ?? Infinity;
  }

  get max(): number {
    return this.ends[this.ends.length - 1] ?? -Infinity;
  }

  get hasGaps(): boolean {
    return this.ends.length > 2;
  }

  get pairs(): [number, number][] {
    return Array.from({ length: this.ends.length / 2 }, (_, i) => [this.ends[2 * i], this.ends[2 * i + 1]]);
  }

  /** How many integers it holds. */
  get size(): number {
    return this.pairs.reduce((sum, [min, max]) => sum + max - min + 1, 0);
  }

  integers(): number[] {
    return this.pairs.flatMap(([min, max]) => Array.from({ length: max - min + 1 }, (_, i) => min + i));
  }

  has(value: number): boolean {
    const { ends } = this;
    let low = 0;
    for (let high = ends.length / 2; low < high; ) {
      const middle = (low + high) >> 1;
      if (ends[2 * middle + 1] < value) low = middle + 1;
      else high = middle;
    }
    return ends[2 * low] <= value;
  }

  within(min: number, max: number): Ranges {
    return min <= this.min && this.max <= max ? this : this.intersect(Ranges.between(min, max));
  }

  /** With the ends that are further out than `limit` at infinity. */
  openBeyond(limit: number): Ranges {
    if (-limit <= this.min && this.max <= limit) return this;
    return new Ranges(this.ends.map((end) => (Math.abs(end) > limit ? end * Infinity : end)));
  }

  intersect(other: Ranges): Ranges {
    const [a, b] = [this.ends, other.ends];
    const ends: number[] = [];
    for (let i = 0, j = 0; i < a.length && j < b.length; ) {
      const [min, max] = [Math.max(a[i], b[j]), Math.min(a[i + 1], b[j + 1])];
      if (min <= max) ends.push(min, max);
      if (a[i + 1] < b[j + 1]) i += 2;
      else j += 2;
    }
    return new Ranges(ends);
  }
}
