// Finds the cheapest place for a value, or for a pickup and its delivery. It skips a few places at random, so that
// repeated tries differ: greedy insertion with blinks (Christiaens and Vanden Berghe 2020).
//
// `best` is exactly what `apply` adds to the route. Routes and places are ruled out by bounds that take a detour to
// save neither cost nor time. Where legs break the triangle inequality, a cheaper place may thus be missed.

import { DEBUG } from "#debug";
import type { Random } from "../../util/random.js";
import { checkInsertion, Recount } from "./checks.js";
import { over } from "./duration-segment.js";
import type { Route } from "./route.js";
import { RouteProposal } from "./route-proposal.js";
import type { Routes } from "./routes.js";

/** The most ruined routes, and the most kinds of empty vehicle, to try. More find better places, but slow each step. */
const MOST_TOUCHED = 8;
const MOST_KINDS = 8;
/** One in this many better places is skipped. Skipping more often gives more variety, and worse insertions. */
const BLINK = 100;

export class Insertion {
  /** What the best place so far adds, with the excess at its price. Only cheaper ones are looked at. */
  best = Infinity;
  found = false;
  /** What the best place adds to its route's excess. */
  excess = 0.5;
  private readonly proposal: RouteProposal;
  /** By route: the last search that looked at it. */
  private readonly marks: Int32Array;
  private mark = 0;
  /** The legs between the value and each stop of a route. */
  private readonly ins: Float64Array;
  private readonly outs: Float64Array;
  private value = 0;
  private partner = -1;
  private route: Route;
  private gap = 0;
  private secondGap = 0;
  // V8 allocates a double that it passes to a function, so these go by field.
  /** What the value adds to the route being scanned wherever it goes, and the excess in that. */
  private base = 0.5;
  private baseExcess = 0.5;
  /** For `mayImprove`: the cost that is added in any case, and the cost of the detour that it last looked at. */
  private fixedCost = 0.5;
  private detour = 0.5;

  constructor(
    private readonly routes: Routes,
    private readonly random: Random,
  ) {
    this.proposal = new RouteProposal(routes);
    this.marks = new Int32Array(routes.all.length);
    this.outs = new Float64Array(routes.size);
    this.ins = routes.routing.symmetric ? this.outs : new Float64Array(routes.size);
    this.route = routes.all[0];
  }

  /** Starts a search that passes over the route `barred`. */
  begin(value: number, most: number, barred: number): void {
    this.value = value;
    this.partner = this.routes.routing.partners[value];
    this.best = most;
    this.found = false;
    if (++this.mark === 1 << 30) {
      this.marks.fill(0);
      this.mark = 1;
    }
    if (barred >= 0) this.marks[barred] = this.mark;
  }

  /** Tries the routes of the trial, those of near neighbours, and empty ones. */
  tryNear(count: number): void {
    const { touched, routing, visits, meter } = this.routes;
    const { neighbours, width } = routing;
    for (let k = 0; k < Math.min(touched.length, MOST_TOUCHED); k++) this.tryRoute(touched.items[k]);
    for (let at = this.value * width, end = at + Math.min(count, width); at < end; at++) {
      const route = visits.routes[neighbours[at]];
      if (route >= 0) this.tryRoute(route);
    }
    meter.work += 2 * count;
    this.tryEmptyRoutes();
  }

  tryEmptyRoutes(): void {
    const { emptyRoutes, all } = this.routes;
    const kinds = emptyRoutes.length;
    for (let k = 0; k < Math.min(kinds, MOST_KINDS); k++) {
      const { items, length } = emptyRoutes[kinds > MOST_KINDS ? this.random.below(kinds) : k];
      let at = 0;
      while (at < length && all[items[at]].count > 0) at++;
      if (at < length) this.tryRoute(items[at]);
    }
  }

  tryRoute(index: number): void {
    if (this.marks[index] === this.mark) return;
    this.marks[index] = this.mark;
    this.scan(this.routes.all[index]);
  }

  /** Makes the best insertion. */
  apply(): void {
    const { routes, route, gap, excess } = this;
    const before = DEBUG ? new Recount(routes, route) : undefined;
    if (this.partner < 0) routes.insert(route, gap, this.value, this.best - routes.price * excess, excess);
    else routes.rewrite(route, this.proposePair(route, gap, this.secondGap).stops(), route.count + 2);
    if (DEBUG && before) checkInsertion(routes, route, before, this.best, excess);
  }

  private scan(route: Route): void {
    const { routes, value, partner } = this;
    const { count, vehicle, loads } = route;
    if (route.frozen || count + (partner < 0 ? 1 : 2) > route.maxCount) return;
    let excess = 0;
    for (let index = 0; index < loads.length; index++) {
      const limit = vehicle.limits[index];
      if (!limit.plain || limit.running) continue;
      const room = limit.capacity - loads[index];
      excess += limit.unit * (over(limit.amounts[value] - room) - over(-room));
    }
    const base = vehicle.visits[value] + routes.price * excess;
    routes.meter.work += 10;
    if (base >= this.best && partner < 0) return;
    this.base = base;
    this.baseExcess = excess;
    if (vehicle.sequenced || routes.paired) this.scanByProposals(route);
    else if (count > 0) this.scanByLegs(route);
    else {
      const change = base + vehicle.starts[value] + vehicle.ends[value];
      if (change < this.best) this.take(route, 0, change, excess);
    }
  }

