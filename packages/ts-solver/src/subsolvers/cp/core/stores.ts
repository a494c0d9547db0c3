// What the C++ engine keeps in vectors of structs.

/** Room costs nothing until it is used, whereas growing a large store holds up the thread. */
const roomFor = (size: number): number => Math.min(16 + size, 2 ** 26);

/** A longer copy, with room for at least `size`. */
export function grown<Items extends Int32Array | Float64Array | Uint8Array>(items: Items, size: number): Items {
  const longer = new (items.constructor as new (size: number) => Items)(Math.max(size, 2 * items.length));
  longer.set(items);
  return longer;
}

/** A list of literals. Each says that a side is at least a bound; its negation is `side ^ 1` and `1 - bound`. */
export class Literals {
  sides: Int32Array;
  bounds: Float64Array;
  length = 0;

  constructor(room = 0) {
    this.sides = new Int32Array(roomFor(room));
    this.bounds = new Float64Array(roomFor(room));
  }

  push(side: number, bound: number): void {
    if (this.length === this.sides.length) this.grow();
    this.sides[this.length] = side;
    this.bounds[this.length++] = bound;
  }

  swap(a: number, b: number): void {
    const { sides, bounds } = this;
    const side = sides[a];
    const bound = bounds[a];
    sides[a] = sides[b];
    bounds[a] = bounds[b];
    sides[b] = side;
    bounds[b] = bound;
  }

  private grow(): void {
    this.sides = grown(this.sides, 0);
    this.bounds = grown(this.bounds, 0);
  }
}

/**
 * Many lists of records in one buffer. A record is `width` doubles, each of which may hold two integers instead:
 * `doubles[at]` is also `ints[2 * at]` and `ints[2 * at + 1]`. A list that is full moves to the end.
 */
export class Lists {
  doubles: Float64Array;
  ints: Int32Array;
  /** By list: where its records start and end, and where its room ends. */
  starts: Int32Array;
  ends: Int32Array;
  private limits: Int32Array;
  private used = 0;

  /** `records` is about how many there will be. Lists that move take up to four times their room. */
  constructor(
    public count: number,
    private readonly width: number,
    records: number,
  ) {
    this.doubles = new Float64Array(roomFor(4 * width * records));
    this.ints = new Int32Array(this.doubles.buffer);
    this.starts = new Int32Array(count);
    this.ends = new Int32Array(count);
    this.limits = new Int32Array(count);
  }

  /** Adds empty lists, and gives the first. */
  open(count: number): number {
    this.count += count;
    if (this.count > this.starts.length) {
      this.starts = grown(this.starts, this.count);
      this.ends = grown(this.ends, this.count);
      this.limits = grown(this.limits, this.count);
    }
    return this.count - count;
  }

  /** Gives where the new record lies. `doubles` and `ints` may be other arrays afterwards. */
  append(list: number): number {
    if (this.ends[list] === this.limits[list]) this.move(list);
    const at = this.ends[list];
    this.ends[list] = at + this.width;
    return at;
  }

  private move(list: number): void {
    const { starts, ends, used } = this;
    const size = ends[list] - starts[list];
    this.used += Math.max(2 * this.width, 2 * size);
    if (this.used > this.doubles.length) {
      this.ints = grown(this.ints, 2 * this.used);
      this.doubles = new Float64Array(this.ints.buffer);
    }
    if (size > 0) this.ints.copyWithin(2 * used, 2 * starts[list], 2 * ends[list]);
    starts[list] = used;
    ends[list] = used + size;
    this.limits[list] = this.used;
  }
}

/** A queue of small integers, each of which is in it at most once. */
export class Queue {
  length = 0;
  private readonly items: Int32Array;
  private head = 0;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
  }

  push(item: number): void {
    const at = this.head + this.length++;
    this.items[at < this.items.length ? at : at - this.items.length] = item;
  }

  take(): number {
    const item = this.items[this.head++];
    if (--this.length === 0 || this.head === this.items.length) this.head = 0;
    return item;
  }
}
