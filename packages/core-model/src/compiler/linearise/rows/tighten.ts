import { ColumnKind, type LinearBuilder, type Row } from "./builder.js";

const MOST_PASSES = 6;
/** Bounds are loosened by this share, so that rounding loses no solution. */
const SAFETY = 1e-12;
/** A new bound must gain this share of the old one's size, or bounds would creep for ever. */
const LEAST_GAIN = 1e-3;

/** Works out what the rows so far imply of the columns' bounds (Savelsbergh 1994). The big Ms come from those. */
export function tightenBounds(builder: LinearBuilder, rows: readonly Row[] = builder.rows): void {
  for (let pass = 0, changed = true; pass < MOST_PASSES && changed; pass++) {
    changed = false;
    // Every other pass runs backwards, so that a chain of periods is followed both ways.
    for (const { terms, relation } of pass % 2 === 0 ? rows : rows.toReversed()) {
      changed = tightenBy(builder, terms.columns, terms.factors, terms.constant, 1) || changed;
      if (relation === "=") changed = tightenBy(builder, terms.columns, terms.factors, terms.constant, -1) || changed;
    }
  }
}

function tightenBy(
  { impliedLower, impliedUpper, kinds }: LinearBuilder,
  columns: readonly number[],
  factors: readonly number[],
  constant: number,
  sign: number,
): boolean {
  const leastOf = (k: number): number =>
    sign * factors[k] * (sign * factors[k] > 0 ? impliedLower : impliedUpper)[columns[k]];
  let [least, size, unbounded] = [sign * constant, Math.abs(constant), 0];
  for (let k = 0; k < columns.length; k++) {
    const term = leastOf(k);
    if (term === -Infinity) unbounded++;
    else [least, size] = [least + term, size + Math.abs(term)];
  }
  let changed = false;
  for (let k = 0; unbounded < 2 && k < columns.length; k++) {
    const [column, factor, term] = [columns[k], sign * factors[k], leastOf(k)];
    if (unbounded === 1 && term !== -Infinity) continue;
    // The most that the column can be, seen from the side of its factor.
    let reach = ((unbounded === 1 ? 0 : term) - least) / Math.abs(factor);
    if (!Number.isInteger(reach) || size > 2 ** 52) reach += (SAFETY * size) / Math.abs(factor);
    if (kinds[column] !== ColumnKind.Continuous) reach = Math.floor(reach + 1e-6);
    const [far, near] =
      factor > 0 ? [impliedUpper[column], impliedLower[column]] : [-impliedLower[column], -impliedUpper[column]];
    if (!(reach >= near && reach < far) || far - reach < LEAST_GAIN * Math.min(Math.abs(far), far - near)) continue;
    if (factor > 0) impliedUpper[column] = reach;
    else impliedLower[column] = 0 - reach;
    changed = true;
  }
  return changed;
}
