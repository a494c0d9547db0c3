import { Metric, Rounding } from "@scree/core-model/backend";
import { Routes } from "../../../dist/subsolvers/routing/routes.js";
import { Random } from "../../../dist/util/random.js";

export const upTo = (length) => Array.from({ length }, (_, index) => index);
export const stopsOf = (route) => Array.from(route.stops.subarray(0, route.count));

const CAPACITY = 10;

/**
 * Routes with these stops over a random matrix that keeps the triangle inequality but is not symmetric. The values in
 * `unassigned` are in no route. Every second vehicle pays double for its legs.
 * `pairs` are pickups with their deliveries.
 */
export function routesOf(plan, { timed = false, unassigned = [], pairs = [], seed = 1 } = {}) {
  const random = new Random(seed, 0);
  const size = plan.flat().length + unassigned.length;
  const draw = (length, least, most) => Float64Array.from({ length }, () => least + random.below(most - least + 1));
  const all = (value) => new Float64Array(size).fill(value);
  const data = draw(size * size, 10, 20);
  const leg = (from, to) => data[from * size + to];
  const [starts, ends, amounts, ready] = [draw(size, 10, 20), draw(size, 10, 20), draw(size, 1, 3), draw(size, 0, 60)];
  const due = ready.map((time) => time + 40);
  const [never, zeros, none] = [all(Infinity), all(0), new Float64Array(0)];
  const timing = { table: -1, rate: 1, firsts: ready, ready, service: all(2), due, prices: never, lastDue: never };
  const timings = timed ? [{ ...timing, lastPrices: never, longest: Infinity, leads: zeros, trails: zeros }] : [];
  const limits = [{ amounts, starts: none, ends: none, rate: 0, capacity: CAPACITY, running: false }];
  const nearest = (value) =>
    upTo(size)
      .filter((other) => other !== value)
      .sort((a, b) => leg(value, a) - leg(value, b));
  const partnerOf = (value) => pairs.find((pair) => pair.includes(value))?.find((other) => other !== value) ?? -1;
  const routing = {
    collections: Int32Array.from(plan.keys()),
    types: Int32Array.from(plan.keys(), (index) => index % 2),
    vehicleTypes: [1, 2].map((rate) => ({ starts, visits: zeros, ends, rate, limits, timings })),
    table: 0,
    places: Int32Array.from(upTo(size)),
    symmetric: false,
    neighbours: Int32Array.from(upTo(size).flatMap(nearest)),
    width: size - 1,
    absences: never,
    partners: Int32Array.from(upTo(size), partnerOf),
    pickups: Int32Array.from(upTo(size), (value) => pairs.some(([pickup]) => pickup === value)),
  };
  const program = {
    tables: [{ data, metric: Metric.Stored, rounding: Rounding.None, scale: 1, rows: size, columns: size }],
    collections: plan.map(() => ({ minCount: 0, maxCount: size, pinned: false })),
  };
  const routes = new Routes(program, routing, { work: 0 });
  routes.price = 20;
  for (const [index, stops] of plan.entries()) routes.rewrite(routes.all[index], Int32Array.from(stops), stops.length);
  routes.keep();
  routes.recount();

  /** What a route would cost with other stops, with its excess at its price, by driving along them. */
  const totalOf = ({ vehicle }, stops) => {
    if (stops.length === 0) return 0;
    let [cost, load, time, warp] = [starts[stops[0]] + ends[stops.at(-1)], 0, ready[stops[0]], 0];
    for (const [i, stop] of stops.entries()) {
      if (i > 0) cost += vehicle.rate * leg(stops[i - 1], stop);
      if (i > 0) time = Math.max(ready[stop], time + 2 + leg(stops[i - 1], stop));
      warp += Math.max(0, time - due[stop]);
      time = Math.min(time, due[stop]);
      load += amounts[stop];
    }
    return cost + routes.price * (vehicle.limits[0].unit * Math.max(0, load - CAPACITY) + vehicle.timeUnit * warp);
  };
  return { program, routes, random, totalOf };
}
