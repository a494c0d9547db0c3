// Puts a stop next to a near neighbour by exchanging two segments, either of which may be empty, reach the end of its
// route or be reversed. That covers relocate, swap, or-opt, 2-opt, 2-opt* and the cross-exchange of Taillard, Badeau,
// Gendreau, Guertin and Potvin (1997). The routes change only once the proposals for them have passed, and no stop is
// gained or lost. Proposals do not price a pickup that is parted from its delivery, so the caller judges the trial
// again.

import { DEBUG } from "#debug";
import type { Random } from "../../util/random.js";
import { checkProposal } from "./checks.js";
import type { Route } from "./route.js";
import { RouteProposal } from "./route-proposal.js";
import type { Routes } from "./routes.js";

/** A stop is put next to one of so many neighbours, mostly a near one. More reach further, but fail more often. */
const NEIGHBOURS = 20;
/** The most stops in a segment that is not a route's end. Longer ones rarely fit, and take longer to time. */
const LONGEST_SEGMENT = 7;

export class Exchange {
  /** The most that the next move may add. */
  most = 0.5;
  private readonly first: RouteProposal;
  private readonly second: RouteProposal;

  constructor(
    private readonly routes: Routes,
    private readonly random: Random,
  ) {
    this.first = new RouteProposal(routes);
    this.second = new RouteProposal(routes);
  }

  /** Starts a trial with one such move, if it is cheap enough. */
  attempt(value: number): boolean {
    const { random } = this;
    const { routing, visits, all, meter } = this.routes;
    const rank = random.below(1 + random.below(Math.min(routing.width, NEIGHBOURS)));
    const near = routing.neighbours[value * routing.width + rank];
    meter.work += 15;
    if (visits.routes[value] < 0 || visits.routes[near] < 0) return false;
    const a = all[visits.routes[value]];
    const b = all[visits.routes[near]];
    if (a.frozen || b.frozen) return false;
    if (a === b) return this.within(a, visits.positions[value], visits.positions[near]);
    this.proposeBetween(a, visits.positions[value], b, visits.positions[near]);
    return this.applyBoth(a, b);
  }

  /** Gives a stop's route, or its part from that stop on, to an empty vehicle, or swaps the routes of two vehicles. */
  changeVehicle(value: number): boolean {
    const { random } = this;
    const { visits, all, emptyRoutes } = this.routes;
    const free = emptyRoutes[random.below(emptyRoutes.length)];
    if (visits.routes[value] < 0) return false;
    const a = all[visits.routes[value]];
    const b = all[free.length > 0 && random.coin() ? free.items[0] : random.below(all.length)];
    if (a.frozen || b.frozen || a === b) return false;
    const cut = b.count === 0 && random.coin() ? visits.positions[value] : 0;
    this.first.begin(a).add(a, 0, cut).add(b, 0, b.count);
    this.second.begin(b).add(a, cut, a.count);
    return this.applyBoth(a, b);
  }

  private within(route: Route, i: number, j: number): boolean {
    const { first, random, routes } = this;
    const { count } = route;
    const bits = random.bits();
    const side = bits & 1;
    first.begin(route);
    if ((bits & 2) !== 0) {
      const from = Math.min(i, j) + side;
      const to = Math.max(i, j) + side;
      if (to - from < 2) return false;
      first.add(route, 0, from).add(route, from, to, true).add(route, to, count);
    } else {
      const reversed = (bits & 4) !== 0;
      const length = random.scaleFree(LONGEST_SEGMENT) | 0;
      const from = (side !== 0) !== reversed ? i : i + 1 - length;
      const to = from + length;
      const gap = j + side;
      if (from < 0 || to > count || (gap >= from && gap <= to)) return false;
      if (gap < from)
        first.add(route, 0, gap).add(route, from, to, reversed).add(route, gap, from).add(route, to, count);
      else first.add(route, 0, from).add(route, to, gap).add(route, from, to, reversed).add(route, gap, count);
    }
    const limit = this.most + routes.total(route);
    first.bound();
    if (first.total <= limit) first.finish(limit);
    if (first.total > limit) return false;
    routes.rewrite(route, first.stops(), count);
    if (DEBUG) checkProposal(routes, route, first);
    return true;
  }

  private proposeBetween(a: Route, i: number, b: Route, j: number): void {
    const { random } = this;
    const bits = random.bits();
    const after = (bits & 1) !== 0;
    const reversed = (bits & 2) !== 0 && a.vehicle.timing === undefined;
    const tails = (bits & 4) !== 0;
    const n = a.count;
    const m = b.count;
    // The segment of a that starts or ends at i goes just after or just before j, in place of a segment of b.
    const own = tails ? n : random.scaleFree(LONGEST_SEGMENT) | 0;
    const other = tails ? m : (random.scaleFree(LONGEST_SEGMENT + 1) - 1) | 0;
    const from = after !== reversed ? i : Math.max(0, i + 1 - own);
    const to = after !== reversed ? Math.min(n, i + own) : i + 1;
    const start = after ? j + 1 : Math.max(0, j - other);
    const end = after ? Math.min(m, j + 1 + other) : j;
    this.first.begin(a).add(a, 0, from).add(b, start, end, reversed).add(a, to, n);
    this.second.begin(b).add(b, 0, start).add(a, from, to, reversed).add(b, end, m);
  }

  private applyBoth(a: Route, b: Route): boolean {
    const { first, second, routes } = this;
    if (first.count < a.minCount || first.count > a.maxCount) return false;
    if (second.count < b.minCount || second.count > b.maxCount) return false;
    const limit = this.most + routes.total(a) + routes.total(b);
    second.bound();
    first.bound();
    if (first.total + second.total > limit) return false;
    first.finish(limit - second.total);
    if (first.total + second.total > limit) return false;
    second.finish(limit - first.total);
    if (first.total + second.total > limit) return false;
    // Both are written out before either changes, as each reads both routes.
    const stops = second.stops();
    routes.rewrite(a, first.stops(), first.count);
    routes.rewrite(b, stops, second.count);
    if (DEBUG) {
      checkProposal(routes, a, first);
      checkProposal(routes, b, second);
    }
    return true;
  }
}
