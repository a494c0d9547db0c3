import { asin, Metric, Rounding, type Table } from "@scree/core-model/backend";
import { finite } from "../../util/numbers.js";

/** How many of the first `length` of some ascending numbers are at most a value. */
export function rankIn(numbers: Float64Array, length: number, value: number): number {
  let low = 0;
  for (let high = length; low < high; ) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function piecewise({ data, columns }: Table, x: number): number {
  const left = rankIn(data, columns, x) - 1;
  if (left < 0 || x > data[columns - 1]) return Number.NaN;
  const y = data[columns + left];
  if (x === data[left]) return y;
  return finite(y + (x - data[left]) * ((data[columns + left + 1] - y) / (data[left + 1] - data[left])));
}

const EARTH_DIAMETER = 12_742_017.6;

/** An entry of a matrix, stored or not. */
export function entryOf(table: Table, row: number, column: number): number {
  const { data, metric, rounding, scale } = table;
  if (metric === Metric.Stored) return data[row * table.columns + column];
  const x = Math.abs(data[3 * row] - data[3 * column]);
  const y = Math.abs(data[3 * row + 1] - data[3 * column + 1]);
  const z = Math.abs(data[3 * row + 2] - data[3 * column + 2]);
  let distance = Math.sqrt(x * x + y * y + z * z);
  if (metric === Metric.Manhattan) distance = x + y + z;
  else if (metric === Metric.Maximum) distance = Math.max(x, y, z);
  else if (metric === Metric.Haversine) distance = EARTH_DIAMETER * asin(Math.min(1, distance / 2));
  if (rounding === Rounding.None) return distance;
  if (rounding === Rounding.Up) return Math.ceil(distance * scale) / scale;
  return Math.floor(distance * scale + (rounding === Rounding.Nearest ? 0.5 : 0)) / scale;
}
