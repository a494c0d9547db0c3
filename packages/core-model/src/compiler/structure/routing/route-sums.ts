// Fits a function of a route as a sum of a term for its first stop, one for each stop, one for each leg and one for its
// last stop. Distances, loads and fixed costs all have this form. The terms come from differences between routes of up
// to three stops, and the fit is then tested on random longer ones.

import type { Table } from "../../../program.js";
import { entryOf } from "../../../reference/distances.js";
import type { Task } from "../../../support/task.js";
import type { Route, SampleEvaluator } from "../../ir/evaluator.js";

/** How many random routes a fit must hold on. More catch rarer misfits, and take longer. */
const SAMPLES = 24;
/** Sets of four stops that are tried for the factor of the legs. The one that shows it most clearly is used. */
const RATE_SAMPLES = 8;

/** A matrix that is read between each two stops, with each value's row and column in it. */
export interface Legs {
  readonly table: number;
  readonly places: Int32Array;
}

/** For a route with stops: `starts[first] + Σ visits + rate · Σ legs + ends[last]` more than `empty`. */
export interface RouteSum {
  readonly empty: number;
  readonly starts: Float64Array;
  readonly visits: Float64Array;
  readonly ends: Float64Array;
  readonly rate: number;
  readonly legs: Legs | undefined;
}

export const isClose = (a: number, b: number, scale = 0): boolean =>
  Math.abs(a - b) <= 1e-9 * (Math.abs(a) + Math.abs(b)) + 1e-12 * scale + 1e-9;

export const sameLegs = (a: Legs | undefined, b: Legs | undefined): boolean =>
  !a || !b || a === b || (a.table === b.table && a.places.every((place, value) => place === b.places[value]));

/** Fits functions of a route by evaluating them on short routes. It needs at least four values. */
export class RouteFitter {
  constructor(
    readonly evaluator: SampleEvaluator,
    private readonly tables: readonly Table[],
    readonly size: number,
  ) {}

  leg(legs: Legs | undefined, from: number, to: number): number {
    return legs ? entryOf(this.tables[legs.table], legs.places[from], legs.places[to]) : 0;
  }

  /** Two values other than this one. */
  companions(value: number): [number, number] {
    return [value === 0 ? 2 : 0, value === 1 ? 2 : 1];
  }

  /** What a function gives for each value. */
  *byValue(of: (value: number) => number): Task<Float64Array> {
    const results = new Float64Array(this.size);
    for (let value = 0; value < this.size; value++) {
      results[value] = of(value);
      if (this.evaluator.due()) yield;
    }
    return results;
  }

  /** Whether a guess holds on random routes, whose lengths are given by the sample's number. */
  *holdsOnSamples(holds: (route: Route) => boolean, lengthOf: (sample: number) => number): Task<boolean> {
    for (let sample = 0; sample < SAMPLES; sample++) {
      if (!holds(this.evaluator.randomRoute(this.size, lengthOf(sample)))) return false;
      if (this.evaluator.due()) yield;
    }
    return true;
  }

  /** The matrix that a function reads for two stops but not for either alone, and its factor. */
  *findLegs(probe: (route: Route) => number): Task<{ legs: Legs | undefined; rate: number }> {
    const { reads } = this.evaluator;
    const readsOf = (route: Route): number[][] => {
      probe(route);
      return Array.from({ length: reads.length / 3 }, (_, read) => reads.slice(3 * read, 3 * read + 3));
    };
    const between = (a: number, b: number): number[] | undefined => {
      const alone = new Set([...readsOf([a]), ...readsOf([b])].map(String));
      return readsOf([a, b]).find((read) => !alone.has(String(read)));
    };
    const [table, row, column] = between(0, 1) ?? between(1, 2) ?? [];
    if (table === undefined) return { legs: undefined, rate: 0 };
    const which = reads.findIndex(
      (_, at) => at % 3 === 0 && reads[at] === table && reads[at + 1] === row && reads[at + 2] === column,
    );
    // The same read comes at the same turn for any two stops.
    const places = new Int32Array(
      yield* this.byValue((value) => {
        probe([this.companions(value)[0], value]);
        return reads[which] === table ? reads[which + 2] : 0;
      }),
    );
    const legs = { table, places };
    if (Math.min(this.tables[table].rows, this.tables[table].columns) <= places.reduce((a, b) => Math.max(a, b)))
      return { legs: undefined, rate: 0 };
    let [rate, widest] = [0, 0];
    for (let sample = 0; sample < RATE_SAMPLES; sample++) {
      const [a, b, c, d] = this.evaluator.randomRoute(this.size, 4);
      const crossed = (of: (from: number, to: number) => number): number => of(a, b) - of(a, d) - of(c, b) + of(c, d);
      const spread = crossed((from, to) => this.leg(legs, from, to));
      if (Math.abs(spread) > widest)
        [rate, widest] = [crossed((from, to) => probe([from, to])) / spread, Math.abs(spread)];
    }
    rate = Number(rate.toPrecision(9));
    return { legs: rate === 0 ? undefined : legs, rate };
  }

