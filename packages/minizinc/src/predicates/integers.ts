import type { IntLike, Model } from "@scree/core-model";
import { formula, type Predicates, type Require } from "./predicate.js";
import { type Amount, between, constant, float, integer, oneOf, valuesOf } from "./values.js";

/** Powers up to this are products, which complete search can reason about. */
const MOST_MULTIPLIED = 64;

const magnitude = ({ min, max }: Amount): number => Math.max(-min, max);

function times(m: Model, a: Amount, b: Amount): Amount {
  // Zero times an infinite bound is zero, as values are finite.
  const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max].map((corner) => corner || 0);
  return integer(m.prod(a.value, b.value), Math.min(...corners), Math.max(...corners));
}

function divisor(m: Model, b: Amount, require: Require): IntLike {
  if (b.min > 0 || b.max < 0) return b.value;
  require(m.neq(b.value, 0));
  return b.min === 0 ? m.max(b.value, 1) : m.iif(m.eq(b.value, 0), 1, b.value);
}

function quotient(m: Model, a: Amount, b: Amount, require: Require): Amount {
  const value = m.intDiv(a.value, divisor(m, b, require));
  if (b.min <= 0) return integer(value, -magnitude(a), magnitude(a));
  const corners = [a.min / b.min, a.min / b.max, a.max / b.min, a.max / b.max].map((each) => Math.trunc(each) || 0);
  return integer(value, Math.min(...corners), Math.max(...corners));
}

function remainder(m: Model, a: Amount, b: Amount, require: Require): Amount {
  const most = Math.max(0, magnitude(b) - 1);
  const value = m.mod(a.value, divisor(m, b, require));
  return integer(value, Math.max(-most, Math.min(0, a.min)), Math.min(most, Math.max(0, a.max)));
}

/** A negative exponent gives 1 div the power. */
function power(m: Model, base: Amount, exponent: Amount, require: Require): Amount {
  if (exponent.min === exponent.max && exponent.min >= 0 && exponent.min <= MOST_MULTIPLIED) {
    const factors = Array.from({ length: exponent.min }, () => base);
    return factors.length === 0 ? constant(1) : factors.reduce((a, b) => times(m, a, b));
  }
  const [x, y] = [base.value, exponent.value];
  const largest = magnitude(base) <= 1 ? 1 : magnitude(base) ** Math.max(0, exponent.max);
  const most = Math.min(largest, Number.MAX_SAFE_INTEGER);
  const capped = most < largest;
  const exact = m.pow(x, exponent.min < 0 ? m.max(y, 0) : y);
  if (most === Number.MAX_SAFE_INTEGER) require(between(m, float(exact), -most, most));
  const whole = m.round(m.max(m.min(exact, most), -most));
  if (exponent.min >= 0) return { ...integer(whole, -most, most), capped };
  require(m.or(m.geq(y, 0), m.neq(x, 0)));
  const inverse = m.iif(m.eq(m.abs(x), 1), m.iif(m.eq(m.mod(y, 2), 0), 1, x), 0);
  return { ...integer(m.iif(m.geq(y, 0), whole, inverse), -most, most), capped };
}

function extreme(m: Model, pick: "min" | "max", xs: readonly Amount[], require: Require): Amount {
  require(xs.length > 0);
  if (xs.length === 0) return constant(0);
  const { value, min, max } = oneOf(m[pick](valuesOf(xs)), xs);
  if (pick === "min") return { value, min, max: xs.reduce((least, x) => Math.min(least, x.max), max) };
  return { value, min: xs.reduce((greatest, x) => Math.max(greatest, x.min), min), max };
}

/** The four predicates for the least and the greatest. */
export function extremes(type: "int" | "float"): Predicates {
  const ofPair = (pick: "min" | "max") =>
    formula([type, type], type, (m, pair, require) => extreme(m, pick, pair, require), { signs: [1, 1] });
  const ofArray = (pick: "min" | "max") =>
    formula([`${type}[]`], type, (m, [xs], require) => extreme(m, pick, xs, require), {
      resultFirst: true,
      signs: [0, 1],
    });
  return {
    [`${type}_min`]: ofPair("min"),
    [`${type}_max`]: ofPair("max"),
    [`array_${type}_minimum`]: ofArray("min"),
    [`array_${type}_maximum`]: ofArray("max"),
  };
}

const PAIR = ["int", "int"] as const;
const int_pow = formula(PAIR, "int", (m, [a, b], require) => power(m, a, b, require));

export const integers: Predicates = {
  ...extremes("int"),
  int_abs: formula(["int"], "int", (m, [a]) => integer(m.abs(a.value), Math.max(0, a.min, -a.max), magnitude(a))),
  int_times: formula(PAIR, "int", (m, [a, b]) => times(m, a, b)),
  int_div: formula(PAIR, "int", (m, [a, b], require) => quotient(m, a, b, require)),
  int_mod: formula(PAIR, "int", (m, [a, b], require) => remainder(m, a, b, require)),
  int_pow,
  int_pow_fixed: int_pow,
};
