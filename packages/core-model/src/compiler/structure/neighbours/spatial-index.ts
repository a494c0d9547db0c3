import type { Task } from "../../../support/task.js";

/** The most points in a leaf, which is scanned. Larger leaves make a shallower tree and longer scans. */
const LEAF = 8;

/** A k-d tree (Bentley 1975) over some of a table's points, which have three coordinates each. */
export class SpatialIndex {
  /** The indexed things, arranged so that the middle of each stretch splits it. */
  private readonly order: Int32Array;
  private readonly axes: Uint8Array;
  /** Their coordinates, in that order. */
  private readonly coordinates: Float64Array;
  /**
   * The query: its point, the signs that offsets in x and y must have if not 0, and the nearest found, farthest last.
   */
  private readonly point = new Float64Array(3);
  private signX = 0;
  private signY = 0;
  private self = 0;
  private found = 0;
  private wanted = 0;
  private nearest = new Int32Array(0);
  private squares = new Float64Array(0);

  /** Thing i lies at the point `places[i]`. */
  constructor(
    private readonly points: Float64Array,
    private readonly places: Int32Array,
  ) {
    this.order = Int32Array.from(places.keys());
    this.axes = new Uint8Array(places.length);
    this.coordinates = new Float64Array(3 * places.length);
  }

  *build(): Task<this> {
    const { points, places } = this;
    const stretches = [[0, places.length]];
    for (let next = stretches.pop(); next; next = stretches.pop()) {
      const [from, to] = next;
      if (to - from <= LEAF) continue;
      const middle = this.split(from, to);
      stretches.push([from, middle], [middle + 1, to]);
      if (to - from > 8 * LEAF) yield;
    }
    for (const [at, thing] of this.order.entries())
      this.coordinates.set(points.subarray(3 * places[thing], 3 * places[thing] + 3), 3 * at);
    return this;
  }

  /** The things nearest to one, nearest first; with signs, those in that quadrant alone. Valid until the next call. */
  near(thing: number, count: number, signX = 0, signY = 0): Int32Array {
    if (this.nearest.length < count) [this.nearest, this.squares] = [new Int32Array(count), new Float64Array(count)];
    for (let axis = 0; axis < 3; axis++) this.point[axis] = this.points[3 * this.places[thing] + axis];
    this.self = thing;
    this.wanted = count;
    this.found = 0;
    this.signX = signX;
    this.signY = signY;
    if (count > 0) this.search(0, this.order.length);
    return this.nearest.subarray(0, this.found);
  }

  private key(at: number, axis: number): number {
    return this.points[3 * this.places[this.order[at]] + axis];
  }

  /** Gives the middle. */
  private split(from: number, to: number): number {
    let [axis, widest] = [0, -1];
    for (let each = 0; each < 3; each++) {
      let [low, high] = [Infinity, -Infinity];
      for (let at = from; at < to; at += 1 + ((to - from) >> 6)) {
        low = Math.min(low, this.key(at, each));
        high = Math.max(high, this.key(at, each));
      }
      if (high - low > widest) [axis, widest] = [each, high - low];
    }
    const middle = (from + to) >> 1;
    this.select(from, to - 1, middle, axis);
    this.axes[middle] = axis;
    return middle;
  }

  /** Hoare's selection. */
  private select(first: number, last: number, rank: number, axis: number): void {
    const { order } = this;
    for (let low = first, high = last; low < high; ) {
      const pivot = this.key(rank, axis);
      let i = low;
      let j = high;
      while (i <= j) {
        while (this.key(i, axis) < pivot) i++;
        while (this.key(j, axis) > pivot) j--;
        if (i > j) break;
        const thing = order[i];
        order[i++] = order[j];
        order[j--] = thing;
      }
      if (j < rank) low = i;
      if (rank < i) high = j;
    }
  }

  private search(from: number, to: number): void {
    if (to - from <= LEAF) {
      for (let at = from; at < to; at++) this.consider(at);
      return;
    }
    const middle = (from + to) >> 1;
    const axis = this.axes[middle];
    const offset = this.coordinates[3 * middle + axis] - this.point[axis];
    const sign = axis === 0 ? this.signX : axis === 1 ? this.signY : 0;
    if (offset > 0) this.search(from, middle);
    else this.search(middle + 1, to);
    if (sign * offset < 0 || (this.found === this.wanted && offset * offset >= this.squares[this.found - 1])) return;
    this.consider(middle);
    if (offset > 0) this.search(middle + 1, to);
    else this.search(from, middle);
  }

  private consider(at: number): void {
    const { coordinates, point, nearest, squares } = this;
    const x = coordinates[3 * at] - point[0];
    const y = coordinates[3 * at + 1] - point[1];
    const z = coordinates[3 * at + 2] - point[2];
    const square = x * x + y * y + z * z;
    if (this.found === this.wanted && square >= squares[this.found - 1]) return;
    if (x * this.signX < 0 || y * this.signY < 0 || this.order[at] === this.self) return;
    let place = this.found < this.wanted ? this.found++ : this.found - 1;
    for (; place > 0 && squares[place - 1] > square; place--) {
      squares[place] = squares[place - 1];
      nearest[place] = nearest[place - 1];
    }
    squares[place] = square;
    nearest[place] = this.order[at];
  }
}
