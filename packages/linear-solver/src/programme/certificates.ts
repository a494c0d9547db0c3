// What can be checked of a linear solver's claims: a bound follows from any row multipliers, however they were found
// (Neumaier and Shcherbina 2004), and unboundedness from a ray.

import { type ExtraRow, forEachEntry, type Programme, relaxed, tangentAt, withRows } from "./programme.js";
import { objectiveScale } from "./scaling.js";

/** A reduced cost is rounding noise up to this share of its terms, plus this much of the scaled objective. */
const NOISE = 1e-9;
const NOISE_FLOOR = 1e-11;
/** Along a ray, a row may creep by this share of its terms, and the objective must fall by at least that of its own. */
const CREEP = 1e-12;
const LEAST_DESCENT = 1e-6;

/** What the objective of the relaxation cannot go below, and what each unit that a column leaves its bound adds to that. */
export interface DualCertificate {
  readonly bound: number;
  readonly reducedCosts: Float64Array;
}

/** `point` is the optimum that the multipliers came with. */
export function certificateOf(programme: Programme, point: Float64Array, multipliers: Float64Array): DualCertificate {
  const { starts, indices, values, rowLower, rowUpper, lower, upper } = programme;
  const { costs, offset } = tangentAt(programme, point);
  const reduced = costs.slice();
  const sizes = costs.map((cost, column) => Math.abs(cost) + Math.abs(programme.costs[column]));
  let bound = offset;
  for (const [row, multiplier] of multipliers.entries()) {
    const limit = multiplier > 0 ? rowLower[row] : rowUpper[row];
    if (multiplier === 0 || !Number.isFinite(limit)) continue;
    bound += multiplier * limit;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      reduced[indices[at]] -= multiplier * values[at];
      sizes[indices[at]] += Math.abs(multiplier * values[at]);
    }
  }
  const floor = NOISE_FLOOR / objectiveScale(programme);
  for (const [column, cost] of reduced.entries()) {
    const noise = Math.abs(cost) <= NOISE * sizes[column] + floor;
    bound += cost * (noise ? point[column] : cost > 0 ? lower[column] : upper[column]);
    if (noise) reduced[column] = 0;
  }
  return { bound: Number.isNaN(bound) ? -Infinity : bound, reducedCosts: reduced };
}

/** The programme whose points are the directions in which no limit is ever met, and the objective does not curve. */
export function recessionCone(programme: Programme): Programme {
  const cone = {
    ...relaxed(programme),
    lower: programme.lower.map((limit) => (limit === -Infinity ? -1 : 0)),
    upper: programme.upper.map((limit) => (limit === Infinity ? 1 : 0)),
    rowLower: programme.rowLower.map((limit) => (limit === -Infinity ? limit : 0)),
    rowUpper: programme.rowUpper.map((limit) => (limit === Infinity ? limit : 0)),
    offset: 0,
    hessian: undefined,
  };
  if (!programme.hessian) return cone;
  const rows = new Map<number, ExtraRow & { columns: number[]; factors: number[] }>();
  const add = (row: number, column: number, value: number): void => {
    const own = rows.get(row) ?? { columns: [], factors: [], lower: 0, upper: 0 };
    own.columns.push(column);
    own.factors.push(value);
    rows.set(row, own);
  };
  forEachEntry(programme.hessian, (row, column, value) => {
    add(row, column, value);
    if (row !== column) add(column, row, value);
  });
  return withRows(cone, [...rows.values()]);
}

/** Whether a point within the bounds of a recession cone keeps its rows and lowers its objective. */
export function isImprovingRay(cone: Programme, ray: Float64Array): boolean {
  const { starts, indices, values, rowLower, rowUpper, costs } = cone;
  for (let row = 0; row < rowLower.length; row++) {
    let [sum, size] = [0, 0];
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      sum += values[at] * ray[indices[at]];
      size += Math.abs(values[at] * ray[indices[at]]);
    }
    if (sum < rowLower[row] - CREEP * size || sum > rowUpper[row] + CREEP * size) return false;
  }
  const terms = costs.map((cost, column) => cost * ray[column]);
  return terms.reduce((a, b) => a + b, 0) < -LEAST_DESCENT * terms.reduce((a, b) => a + Math.abs(b), 0);
}
