import type { Random } from "../../util/random.js";
import { Stack } from "../../util/stack.js";
import { Insertion } from "./insertion.js";
import type { Routes } from "./routes.js";

/** A value is tried in the routes of this many of its neighbours. */
const NEIGHBOURS = 24;
/** In typical legs. A cluster of optional visits may pay for a detour that no one of them does. */
const EAGERNESS = 2;

/** Puts loose values back one by one, each in its cheapest place (Christiaens and Vanden Berghe 2020). */
export class Recreate {
  /** Values in no route whose absence the trial does not pay for. A pickup stands for its delivery too. */
  readonly loose = new Stack();
  private readonly insertion: Insertion;
  /** By value: about the least that settling it can cost, with its partner. */
  private readonly floors: Float64Array;
  private readonly remoteness: Float64Array;
  private readonly bounded: boolean;
  /** What the value that was settled last added. */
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
    this.floors = alone.map((floor, value) => floor + (partners[value] < 0 ? 0 : alone[partners[value]]));
    this.remoteness = starts.map((start, value) => start + ends[value]);
    this.bounded = routes.all.some(({ minCount }) => minCount > 0);
  }

  /** Takes in a value that has just left its route, or with `absent`, that was in none. */
  loosen(value: number, absent: boolean): void {
    const { partners, pickups } = this.routes.routing;
    if (absent) this.routes.countAbsence(value, -1);
    if (partners[value] < 0 || pickups[value] !== 0) this.loose.push(value);
  }

  /** Sorts the loose values by one of several rules. The last goes back first. */
  shuffle(): void {
    const { random, loose } = this;
    const { timing, limits } = this.routes.vehicles[0];
    const rule = random.below(timing === undefined ? 11 : 17);
    if (rule < 4 || (rule < 8 && limits.length === 0)) {
      for (let i = 1; i < loose.length; i++) this.swap(i, random.below(i + 1));
    } else if (rule < 8) this.sortBy(limits[0].amounts, 1);
    else if (rule < 11 || timing === undefined) this.sortBy(this.remoteness, rule < 10 ? 1 : -1);
    else this.sortBy(rule < 14 ? timing.due : timing.ready, rule % 3 === 0 ? 1 : -1);
  }

  sortFarthestFirst(): void {
    this.sortBy(this.remoteness, 1);
  }

  /** Lets a value go back first, if it is loose. */
  favour(value: number): void {
    const { items, length } = this.loose;
    for (let i = 0; i < length - 1; i++) if (items[i] === value) this.swap(i, length - 1);
  }

  /**
   * Puts them all back, or gives up once the trial must add more than `most`. The first may not go to the route
   * `barred`, and if `opening` it gets an empty one. If `eager`, optional ones go in even at a loss.
   */
  run(most: number, barred: number, opening: boolean, eager: boolean): boolean {
    const { loose, floors } = this;
    let change = this.routes.change();
    for (let i = 0; i < loose.length; i++) change += floors[loose.items[i]];
    for (let first = true; loose.length > 0; first = false) {
      change -= floors[loose.items[loose.length - 1]];
      if (!this.place(most - change, first ? barred : -1, first && opening, eager)) return false;
      change += this.placed;
    }
    return true;
  }

  /** Settles the last loose value for less than `most`. False if that cannot be done. */
  place(most: number, barred: number, opening: boolean, eager: boolean): boolean {
    const { routes, loose, insertion } = this;
    const { absences, partners } = routes.routing;
    const value = loose.items[loose.length - 1];
    const absence = absences[value] + (partners[value] < 0 ? 0 : absences[partners[value]]);
    const goodwill = eager ? EAGERNESS * routes.scale * this.random.exponential() : 0;
    // Routes that have too few stops may need all that is still loose.
    const needed = this.bounded && routes.shortage() >= loose.length;
    insertion.begin(value, opening || needed ? most : Math.min(most, absence + goodwill), barred);
    if (needed) {
      for (let k = 0; k < routes.touched.length; k++) {
        const route = routes.all[routes.touched.items[k]];
        if (route.count < route.minCount) insertion.tryRoute(route.index);
      }
    } else {
      if (opening) insertion.trySpares();
      if (!insertion.found) insertion.tryNear(NEIGHBOURS);
      const stuck = most === Infinity && (insertion.found ? insertion.excess > 0 : absence === Infinity);
      for (let index = 0; stuck && index < routes.all.length; index++) insertion.tryRoute(index);
    }
    loose.length--;
    this.placed = insertion.found ? insertion.best : absence;
    if (insertion.found) insertion.apply();
    else routes.absenceChange += absence;
    return this.placed < most;
  }

  /** Puts the last loose value in one route. */
  placeIn(route: number): boolean {
    const { insertion, loose } = this;
    insertion.begin(loose.items[--loose.length], Infinity, -1);
    insertion.tryRoute(route);
    if (insertion.found) insertion.apply();
    return insertion.found;
  }

  private swap(i: number, j: number): void {
    const { items } = this.loose;
    const value = items[i];
    items[i] = items[j];
    items[j] = value;
  }

  /** Shell's sort, which for the usual few values is one by insertion. */
  private sortBy(keys: Float64Array, sign: number): void {
    const { items, length } = this.loose;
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
