// Builds a vehicle type from the parts of the model that depend on one list. Each part is tried as a rule about one
// stop, as time windows, as a limit and as a cost; what is left is tried as a limit on the route's duration.

import { type Limit, Op, type Timing, type VehicleType } from "../../../program.js";
import type { Task } from "../../../support/task.js";
import type { Route } from "../../ir/evaluator.js";
import type { Workspace } from "../../ir/workspace.js";
import type { Dependencies } from "./dependencies.js";
import { isClose, type Legs, type RouteFitter, type RouteSum, sameLegs } from "./route-sums.js";
import { type Deadlines, fitDeadlines, fitTimetable, shortestDuration, type Timetable } from "./times.js";

/** Sampling stops after this many nodes; what is left then goes to the general graph. */
const MOST_WORK = 60_000_000;

/** A part of an objective with its factor, or with an infinite one, an error that must be 0. */
export type Part = readonly [node: number, factor: number];

/** What has been found out about nodes, by their shape, so that a fleet of one kind is sampled once. */
export class FitCache {
  private readonly routeSums = new Map<number, RouteSum | undefined>();
  private readonly timetables = new Map<number, Timetable | undefined>();
  private readonly deadlines = new Map<number, Deadlines | undefined>();

  constructor(
    readonly ir: Workspace,
    readonly dependencies: Dependencies,
    readonly fitter: RouteFitter,
  ) {}

  routeSumOf(node: number): Task<RouteSum | undefined> {
    return this.cached(this.routeSums, node, () => this.fitter.fit((route) => this.fitter.evaluator.at(node, route)));
  }

  timetableOf(scan: number): Task<Timetable | undefined> {
    return this.cached(this.timetables, scan, () => fitTimetable(this.ir, this.fitter, scan));
  }

  deadlinesOf(node: number, scan: number, timetable: Timetable): Task<Deadlines | undefined> {
    return this.cached(this.deadlines, node, () => fitDeadlines(this.fitter, { ...timetable, scan }, node));
  }

  private *cached<T>(
    known: Map<number, T | undefined>,
    node: number,
    fit: () => Task<T | undefined>,
  ): Task<T | undefined> {
    const shape = this.dependencies.shapes[node];
    if (!known.has(shape)) known.set(shape, this.fitter.evaluator.work < MOST_WORK ? yield* fit() : undefined);
    return known.get(shape);
  }
}

/** Where a value is tried, to tell a rule about its presence from one about its position. */
const POSITIONS = [1, 2, 3, 4, 5, 6, 7, 200];

const NONE = new Float64Array(0);

/** Works out what a vehicle costs and must obey from the parts of the model that depend on its list alone. */
export class VehicleReader {
  /** The indexes of the parts that it could not make out. */
  readonly unknown: number[] = [];
  cost: RouteSum = { empty: 0, starts: NONE, visits: NONE, ends: NONE, rate: 0, legs: undefined };
  private readonly limits: (Limit & { legs?: Legs | undefined })[] = [];
  private readonly costs: [RouteSum, number][] = [];
  private readonly barred: Float64Array;
  private readonly extras: Float64Array;
  private timetable: Timetable | undefined;
  private deadlines: Deadlines | undefined;
  private duration = { longest: Infinity, leads: NONE as Float64Array, trails: NONE as Float64Array };

  constructor(private readonly fits: FitCache) {
    this.barred = new Float64Array(fits.fitter.size);
    this.extras = new Float64Array(fits.fitter.size);
  }

  *run(parts: readonly Part[]): Task<this> {
    const { fitter } = this.fits;
    const limitedBy = new Map<number, Legs | undefined>();
    const left: number[] = [];
    for (const [index, [node, factor]] of parts.entries()) {
      const known = this.limits.length;
      if (!(yield* this.read(node, factor))) left.push(index);
      if (this.limits.length > known) limitedBy.set(index, this.limits[known].legs);
      if (fitter.evaluator.due()) yield;
    }
    // A duration makes sense only once the deadlines are known.
    for (const index of left)
      if (parts[index][1] < Infinity || !(yield* this.readDuration(parts[index][0]))) this.unknown.push(index);
    this.cost = fitter.sum(this.costs) as RouteSum;
    // The engines measure limits along the routing's own legs only.
    for (const [index, legs] of limitedBy) if (!sameLegs(legs, this.legs)) this.unknown.push(index);
    for (const [value, extra] of this.extras.entries()) this.cost.visits[value] += extra;
    if (this.barred.includes(1))
      this.limits.push({ amounts: this.barred, starts: NONE, ends: NONE, rate: 0, capacity: 0, running: false });
    return this;
  }

