import type { Routing } from "@scree/core-model/backend";
import type { Legs } from "../../graph/values/legs.js";
import type { Operators } from "../../graph/values/operators.js";
import { DurationSegment, over } from "./duration-segment.js";
import type { Route } from "./route.js";

/** The excess of a pickup or delivery that is out of order, or apart from its partner. */
export const BROKEN_PAIR = 1000;

/** Where each value is, with sums from the start of its route up to it. All arrays are by value. */
export class Visits {
  /** −1 for a value in none. */
  readonly routes: Int32Array;
  readonly positions: Int32Array;
  readonly legsIn: Float64Array;
  readonly lengths: Float64Array;
  readonly costs: Float64Array;
  /** One for each limit. */
  readonly amounts: Float64Array[] = [];
  /** Its route's times up to it, and from it on. Empty if no vehicle minds the time. */
  readonly heads: DurationSegment[] = [];
  readonly tails: DurationSegment[] = [];
  private readonly whole = new DurationSegment();

  constructor(
    private readonly routing: Routing,
    private readonly legs: Legs,
    private readonly paired: boolean,
    private readonly meter: Pick<Operators, "work">,
  ) {
    const size = routing.places.length;
    this.routes = new Int32Array(size).fill(-1);
    this.positions = new Int32Array(size);
    this.legsIn = new Float64Array(size);
    this.lengths = new Float64Array(size);
    this.costs = new Float64Array(size);
    for (const { limits, timings } of routing.vehicleTypes) {
      while (this.amounts.length < limits.length) this.amounts.push(new Float64Array(size));
      while (timings.length > 0 && this.heads.length < size) {
        this.heads.push(new DurationSegment());
        this.tails.push(new DurationSegment());
      }
    }
  }

  /** Works a route out from its stops. */
  refresh(route: Route): void {
    const { vehicle, stops, count, loads, late, index } = route;
    route.cost = route.excess = route.pairExcess = late.cost = late.excess = 0;
    if (count === 0) {
      for (let limit = 0; limit < loads.length; limit++) loads[limit] = 0;
      return;
    }
    const { routes, positions, legsIn, lengths, costs, legs } = this;
    const { visits } = vehicle;
    const first = stops[0];
    const last = stops[count - 1];
    let length = 0;
    let cost = 0;
    for (let i = 0, before = first; i < count; i++) {
      const stop = stops[i];
      const leg = i > 0 ? legs.between(before, stop) : 0;
      length += leg;
      cost += visits[stop];
      routes[stop] = index;
      positions[stop] = i;
      legsIn[stop] = leg;
      lengths[stop] = length;
      costs[stop] = cost;
      before = stop;
    }
    route.cost = vehicle.starts[first] + cost + vehicle.rate * length + vehicle.ends[last];
    for (let limit = 0; limit < loads.length; limit++) {
      const { amounts } = vehicle.limits[limit];
      const sums = this.amounts[limit];
      let load = 0;
      for (let i = 0; i < count; i++) {
        load += amounts[stops[i]];
        sums[stops[i]] = load;
      }
      loads[limit] = load;
      route.excess += vehicle.limits[limit].overload(load, first, last, length);
    }
    if (vehicle.timing !== undefined) this.refreshTimes(route);
    if (vehicle.running) vehicle.addPeakExcess(stops, count, route);
    if (this.paired) this.addPairExcess(route);
    this.meter.work += 20 + (vehicle.timing !== undefined ? 20 : 5) * count;
  }

  private addPairExcess(route: Route): void {
    const { stops, count } = route;
    const { partners, pickups } = this.routing;
    for (let i = 0; i < count; i++) {
      const partner = partners[stops[i]];
      if (partner < 0) continue;
      const at = this.positions[partner];
      const together = at < count && stops[at] === partner;
      if (!together || at > i !== (pickups[stops[i]] !== 0)) route.pairExcess += BROKEN_PAIR;
    }
    route.excess += route.pairExcess;
  }

  private refreshTimes(route: Route): void {
    const { vehicle, stops, count, late } = route;
    const { whole } = this;
    const last = stops[count - 1];
    this.refreshHeads(route);
    this.refreshTails(route);
    whole.join(this.heads[last], 0, vehicle.arrival(last));
    late.excess = vehicle.overtime(whole, stops[0], last);
    if (vehicle.leastPrice < Infinity && over(whole.warp) > 0) vehicle.addLateness(stops, count, late);
    route.cost += late.cost;
    route.excess += late.excess;
  }

  // Each direction has a function to itself, as V8 inlines only so much into one.

  private refreshHeads({ vehicle, stops, count }: Route): void {
    const { heads, legsIn } = this;
    let head = this.whole;
    head.copy(vehicle.departure(stops[0]));
    for (let i = 0; i < count; i++) {
      const stop = stops[i];
      heads[stop].join(head, i === 0 ? 0 : vehicle.gap(stops[i - 1], stop, legsIn[stop]), vehicle.visit(stop));
      head = heads[stop];
    }
  }

  private refreshTails({ vehicle, stops, count }: Route): void {
    const { tails, legsIn } = this;
    let tail = this.whole;
    tail.copy(vehicle.arrival(stops[count - 1]));
    for (let i = count - 1; i >= 0; i--) {
      const stop = stops[i];
      const gap = i === count - 1 ? 0 : vehicle.gap(stop, stops[i + 1], legsIn[stops[i + 1]]);
      tails[stop].join(vehicle.visit(stop), gap, tail);
      tail = tails[stop];
    }
  }
}
