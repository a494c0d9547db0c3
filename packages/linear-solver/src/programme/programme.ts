import type { Hessian, LinearModel, LinearObjective } from "@scree/core-model/backend";

/** A linear model with one objective. None is ever changed: the functions here give new ones. */
export type Programme = Omit<LinearModel, "objectives"> & LinearObjective;

export const hasIntegers = ({ integer }: Pick<Programme, "integer">): boolean => integer.includes(1);
export const hasFloats = ({ integer }: Pick<Programme, "integer">): boolean => integer.includes(0);

export const noObjective = (columns: number): LinearObjective => ({
  costs: new Float64Array(columns),
  offset: 0,
  hessian: undefined,
  whole: true,
});

export const withObjective = (rows: LinearModel | Programme, objective?: LinearObjective): Programme => ({
  ...rows,
  ...(objective ?? noObjective(rows.lower.length)),
});

export const relaxed = (programme: Programme): Programme => ({
  ...programme,
  integer: new Uint8Array(programme.integer.length),
});

/** Keeps the strict rows this far below their limits. */
export function withMargin(programme: Programme, margin: number): Programme {
  if (programme.strictRows.length === 0) return programme;
  const rowUpper = programme.rowUpper.slice();
  for (const row of programme.strictRows) rowUpper[row] -= margin;
  return { ...programme, rowUpper };
}

export interface ExtraRow {
  readonly columns: readonly number[];
  readonly factors: readonly number[];
  readonly lower: number;
  readonly upper: number;
}

function appended<T extends Int32Array | Float64Array>(numbers: T, more: readonly number[]): T {
  const all = new (numbers.constructor as new (length: number) => T)(numbers.length + more.length);
  all.set(numbers);
  all.set(more, numbers.length);
  return all;
}

export function withRows(programme: Programme, rows: readonly ExtraRow[]): Programme {
  const each = (part: (row: ExtraRow) => number | readonly number[]): number[] => rows.flatMap(part);
  let end = programme.values.length;
  const ends = each(({ columns }) => {
    end += columns.length;
    return end;
  });
  return {
    ...programme,
    starts: appended(programme.starts, ends),
    indices: appended(
      programme.indices,
      each(({ columns }) => columns),
    ),
    values: appended(
      programme.values,
      each(({ factors }) => factors),
    ),
    rowLower: appended(
      programme.rowLower,
      each(({ lower }) => lower),
    ),
    rowUpper: appended(
      programme.rowUpper,
      each(({ upper }) => upper),
    ),
  };
}

/** Turns to the next objective, while the present one, which must be linear, stays at most at `limit`. */
export function holding(programme: Programme, limit: number, next: LinearObjective): Programme {
  const { costs, offset } = programme;
  const columns = Array.from(costs.keys()).filter((column) => costs[column] !== 0);
  const row = { columns, factors: columns.map((column) => costs[column]), lower: -Infinity, upper: limit - offset };
  return withObjective(withRows(programme, [row]), next);
}

/** Visits the entries of the lower triangle. */
export function forEachEntry(hessian: Hessian, visit: (row: number, column: number, value: number) => void): void {
  const { starts, indices, values } = hessian;
  for (let column = 0; column + 1 < starts.length; column++)
    for (let at = starts[column]; at < starts[column + 1]; at++) visit(indices[at], column, values[at]);
}

/** The linear objective that touches this one at a point. As this one is convex, it is nowhere above it. */
export function tangentAt(objective: LinearObjective, point: Float64Array): Pick<Programme, "costs" | "offset"> {
  if (!objective.hessian) return objective;
  const costs = objective.costs.slice();
  let { offset } = objective;
  forEachEntry(objective.hessian, (row, column, value) => {
    costs[row] += value * point[column];
    if (row !== column) costs[column] += value * point[row];
    offset -= (row === column ? 0.5 : 1) * value * point[row] * point[column];
  });
  return { costs, offset };
}

export function valueAt(objective: LinearObjective, point: Float64Array): number {
  const { costs, offset } = tangentAt(objective, point);
  return costs.reduce((sum, cost, column) => (cost === 0 ? sum : sum + cost * point[column]), offset);
}

/** The nearest point within the bounds whose integers are whole. */
export function rounded({ lower, upper, integer }: Programme, point: Float64Array): Float64Array {
  return point.map(
    (value, column) =>
      Math.min(upper[column], Math.max(lower[column], integer[column] ? Math.round(value) : value)) + 0,
  );
}