  get legs(): Legs | undefined {
    return this.cost.legs ?? this.timetable?.legs;
  }

  /** As the engines take it, for routes whose legs are these. */
  typeFor(legs: Legs): VehicleType {
    const { starts, visits, ends, rate } = this.cost;
    const limits = this.limits.filter((limit) => sameLegs(limit.legs, legs)).map(({ legs: _, ...limit }) => limit);
    return {
      starts,
      visits,
      ends,
      rate,
      limits,
      timings: this.timetable && this.deadlines ? [this.timing(this.timetable, this.deadlines, legs)] : [],
    };
  }

  private timing({ legs, rate, firsts, ready, service }: Timetable, deadlines: Deadlines, costLegs: Legs): Timing {
    const own = sameLegs(legs, costLegs) ? undefined : legs;
    return {
      table: own?.table ?? -1,
      places: own?.places ?? new Int32Array(0),
      rate,
      firsts,
      ready,
      service,
      ...deadlines,
      ...this.duration,
    };
  }

  private *read(node: number, factor: number): Task<boolean> {
    const { dependencies, fitter, ir } = this.fits;
    const value = dependencies.values[node];
    if (value >= 0) return value >= fitter.size || this.readOneValue(node, factor, value);
    const scans = dependencies.scansOf(node);
    if (scans.length === 1 && (yield* this.readTimes(node, factor, scans[0]))) return true;
    if (factor === Infinity && (ir.ops[node] === Op.Excess || ir.ops[node] === Op.Gap))
      return yield* this.readLimit(node);
    const routeSum = yield* this.fits.routeSumOf(node);
    if (!routeSum) return false;
    if (factor === Infinity) return this.addLimit(routeSum, routeSum.empty);
    if (!this.costs.every(([other]) => sameLegs(other.legs, routeSum.legs))) return false;
    this.costs.push([routeSum, factor]);
    return true;
  }

  private readOneValue(node: number, factor: number, value: number): boolean {
    const { fitter } = this.fits;
    // The node asks only where its value is, so any other may fill the route.
    const at = (position: number): number =>
      fitter.evaluator.at(node, [...new Array<number>(position).fill(-1), value]);
    const [without, alone] = [fitter.evaluator.at(node, []), at(0)];
    if (POSITIONS.some((position) => at(Math.min(position, fitter.size - 1)) !== alone)) return false;
    if (Number.isNaN(alone - without) || (factor === Infinity && without !== 0)) return false;
    if (factor < Infinity) this.extras[value] += factor * (alone - without);
    else if (alone > 0) this.barred[value] = 1;
    return true;
  }

  private *readLimit(error: number): Task<boolean> {
    const { ir, fitter } = this.fits;
    const [a, b] = ir.operandsOf(error);
    const left = ir.isConstant(a) ? ir.parameters[a] : yield* this.fits.routeSumOf(a);
    const right = ir.isConstant(b) ? ir.parameters[b] : yield* this.fits.routeSumOf(b);
    if (left === undefined || right === undefined) return false;
    const sides = [[left, 1] as const, [right, -1] as const];
    const capacity = sides.reduce((sum, [side, sign]) => (typeof side === "number" ? sum - sign * side : sum), 0);
    const terms = sides.filter((side): side is [RouteSum, 1 | -1] => typeof side[0] !== "number");
    const routeSum = terms.length === 1 && terms[0][1] === 1 ? terms[0][0] : fitter.sum(terms);
    // An equality is a limit only where the sum cannot fall short.
    return (
      routeSum !== undefined &&
      (ir.ops[error] === Op.Excess || routeSum.empty === capacity) &&
      this.addLimit(routeSum, capacity)
    );
  }

  private addLimit({ empty, starts, visits, ends, rate, legs }: RouteSum, capacity: number): boolean {
    // A route that is over its limit must not come under it by growing.
    if (rate < 0 || capacity < empty || visits.some((amount) => amount < 0)) return false;
    const plain = rate === 0 && starts.every((amount) => amount === 0) && ends.every((amount) => amount === 0);
    this.limits.push({
      amounts: visits,
      starts: plain ? NONE : starts,
      ends: plain ? NONE : ends,
      rate,
      capacity: capacity - empty,
      running: false,
      legs,
    });
    return true;
  }

