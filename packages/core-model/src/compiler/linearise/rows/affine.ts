/** A constant plus weighted columns. The columns ascend, and no factor is 0. */
export interface Affine {
  readonly columns: readonly number[];
  readonly factors: readonly number[];
  readonly constant: number;
  /** Set where it is known which of a few values it has. */
  readonly encoding?: Encoding | undefined;
}

/** The different values that something can have, each with a literal. Exactly one of those is 1. */
export interface Encoding {
  readonly values: readonly number[];
  readonly literals: readonly Affine[];
}

/** Factors that cancel to this share of their size are taken to be 0, as 0.1 + 0.2 − 0.3 is meant to be. */
const CANCELLED = 1e-14;
const NONE: readonly number[] = [];

export const constant = (value: number): Affine => ({ columns: NONE, factors: NONE, constant: value });
export const ZERO = /* @__PURE__ */ constant(0);
export const ONE = /* @__PURE__ */ constant(1);

export const isConstant = (a: Affine): boolean => a.columns.length === 0;
export const equals = (a: Affine, value: number): boolean => a.columns.length === 0 && a.constant === value;
export const columnAlone = (column: number): Affine => ({ columns: [column], factors: [1], constant: 0 });

/** `factor · a + shift` */
export function scaled(a: Affine, factor: number, shift = 0): Affine {
  if (factor === 1 && shift === 0) return a;
  if (factor === 0) return constant(shift);
  const { columns, encoding } = a;
  return {
    columns,
    factors: factor === 1 ? a.factors : a.factors.map((each) => factor * each),
    constant: factor * a.constant + shift,
    encoding: encoding && { ...encoding, values: encoding.values.map((value) => factor * value + shift) },
  };
}

export const shifted = (a: Affine, by: number): Affine => scaled(a, 1, by);
export const negated = (a: Affine): Affine => scaled(a, -1);
/** For a literal: an affine that is 0 or 1. */
export const not = (literal: Affine): Affine => scaled(literal, -1, 1);
export const minus = (a: Affine, b: Affine): Affine => total([a, b], [1, -1]);

/** The sum of some parts, each times its weight or 1, plus an offset. */
export function total(parts: readonly Affine[], weights?: ArrayLike<number>, offset = 0): Affine {
  const columns: number[] = [];
  const factors: number[] = [];
  let shift = offset;
  let [moving, last, ascending] = [0, 0, true];
  for (let index = 0; index < parts.length; index++) {
    const weight = weights ? weights[index] : 1;
    const part = parts[index];
    if (weight === 0) continue;
    if (isConstant(part)) shift += weight * part.constant;
    else [moving, last] = [moving + 1, index];
  }
  if (moving === 0) return constant(shift);
  if (moving === 1) return scaled(parts[last], weights ? weights[last] : 1, shift);
  for (let index = 0; index < parts.length; index++) {
    const weight = weights ? weights[index] : 1;
    const part = parts[index];
    if (weight === 0 || isConstant(part)) continue;
    shift += weight * part.constant;
    ascending &&= columns.length === 0 || part.columns[0] > columns[columns.length - 1];
    for (let k = 0; k < part.columns.length; k++) {
      columns.push(part.columns[k]);
      factors.push(weight * part.factors[k]);
    }
  }
  return ascending ? { columns, factors, constant: shift } : merged(columns, factors, shift);
}

function merged(given: readonly number[], weights: readonly number[], shift: number): Affine {
  const order = Array.from(given.keys()).sort((a, b) => given[a] - given[b]);
  const columns: number[] = [];
  const factors: number[] = [];
  for (let at = 0; at < order.length; ) {
    const column = given[order[at]];
    let [sum, size] = [0, 0];
    for (; at < order.length && given[order[at]] === column; at++) {
      sum += weights[order[at]];
      size = Math.max(size, Math.abs(weights[order[at]]));
    }
    if (Math.abs(sum) <= CANCELLED * size && !(Number.isInteger(sum) && sum !== 0)) continue;
    columns.push(column);
    factors.push(sum);
  }
  return { columns, factors, constant: shift };
}

export function valueAt({ columns, factors, constant: shift }: Affine, point: Float64Array): number {
  let sum = shift;
  for (let k = 0; k < columns.length; k++) sum += factors[k] * point[columns[k]];
  return sum;
}

/** The same text for equal ones. */
export const keyOf = ({ columns, factors, constant: shift }: Affine): string => `${columns}|${factors}|${shift}`;
