// Fits time windows to a recursion along a route. One step from a very late time shows the service and travel times, as
// nothing waits then. One from a very early time shows when each stop opens. Deadlines and their prices come from the
// slope of a lateness at very late times. Each fit is then tested on random routes.

import type { Task } from "../../../support/task.js";
import type { Route } from "../../ir/evaluator.js";
import { FoldPart, type Workspace } from "../../ir/workspace.js";
import { isClose, type Legs, type RouteFitter } from "./route-sums.js";

/**
 * A recursion as the times at which service starts: `firsts[stop]` at the first stop, and after that
 * `max(ready[stop], time before + service[before] + rate · leg)`. Its own elements are those plus `shifts`.
 */
export interface Timetable {
  readonly scan: number;
  readonly legs: Legs | undefined;
  readonly rate: number;
  readonly firsts: Float64Array;
  readonly ready: Float64Array;
  readonly service: Float64Array;
  readonly shifts: Float64Array;
  /** Beyond any of its elements. */
  readonly far: number;
}

/**
 * What being late costs: by stop, from when and how much for each unit of time, and the same for ending a route there.
 */
export interface Deadlines {
  readonly due: Float64Array;
  readonly prices: Float64Array;
  readonly lastDue: Float64Array;
  readonly lastPrices: Float64Array;
}

function timesAlong(fitter: RouteFitter, { firsts, ready, service, rate, legs }: Timetable, route: Route): number[] {
  let time = 0;
  return route.map((stop, index) => {
    const before = route[index - 1];
    time =
      index === 0
        ? firsts[stop]
        : Math.max(ready[stop], time + service[before] + rate * fitter.leg(legs, before, stop));
    return time;
  });
}

/** A recursion as a timetable, whether its elements are arrivals, starts or departures. */
export function* fitTimetable(ir: Workspace, fitter: RouteFitter, scan: number): Task<Timetable | undefined> {
  const { evaluator } = fitter;
  if (ir.arity(scan) <= FoldPart.First || evaluator.at(scan, [0, 1]) !== 2) return undefined;
  const { lo, hi } = ir.elementFacts.get(scan) as { lo: number; hi: number };
  const far = 2 ** Math.min(44, Math.ceil(Math.log2(2 + Math.max(-lo, hi))) + 1);
  const first = (route: Route): number => evaluator.at(ir.operand(scan, FoldPart.First), route);
  const gain = (route: Route): number =>
    route.length > 1 ? evaluator.step(scan, route, far) - far : evaluator.step(scan, route, first(route));
  const { legs, rate } = yield* fitter.findLegs(gain);
  const stay = (from: number, to: number): number => gain([from, to]) - rate * fitter.leg(legs, from, to);
  const tidy = (value: number): number =>
    isClose(value, Math.round(value), 1e-3 * far) ? Math.round(value) : Number(value.toPrecision(9));
  // The time spent at a stop may be counted on leaving it, on reaching it, or partly on each.
  const shifts = yield* fitter.byValue((to) => tidy(to === 0 ? stay(2, 0) - stay(2, 1) : stay(0, to) - stay(0, 1)));
  const service = yield* fitter.byValue((from) =>
    tidy(stay(from, fitter.companions(from)[0]) - shifts[fitter.companions(from)[0]] + shifts[from]),
  );
  const floor = (from: number, to: number): number => evaluator.step(scan, [from, to], -far);
  const open = (time: number): number => (time < -far / 2 ? -Infinity : time);
  const readings = [
    (value: number): number => floor(fitter.companions(value)[0], value),
    // An arrival waits for the stop before it to open.
    (value: number): number => floor(value, fitter.companions(value)[0]) - gain([value, fitter.companions(value)[0]]),
  ];
  for (const [arrivals, reading] of readings.entries()) {
    const ready = yield* fitter.byValue((value) => open(reading(value)) - shifts[value]);
    const firsts = yield* fitter.byValue((value) =>
      Math.max(arrivals ? ready[value] : -Infinity, gain([value]) - shifts[value]),
    );
    const timetable = { scan, legs, rate, firsts, ready, service, shifts, far };
    const holds = (route: Route): boolean => {
      let element = first(route);
      return timesAlong(fitter, timetable, route).every((time, index) => {
        const stop = route[index];
        element = index === 0 ? gain([stop]) : evaluator.step(scan, route.slice(0, index + 1), element);
        // What a route starts with must not depend on the rest of it.
        const whole = evaluator.element(scan, route, index);
        return (
          isClose(element, whole, far) &&
          isClose(time, Math.max(arrivals ? ready[stop] : -Infinity, element - shifts[stop]), 1e3 * far)
        );
      });
    };
    if (yield* fitter.holdsOnSamples(holds, (sample) => 2 + (sample % 4))) return timetable;
  }
  return undefined;
}