  private *readTimes(node: number, factor: number, scan: number): Task<boolean> {
    const { fits } = this;
    const timetable = yield* fits.timetableOf(scan);
    const found = timetable && factor > 0 ? yield* fits.deadlinesOf(node, scan, timetable) : undefined;
    if (!timetable || !found) return false;
    if (!timetable.legs && timetable.ready.every((time) => time === -Infinity))
      return factor === Infinity && this.addRunningLoad(timetable, found);
    if (this.timetable && this.timetable !== timetable) return false;
    const { size } = fits.fitter;
    const [due, prices, lastDue, lastPrices] = [Infinity, 0, Infinity, 0].map((value) =>
      new Float64Array(size).fill(value),
    );
    const all = this.deadlines ?? { due, prices, lastDue, lastPrices };
    let whole = true;
    for (const [times, costs] of [
      ["due", "prices"],
      ["lastDue", "lastPrices"],
    ] as const) {
      for (let value = 0; value < size; value++) {
        const [time, price] = [found[times][value], found[costs][value] * factor];
        // Of two deadlines at one stop the earlier is priced, and the general graph minds the other.
        const [other, otherPrice] = [all[times][value], all[costs][value]];
        if (time !== other && Math.max(time, other) < Infinity)
          whole &&= (time < other ? price : otherPrice) === Infinity;
        if (time < other) [all[times][value], all[costs][value]] = [time, price];
        else if (time === other && time < Infinity) all[costs][value] += price;
      }
    }
    this.timetable = timetable;
    this.deadlines = all;
    return whole;
  }

  /** A recursion that only adds up amounts, with one limit all along. */
  private addRunningLoad({ firsts, service, shifts }: Timetable, { due }: Deadlines): boolean {
    const base = firsts[0] + shifts[0] - service[0];
    const capacity = due[0] + shifts[0] - base;
    const uniform = service.every(
      (amount, value) =>
        isClose(firsts[value] + shifts[value] - amount, base) &&
        isClose(due[value] + shifts[value] - base, capacity, 1e6),
    );
    if (uniform) this.limits.push({ amounts: service, starts: NONE, ends: NONE, rate: 0, capacity, running: true });
    return uniform;
  }

  private *readDuration(error: number): Task<boolean> {
    const { timetable, deadlines } = this;
    const { ir, fitter } = this.fits;
    if (!timetable || !deadlines || ir.ops[error] !== Op.Excess || !ir.isConstant(ir.operand(error, 1))) return false;
    const duration = ir.operand(error, 0);
    const taken =
      ir.ops[duration] === Op.Iif
        ? (ir
            .operandsOf(duration)
            .slice(1)
            .find((node) => !ir.isConstant(node)) ?? duration)
        : duration;
    // One operand of the maximum is the time without waiting, which shows what lies before and after the stops.
    for (const busy of ir.ops[taken] === Op.Max ? ir.operandsOf(taken) : []) {
      const routeSum = ir.isConstant(busy) ? undefined : yield* this.fits.routeSumOf(busy);
      if (!routeSum) continue;
      const margins = {
        leads: routeSum.starts.map((lead) => lead + routeSum.empty),
        trails: routeSum.ends.map((trail, value) => trail + routeSum.visits[value]),
      };
      // The deadline for returning changes the duration only of a route that misses it, so a model may leave it out.
      const agrees = (route: Route): boolean => {
        const last = route[route.length - 1];
        const withReturn = deadlines.due.with(last, Math.min(deadlines.due[last], deadlines.lastDue[last]));
        const given = fitter.evaluator.at(duration, route);
        return [deadlines.due, withReturn].some((due) =>
          isClose(shortestDuration(fitter, timetable, due, margins, route), given, 1e6 + 1e3 * timetable.far),
        );
      };
      if (!(yield* fitter.holdsOnSamples(agrees, (sample) => 1 + (sample % 4)))) continue;
      this.duration = { longest: ir.parameters[ir.operand(error, 1)], ...margins };
      return true;
    }
    return false;
  }
}
