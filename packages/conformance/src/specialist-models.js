import { Model } from "@scree/core-model";
import { routingModel } from "@scree/problems";
import { permutation, roundTrip } from "./models.js";
import { PACKINGS } from "./packing/cases.js";
import { loadOf } from "./packing/spellings.js";
import { Random, times, upTo } from "./random.js";
import { FEATURES, plainData } from "./routing-data.js";
import { SCHEDULES } from "./scheduling/cases.js";
import * as scheduling from "./scheduling/data.js";
import { withCumulative, withFind, withModes, withNoOverlap } from "./scheduling/spellings.js";

// Models that the routing, tour, scheduling and packing subsolvers take on, for the checks of the debug builds.
// The cases that are small enough for brute force cover the spellings. Many of those end at their bound at once, so
// larger ones follow that keep a search busy.

const built =
  ({ draw, build }) =>
  (random) => {
    const m = new Model();
    build(m, draw(random));
    return m;
  };

const each = (prefix, cases, make) =>
  Object.fromEntries(Object.entries(cases).map(([name, given]) => [`${prefix}: ${name}`, make(given)]));

/** Twenty stops for two kinds of vehicle, with one of `FEATURES`. */
export const fleetData = (addFeature, random) =>
  addFeature({ ...plainData(random, 20), vehicles: [{ count: 5 }, { count: 5 }] }, random);

const routing = (addFeature) => (random) => routingModel(fleetData(addFeature, random)).model;

/** A rule that the routes cannot price, so that the general moves change them too. */
const routingWithRule = (addFeature) => (random) => {
  const { model, routes } = routingModel(fleetData(addFeature, random));
  model.constraint(model.sum(routes.map((route) => model.mod(route.count(), 3))).eq(2));
  return model;
};

const inPlane = ({ matrix, ...data }, random) => ({ ...data, points: matrix.map(() => random.ints(2, 0, 99)) });

/** Good tours of cities in a plane share most of their legs, which gives a partition crossover parts to choose from. */
export function planarTour(random, size) {
  const m = new Model();
  const points = times(size, () => random.ints(2, 0, 999));
  const costs = points.map(([x, y]) => points.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
  const tour = permutation(m, size);
  m.minimize(roundTrip(m, tour, costs));
  return { m, tour };
}

/** Six jobs of four steps, each of which can run on `choices` of four machines. */
export const largerShop = (choices) => (random) => {
  const tasks = times(24, () => {
    const first = random.int(0, 3);
    return { modes: times(choices, (k) => ({ machine: (first + k) % 4, duration: random.int(1, 19) })) };
  });
  const precedences = upTo(24).flatMap((task) => (task % 4 === 0 ? [] : [[task - 1, task]]));
  return { tasks, precedences, machineCount: 4, horizon: 500, objective: "makespan" };
};

/** Twenty tasks on two resources. */
export const largerProject = (random) => ({
  tasks: times(20, () => ({ modes: [{ duration: random.int(1, 9), demands: random.ints(2, 0, 6) }] })),
  precedences: times(12, (index) => [random.int(0, 7 + index), 8 + index]),
  capacities: [9, 8],
  horizon: 200,
  objective: "makespan",
});

const schedule = (build, kind, ...features) => ({ build, draw: scheduling.drawn(kind, ...features) });

const LARGER_SCHEDULES = {
  "job shop": schedule(withNoOverlap, largerShop(1)),
  "job shop with setups": schedule(withNoOverlap, largerShop(1), scheduling.setups, scheduling.releases),
  "job shop with breaks": schedule(withNoOverlap, largerShop(1), scheduling.breaks),
  "flexible shop with setups": schedule(withFind, largerShop(2), scheduling.setups),
  project: schedule(withCumulative, largerProject, scheduling.releases),
  "project with modes": schedule(withModes, largerProject, scheduling.modes),
};

/** Forty items, of which no three fit into a bin. */
const largerPacking = (dimensions, conflicts) => (random) => {
  const m = new Model();
  const bins = times(30, () => m.set(40));
  m.constraint(m.partition(bins));
  for (const weights of times(dimensions, () => random.ints(40, 34, 66)))
    for (const bin of bins) m.constraint(loadOf(m, bin, weights).leq(100));
  for (const item of upTo(conflicts)) m.constraint(m.find(bins, item).neq(m.find(bins, random.int(item + 1, 39))));
  m.minimize(m.sum(bins.map((bin) => m.count(bin).gt(0))));
  return m;
};

const BUILDERS = {
  ...each("routes", FEATURES, routing),
  "routes: in a plane": routing((data, random) => inPlane(FEATURES.capacities(data, random), random)),
  "routes: capacities and an odd rule": routingWithRule(FEATURES.capacities),
  "routes: shipments and an odd rule": routingWithRule(FEATURES.shipments),
  tour: (random) => planarTour(random, 400).m,
  ...each("schedule", SCHEDULES, built),
  ...each("larger schedule", LARGER_SCHEDULES, built),
  ...each("packing", PACKINGS, built),
  "larger packing: one dimension": largerPacking(1, 0),
  "larger packing: two dimensions and conflicts": largerPacking(2, 20),
};

export const SPECIALIST_MODELS = Object.keys(BUILDERS);

export const specialistModel = (name, seed) => BUILDERS[name](new Random(seed));
