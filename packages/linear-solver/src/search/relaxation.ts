// What the optimum without integrality says about the integers. In a large model few columns have reduced costs near
// 0, and good solutions are made of those. HiGHS would find that out too, but only after a presolve that can take
// seconds on all the columns.

import type { DualCertificate } from "../programme/certificates.js";
import type { Programme } from "../programme/programme.js";
import { type Restriction, restrict } from "../programme/restriction.js";

export interface Relaxation extends DualCertificate {
  readonly point: Float64Array;
}

const FRACTIONAL = 1e-6;
/** The cutoff is raised by this share of the values, against rounding. */
const ROOM = 1e-7;

/** The values of the integers that no solution of at most this cost moves from their bounds; NaN for other columns. */
export function fixedByReducedCosts(programme: Programme, relaxation: Relaxation, cost: number): Float64Array {
  const { integer, lower, upper } = programme;
  const slack = cost - relaxation.bound + ROOM * (1 + Math.abs(cost));
  return relaxation.reducedCosts.map((reduced, column) =>
    integer[column] && Math.abs(reduced) > slack ? (reduced > 0 ? lower : upper)[column] : Number.NaN,
  );
}

export const fractionalCount = ({ integer }: Programme, { point }: Relaxation): number =>
  point.filter((value, column) => integer[column] && Math.abs(value - Math.round(value)) > FRACTIONAL).length;

/**
 * The core problem (Balas and Zemel 1980): the fractional columns, and `size` others of the least reduced costs. The
 * rest of the primary ones stay as they are in the relaxation.
 */
export function coreOf(
  programme: Programme,
  relaxation: Relaxation,
  primary: Uint8Array,
  size: number,
): Restriction | undefined {
  const { point, reducedCosts } = relaxation;
  const isWhole = (column: number): boolean => Math.abs(point[column] - Math.round(point[column])) <= FRACTIONAL;
  const settled = Array.from(point.keys()).filter((column) => primary[column] && isWhole(column));
  settled.sort((a, b) => Math.abs(reducedCosts[a]) - Math.abs(reducedCosts[b]));
  const fixed = new Float64Array(point.length).fill(Number.NaN);
  for (const column of settled.slice(size)) fixed[column] = Math.round(point[column]);
  return restrict(programme, fixed);
}
