// Partition crossover (Whitley, Hains and Howe 2009). Without the legs that two tours share, their other legs fall into
// connected components. The child starts as the first tour, and takes a component from the second if that is shorter
// there and still leaves one tour. So the child is always a tour, and never longer than the first.

import type { Legs } from "../../graph/values/legs.js";
import type { Operators } from "../../graph/values/operators.js";

/** By city: the most work for testing components. Each test passes all forks, so many would take quadratic time. */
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

export class PartitionCrossover {
  /** What the components that have been chosen save. */
  saved = 0;
  private work = 0;
  private readonly start: number;
  /** For each parent. */
  private readonly links: readonly Int32Array[];
  /** A fork is a city whose neighbours differ between the parents. By city: its fork, or −1; and by fork: its city. */
  private readonly forks: Int32Array;
  private readonly cities: Int32Array;
  /** For each parent, by fork: the next forks in both directions. */
  private readonly jumps: readonly Int32Array[];
  private readonly components: Int32Array;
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
    this.components = this.cities.map((_, fork) => fork);
    this.gains = new Float64Array(count);
    this.taken = new Uint8Array(count);
    for (let fork = 0; fork < count; fork++) this.link(fork, legs);
  }

  /** Chooses the components. It pauses after each, as those of a long tour would hold up an event loop. */
  *choose(): Generator<void, void, void> {
    const feasible = new Uint8Array(this.components.length);
    yield* this.tryComponents(feasible);
    this.uniteInterleaved(feasible);
    yield* this.tryComponents(feasible);
  }

  write(tour: Int32Array): void {
    const { forks } = this;
    for (let i = 0, city = this.start, last = -1; i < tour.length; i++) {
      const links = this.links[forks[city] < 0 ? 0 : this.taken[this.componentOf(forks[city])]];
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

  /** Union–find, in which the first fork of a component stands for it. */
  private componentOf(fork: number): number {
    const { components } = this;
    let component = fork;
    while (components[component] !== component) {
      components[component] = components[components[component]];
      component = components[component];
    }
    return component;
  }

  private unite(a: number, b: number): void {
    const first = Math.min(this.componentOf(a), this.componentOf(b));
    const second = Math.max(this.componentOf(a), this.componentOf(b));
    if (first === second) return;
    this.components[second] = first;
    this.gains[first] += this.gains[second];
  }

  /**
   * A double bridge is two components that each alone would cut the tour in two. Such components interleave along the
   * tour, and are united to be tried together.
   */
  private uniteInterleaved(feasible: Uint8Array): void {
    const lasts = new Int32Array(feasible.length);
    for (let fork = 0; fork < feasible.length; fork++) lasts[this.componentOf(fork)] = fork;
    const open: number[] = [];
    for (let fork = 0; fork < feasible.length; fork++) {
      const component = this.componentOf(fork);
      if (feasible[component] !== 0) continue;
      if (component === fork) open.push(component);
      while (open[open.length - 1] !== component) {
        const inner = open.pop() as number;
        lasts[component] = Math.max(lasts[component], lasts[inner]);
        this.unite(component, inner);
      }
      if (lasts[component] === fork) open.pop();
    }
  }

  /** Finds a fork's jumps and its component. A jump along a shared path is stored as the complement of its fork. */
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
        this.gains[this.componentOf(fork)] += legs.between(city, to) * (parent === 0 ? 0.5 : -0.5);
      }
    }
  }

  /** Marks the components that leave one tour when taken from the second parent, and takes those that gain. */
  private *tryComponents(feasible: Uint8Array): Generator<void, void, void> {
    const { components, taken, gains } = this;
    for (let component = 0; component < components.length && this.work < MOST_WORK * this.forks.length; component++) {
      if (components[component] !== component || feasible[component] !== 0) continue;
      taken[component] = 1;
      feasible[component] = this.isOneTour() ? 1 : 0;
      if (feasible[component] !== 0 && gains[component] > 0) this.saved += gains[component];
      else taken[component] = 0;
      yield;
    }
  }

  private isOneTour(): boolean {
    const { taken } = this;
    let steps = 0;
    for (let fork = 0, back = this.jumps[taken[0]][0]; steps === 0 || fork !== 0; steps++) {
      const jumps = this.jumps[taken[this.componentOf(fork)]];
      const jump = jumps[2 * fork] === back ? jumps[2 * fork + 1] : jumps[2 * fork];
      back = jump < 0 ? ~fork : fork;
      fork = jump < 0 ? ~jump : jump;
    }
    this.work += 4 * steps;
    this.meter.work += 4 * steps;
    return steps === this.cities.length;
  }
}
