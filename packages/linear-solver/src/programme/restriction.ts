import type { Hessian } from "@scree/core-model/backend";
import { forEachEntry, type Programme } from "./programme.js";

/** A row without free columns may miss its limits by this share of its terms, as HiGHS would allow. */
const SLACK = 1e-6;

/** What is left of a programme once some columns have values. HiGHS would presolve to the same, but far more slowly. */
export interface Restriction {
  readonly programme: Programme;
  /** From a point of the whole programme to one of this, and back. */
  project(point: Float64Array): Float64Array;
  expand(point: Float64Array): Float64Array;
}

export const unrestricted = (programme: Programme): Restriction => ({
  programme,
  project: (point) => point,
  expand: (point) => point,
});

/** `fixed` has NaN for the columns that stay free. Gives nothing if a row is broken whatever those are. */
export function restrict(whole: Programme, fixed: Float64Array): Restriction | undefined {
  const free: number[] = [];
  const places = new Int32Array(fixed.length).fill(-1);
  let { offset } = whole;
  for (let column = 0; column < fixed.length; column++) {
    if (Number.isNaN(fixed[column])) places[column] = free.push(column) - 1;
    else offset += whole.costs[column] * fixed[column];
  }
  const rows = rowsLeft(whole, fixed, places);
  if (!rows) return undefined;
  const project = (numbers: Float64Array): Float64Array => new Float64Array(free.map((column) => numbers[column]));
  const costs = project(whole.costs);
  const entries: [row: number, column: number, value: number][] = [];
  if (whole.hessian) {
    forEachEntry(whole.hessian, (row, column, value) => {
      if (places[row] >= 0 && places[column] >= 0) entries.push([places[row], places[column], value]);
      else if (places[row] >= 0) costs[places[row]] += value * fixed[column];
      else if (places[column] >= 0) costs[places[column]] += value * fixed[row];
      else offset += (row === column ? 0.5 : 1) * value * fixed[row] * fixed[column];
    });
  }
  const programme = {
    ...rows,
    lower: project(whole.lower),
    upper: project(whole.upper),
    integer: new Uint8Array(free.map((column) => whole.integer[column])),
    costs,
    offset,
    whole: whole.whole,
    hessian: entries.length > 0 ? hessianFrom(entries, free.length) : undefined,
  };
  const expand = (point: Float64Array): Float64Array => {
    const all = fixed.slice();
    for (let place = 0; place < free.length; place++) all[free[place]] = point[place];
    return all;
  };
  return { programme, project, expand };
}

type Rows = Pick<Programme, "starts" | "indices" | "values" | "rowLower" | "rowUpper" | "strictRows">;

function rowsLeft(whole: Programme, fixed: Float64Array, places: Int32Array): Rows | undefined {
  const [starts, indices, values, rowLower, rowUpper, strictRows]: number[][] = [[0], [], [], [], [], []];
  for (let row = 0, nextStrict = 0; row < whole.rowLower.length; row++) {
    let [sum, size] = [0, 1];
    for (let at = whole.starts[row]; at < whole.starts[row + 1]; at++) {
      const column = whole.indices[at];
      if (places[column] >= 0) {
        indices.push(places[column]);
        values.push(whole.values[at]);
      } else {
        sum += whole.values[at] * fixed[column];
        size += Math.abs(whole.values[at] * fixed[column]);
      }
    }
    const strict = whole.strictRows[nextStrict] === row;
    if (strict) nextStrict++;
    if (indices.length === starts[starts.length - 1]) {
      if (sum < whole.rowLower[row] - SLACK * size || sum > whole.rowUpper[row] + SLACK * size) return undefined;
      continue;
    }
    if (strict) strictRows.push(rowLower.length);
    starts.push(indices.length);
    rowLower.push(whole.rowLower[row] - sum);
    rowUpper.push(whole.rowUpper[row] - sum);
  }
  return {
    starts: new Int32Array(starts),
    indices: new Int32Array(indices),
    values: new Float64Array(values),
    rowLower: new Float64Array(rowLower),
    rowUpper: new Float64Array(rowUpper),
    strictRows: new Int32Array(strictRows),
  };
}

/** The entries come column by column. */
function hessianFrom(entries: readonly (readonly number[])[], count: number): Hessian {
  const starts = new Int32Array(count + 1);
  for (const [, column] of entries) starts[column + 1]++;
  for (let column = 0; column < count; column++) starts[column + 1] += starts[column];
  return {
    starts,
    indices: Int32Array.from(entries, ([row]) => row),
    values: Float64Array.from(entries, ([, , value]) => value),
  };
}
