// Judges values that another solver has written. Those are only right within a tolerance, even for integers and
// bounds, and so may be no assignment of the model at all. They are judged as they stand, against the file's own rows.

import type { TolerantCheck } from "../answer.js";
import { inOrder, type OrderedSet, type Programme, type Terms } from "./programme.js";

/** By how much a bound, a row or a whole number may be missed. */
const TOLERANCE = 1e-6;
/** A sum may also miss by this share of the size of its terms, as files round their numbers. */
const ROUNDING = 1e-9;

const isZero = (value: number): boolean => Math.abs(value) <= TOLERANCE;

function activityOf({ columns, factors, products }: Terms, values: Float64Array): { sum: number; size: number } {
  const terms = [
    ...columns.map((column, k) => factors[k] * values[column]),
    ...products.map(({ first, second, factor }) => factor * values[first] * values[second]),
  ];
  return { sum: terms.reduce((a, b) => a + b, 0), size: terms.reduce((a, b) => a + Math.abs(b), 0) };
}

/** The size of the members that are not 0, apart from the one or the two neighbours that are largest. */
function setError(set: OrderedSet, values: Float64Array): number {
  const sizes = inOrder(set).map((column) => (isZero(values[column]) ? 0 : Math.abs(values[column])));
  const allowed = sizes.reduce((most, size, k) => Math.max(most, size + (set.type === 2 ? (sizes[k + 1] ?? 0) : 0)), 0);
  return sizes.reduce((a, b) => a + b, 0) - allowed;
}

export function checkWithinTolerance(
  { objective, columns, rows, sets }: Programme,
  values: Float64Array,
): TolerantCheck {
  const violations: TolerantCheck["violations"] = [];
  const note = (name: string, error: number, size = 0): void => {
    if (!Number.isFinite(error) || error > TOLERANCE + ROUNDING * size) violations.push({ name, error });
  };
  const miss = (value: number, lower: number, upper: number): number => Math.max(0, lower - value, value - upper);
  for (const [j, { name, lower, upper, integer, semi }] of columns.entries()) {
    const size = Math.abs(values[j]);
    note(`bounds of ${name}`, Math.min(miss(values[j], lower, upper), semi ? size : Infinity), size);
    if (integer) note(`integrality of ${name}`, Math.abs(values[j] - Math.round(values[j])));
  }
  for (const row of rows) {
    if (row.indicator && Math.round(values[row.indicator.column]) !== row.indicator.value) continue;
    const { sum, size } = activityOf(row, values);
    note(row.name, miss(sum, row.lower, row.upper), size);
  }
  for (const set of sets) note(set.name, setError(set, values));
  return { tolerance: TOLERANCE, violations, objectives: [activityOf(objective, values).sum + objective.constant] };
}
