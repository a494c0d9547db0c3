import type { ValueTrail } from "../values/value-trail.js";

/**
 * How often each integer occurs, in cells of the trail: one for each value, or a hash table if that would be too many.
 */
export class ValueCounts {
  private readonly dense: boolean;
  private readonly length: number;
  /** The counts, and for a hash table, the values after them. */
  private readonly first: number;

  /** At most `capacity` integers from `least` to `most` are counted at a time. */
  constructor(
    private readonly trail: ValueTrail,
    private readonly least: number,
    most: number,
    capacity: number,
  ) {
    this.dense = most - least < 8 * capacity + 64;
    this.length = this.dense ? (most - least + 1) | 0 : 1 << (33 - Math.clz32(capacity + 1));
    this.first = trail.allocate(this.dense ? this.length : 2 * this.length);
  }

  clear(): void {
    this.trail.values.fill(0, this.first, this.first + this.length);
  }

  countOf(value: number): number {
    return this.trail.values[this.first + this.placeOf(value)];
  }

  /** Gives the new count. */
  add(value: number, by: number): number {
    const { trail, first, length } = this;
    const place = this.placeOf(value);
    const count = trail.values[first + place] + by;
    trail.set(first + place, count);
    if (this.dense) return count;
    if (count === by) trail.set(first + length + place, value);
    else if (count === 0) this.closeGap(place);
    return count;
  }

  private placeOf(value: number): number {
    if (this.dense) return (value - this.least) | 0;
    const { first, length } = this;
    const { values } = this.trail;
    let place = this.homeOf(value);
    while (values[first + place] !== 0 && values[first + length + place] !== value) place = (place + 1) & (length - 1);
    return place;
  }

  private homeOf(value: number): number {
    const mixed = Math.imul((value | 0) ^ (Math.floor(value / 4294967296) | 0), 0x9e3779b1);
    return (mixed ^ (mixed >>> 15)) & (this.length - 1);
  }

  /** Deletion from a table with linear probing (Knuth, algorithm 6.4R). */
  private closeGap(emptied: number): void {
    const { trail, first, length } = this;
    const { values } = trail;
    const mask = length - 1;
    for (let gap = emptied, place = (gap + 1) & mask; values[first + place] !== 0; place = (place + 1) & mask) {
      if (((place - this.homeOf(values[first + length + place])) & mask) < ((place - gap) & mask)) continue;
      trail.set(first + gap, values[first + place]);
      trail.set(first + length + gap, values[first + length + place]);
      trail.set(first + place, 0);
      gap = place;
    }
  }
}
