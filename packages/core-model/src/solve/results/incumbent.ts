import type { Program } from "../../program.js";
import { ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE } from "../../reference/comparisons.js";

/** The best assignment of a search, with what the engine believes about it. */
export interface Incumbent {
  readonly assignment: Float64Array;
  /** The constraints' errors added up, each in its own unit; 0 for a solution. */
  readonly violation: number;
  /** As the program minimises them. */
  readonly objectives: readonly number[];
  /** Whether it also holds the decisions that an engine leaves to be computed. */
  readonly complete?: boolean;
}

/** What assignments are compared by. */
export interface Score {
  readonly violation: number;
  readonly objectives: ArrayLike<number>;
}

/** Whether two floats are equal within the tolerance, as 0.1 + 0.2 and 0.3 are. */
const isRoundingApart = (a: number, b: number): boolean =>
  Math.abs(a - b) <= ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.min(Math.abs(a), Math.abs(b)) &&
  !(Number.isInteger(a) && Number.isInteger(b));

/** A rounding error in one objective does not outweigh those after it. */
export function isBetter(candidate: Score, best: Score | undefined): boolean {
  if (!best) return true;
  if (candidate.violation !== best.violation) return candidate.violation < best.violation;
  for (let index = 0; index < candidate.objectives.length; index++) {
    const value = candidate.objectives[index];
    const other = best.objectives[index];
    if (value !== other && !(index + 1 < candidate.objectives.length && isRoundingApart(value, other)))
      return value < other;
  }
  return false;
}

/** Whether nothing can beat it: a solution with every objective at its bound. */
export function isUnbeatable({ violation, objectives }: Score, program: Pick<Program, "objectives">): boolean {
  if (violation !== 0) return false;
  for (let index = 0; index < objectives.length; index++) {
    if (!(objectives[index] <= program.objectives[index].bound)) return false;
  }
  return true;
}
