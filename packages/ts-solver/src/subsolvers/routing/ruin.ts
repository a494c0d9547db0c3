// The ruin step of SISR (Christiaens and Vanden Berghe 2020). It takes strings of stops out of the routes that pass
// near one value, which frees capacity and time in several routes at one place. Half of the strings are split, and
// leave some stops in their middle. A pickup leaves with its delivery, and frozen routes lose nothing.

import type { Random } from "../../util/random.js";
import { IndexSet } from "../../util/stack.js";
import type { Recreate } from "./recreate.js";
import type { Route } from "./route.js";
import type { Routes } from "./routes.js";

/** The mean number of stops to take out. More reach further, but take longer and are accepted less often. */
const REMOVALS = 10;
/** The most stops in a string. Longer strings mean that fewer routes are ruined at once. */
const LONGEST_STRING = 10;
/** A route of so many stops may pass a place several times, so it loses another string at these odds. */
const LONG_ROUTE = 50;
const REVISIT_ODDS = 4;

export class Ruin {
  private readonly taken: IndexSet;
  private longest = 0.5;

  constructor(
    private readonly routes: Routes,
    private readonly recreate: Recreate,
    private readonly random: Random,
  ) {
    this.taken = new IndexSet(routes.size);
  }

  /** `foreign` marks the values that this search must leave alone. */
  around(seed: number, foreign: Uint8Array): void {
    const { routes, random } = this;
    const { visits } = routes;
    const { neighbours, width } = routes.routing;
    this.longest = Math.min(LONGEST_STRING, routes.size / Math.max(1, routes.used));
    let strings = 1 + ((random.fraction() * ((4 * REMOVALS) / (1 + this.longest) - 1)) | 0);
    let absentees = 1 + random.below(REMOVALS);
    this.begin();
    for (let rank = -1; rank < width && strings > 0; rank++) {
      const value = rank < 0 ? seed : neighbours[seed * width + rank];
      if (this.taken.has(value) || foreign[value] !== 0) continue;
      if (visits.routes[value] < 0) {
        if (absentees-- > 0) this.takeWithPartner(value);
        continue;
      }
      const route = routes.all[visits.routes[value]];
      if (route.frozen || (route.touched && (route.count < LONG_ROUTE || random.below(REVISIT_ODDS) !== 0))) continue;
      this.takeString(route, visits.positions[value]);
      strings--;
    }
    this.end();
  }

  everything(): void {
    this.begin();
    for (let value = 0; value < this.routes.size; value++) if (!this.isFrozen(value)) this.takeWithPartner(value);
    this.end();
  }

  only(a: number, b: number): void {
    this.begin();
    this.takeWithPartner(a);
    this.takeWithPartner(b);
    this.end();
  }

  private begin(): void {
    this.taken.clear();
    this.recreate.unassigned.clear();
  }

  private takeString({ stops, count }: Route, position: number): void {
    const { random } = this;
    const length = Math.min(count, 1 + ((random.fraction() * Math.min(count, this.longest)) | 0));
    const splits = length > 1 && length < count && random.coin();
    const spared = splits ? Math.min(count - length, 1 + ((LONGEST_STRING * random.exponential()) | 0)) : 0;
    const span = length + spared;
    const lowest = Math.max(0, position - span + 1);
    const from = lowest + random.below(Math.min(position, count - span) - lowest + 1);
    const split = splits ? 1 + random.below(length - 1) : length;
    for (let i = 0; i < length; i++) this.takeWithPartner(stops[from + i + (i < split ? 0 : spared)]);
  }

  private isFrozen(value: number): boolean {
    const route = this.routes.visits.routes[value];
    return route >= 0 && this.routes.all[route].frozen;
  }

  private takeWithPartner(value: number): void {
    const partner = this.routes.routing.partners[value];
    if (partner >= 0 && this.isFrozen(partner)) return;
    this.take(value);
    if (partner >= 0) this.take(partner);
  }

  private take(value: number): void {
    const { taken, routes } = this;
    if (taken.has(value)) return;
    taken.add(value);
    const route = routes.visits.routes[value];
    this.recreate.addUnassigned(value, route < 0);
    if (route >= 0) routes.touch(routes.all[route]);
  }

  private end(): void {
    const { taken } = this;
    const { visits, touched, all, meter } = this.routes;
    for (let i = 0; i < taken.length; i++) visits.routes[taken.items[i]] = -1;
    for (let k = 0; k < touched.length; k++) {
      const route = all[touched.items[k]];
      const { stops, count } = route;
      let kept = 0;
      for (let i = 0; i < count; i++) if (visits.routes[stops[i]] >= 0) stops[kept++] = stops[i];
      route.count = kept;
      visits.refresh(route);
    }
    meter.work += 100 + 30 * taken.length;
  }
}