  valueOn({ empty, starts, visits, ends, rate, legs }: RouteSum, route: Route): number {
    if (route.length === 0) return empty;
    const along = (sum: number, stop: number, index: number): number =>
      sum + visits[stop] + (index > 0 ? rate * this.leg(legs, route[index - 1], stop) : 0);
    return route.reduce(along, empty + starts[route[0]] + ends[route[route.length - 1]]);
  }

  /** A function as a route sum, if it is one. */
  *fit(probe: (route: Route) => number): Task<RouteSum | undefined> {
    const { size } = this;
    const { legs, rate } = yield* this.findLegs(probe);
    const leg = (from: number, to: number): number => rate * this.leg(legs, from, to);
    // One that is undefined for an empty route rules those out by itself.
    const empty = probe([]) || 0;
    const routeSum = {
      empty,
      starts: new Float64Array(size),
      visits: new Float64Array(size),
      ends: new Float64Array(size),
      rate,
      legs,
    };
    const { starts, visits, ends } = routeSum;
    const tidy = (value: number, scale: number): number =>
      isClose(value, Math.round(value), scale) ? Math.round(value) : value;
    const pairs = [probe([0, 1]), probe([2, 1]), probe([0, 2])];
    for (let value = 0; value < size; value++) {
      const [a, b] = this.companions(value);
      const whole = probe([a, value, b]);
      visits[value] = tidy(
        whole - pairs[a === 2 ? 1 : b === 2 ? 2 : 0] - leg(a, value) - leg(value, b) + leg(a, b),
        whole,
      );
      if (Number.isNaN(visits[value])) return undefined;
      if (this.evaluator.due()) yield;
    }
    // Only the sum of a start and an end shows, so that of the value 0 is taken to be all start.
    for (let value = 0; value < size; value++) {
      const alone = probe([value]) - empty - visits[value];
      starts[value] = tidy(
        value === 0 ? alone : probe([value, 0]) - empty - visits[value] - visits[0] - leg(value, 0),
        alone,
      );
      ends[value] = tidy(alone - starts[value], alone);
      if (this.evaluator.due()) yield;
    }
    const holds = (route: Route): boolean => isClose(this.valueOn(routeSum, route), probe(route), Math.abs(empty));
    return (yield* this.holdsOnSamples(holds, (sample) => 2 + (sample % 6) + (sample < 2 ? 60 : 0)))
      ? routeSum
      : undefined;
  }

  /** Some route sums added up, if they read the same matrix. */
  sum(terms: readonly (readonly [RouteSum, number])[]): RouteSum | undefined {
    const legs = terms.find(([routeSum]) => routeSum.legs)?.[0].legs;
    if (!terms.every(([routeSum]) => sameLegs(legs, routeSum.legs))) return undefined;
    const total = (part: (routeSum: RouteSum) => number): number =>
      terms.reduce((sum, [routeSum, factor]) => sum + factor * part(routeSum), 0);
    const [starts, visits, ends] = (["starts", "visits", "ends"] as const).map((key) => {
      const sums = new Float64Array(this.size);
      for (const [routeSum, factor] of terms)
        for (let value = 0; value < sums.length; value++) sums[value] += factor * routeSum[key][value];
      return sums;
    });
    return { empty: total(({ empty }) => empty), starts, visits, ends, rate: total(({ rate }) => rate), legs };
  }
}
