// A closed tour as a two-level doubly linked list (Fredman, Johnson, McGeoch and Ostheimer 1995). The cities lie in
// about √n segments, each with a bit that reverses it, so reversing any path takes about √n steps and a query takes
// constant time.
//
// Cities are numbered consecutively within a segment, and segments are ranked along the tour. A flip reverses whichever
// side of the tour is cheaper, so callers cannot rely on its direction afterwards.

/** Numbers drift as cities change segments. From this size on a segment is renumbered, so that sums fit in 32 bits. */
const RENUMBER_AT = 1 << 29;

export class TwoLevelList {
  /** By city: its two neighbours, its segment, and a number that is consecutive within that. */
  private readonly links: Int32Array;
  private readonly segments: Int32Array;
  private readonly numbers: Int32Array;
  /** By segment: its two ends, 1 if it is reversed, and its rank. */
  private readonly ends: Int32Array;
  private readonly reversed: Int32Array;
  private readonly ranks: Int32Array;
  /** The segments by rank. */
  private readonly order: Int32Array;
  private readonly width: number;

  constructor(size: number) {
    this.width = Math.max(2, Math.sqrt(size) | 0);
    const count = Math.ceil(size / this.width);
    this.links = new Int32Array(2 * size);
    this.segments = new Int32Array(size);
    this.numbers = new Int32Array(size);
    this.ends = new Int32Array(2 * count);
    this.reversed = new Int32Array(count);
    this.ranks = new Int32Array(count);
    this.order = new Int32Array(count);
  }

  /** Takes the first cities of an array, as many as the list was made for. */
  load(tour: Int32Array): void {
    const { links, segments, numbers, ends, width } = this;
    const size = segments.length;
    for (let segment = 0; segment < this.order.length; segment++) {
      const end = Math.min(size, (segment + 1) * width);
      this.order[segment] = this.ranks[segment] = segment;
      this.reversed[segment] = 0;
      ends[2 * segment] = tour[segment * width];
      ends[2 * segment + 1] = tour[end - 1];
      for (let i = segment * width; i < end; i++) {
        const city = tour[i];
        links[2 * city] = tour[(i === 0 ? size : i) - 1];
        links[2 * city + 1] = tour[i + 1 === size ? 0 : i + 1];
        segments[city] = segment;
        numbers[city] = i;
      }
    }
  }

  /** The city after this one if `side` is 1, and the one before if it is 0. */
  step(city: number, side: number): number {
    return this.links[(city << 1) | (side ^ this.reversed[this.segments[city]])];
  }

  next(city: number): number {
    return this.step(city, 1);
  }

  adjacent(a: number, b: number): boolean {
    return this.links[a << 1] === b || this.links[(a << 1) | 1] === b;
  }

  /** Whether a comes no later than b along the tour, from some city on. */
  precedes(a: number, b: number): boolean {
    const first = this.segments[a];
    const second = this.segments[b];
    if (first !== second) return this.ranks[first] < this.ranks[second];
    return this.reversed[first] !== 0 ? this.numbers[a] >= this.numbers[b] : this.numbers[a] <= this.numbers[b];
  }

  /** Whether b is on the way from a to c, going to that side. */
  between(a: number, b: number, c: number, side: number): boolean {
    const from = side === 1 ? a : c;
    const to = side === 1 ? c : a;
    const started = this.precedes(from, b);
    // Where the way passes the city that the order starts from, one of the two is enough.
    return this.precedes(from, to) === started ? this.precedes(b, to) : started;
  }

  /** Replaces the legs ab and cd, which point the same way, by ac and bd. */
  flip(a: number, b: number, c: number, d: number): void {
    if (b === c || a === d) return;
    if (this.next(a) === b) this.reverse(a, b, c, d);
    else this.reverse(d, c, b, a);
  }

  private inOneSegment(from: number, to: number): boolean {
    return this.segments[from] === this.segments[to] && this.precedes(from, to);
  }

