import { DurationSegment, over } from "./duration-segment.js";
import type { Route } from "./route.js";
import type { Routes } from "./routes.js";
import { Charge, type Vehicle } from "./vehicle.js";

const MOST_RUNS = 5;

class Run {
  /** Whether it is part of a route with the draft's kind of vehicle, so that the sums along that hold. */
  own = false;
  from = 0;
  to = 0;
  first = 0;
  last = 0;
  reversed = false;
  legIn = 0.5;

  /** The source means nothing for a run of one stop that is not `own`. */
  constructor(public source: Route) {}

  at(offset: number): number {
    return offset === 0 ? this.first : this.source.stops[this.reversed ? this.to - 1 - offset : this.from + offset];
  }
}

/** A route that might be, as a few runs of the present ones. Most are priced without looking inside them. */
export class RouteProposal extends Charge {
  /** The cost, with the excess at its price. */
  total = 0.5;
  count = 0;
  private vehicle: Vehicle;
  private readonly runs: Run[] = [];
  private runCount = 0;
  private readonly written: Int32Array;
  private readonly whole = new DurationSegment();

  constructor(private readonly routes: Routes) {
    super();
    this.vehicle = routes.vehicles[0];
    while (this.runs.length < MOST_RUNS) this.runs.push(new Run(routes.all[0]));
    this.written = new Int32Array(routes.size);
  }

  begin(route: Route): this {
    this.vehicle = route.vehicle;
    this.runCount = this.count = 0;
    return this;
  }

  /** Appends the stops from `from` up to but excluding `to`. */
  add(source: Route, from: number, to: number, reversed = false): this {
    if (from >= to) return this;
    const run = this.runs[this.runCount++];
    run.source = source;
    run.own = source.vehicle === this.vehicle;
    run.from = from;
    run.to = to;
    run.first = source.stops[reversed ? to - 1 : from];
    run.last = source.stops[reversed ? from : to - 1];
    run.reversed = reversed && to - from > 1;
    this.count += to - from;
    return this;
  }

  addStop(stop: number): this {
    const run = this.runs[this.runCount++];
    run.own = run.reversed = false;
    run.from = 0;
    run.to = 1;
    run.first = run.last = stop;
    this.count++;
    return this;
  }

  /** Prices all but the times and the peak loads, which can only add to the total. */
  bound(): void {
    this.cost = this.excess = this.total = 0;
    if (this.count === 0) return;
    const { routes, vehicle, runs, runCount } = this;
    const { lengths, costs, amounts } = routes.visits;
    const { first } = runs[0];
    const { last } = runs[runCount - 1];
    let length = 0;
    for (let k = 0; k < runCount; k++) {
      const run = runs[k];
      run.legIn = k === 0 ? 0 : routes.legs.between(runs[k - 1].last, run.first);
      length += run.legIn;
      if (!run.reversed) length += lengths[run.last] - lengths[run.first];
      else length += routes.routing.symmetric ? lengths[run.first] - lengths[run.last] : this.lengthOf(run);
    }
    this.cost = this.sum(vehicle.visits, costs) + vehicle.starts[first] + vehicle.rate * length + vehicle.ends[last];
    for (let index = 0; index < vehicle.limits.length; index++) {
      const limit = vehicle.limits[index];
      this.excess += limit.overload(this.sum(limit.amounts, amounts[index]), first, last, length);
    }
    routes.meter.work += 12 * runCount;
    this.total = this.cost + routes.price * this.excess;
  }

  /** Prices the rest, after `bound`. Past `most`, the total may be only a bound too. */
  finish(most: number): void {
    const { routes, vehicle, whole, count } = this;
    if (count > 0 && vehicle.timing !== undefined) {
      this.joinTimes();
      this.excess += vehicle.overtime(whole, this.runs[0].first, this.runs[this.runCount - 1].last);
      if (vehicle.leastPrice < Infinity && over(whole.warp) > 0) {
        this.total = this.cost + routes.price * this.excess + routes.warpPrice(vehicle) * whole.warp;
        if (this.total > most) return;
        vehicle.chargeLateness(this.stops(), count, this);
      }
    }
    if (vehicle.running && this.cost + routes.price * this.excess <= most)
      vehicle.chargePeaks(this.stops(), count, this);
    this.total = this.cost + routes.price * this.excess;
  }

  /** Its stops are the first `count` of these. */
  stops(): Int32Array {
    const { written, runs } = this;
    for (let k = 0, next = 0; k < this.runCount; k++) {
      const run = runs[k];
      for (let i = 0; i < run.to - run.from; i++) written[next++] = run.at(i);
    }
    this.routes.meter.work += 4 * this.count;
    return written;
  }

  private lengthOf(run: Run): number {
    let length = 0;
    for (let i = 1; i < run.to - run.from; i++) length += this.routes.legs.between(run.at(i - 1), run.at(i));
    return length;
  }

  /** Some terms over all runs, given their sums along the present routes. */
  private sum(terms: Float64Array, upTo: Float64Array): number {
    let sum = 0;
    for (let k = 0; k < this.runCount; k++) {
      const run = this.runs[k];
      if (run.own) {
        const low = run.reversed ? run.last : run.first;
        sum += upTo[run.reversed ? run.first : run.last] - upTo[low] + terms[low];
      } else for (let i = 0; i < run.to - run.from; i++) sum += terms[run.at(i)];
    }
    return sum;
  }

  private joinTimes(): void {
    const { vehicle, runs, runCount, whole, routes } = this;
    const { heads, tails } = routes.visits;
    whole.copy(vehicle.departure(runs[0].first));
    for (let k = 0; k < runCount; k++) {
      const run = runs[k];
      const known = run.own && !run.reversed;
      const ending = known && k === runCount - 1 && run.to === run.source.count;
      routes.meter.work += 15;
      if (!ending && known && k === 0 && run.from === 0) {
        whole.copy(heads[run.last]);
        continue;
      }
      const gap = k === 0 ? 0 : vehicle.gap(runs[k - 1].last, run.first, run.legIn);
      whole.join(whole, gap, ending ? tails[run.first] : vehicle.visit(run.first));
      if (ending) return;
      if (run.to - run.from > 1) this.joinRest(run);
    }
    whole.join(whole, 0, vehicle.arrival(runs[runCount - 1].last));
  }

  private joinRest(run: Run): void {
    const { vehicle, whole, routes } = this;
    for (let i = 1, from = run.first; i < run.to - run.from; i++) {
      const to = run.at(i);
      whole.join(whole, vehicle.gap(from, to, routes.legs.between(from, to)), vehicle.visit(to));
      routes.meter.work += 15;
      from = to;
    }
  }
}
