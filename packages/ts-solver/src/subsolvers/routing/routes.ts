// The routing subsolver's own copy of the routes, with their costs and excesses. An excess is how far a route is over
// its limits of load, length and time, counted in typical stops or legs.
//
// Changes are a trial until `keep` or `undo`. Between trials, every sum and total is current. During one, the totals
// are those from before it, and the sums along a route are current only if its vehicle is sequenced. Other routes need
// only their loads and legs to price an insertion, which saves going along them after each.

import type { Program, Routing } from "@scree/core-model/backend";
import { Legs } from "../../graph/values/legs.js";
import { meanLeg } from "../../graph/values/mean-leg.js";
import type { Operators } from "../../graph/values/operators.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import { IndexSet, Stack } from "../../util/stack.js";
import { Route } from "./route.js";
import { Vehicle } from "./vehicle.js";
import { Visits } from "./visits.js";

/** A typical leg goes to a neighbour of about this rank. It is the unit of temperatures and prices. */
const TYPICAL_RANK = 6;

export class Routes {
  readonly size: number;
  readonly legs: Legs;
  /** About what it costs to go to a near neighbour. */
  readonly scale: number = 0.5;
  readonly vehicles: Vehicle[];
  readonly all: Route[] = [];
  readonly visits: Visits;
  /** By kind of vehicle: the routes that are empty and not frozen, as of the last trial's end. */
  readonly emptyRoutes: IndexSet[];
  readonly paired: boolean;
  /** What a unit of excess costs. */
  price = 0.5;
  /** Without the trial: the cost, how many routes have stops, how many an excess, and how many values are missed. */
  cost = DOUBLE_ZERO;
  used = 0;
  infeasible = 0;
  missing = 0;
  /** The trial's routes, and its change of what absences cost and of `missing`. */
  readonly touched = new Stack();
  absenceChange = DOUBLE_ZERO;
  missingChange = 0;

  constructor(
    program: Program,
    readonly routing: Routing,
    readonly meter: Pick<Operators, "work">,
  ) {
    const { places, neighbours, width, vehicleTypes, collections, types } = routing;
    const size = places.length;
    const legs = new Legs(program.tables[routing.table], places, size);
    const rank = Math.min(TYPICAL_RANK, width);
    const leg = meanLeg(legs, neighbours, width, rank - 1, rank) || 1;
    this.size = size;
    this.legs = legs;
    this.paired = routing.partners.some((partner) => partner >= 0);
    this.vehicles = vehicleTypes.map((type) => new Vehicle(program, type, legs, leg));
    this.emptyRoutes = vehicleTypes.map(() => new IndexSet(collections.length));
    this.visits = new Visits(routing, legs, this.paired, meter);
    let mean = 0;
    for (const { rate, leastPrice, timing } of this.vehicles)
      mean += (timing && rate === 0 && leastPrice < Infinity ? leastPrice * timing.rate : rate) / vehicleTypes.length;
    this.scale = mean > 0 ? mean * leg : leg;
    for (const [index, collection] of collections.entries())
      this.all.push(new Route(index, this.vehicles[types[index]], program.collections[collection]));
  }

  get feasible(): boolean {
    return this.infeasible === 0 && this.missing === 0;
  }

  total(route: Route): number {
    return route.cost + this.price * route.excess;
  }

  /** The least that a unit of time warp costs. */
  warpPrice({ leastPrice, timeUnit }: Vehicle): number {
    return Math.min(leastPrice, this.price * timeUnit);
  }

  /** Adds a route to the trial. Call it before changing its stops. */
  touch(route: Route): void {
    if (route.touched) return;
    route.touched = true;
    route.remember();
    this.touched.push(route.index);
  }

  /** Gives a route the first `count` of these stops. */
  rewrite(route: Route, stops: Int32Array, count: number): void {
    const owners = this.visits.routes;
    this.touch(route);
    for (let i = 0; i < route.count; i++) if (owners[route.stops[i]] === route.index) owners[route.stops[i]] = -1;
    route.reserve(count);
    for (let i = 0; i < count; i++) route.stops[i] = stops[i];
    route.count = count;
    this.visits.refresh(route);
  }

