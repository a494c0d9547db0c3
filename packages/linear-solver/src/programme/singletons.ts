import type { Programme } from "./programme.js";
import { type Restriction, restrict } from "./restriction.js";

/** Takes out the columns with one value, then those that a row of their own leaves with one. Nothing if there is none. */
export function withoutSettled(programme: Programme): Restriction | undefined {
  const fixedIn = ({ lower, upper }: Programme): Float64Array =>
    lower.map((limit, column) => (limit === upper[column] ? limit : Number.NaN));
  const first = restrict(programme, fixedIn(programme));
  if (!first) return undefined;
  const { starts, indices, values, rowLower, rowUpper } = first.programme;
  const [lower, upper] = [first.programme.lower.slice(), first.programme.upper.slice()];
  for (let row = 0; row < rowLower.length; row++) {
    if (starts[row + 1] - starts[row] !== 1) continue;
    const [column, factor] = [indices[starts[row]], values[starts[row]]];
    const [from, to] = factor > 0 ? [rowLower[row], rowUpper[row]] : [rowUpper[row], rowLower[row]];
    if (to / factor === lower[column]) upper[column] = lower[column];
    else if (from / factor === upper[column]) lower[column] = upper[column];
  }
  const narrowed = { ...first.programme, lower, upper };
  const second = restrict(narrowed, fixedIn(narrowed));
  return (
    second && {
      programme: second.programme,
      project: (point) => second.project(first.project(point)),
      expand: (point) => first.expand(second.expand(point)),
    }
  );
}
