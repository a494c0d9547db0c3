// A route that a move would make, as a few segments of the present routes. It is priced by concatenation (Vidal,
// Crainic, Gendreau and Prins 2013): lengths and loads come from the sums along the present routes, and times from the
// duration segments of their starts and ends. Other segments are looked into stop by stop.
//
// `bound` never gives more than `finish`, so most proposals are dropped before they are timed. The sums of the routes
// that it reads must be current. It does not price pickups and deliveries that are out of order or apart.

import { DurationSegment, over } from "./duration-segment.js";
import type { Route } from "./route.js";
import type { Routes } from "./routes.js";
import { CostAndExcess, type Vehicle } from "./vehicle.js";

/** Inserting a pickup and its delivery takes the most: those two, and three parts of the route. */
const MOST_SEGMENTS = 5;

class Segment {
  /** Whether it is part of a route with the proposal's kind of vehicle, so that the sums along that route hold. */
  sameVehicle = false;
  from = 0;
  to = 0;
  first = 0;
  last = 0;
  reversed = false;
  legIn = 0.5;

  /** The source is not read for a segment that `addStop` has made. */
  constructor(public source: Route) {}

  at(offset: number): number {
    return offset === 0 ? this.first : this.source.stops[this.reversed ? this.to - 1 - offset : this.from + offset];
  }
}

export class RouteProposal extends CostAndExcess {
  /** The cost, with the excess at its price. */
  total = 0.5;
  count = 0;
  private vehicle: Vehicle;
  private readonly segments: Segment[] = [];
  private segmentCount = 0;
  private readonly written: Int32Array;
  private readonly whole = new DurationSegment();

  constructor(private readonly routes: Routes) {
    super();
    this.vehicle = routes.vehicles[0];
    while (this.segments.length < MOST_SEGMENTS) this.segments.push(new Segment(routes.all[0]));
    this.written = new Int32Array(routes.size);
  }

  begin(route: Route): this {
    this.vehicle = route.vehicle;
    this.segmentCount = this.count = 0;
    return this;
  }

  /** Appends the stops from `from` up to but excluding `to`. */
  add(source: Route, from: number, to: number, reversed = false): this {
    if (from >= to) return this;
    const segment = this.segments[this.segmentCount++];
    segment.source = source;
    segment.sameVehicle = source.vehicle === this.vehicle;
    segment.from = from;
    segment.to = to;
    segment.first = source.stops[reversed ? to - 1 : from];
    segment.last = source.stops[reversed ? from : to - 1];
    segment.reversed = reversed && to - from > 1;
    this.count += to - from;
    return this;
  }

  addStop(stop: number): this {
    const segment = this.segments[this.segmentCount++];
    segment.sameVehicle = segment.reversed = false;
    segment.from = 0;
    segment.to = 1;
    segment.first = segment.last = stop;
    this.count++;
    return this;
  }

  /** Prices all but the times and the peak loads, which can only add to the total. */
  bound(): void {
    this.cost = this.excess = this.total = 0;
    if (this.count === 0) return;
    const { routes, vehicle, segments, segmentCount } = this;
    const { lengths, costs, amounts } = routes.visits;
    const { first } = segments[0];
    const { last } = segments[segmentCount - 1];
    let length = 0;
    for (let k = 0; k < segmentCount; k++) {
      const segment = segments[k];
      segment.legIn = k === 0 ? 0 : routes.legs.between(segments[k - 1].last, segment.first);
      length += segment.legIn;
      if (!segment.reversed) length += lengths[segment.last] - lengths[segment.first];
      else length += routes.routing.symmetric ? lengths[segment.first] - lengths[segment.last] : this.lengthOf(segment);
    }
    this.cost = this.sum(vehicle.visits, costs) + vehicle.starts[first] + vehicle.rate * length + vehicle.ends[last];
    for (let index = 0; index < vehicle.limits.length; index++) {
      const limit = vehicle.limits[index];
      this.excess += limit.overload(this.sum(limit.amounts, amounts[index]), first, last, length);
    }
    routes.meter.work += 12 * segmentCount;
    this.total = this.cost + routes.price * this.excess;
  }

  /** Prices the rest, after `bound`. Past `most`, the total may be only a bound too. */
  finish(most: number): void {
    const { routes, vehicle, whole, count } = this;
    if (count > 0 && vehicle.timing !== undefined) {
      this.joinTimes();
      this.excess += vehicle.overtime(whole, this.segments[0].first, this.segments[this.segmentCount - 1].last);
      if (vehicle.leastPrice < Infinity && over(whole.warp) > 0) {
        this.total = this.cost + routes.price * this.excess + routes.warpPrice(vehicle) * whole.warp;
        if (this.total > most) return;
        vehicle.addLateness(this.stops(), count, this);
      }
    }
    if (vehicle.running && this.cost + routes.price * this.excess <= most)
      vehicle.addPeakExcess(this.stops(), count, this);
    this.total = this.cost + routes.price * this.excess;
  }

  /** Its stops are the first `count` of these. */
  stops(): Int32Array {
    const { written, segments } = this;
    for (let k = 0, next = 0; k < this.segmentCount; k++) {
      const segment = segments[k];
      for (let i = 0; i < segment.to - segment.from; i++) written[next++] = segment.at(i);
    }
    this.routes.meter.work += 4 * this.count;
    return written;
  }

  private lengthOf(segment: Segment): number {
    let length = 0;
    for (let i = 1; i < segment.to - segment.from; i++)
      length += this.routes.legs.between(segment.at(i - 1), segment.at(i));
    return length;
  }

  /** Adds up some terms over all segments, given their sums along the present routes. */
  private sum(terms: Float64Array, upTo: Float64Array): number {
    let sum = 0;
    for (let k = 0; k < this.segmentCount; k++) {
      const segment = this.segments[k];
      if (segment.sameVehicle) {
        const low = segment.reversed ? segment.last : segment.first;
        sum += upTo[segment.reversed ? segment.first : segment.last] - upTo[low] + terms[low];
      } else for (let i = 0; i < segment.to - segment.from; i++) sum += terms[segment.at(i)];
    }
    return sum;
  }

  private joinTimes(): void {
    const { vehicle, segments, segmentCount, whole, routes } = this;
    const { heads, tails } = routes.visits;
    whole.copy(vehicle.departure(segments[0].first));
    for (let k = 0; k < segmentCount; k++) {
      const segment = segments[k];
      const known = segment.sameVehicle && !segment.reversed;
      const ending = known && k === segmentCount - 1 && segment.to === segment.source.count;
      routes.meter.work += 15;
      if (!ending && known && k === 0 && segment.from === 0) {
        whole.copy(heads[segment.last]);
        continue;
      }
      const gap = k === 0 ? 0 : vehicle.gap(segments[k - 1].last, segment.first, segment.legIn);
      whole.join(whole, gap, ending ? tails[segment.first] : vehicle.visit(segment.first));
      if (ending) return;
      if (segment.to - segment.from > 1) this.joinRest(segment);
    }
    whole.join(whole, 0, vehicle.arrival(segments[segmentCount - 1].last));
  }

  private joinRest(segment: Segment): void {
    const { vehicle, whole, routes } = this;
    for (let i = 1, from = segment.first; i < segment.to - segment.from; i++) {
      const to = segment.at(i);
      whole.join(whole, vehicle.gap(from, to, routes.legs.between(from, to)), vehicle.visit(to));
      routes.meter.work += 15;
      from = to;
    }
  }
}
