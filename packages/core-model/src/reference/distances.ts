import { Metric, Rounding, type Table } from "../program.js";
import { asin } from "../support/elementary/index.js";

/** The mean radius, in metres. */
export const EARTH_RADIUS = 6_371_008.8;

type Measure = Pick<Table, "metric" | "rounding" | "scale">;

/** The distance between two of some points of three coordinates each. On a sphere, those are unit vectors. */
export function distanceBetween(
  points: Float64Array,
  { metric, rounding, scale }: Measure,
  from: number,
  to: number,
): number {
  const x = Math.abs(points[3 * from] - points[3 * to]);
  const y = Math.abs(points[3 * from + 1] - points[3 * to + 1]);
  const z = Math.abs(points[3 * from + 2] - points[3 * to + 2]);
  let distance =
    metric === Metric.Manhattan
      ? x + y + z
      : metric === Metric.Maximum
        ? Math.max(x, y, z)
        : Math.sqrt(x * x + y * y + z * z);
  if (metric === Metric.Haversine) distance = 2 * EARTH_RADIUS * asin(Math.min(1, distance / 2));
  if (rounding === Rounding.None) return distance;
  return (
    (rounding === Rounding.Up
      ? Math.ceil(distance * scale)
      : Math.floor(distance * scale + (rounding === Rounding.Nearest ? 0.5 : 0))) / scale
  );
}

/** An entry of a matrix, stored or not. */
export const entryOf = (table: Table, row: number, column: number): number =>
  table.metric === Metric.Stored
    ? table.data[row * table.columns + column]
    : distanceBetween(table.data, table, row, column);