  /** `change` is what it adds to the cost, and `excess` to the excess, of a route that is not sequenced. */
  insert(route: Route, gap: number, value: number, change: number, excess: number): void {
    const { visits, legs } = this;
    this.touch(route);
    route.reserve(route.count + 1);
    const { stops, loads, vehicle } = route;
    for (let i = route.count++; i > gap; i--) stops[i] = stops[i - 1];
    stops[gap] = value;
    if (vehicle.sequenced || this.paired) {
      visits.refresh(route);
      return;
    }
    visits.routes[value] = route.index;
    for (let i = Math.max(1, gap); i <= gap + 1 && i < route.count; i++)
      visits.legsIn[stops[i]] = legs.between(stops[i - 1], stops[i]);
    for (let index = 0; index < loads.length; index++) loads[index] += vehicle.limits[index].amounts[value];
    route.cost += change;
    route.excess += excess;
  }

  /** What the trial adds, with the excess at its price. */
  change(): number {
    const { touched, all } = this;
    let sum = this.absenceChange;
    for (let k = 0; k < touched.length; k++) {
      const route = all[touched.items[k]];
      sum += route.cost - route.oldCost + this.price * (route.excess - route.oldExcess);
    }
    return sum;
  }

  changed(): boolean {
    const { touched, all } = this;
    for (let k = 0; k < touched.length; k++) {
      const route = all[touched.items[k]];
      if (!route.equals(route.oldStops, route.oldCount)) return true;
    }
    return false;
  }

  /** How many more stops the trial's routes must have. */
  shortage(): number {
    const { touched, all } = this;
    let shortage = 0;
    for (let k = 0; k < touched.length; k++)
      shortage += Math.max(0, all[touched.items[k]].minCount - all[touched.items[k]].count);
    return shortage;
  }

  keep(): void {
    const { touched, all } = this;
    for (let k = 0; k < touched.length; k++) {
      const route = all[touched.items[k]];
      if (!route.vehicle.sequenced) this.visits.refresh(route);
      this.cost += route.cost - route.oldCost;
      this.used += (route.count > 0 ? 1 : 0) - (route.oldCount > 0 ? 1 : 0);
      this.infeasible += (route.excess > 0 ? 1 : 0) - (route.oldExcess > 0 ? 1 : 0);
      this.updateEmptyRoutes(route);
    }
    this.cost += this.absenceChange;
    this.missing += this.missingChange;
    this.endTrial();
  }

  undo(): void {
    const { touched, all, visits } = this;
    for (let k = 0; k < touched.length; k++) {
      const { stops, count } = all[touched.items[k]];
      for (let i = 0; i < count; i++) visits.routes[stops[i]] = -1;
    }
    for (let k = 0; k < touched.length; k++) {
      all[touched.items[k]].restoreStops();
      visits.refresh(all[touched.items[k]]);
    }
    this.endTrial();
  }

  /** Works out what a trial of whole routes does to the absences. */
  recountTrial(): void {
    for (let k = 0; k < this.touched.length; k++) {
      const { stops, count, oldStops, oldCount } = this.all[this.touched.items[k]];
      for (let i = 0; i < oldCount; i++) this.countAbsence(oldStops[i], 1);
      for (let i = 0; i < count; i++) this.countAbsence(stops[i], -1);
    }
  }

  /** Counts that the trial leaves a value out, or with a sign of −1, takes it in. */
  countAbsence(value: number, sign: number): void {
    const absence = this.routing.absences[value];
    if (absence === Infinity) this.missingChange += sign;
    else this.absenceChange += sign * absence;
  }

  /** Works out the totals and the empty routes afresh. */
  recount(): void {
    const { absences } = this.routing;
    this.cost = 0;
    this.used = this.infeasible = this.missing = 0;
    for (const route of this.all) {
      this.cost += route.cost;
      if (route.count > 0) this.used++;
      if (route.excess > 0) this.infeasible++;
      this.updateEmptyRoutes(route);
    }
    for (let value = 0; value < this.size; value++) {
      if (this.visits.routes[value] >= 0) continue;
      if (absences[value] === Infinity) this.missing++;
      else this.cost += absences[value];
    }
    this.meter.work += this.size + this.all.length;
  }

  private endTrial(): void {
    const { touched, all } = this;
    for (let k = 0; k < touched.length; k++) all[touched.items[k]].touched = false;
    touched.clear();
    this.absenceChange = 0;
    this.missingChange = 0;
  }

  private updateEmptyRoutes(route: Route): void {
    const free = this.emptyRoutes[this.routing.types[route.index]];
    if (route.count === 0 && !route.frozen && route.maxCount > 0) free.add(route.index);
    else free.remove(route.index);
  }
}
