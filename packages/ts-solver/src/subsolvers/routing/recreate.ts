// The recreate step of SISR (Christiaens and Vanden Berghe 2020). It sorts the values that a ruin has taken out by a
// random rule, and gives each its cheapest place, or leaves it out if that costs less. It gives up as soon as the cost
// so far, with an estimate of the least that the other values will add, is more than the trial may cost.

import type { Random } from "../../util/random.js";
import { Stack } from "../../util/stack.js";
import { Insertion } from "./insertion.js";
import type { Routes } from "./routes.js";

/** A value is tried in the routes of this many of its neighbours. More rarely find a better place, and take longer. */
const NEIGHBOURS = 24;
/**
 * In typical legs: the mean loss that an eager insertion accepts. A cluster of optional stops may pay for a detour that
 * no one of them does.
 */
const EAGERNESS = 2;
/**
 * The rules of sorting, as running totals of their weights. The first four are the paper's: at random, largest demand
 * first, farthest from the depot first and nearest first. With time windows, the ends and the starts of those follow.
 */
const RANDOM_RULES = 4;
const DEMAND_RULES = 8;
const FAR_RULES = 10;
const UNTIMED_RULES = 11;
const DUE_RULES = 14;
const ALL_RULES = 17;

export class Recreate {
  /** The values that are still to be placed or left out. A pickup stands for its delivery too. */
  readonly unassigned = new Stack();
  private readonly insertion: Insertion;
  /** By value: about the least that placing it or leaving it out can cost, with its partner. */
  private readonly leastCosts: Float64Array;
  private readonly depotDistances: Float64Array;
  private readonly bounded: boolean;
  /** What the last call of `place` added. */
  private placed = 0.5;

  constructor(
    private readonly routes: Routes,
    private readonly random: Random,
  ) {
    const { absences, partners } = routes.routing;
    const { starts, ends } = routes.vehicles[0];
    const alone = absences.slice();
    for (const { visits } of routes.vehicles)
      for (let value = 0; value < routes.size; value++) alone[value] = Math.min(alone[value], visits[value]);
    this.insertion = new Insertion(routes, random);
    this.leastCosts = alone.map((least, value) => least + (partners[value] < 0 ? 0 : alone[partners[value]]));
    this.depotDistances = starts.map((start, value) => start + ends[value]);
    this.bounded = routes.all.some(({ minCount }) => minCount > 0);
  }

  /** Takes in a value that has just left its route, or with `absent`, that was in none. */
  addUnassigned(value: number, absent: boolean): void {
    const { partners, pickups } = this.routes.routing;
    if (absent) this.routes.countAbsence(value, -1);
    if (partners[value] < 0 || pickups[value] !== 0) this.unassigned.push(value);
  }

  /** Sorts the unassigned values by one of several rules. The last is placed first. */
  shuffle(): void {
    const { random, unassigned } = this;
    const { timing, limits } = this.routes.vehicles[0];
    const rule = random.below(timing === undefined ? UNTIMED_RULES : ALL_RULES);
    if (rule < RANDOM_RULES || (rule < DEMAND_RULES && limits.length === 0)) {
      for (let i = 1; i < unassigned.length; i++) this.swap(i, random.below(i + 1));
    } else if (rule < DEMAND_RULES) this.sortBy(limits[0].amounts, 1);
    else if (rule < UNTIMED_RULES || timing === undefined) this.sortBy(this.depotDistances, rule < FAR_RULES ? 1 : -1);
    else this.sortBy(rule < DUE_RULES ? timing.due : timing.ready, rule % 3 === 0 ? 1 : -1);
  }

  sortFarthestFirst(): void {
    this.sortBy(this.depotDistances, 1);
  }

  /** Has a value placed first, if it is unassigned. */
  placeFirst(value: number): void {
    const { items, length } = this.unassigned;
    for (let i = 0; i < length - 1; i++) if (items[i] === value) this.swap(i, length - 1);
  }

  /**
   * Puts them all back, or gives up once the trial must add more than `most`. The first may not go to the route
   * `barred`, and if `opening` it gets an empty one. If `eager`, optional ones go in even at a loss.
   */
  run(most: number, barred: number, opening: boolean, eager: boolean): boolean {
    const { unassigned, leastCosts } = this;
    let change = this.routes.change();
    for (let i = 0; i < unassigned.length; i++) change += leastCosts[unassigned.items[i]];
    for (let first = true; unassigned.length > 0; first = false) {
      change -= leastCosts[unassigned.items[unassigned.length - 1]];
      if (!this.place(most - change, first ? barred : -1, first && opening, eager)) return false;
      change += this.placed;
    }
    return true;
  }

  /** Places the last unassigned value or leaves it out, for less than `most`. False if that cannot be done. */
  place(most: number, barred: number, opening: boolean, eager: boolean): boolean {
    const { routes, unassigned, insertion } = this;
    const { absences, partners } = routes.routing;
    const value = unassigned.items[unassigned.length - 1];
    const absence = absences[value] + (partners[value] < 0 ? 0 : absences[partners[value]]);
    const acceptedLoss = eager ? EAGERNESS * routes.scale * this.random.exponential() : 0;
    // Routes that have too few stops may need all the values that are left.
    const needed = this.bounded && routes.shortage() >= unassigned.length;
    insertion.begin(value, opening || needed ? most : Math.min(most, absence + acceptedLoss), barred);
    if (needed) {
      for (let k = 0; k < routes.touched.length; k++) {
        const route = routes.all[routes.touched.items[k]];
        if (route.count < route.minCount) insertion.tryRoute(route.index);
      }
    } else {
      if (opening) insertion.tryEmptyRoutes();
      if (!insertion.found) insertion.tryNear(NEIGHBOURS);
      const stuck = most === Infinity && (insertion.found ? insertion.excess > 0 : absence === Infinity);
      for (let index = 0; stuck && index < routes.all.length; index++) insertion.tryRoute(index);
    }
    unassigned.length--;
    this.placed = insertion.found ? insertion.best : absence;
    if (insertion.found) insertion.apply();
    else routes.absenceChange += absence;
    return this.placed < most;
  }

  /** Puts the last unassigned value in one route. */
  placeIn(route: number): boolean {
    const { insertion, unassigned } = this;
    insertion.begin(unassigned.items[--unassigned.length], Infinity, -1);
    insertion.tryRoute(route);
    if (insertion.found) insertion.apply();
    return insertion.found;
  }

  private swap(i: number, j: number): void {
    const { items } = this.unassigned;
    const value = items[i];
    items[i] = items[j];
    items[j] = value;
  }

  /** Shell's sort, which for the usual few values is one by insertion. */
  private sortBy(keys: Float64Array, sign: number): void {
    const { items, length } = this.unassigned;
    let stride = 1;
    while (9 * stride < length) stride = 3 * stride + 1;
    for (; stride > 0; stride = (stride / 3) | 0) {
      for (let i = stride; i < length; i++) {
        const value = items[i];
        const key = sign * keys[value];
        let at = i;
        for (; at >= stride; at -= stride) {
          const other = items[at - stride];
          if (sign * keys[other] < key || (sign * keys[other] === key && other < value)) break;
          items[at] = other;
        }
        items[at] = value;
      }
    }
  }
}