  private join(from: number, to: number): void {
    const { links, reversed, segments } = this;
    links[(from << 1) | (1 ^ reversed[segments[from]])] = to;
    links[(to << 1) | reversed[segments[to]]] = from;
  }

  private reverse(before: number, from: number, to: number, after: number): void {
    for (let pass = 0; pass < 2; pass++) {
      const inside = this.inOneSegment(from, to);
      if (inside || this.inOneSegment(after, before)) {
        if (inside) this.reverseCities(before, from, to, after);
        else this.reverseCities(to, after, before, from);
        return;
      }
      this.split(pass === 0 ? before : to, pass === 0 ? from : after);
    }
    const { ranks, segments } = this;
    const count = ranks.length;
    if (2 * ((ranks[segments[to]] - ranks[segments[from]] + count) % count) < count)
      this.reverseSegments(before, from, to, after);
    else this.reverseSegments(to, after, before, from);
  }

  private reverseCities(before: number, from: number, to: number, after: number): void {
    const { links, numbers, ends } = this;
    const segment = this.segments[from];
    const reversed = this.reversed[segment];
    const sum = (numbers[from] + numbers[to]) | 0;
    for (let city = from; city !== after; ) {
      const onward = (city << 1) | (1 ^ reversed);
      numbers[city] = sum - numbers[city];
      city = links[onward];
      links[onward] = links[onward ^ 1];
      links[onward ^ 1] = city;
    }
    const first = (segment << 1) | reversed;
    if (ends[first] === from) ends[first] = to;
    if (ends[first ^ 1] === to) ends[first ^ 1] = from;
    this.join(before, to);
    this.join(from, after);
  }

  private reverseSegments(before: number, from: number, to: number, after: number): void {
    const { order, ranks, reversed, segments } = this;
    const count = order.length;
    let i = ranks[segments[from]];
    let j = ranks[segments[to]];
    for (let left = ((j - i + count) % count) + 1; left > 0; left -= 2) {
      const early = order[i];
      const late = order[j];
      order[i] = late;
      order[j] = early;
      ranks[late] = i;
      ranks[early] = j;
      reversed[late] ^= 1;
      if (i !== j) reversed[early] ^= 1;
      i = i + 1 === count ? 0 : i + 1;
      j = j === 0 ? count - 1 : j - 1;
    }
    this.join(before, to);
    this.join(from, after);
  }

  /** Ends a segment between two cities, by giving its smaller part to the segment on that side. */
  private split(left: number, right: number): void {
    const { links, numbers, ends, segments } = this;
    const reversed = this.reversed[segments[left]];
    const first = (segments[left] << 1) | reversed;
    if (ends[first ^ 1] === left) return;
    const behind = Math.abs(numbers[left] - numbers[ends[first]]);
    const side = behind < Math.abs(numbers[ends[first ^ 1]] - numbers[right]) ? 0 : 1;
    const kept = side === 0 ? right : left;
    let last = this.step(ends[first ^ side], side);
    const target = segments[last];
    const targetReversed = this.reversed[target];
    const rise = side === targetReversed ? 1 : -1;
    let number = numbers[last];
    for (let city = ends[first ^ side]; city !== kept; ) {
      const onward = (city << 1) | (1 ^ side ^ reversed);
      number = (number + rise) | 0;
      numbers[city] = number;
      segments[city] = target;
      last = city;
      city = links[onward];
      if (targetReversed === reversed) continue;
      links[onward] = links[onward ^ 1];
      links[onward ^ 1] = city;
    }
    ends[(target << 1) | (1 ^ side ^ targetReversed)] = last;
    ends[first ^ side] = kept;
    if (Math.abs(number) >= RENUMBER_AT) this.renumber(target);
  }

  private renumber(segment: number): void {
    for (let city = this.ends[2 * segment], number = 0; ; city = this.links[2 * city + 1]) {
      this.numbers[city] = number++;
      if (city === this.ends[2 * segment + 1]) return;
    }
  }
}
