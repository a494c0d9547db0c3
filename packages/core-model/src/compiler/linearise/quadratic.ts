import type { Hessian } from "./linear-model.js";
import { type Affine, columnAlone, total } from "./rows/affine.js";
import { type LinearBuilder, Side } from "./rows/builder.js";

/** Convexity is tested by a dense factorisation, for up to this many columns. */
const MOST_FACTORED = 1200;
/** A pivot may fall this share of the diagonal below 0, as data that is semidefinite is seldom so to the last digit. */
const PIVOT_TOLERANCE = 1e-11;

/** An objective as an affine plus products of columns. The weights are by the lesser column, then by the greater. */
export interface QuadraticForm {
  readonly linear: Affine;
  readonly products: Map<number, Map<number, number>>;
}

/** Takes the products of floats out of an objective, if together they are convex. Otherwise gives nothing. */
export function convexForm(builder: LinearBuilder, objective: Affine): QuadraticForm | undefined {
  const terms = objective.columns.flatMap((column, k) => {
    const { factors } = builder.definitions[column];
    return factors ? [{ column, weight: objective.factors[k], a: factors[0], b: factors[1] }] : [];
  });
  const size = terms.reduce((sum, { a, b }) => sum + a.columns.length * b.columns.length, 0);
  if (terms.length === 0 || !builder.hasRoomFor(size)) return undefined;
  const products = new Map<number, Map<number, number>>();
  for (const { weight, a, b } of terms) {
    for (const [i, first] of a.columns.entries()) {
      for (const [j, second] of b.columns.entries()) {
        const [lesser, greater] = first < second ? [first, second] : [second, first];
        const row = products.get(lesser) ?? new Map<number, number>();
        products.set(lesser, row.set(greater, (row.get(greater) ?? 0) + weight * a.factors[i] * b.factors[j]));
      }
    }
  }
  if (!terms.every(({ weight, a, b }) => a === b && weight > 0) && !isSemidefinite(products)) return undefined;
  builder.spend(size);
  // The square of a sum that is never negative gains nothing if that is too large.
  for (const { weight, a, b } of terms) {
    const rising = a === b && weight > 0 && builder.least(a) >= 0;
    for (const factor of [a, b]) builder.demand(factor, rising ? Side.Above : Side.Above | Side.Below);
  }
  const parts = terms.flatMap(({ column, a, b }) => [
    columnAlone(column),
    { ...a, constant: 0 },
    { ...b, constant: 0 },
  ]);
  const weights = terms.flatMap(({ weight, a, b }) => [-weight, weight * b.constant, weight * a.constant]);
  const offset = terms.reduce((sum, { weight, a, b }) => sum + weight * a.constant * b.constant, 0);
  const linear = total([objective, ...parts], [1, ...weights], offset);
  // What the squares add to the linear part has had its demand as part of them.
  builder.demand(
    total([objective, ...terms.map(({ column }) => columnAlone(column))], [1, ...terms.map(({ weight }) => -weight)]),
    Side.Above,
  );
  return { linear, products };
}

/** Cholesky's method. A pivot of 0 is allowed if the rest of its column is 0 too. */
function isSemidefinite(products: QuadraticForm["products"]): boolean {
  const places = new Map<number, number>();
  for (const [lesser, row] of products)
    for (const column of [lesser, ...row.keys()]) if (!places.has(column)) places.set(column, places.size);
  const { size } = places;
  if (size > MOST_FACTORED) return isDominant(products);
  const matrix = Array.from({ length: size }, () => new Float64Array(size));
  for (const [lesser, row] of products) {
    for (const [greater, weight] of row) {
      const [i, j] = [places.get(lesser) as number, places.get(greater) as number];
      matrix[i][j] += weight;
      matrix[j][i] += weight;
    }
  }
  // A little is added to the diagonal, which makes a semidefinite matrix definite. An empty diagonal gets nothing.
  for (const [i, row] of matrix.entries()) {
    if (row[i] === 0 && row.some((entry) => entry !== 0)) return false;
    row[i] = row[i] === 0 ? 1 : row[i] * (1 + PIVOT_TOLERANCE);
  }
  for (const [i, row] of matrix.entries()) {
    for (let j = 0; j <= i; j++) {
      const above = matrix[j];
      let rest = row[j];
      for (let k = 0; k < j; k++) rest -= row[k] * above[k];
      if (j === i && !(rest > 0)) return false;
      row[j] = j === i ? Math.sqrt(rest) : rest / above[j];
    }
  }
  return true;
}

/** Whether each diagonal entry outweighs the rest of its row, which is enough by Gershgorin's theorem. */
function isDominant(products: QuadraticForm["products"]): boolean {
  const margins = new Map<number, number>();
  const add = (column: number, amount: number): unknown => margins.set(column, (margins.get(column) ?? 0) + amount);
  for (const [lesser, row] of products) {
    for (const [greater, weight] of row) {
      for (const column of [lesser, greater])
        add(column, lesser === greater ? weight * (1 + PIVOT_TOLERANCE) : -Math.abs(weight));
    }
  }
  return [...margins.values()].every((margin) => margin >= 0);
}

/** `places` gives each column's index in the model, and keeps their order. */
export function hessianOf({ products }: QuadraticForm, places: Int32Array, count: number): Hessian {
  const byPlace = new Map(Array.from(products, ([column, row]) => [places[column], row]));
  const starts = new Int32Array(count + 1);
  const entries: [place: number, value: number][] = [];
  for (let place = 0; place < count; place++) {
    for (const [column, weight] of [...(byPlace.get(place) ?? [])].sort(([a], [b]) => a - b))
      if (weight !== 0) entries.push([places[column], places[column] === place ? 2 * weight : weight]);
    starts[place + 1] = entries.length;
  }
  return {
    starts,
    indices: Int32Array.from(entries, ([place]) => place),
    values: Float64Array.from(entries, ([, value]) => value),
  };
}
