// What debug builds check of the routes. It is all computed from the stops alone, and counts no work.

import { assert, assertClose } from "../../util/debug/assert.js";
import { DurationSegment, over } from "./duration-segment.js";
import type { Route } from "./route.js";
import type { Routes } from "./routes.js";
import { CostAndExcess } from "./vehicle.js";
import { BROKEN_PAIR } from "./visits.js";

/** Times (such as seconds since 1970) and priced excesses can dwarf costs. Only this share of them widens a tolerance. */
const ROUNDING_SHARE = 1e-5;

/** A route's cost and excess, from its stops. */
export class Recount extends CostAndExcess {
  /** The part of the excess that is due to pickups and deliveries that are out of order or apart. */
  readonly pairExcess: number = 0;
  /** The size of the numbers that the cost and the excess come from. */
  readonly costScale: number = 1;
  readonly excessScale: number = 1;

  constructor({ legs, routing }: Routes, { vehicle, count, stops: room }: Route) {
    super();
    if (count === 0) return;
    const stops = room.subarray(0, count);
    const [first, last] = [stops[0], stops[count - 1]];
    const legTo = (i: number): number => (i === 0 ? 0 : legs.between(stops[i - 1], stops[i]));
    const sumOf = (terms: Float64Array): number => stops.reduce((sum, stop) => sum + terms[stop], 0);
    const length = stops.reduce((sum, _, i) => sum + legTo(i), 0);
    this.cost = vehicle.starts[first] + sumOf(vehicle.visits) + vehicle.rate * length + vehicle.ends[last];
    for (const limit of vehicle.limits) this.excess += limit.overload(sumOf(limit.amounts), first, last, length);
    vehicle.addPeakExcess(stops, count, this);
    for (const [i, stop] of stops.entries()) {
      const partner = routing.partners[stop];
      const side = routing.pickups[stop] !== 0 ? stops.subarray(i) : stops.subarray(0, i);
      if (partner >= 0 && !side.includes(partner)) this.pairExcess += BROKEN_PAIR;
    }
    this.excess += this.pairExcess;
    let time = 0;
    if (vehicle.timing !== undefined) {
      const whole = new DurationSegment();
      whole.copy(vehicle.departure(first));
      for (const [i, stop] of stops.entries())
        whole.join(whole, i === 0 ? 0 : vehicle.gap(stops[i - 1], stop, legTo(i)), vehicle.visit(stop));
      whole.join(whole, 0, vehicle.arrival(last));
      this.excess += vehicle.overtime(whole, first, last);
      if (vehicle.leastPrice < Infinity && over(whole.warp) > 0) vehicle.addLateness(stops, count, this);
      time = Number.isFinite(whole.end) ? ROUNDING_SHARE * Math.abs(whole.end) : 0;
    }
    this.costScale = Math.abs(this.cost) + (vehicle.leastPrice < Infinity ? vehicle.leastPrice * time : 0);
    this.excessScale = this.excess + vehicle.timeUnit * time;
  }
}

/** A route that has just got a proposal's stops must cost what that said. Proposals do not price broken pairs. */
export function checkProposal(routes: Routes, route: Route, proposal: CostAndExcess): void {
  const real = new Recount(routes, route);
  assertClose(proposal.cost, real.cost, "a proposed route's cost", real.costScale);
  assertClose(proposal.excess, real.excess - real.pairExcess, "a proposed route's excess", real.excessScale);
}

/** An insertion must have added `change` in all, and `excess` to the excess, of a route that was as in `before`. */
export function checkInsertion(routes: Routes, route: Route, before: Recount, change: number, excess: number): void {
  const after = new Recount(routes, route);
  const excessScale = before.excessScale + after.excessScale;
  assertClose(excess, after.excess - before.excess, "an insertion's excess", excessScale);
  // The predicted cost was taken out of a total that also held the excess at its price.
  const scale = before.costScale + after.costScale + ROUNDING_SHARE * routes.price * excessScale;
  assertClose(change - routes.price * excess, after.cost - before.cost, "an insertion's cost", scale);
}

/** Between trials, all that the routes keep up to date must follow from their stops. */
export function checkRoutes(routes: Routes): void {
  const { visits, routing } = routes;
  const seen = new Uint8Array(routes.size);
  let [cost, scale, used, infeasible, missing] = [0, 0, 0, 0, 0];
  for (const route of routes.all) {
    const real = new Recount(routes, route);
    assertClose(route.cost, real.cost, "a route's cost", real.costScale);
    assertClose(route.excess, real.excess, "a route's excess", real.excessScale);
    for (const [i, stop] of route.stops.subarray(0, route.count).entries()) {
      const known = visits.routes[stop] === route.index && visits.positions[stop] === i;
      assert(known && seen[stop]++ === 0, "each stop is in one route, and knows its place");
    }
    cost += route.cost;
    scale += real.costScale;
    if (route.count > 0) used++;
    if (route.excess > 0) infeasible++;
  }
  for (const [value, absence] of routing.absences.entries()) {
    if (seen[value] !== 0) continue;
    assert(visits.routes[value] < 0, "a value in no route knows that");
    if (absence === Infinity) missing++;
    else cost += absence;
  }
  assertClose(routes.cost, cost, "the cost of all routes", scale);
  assert(
    routes.used === used && routes.infeasible === infeasible && routes.missing === missing,
    "the routes' counts are right",
  );
}
