import type { BoolLike, IntLike, Model } from "@scree/core-model";
import type { Term, Variable } from "../parse/syntax.js";
import type { Row } from "../predicates/predicate.js";
import { type Amount, constant, float, integer, shifted } from "../predicates/values.js";

type Lookup = (term: Term) => Amount;

/** Σ factors · values + offset, where no value is a constant. */
interface Sum {
  readonly factors: number[];
  readonly values: IntLike[];
  offset: number;
  min: number;
  max: number;
}

/** A row's left side less its right, without one term, and divided by a number. */
function sumOf(
  { coefficients, terms, constant: limit, floats }: Row,
  amountOf: Lookup,
  skipped = -1,
  divisor = 1,
): Sum {
  const sum: Sum = { factors: [], values: [], offset: 0 - limit / divisor, min: 0, max: 0 };
  let size = Math.abs(limit);
  for (let i = 0; i < terms.length; i++) {
    const factor = coefficients[i] / divisor;
    if (i === skipped || factor === 0) continue;
    const { value, min, max } = amountOf(terms[i]);
    size += Math.abs(factor) * Math.max(-min, max);
    if (typeof value !== "object") sum.offset += factor * Number(value);
    else {
      sum.factors.push(factor);
      sum.values.push(value);
      sum.min += factor * (factor > 0 ? min : max);
      sum.max += factor * (factor > 0 ? max : min);
    }
  }
  if (!floats) integer(0, 0, size);
  return sum;
}

const termsOf = (m: Model, { factors, values }: Sum): IntLike[] =>
  values.map((value, i) => (factors[i] === 1 ? value : m.prod(factors[i], value)));

const MIRRORED = { eq: "eq", neq: "neq", leq: "geq", lt: "gt" } as const;

/** One or two unit terms make a plain comparison, in which the compiler sees a bound or a precedence. */
export function rowHolds(m: Model, row: Row, amountOf: Lookup): BoolLike {
  const sum = sumOf(row, amountOf);
  const { factors, values, offset } = sum;
  const { comparison } = row;
  if (factors.length === 1 && factors[0] === 1) return m[comparison](values[0], 0 - offset);
  if (factors.length === 1 && factors[0] === -1) return m[MIRRORED[comparison]](values[0], offset);
  if (factors.length === 2 && Math.abs(factors[0]) === 1 && factors[1] === -factors[0]) {
    const added = factors.indexOf(1);
    return m[comparison](shifted(m, values[added], offset), values[1 - added]);
  }
  return m[comparison](m.sum(termsOf(m, sum)), 0 - offset);
}

/** An equation solved for one of its variables. */
export function solveRow(m: Model, row: Row, variable: Variable, amountOf: Lookup): Amount {
  const place = row.terms.indexOf(variable);
  const sum = sumOf(row, amountOf, place, -row.coefficients[place]);
  const { factors, values, offset } = sum;
  if (factors.length === 0) return constant(offset);
  const [min, max] = [sum.min + offset, sum.max + offset];
  if (factors.length === 1 && factors[0] === 1) return { value: shifted(m, values[0], offset), min, max };
  const terms = termsOf(m, sum);
  if (offset !== 0) terms.push(offset);
  const value = terms.length === 1 ? terms[0] : m.sum(terms);
  return row.floats ? float(value) : { value, min, max };
}
