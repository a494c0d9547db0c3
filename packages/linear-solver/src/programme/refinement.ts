// Iterative refinement (Gleixner, Steffy and Wolter 2016): the error of a point is magnified into a programme of its
// own, whose solution corrects the point far beyond the solver's tolerance.

import { type Programme, withObjective } from "./programme.js";

/** A limit that is more than this many errors away is left out, so that no column is pushed to it. */
const FAR = 1e4;

export interface Refinement {
  readonly programme: Programme;
  correct(step: Float64Array): Float64Array;
}

/** For a point within its bounds. Inequalities are kept `inside` by that share of their terms. Nothing if it has no error. */
export function refinementOf(programme: Programme, point: Float64Array, inside: number): Refinement | undefined {
  const { starts, indices, values } = programme;
  const [rowLower, rowUpper] = [programme.rowLower.slice(), programme.rowUpper.slice()];
  let error = 0;
  for (let row = 0; row < rowLower.length; row++) {
    let [sum, size] = [0, 0];
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      sum += values[at] * point[indices[at]];
      size += Math.abs(values[at] * point[indices[at]]);
    }
    const room = rowLower[row] < rowUpper[row] ? inside * size : 0;
    rowLower[row] = rowLower[row] - sum + room;
    rowUpper[row] = rowUpper[row] - sum - room;
    error = Math.max(error, rowLower[row], -rowUpper[row]);
  }
  if (!(error > 0)) return undefined;
  const magnified = (distance: number): number =>
    Math.abs(distance) > FAR * error ? distance * Infinity : distance / error;
  return {
    programme: {
      ...withObjective(programme),
      lower: programme.lower.map((limit, column) => magnified(limit - point[column])),
      upper: programme.upper.map((limit, column) => magnified(limit - point[column])),
      rowLower: rowLower.map(magnified),
      rowUpper: rowUpper.map(magnified),
    },
    correct: (step) => point.map((value, column) => value + error * step[column]),
  };
}
