import type { Legs } from "../../graph/values/legs.js";
import type { Operators } from "../../graph/values/operators.js";

/** By city. */
const MOST_WORK = 500;

/** By city: the one before it and the one after. */
function linksOf(tour: Int32Array | Float64Array): Int32Array {
  const links = new Int32Array(2 * tour.length);
  for (let i = 0, before = tour[tour.length - 1] | 0; i < tour.length; i++) {
    const city = tour[i] | 0;
    links[2 * city] = before;
    links[2 * before + 1] = city;
    before = city;
  }
  return links;
}

/**
 * Partition crossover (Whitley, Hains and Howe 2009): the legs in which two tours differ fall into parts,
 * and each part is taken from the other tour if that is shorter there and still leaves one tour.
 */
export class PartitionCrossover {
  /** What the parts that have been chosen save. */
  saved = 0;
  private work = 0;
  private readonly start: number;
  /** For each parent. */
  private readonly links: readonly Int32Array[];
  /** A fork is a city whose neighbours differ. By city: its number among those, or −1; and by fork: its city. */
  private readonly forks: Int32Array;
  private readonly cities: Int32Array;
  /** For each parent, by fork: the next forks in both directions. */
  private readonly jumps: readonly Int32Array[];
  private readonly parts: Int32Array;
  private readonly gains: Float64Array;
  private readonly taken: Uint8Array;

  constructor(
    own: Int32Array,
    other: Float64Array,
    legs: Legs,
    private readonly meter: Pick<Operators, "work">,
  ) {
    const links = linksOf(own);
    const cities = new Int32Array(own.length);
    let count = 0;
    this.start = own[0];
    this.links = [links, linksOf(other)];
    this.forks = new Int32Array(own.length).fill(-1);
    for (let i = 0; i < own.length; i++) {
      const city = own[i];
      if (this.isShared(city, links[2 * city]) && this.isShared(city, links[2 * city + 1])) continue;
      this.forks[city] = count;
      cities[count++] = city;
    }
    this.cities = cities.subarray(0, count);
    this.jumps = [new Int32Array(2 * count), new Int32Array(2 * count)];
    this.parts = this.cities.map((_, fork) => fork);
    this.gains = new Float64Array(count);
    this.taken = new Uint8Array(count);
    for (let fork = 0; fork < count; fork++) this.link(fork, legs);
  }

  /** Chooses the parts. It pauses after each, as those of a long tour would hold up an event loop. */
  *choose(): Generator<void, void, void> {
    const lone = new Uint8Array(this.parts.length);
    yield* this.tryParts(lone);
    this.uniteInterleaved(lone);
    yield* this.tryParts(lone);
  }

  write(tour: Int32Array): void {
    const { forks } = this;
    for (let i = 0, city = this.start, last = -1; i < tour.length; i++) {
      const links = this.links[forks[city] < 0 ? 0 : this.taken[this.partOf(forks[city])]];
      const next = links[2 * city + 1] === last ? links[2 * city] : links[2 * city + 1];
      tour[i] = last = city;
      city = next;
    }
  }

  private isShared(a: number, b: number): boolean {
    const own = this.links[0];
    const other = this.links[1];
    return (own[2 * a] === b || own[2 * a + 1] === b) && (other[2 * a] === b || other[2 * a + 1] === b);
  }

  /** A part goes by its first fork. */
  private partOf(fork: number): number {
    const { parts } = this;
    let part = fork;
    while (parts[part] !== part) {
      parts[part] = parts[parts[part]];
      part = parts[part];
    }
    return part;
  }

  private unite(a: number, b: number): void {
    const first = Math.min(this.partOf(a), this.partOf(b));
    const second = Math.max(this.partOf(a), this.partOf(b));
    if (first === second) return;
    this.parts[second] = first;
    this.gains[first] += this.gains[second];
  }

  /** A double bridge is two parts that each cut the tour in two. Such parts interleave along it. */
  private uniteInterleaved(lone: Uint8Array): void {
    const lasts = new Int32Array(lone.length);
    for (let fork = 0; fork < lone.length; fork++) lasts[this.partOf(fork)] = fork;
    const open: number[] = [];
    for (let fork = 0; fork < lone.length; fork++) {
      const part = this.partOf(fork);
      if (lone[part] !== 0) continue;
      if (part === fork) open.push(part);
      while (open[open.length - 1] !== part) {
        const inner = open.pop() as number;
        lasts[part] = Math.max(lasts[part], lasts[inner]);
        this.unite(part, inner);
      }
      if (lasts[part] === fork) open.pop();
    }
  }

  /** A shared path to another fork is noted as the complement of that fork. */
  private link(fork: number, legs: Legs): void {
    const { links, jumps, forks } = this;
    const city = this.cities[fork];
    const count = this.cities.length;
    for (let parent = 0; parent < 2; parent++) {
      for (let side = 0; side < 2; side++) {
        const to = links[parent][2 * city + side];
        if (this.isShared(city, to)) {
          jumps[parent][2 * fork + side] = ~((fork + (links[0][2 * city + 1] === to ? 1 : count - 1)) % count);
          continue;
        }
        jumps[parent][2 * fork + side] = forks[to];
        this.unite(fork, forks[to]);
        this.gains[this.partOf(fork)] += legs.between(city, to) * (parent === 0 ? 0.5 : -0.5);
      }
    }
  }

  /** Marks the parts that can change sides alone. */
  private *tryParts(lone: Uint8Array): Generator<void, void, void> {
    const { parts, taken, gains } = this;
    for (let part = 0; part < parts.length && this.work < MOST_WORK * this.forks.length; part++) {
      if (parts[part] !== part || lone[part] !== 0) continue;
      taken[part] = 1;
      lone[part] = this.isOneTour() ? 1 : 0;
      if (lone[part] !== 0 && gains[part] > 0) this.saved += gains[part];
      else taken[part] = 0;
      yield;
    }
  }

  private isOneTour(): boolean {
    const { taken } = this;
    let steps = 0;
    for (let fork = 0, back = this.jumps[taken[0]][0]; steps === 0 || fork !== 0; steps++) {
      const jumps = this.jumps[taken[this.partOf(fork)]];
      const jump = jumps[2 * fork] === back ? jumps[2 * fork + 1] : jumps[2 * fork];
      back = jump < 0 ? ~fork : fork;
      fork = jump < 0 ? ~jump : jump;
    }
    this.work += 4 * steps;
    this.meter.work += 4 * steps;
    return steps === this.cities.length;
  }
}
