import type { DistanceTable, Metric } from "../model/distance-table.js";
import { Kind as ValueKind } from "../model/kinds.js";
import { Metric as Kind, Rounding } from "../program.js";
import { distanceBetween, EARTH_RADIUS } from "../reference/distances.js";
import { cos, pow, sin } from "../support/elementary/index.js";
import { ModelError, show } from "../support/errors.js";
import { sharedDoubles } from "../support/memory.js";

const MAX_POINTS = 10_000_000;
const MAX_COORDINATE = 1e14;
const KINDS = {
  euclidean: Kind.Euclidean,
  manhattan: Kind.Manhattan,
  maximum: Kind.Maximum,
  haversine: Kind.Haversine,
};
const ROUNDINGS = { nearest: Rounding.Nearest, up: Rounding.Up, down: Rounding.Down };

function fail(message: string): never {
  throw new ModelError(`distances: ${message}`);
}

function readMeasure(metric: Metric): DistanceTable["measure"] {
  const {
    kind,
    rounding,
    decimals = 0,
    ...others
  } = typeof metric === "object" && metric !== null ? metric : { kind: metric };
  for (const key of Object.keys(others)) fail(`a metric has a kind, a rounding and decimals, but no ${show(key)}`);
  if (!Object.hasOwn(KINDS, kind))
    fail(`the metric must be one of ${Object.keys(KINDS).join(", ")}, but got ${show(kind)}`);
  if (rounding !== undefined && !Object.hasOwn(ROUNDINGS, rounding))
    fail(`the rounding must be one of ${Object.keys(ROUNDINGS).join(", ")}, but got ${show(rounding)}`);
  if (!(Number.isInteger(decimals) && decimals >= 0 && decimals <= 9) || (decimals > 0 && !rounding))
    fail(`decimals must be from 0 to 9, and go with a rounding, but got ${show(decimals)}`);
  return { metric: KINDS[kind], rounding: rounding ? ROUNDINGS[rounding] : Rounding.None, scale: pow(10, decimals) };
}

function readPoints(given: unknown, spherical: boolean): { points: Float64Array; dimensions: number } {
  if (typeof given !== "object" || given === null || !(Symbol.iterator in given))
    fail(`expected points, but got ${show(given)}`);
  const rows = Array.from(given as Iterable<ArrayLike<number>>);
  if (rows.length > MAX_POINTS) fail(`${rows.length} points are over the limit of ${MAX_POINTS}`);
  const dimensions = rows.length > 0 ? rows[0]?.length : 2;
  const points = new Float64Array(3 * rows.length);
  for (const [index, row] of rows.entries()) {
    if (row?.length !== dimensions || !(dimensions === 2 || (dimensions === 3 && !spherical)))
      fail(
        `point [${index}] must be ${spherical ? "[latitude, longitude]" : "[x, y] or [x, y, z], like all the others"}`,
      );
    for (let axis = 0; axis < dimensions; axis++) {
      const limit = !spherical ? MAX_COORDINATE : axis === 0 ? 90 : 360;
      if (typeof row[axis] !== "number" || !(Math.abs(row[axis]) <= limit))
        fail(`coordinate [${index}][${axis}] must be a number within ±${limit}, but is ${show(row[axis])}`);
      points[3 * index + axis] = row[axis];
    }
  }
  return { points, dimensions };
}

export function distanceTable(given: unknown, metric: Metric): DistanceTable {
  const measure = readMeasure(metric);
  const spherical = measure.metric === Kind.Haversine;
  const { points, dimensions } = readPoints(given, spherical);
  const count = points.length / 3;
  const data = sharedDoubles(points.length);
  data.set(points);
  // The least and the greatest of each coordinate.
  const corners = Float64Array.of(...data.subarray(0, 3), ...data.subarray(0, 3));
  for (let at = 0; at < data.length; at += 3) {
    const [latitude, longitude] = [(data[at] * Math.PI) / 180, (data[at + 1] * Math.PI) / 180];
    if (spherical) data.set([cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)], at);
    for (let axis = 0; axis < 3; axis++) {
      corners[axis] = Math.min(corners[axis], data[at + axis]);
      corners[3 + axis] = Math.max(corners[3 + axis], data[at + axis]);
    }
  }
  const farthest =
    count === 0 ? 0 : spherical ? Math.ceil(Math.PI * EARTH_RADIUS) : distanceBetween(corners, measure, 0, 1);
  if (farthest * measure.scale > 1e15) fail("the distances are too large to keep so many decimals");
  const kind = measure.rounding !== Rounding.None && measure.scale === 1 ? ValueKind.Int : ValueKind.Float;
  const source = { points, dimensions, metric: typeof metric === "object" ? { ...metric } : metric };
  return { data, shape: [count, count], kind, min: 0, max: farthest, measure, source };
}