/** A node as a sum, or the greatest, of how late a timetable's stops are. */
export function* fitDeadlines(fitter: RouteFitter, timetable: Timetable, node: number): Task<Deadlines | undefined> {
  const { evaluator, size } = fitter;
  const { scan, far, shifts } = timetable;
  const [due, prices, lastDue, lastPrices] = [Infinity, 0, Infinity, 0].map((value) =>
    new Float64Array(size).fill(value),
  );
  const empty = evaluator.at(node, []) || 0;
  const slopeOf = (at: (time: number) => number): number => Number(((at(2 * far) - at(far)) / far).toPrecision(7));
  for (let value = 0; value < size; value++) {
    if (evaluator.due()) yield;
    const route = [value, fitter.companions(value)[0]];
    const first = (time: number): number => evaluator.at(node, route, scan, [time, -far]);
    const last = (time: number): number => evaluator.at(node, [value], scan, [time]) - empty;
    prices[value] = slopeOf(first);
    const lateness = first(far) - first(-far);
    if (prices[value] > 0) due[value] = far - lateness / prices[value] - shifts[value];
    const more = slopeOf(last) - prices[value];
    const summed = more > 1e-6 * prices[value];
    if (!(prices[value] >= 0 && more >= -1e-6 * prices[value])) return undefined;
    if (!summed && last(far) <= lateness + 1e-14 * far) continue;
    lastPrices[value] = summed ? more : prices[value];
    lastDue[value] = far - (last(far) - (summed ? lateness : 0)) / lastPrices[value] - shifts[value];
  }
  const holds = (route: Route): boolean => {
    const times = timesAlong(fitter, timetable, route);
    const stop = route[route.length - 1];
    const parts = [
      ...times.map((time, i) => prices[route[i]] * Math.max(0, time - due[route[i]])),
      lastPrices[stop] * Math.max(0, times[route.length - 1] - lastDue[stop]),
    ];
    const [value, slack] = [evaluator.at(node, route) - empty, 1e-12 * far + 1e-6];
    return (
      value >= Math.max(...parts) * (1 - 1e-6) - slack && value <= parts.reduce((a, b) => a + b) * (1 + 1e-6) + slack
    );
  };
  // Sampling with huge times leaves noise in the last digits.
  for (const times of [due, lastDue])
    for (const [value, time] of times.entries())
      times[value] = Number(time.toPrecision(9)) === Math.round(time * 1e3) / 1e3 ? Math.round(time * 1e3) / 1e3 : time;
  const fits = yield* fitter.holdsOnSamples(holds, (sample) => 1 + (sample % 4) + (sample < 4 ? 60 : 0));
  return fits ? { due, prices, lastDue, lastPrices } : undefined;
}

/** The least time from leaving to returning, with a departure as late as the deadlines allow (Savelsbergh 1992). */
export function shortestDuration(
  fitter: RouteFitter,
  timetable: Timetable,
  due: Float64Array,
  margins: { leads: Float64Array; trails: Float64Array },
  route: Route,
): number {
  const { service, rate, legs } = timetable;
  const last = route[route.length - 1];
  let busy = 0;
  let latestStart = Infinity;
  for (const [index, stop] of route.entries()) {
    if (index > 0) busy += service[route[index - 1]] + rate * fitter.leg(legs, route[index - 1], stop);
    latestStart = Math.min(latestStart, due[stop] - busy);
  }
  const end = timesAlong(fitter, timetable, route)[route.length - 1];
  return margins.leads[route[0]] + Math.max(busy, end - latestStart) + margins.trails[last];
}
