import type { Limit, Program, Timing, VehicleType } from "@scree/core-model/backend";
import { Legs } from "../../graph/values/legs.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import { DurationSegment, over } from "./duration-segment.js";

/** What a route costs, and how far it is over its limits. */
export class CostAndExcess {
  cost = DOUBLE_ZERO;
  excess = DOUBLE_ZERO;
}

/** A limit, with its numbers held as doubles whatever they are. */
class Capacity {
  readonly amounts: Float64Array;
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  readonly running: boolean;
  /** Whether it is on amounts alone. */
  readonly plain: boolean;
  readonly rate: number = 0.5;
  readonly capacity: number = 0.5;
  /** The excess that one unit too many makes. */
  readonly unit: number = 0.5;

  constructor({ amounts, starts, ends, running, rate, capacity }: Limit, typicalLeg: number) {
    this.amounts = amounts;
    this.starts = starts;
    this.ends = ends;
    this.running = running;
    this.plain = starts.length === 0;
    this.rate = rate;
    this.capacity = capacity;
    const typical = amounts.reduce((sum, amount) => sum + Math.abs(amount), 0) / amounts.length + rate * typicalLeg;
    this.unit = capacity > 0 && typical > 0 ? 1 / typical : 1;
  }

  /** How far it is exceeded by a route with these amounts, ends and legs. */
  overload(amount: number, first: number, last: number, length: number): number {
    const total = this.plain ? amount : amount + this.starts[first] + this.ends[last] + this.rate * length;
    return this.unit * over(total - this.capacity);
  }
}

/** A kind of vehicle, with what follows from its description. Excesses are counted in typical legs. */
export class Vehicle {
  readonly starts: Float64Array;
  readonly visits: Float64Array;
  readonly ends: Float64Array;
  readonly rate: number = 0.5;
  readonly limits: Capacity[];
  readonly timing: Timing | undefined;
  /** The excess that one unit of time too many makes. */
  readonly timeUnit: number = DOUBLE_ZERO;
  /** The least that a unit of lateness costs; infinite if all lateness is forbidden. */
  readonly leastPrice: number = Infinity;
  /** Whether some limit holds all along the route, and whether any rule depends on the order of the stops. */
  readonly running: boolean;
  readonly sequenced: boolean;
  private readonly timeLegs: Legs | undefined = undefined;
  private readonly moment = new DurationSegment();

  /** `typicalLeg` is in the units of the routing's legs. */
  constructor(
    program: Program,
    type: VehicleType,
    private readonly legs: Legs,
    typicalLeg: number,
  ) {
    const size = type.visits.length;
    const timing = type.timings.at(0);
    this.starts = type.starts;
    this.visits = type.visits;
    this.ends = type.ends;
    this.rate = type.rate;
    this.limits = [];
    for (const limit of type.limits) this.limits.push(new Capacity(limit, typicalLeg));
    this.timing = timing;
    this.running = this.limits.some(({ running }) => running);
    this.sequenced = timing !== undefined || this.running || this.limits.some(({ plain }) => !plain);
    if (!timing) return;
    if (timing.table >= 0) this.timeLegs = new Legs(program.tables[timing.table], timing.places, size);
    let total = 0;
    for (let value = 0; value < size; value++) {
      total += timing.service[value] + timing.rate * typicalLeg;
      if (timing.due[value] < Infinity) this.leastPrice = Math.min(this.leastPrice, timing.prices[value]);
      if (timing.lastDue[value] < Infinity) this.leastPrice = Math.min(this.leastPrice, timing.lastPrices[value]);
    }
    this.timeUnit = total > 0 ? size / total : 1;
  }

  /** From one start of service to the next, given the routing's leg between them. */
  gap(from: number, to: number, leg: number): number {
    const timing = this.timing as Timing;
    return timing.service[from] + timing.rate * (this.timeLegs === undefined ? leg : this.timeLegs.between(from, to));
  }

  // These three share one segment, which holds until the next call of any of them.

  visit(stop: number): DurationSegment {
    const timing = this.timing as Timing;
    this.moment.start(timing.ready[stop], timing.due[stop]);
    return this.moment;
  }

  departure(first: number): DurationSegment {
    this.moment.start((this.timing as Timing).firsts[first], Infinity);
    return this.moment;
  }

  arrival(last: number): DurationSegment {
    this.moment.start(-Infinity, (this.timing as Timing).lastDue[last]);
    return this.moment;
  }

  /** The excess of a whole route's times; where lateness has a price, that of its duration alone. */
  overtime(whole: DurationSegment, first: number, last: number): number {
    const timing = this.timing as Timing;
    let excess = this.leastPrice === Infinity ? over(whole.warp) : 0;
    if (timing.longest < Infinity)
      excess += over(timing.leads[first] + whole.duration + timing.trails[last] - timing.longest);
    return this.timeUnit * excess;
  }

  /** Adds the excess of the loads on the way, beyond that of the last. */
  addPeakExcess(stops: Int32Array, count: number, sum: CostAndExcess): void {
    for (let index = 0; index < this.limits.length; index++) {
      const { running, amounts, unit, capacity } = this.limits[index];
      if (!running) continue;
      let load = 0;
      let peak = 0;
      for (let i = 0; i < count; i++) {
        load += amounts[stops[i]];
        if (load > peak) peak = load;
      }
      sum.excess += unit * (over(peak - capacity) - over(load - capacity));
    }
  }

  /** Lateness that has a price delays the later stops too, unlike time warp, so it is added up stop by stop. */
  addLateness(stops: Int32Array, count: number, sum: CostAndExcess): void {
    const { firsts, ready, due, prices, lastDue, lastPrices } = this.timing as Timing;
    let time = firsts[stops[0]];
    for (let i = 0; i <= count; i++) {
      const ending = i === count;
      const stop = stops[ending ? i - 1 : i];
      if (i > 0 && !ending)
        time = Math.max(ready[stop], time + this.gap(stops[i - 1], stop, this.legs.between(stops[i - 1], stop)));
      const lateness = over(time - (ending ? lastDue : due)[stop]);
      const price = (ending ? lastPrices : prices)[stop];
      if (price === Infinity) sum.excess += this.timeUnit * lateness;
      else sum.cost += price * lateness;
    }
  }
}