  private scanByLegs(route: Route): void {
    const { routes, value, ins, outs, random } = this;
    const { stops, count } = route;
    const { starts, ends, rate } = route.vehicle;
    const { legsIn } = routes.visits;
    routes.legs.fill(value, stops, count, outs);
    if (ins !== outs) for (let i = 0; i < count; i++) ins[i] = routes.legs.between(stops[i], value);
    let least = this.best - this.base;
    let chosen = -1;
    for (let end = 0; end < 2; end++) {
      const detour =
        end === 0
          ? starts[value] - starts[stops[0]] + rate * outs[0]
          : ends[value] - ends[stops[count - 1]] + rate * ins[count - 1];
      if (detour >= least || random.below(BLINK) === 0) continue;
      least = detour;
      chosen = end * count;
    }
    for (let gap = 1; gap < count; gap++) {
      const detour = rate * (ins[gap - 1] + outs[gap] - legsIn[stops[gap]]);
      if (detour >= least || random.below(BLINK) === 0) continue;
      least = detour;
      chosen = gap;
    }
    if (chosen >= 0) this.take(route, chosen, this.base + least, this.baseExcess);
    routes.meter.work += 3 * count;
  }

  /** Whether a value in a gap could beat the best, by a lower bound on what it adds to the cost of legs and of time. */
  private mayImprove(route: Route, gap: number, value: number): boolean {
    const { routes } = this;
    const { vehicle, stops } = route;
    const { timing } = vehicle;
    const most = this.best - this.fixedCost;
    const before = gap > 0 ? stops[gap - 1] : -1;
    const after = gap < route.count ? stops[gap] : -1;
    const legIn = before >= 0 ? routes.legs.between(before, value) : 0;
    const legOut = after >= 0 ? routes.legs.between(value, after) : 0;
    let detour = vehicle.rate * (legIn + legOut - (before >= 0 && after >= 0 ? routes.visits.legsIn[after] : 0));
    if (before < 0) detour += vehicle.starts[value] - (after >= 0 ? vehicle.starts[after] : 0);
    if (after < 0) detour += vehicle.ends[value] - (before >= 0 ? vehicle.ends[before] : 0);
    routes.meter.work += 10;
    this.detour = detour;
    if (timing === undefined || detour >= most) return detour < most;
    const due = timing.due[value];
    let warp = 0;
    let time = timing.firsts[value];
    if (before >= 0) {
      const head = routes.visits.heads[before];
      warp = head.warp;
      time = Math.max(timing.ready[value], head.end + vehicle.gap(before, value, legIn));
    }
    if (time > due) {
      warp += time - due;
      time = due;
    }
    if (after >= 0) {
      const tail = routes.visits.tails[after];
      warp += tail.warp + Math.max(0, time + vehicle.gap(value, after, legOut) - tail.latest);
    }
    const late = routes.warpPrice(vehicle) * over(warp) - route.late.cost - routes.price * route.late.excess;
    return detour + Math.max(0, late) < most;
  }

  private scanByProposals(route: Route): void {
    const { routes, value, partner, proposal } = this;
    const { count, stops, vehicle, late } = route;
    let gap = 0;
    let last = count;
    if (vehicle.timing !== undefined && late.cost === 0 && late.excess === 0) {
      // Times rise along a route, so the value's window rules out the gaps near its two ends.
      const { timing } = vehicle;
      const { heads, tails } = routes.visits;
      const leeway = (this.best - this.base) / routes.warpPrice(vehicle);
      const done = timing.ready[value] + timing.service[value] - leeway;
      const due = timing.due[value] + leeway;
      while (gap < count && tails[stops[gap]].latest < done) gap++;
      while (last > gap && heads[stops[last - 1]].end > due) last--;
      routes.meter.work += 2 * count;
    }
    for (; gap <= last; gap++) {
      this.fixedCost = this.base;
      if (!this.mayImprove(route, gap, value) || (count > 0 && this.random.below(BLINK) === 0)) continue;
      if (partner >= 0) this.scanDeliveries(route, gap);
      else this.evaluate(route, gap, proposal.begin(route).add(route, 0, gap).addStop(value).add(route, gap, count));
    }
  }

  private scanDeliveries(route: Route, gap: number): void {
    const { visits } = route.vehicle;
    this.fixedCost = visits[this.value] + visits[this.partner] + this.detour;
    for (let second = gap; second <= route.count; second++) {
      if (second > gap && !this.mayImprove(route, second, this.partner)) continue;
      if (this.evaluate(route, gap, this.proposePair(route, gap, second))) this.secondGap = second;
    }
  }

  private proposePair(route: Route, gap: number, second: number): RouteProposal {
    this.proposal.begin(route).add(route, 0, gap).addStop(this.value).add(route, gap, second);
    return this.proposal.addStop(this.partner).add(route, second, route.count);
  }

  private evaluate(route: Route, gap: number, proposal: RouteProposal): boolean {
    // A proposal does not price broken pairs, and an insertion mends none.
    const presentExcess = route.excess - route.pairExcess;
    const present = route.cost + this.routes.price * presentExcess;
    const most = this.best + present;
    proposal.bound();
    if (proposal.total >= most) return false;
    proposal.finish(most);
    if (proposal.total >= most) return false;
    this.take(route, gap, proposal.total - present, proposal.excess - presentExcess);
    return true;
  }

  private take(route: Route, gap: number, change: number, excess: number): void {
    this.found = true;
    this.route = route;
    this.gap = gap;
    this.best = change;
    this.excess = excess;
  }
}
