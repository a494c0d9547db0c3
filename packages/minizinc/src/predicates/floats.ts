import type { FloatExpr, Model, NumberLike } from "@scree/core-model";
import { Ranges } from "../parse/ranges.js";
import { extremes } from "./integers.js";
import { type Formula, formula, type Predicates, relation, rowsOf } from "./predicate.js";
import { between, clamped, constant, float, integer, isIn } from "./values.js";

/** Enough for full precision, since each step cubes the error. */
const ARCTANGENT_STEPS = 3;
/** Leaves room to compute with what a float without bounds rounds to. */
const MOST_ROUNDED = 2 ** 48;

/** The model has no inverse of `tan`, so this is Newton's method on sin y − x cos y. */
function atan(m: Model, x: NumberLike): FloatExpr {
  let y = m.div(m.prod(Math.PI / 2, x), m.sum(1, m.abs(x)));
  for (let step = 0; step < ARCTANGENT_STEPS; step++) {
    const [sin, cos] = [m.sin(y), m.cos(y)];
    y = y.minus(m.div(sin.minus(cos.times(x)), cos.plus(sin.times(x))));
  }
  return y;
}

const asin = (m: Model, x: NumberLike): FloatExpr => atan(m, m.div(x, m.sqrt(m.sub(1, m.prod(x, x))).plus(1))).times(2);

function asinh(m: Model, x: NumberLike): FloatExpr {
  const size = m.log(m.sum(m.abs(x), m.sqrt(m.sum(m.prod(x, x), 1))));
  return m.iif(m.lt(x, 0), size.times(-1), size);
}

interface Domain {
  readonly min: number;
  readonly max: number;
  /** Without its ends. */
  readonly open?: boolean;
}

const POSITIVE: Domain = { min: Number.MIN_VALUE, max: Infinity, open: true };
const UNIT: Domain = { min: -1, max: 1 };
const INSIDE_UNIT: Domain = { min: Number.EPSILON - 1, max: 1 - Number.EPSILON, open: true };

function unary(compute: (m: Model, x: NumberLike) => NumberLike, domain?: Domain): Formula {
  return formula(["float"], "float", (m, [x], require) => {
    if (!domain) return float(compute(m, x.value));
    const { min, max, open } = domain;
    if (!open) require(between(m, x, min, max));
    if (open && x.min < min) require(m.gt(x.value, min));
    if (open && x.max > max) require(m.lt(x.value, max));
    return float(compute(m, clamped(m, x, min, max)));
  });
}

const rounded = (how: "ceil" | "floor" | "round"): Formula =>
  formula(["float"], "int", (m, [x], require) => {
    const min = Math.floor(Math.max(x.min, x.domain?.min ?? -Infinity, -MOST_ROUNDED));
    const max = Math.ceil(Math.min(x.max, x.domain?.max ?? Infinity, MOST_ROUNDED));
    require(between(m, x, min, max));
    const whole = min > max ? constant(0) : integer(m[how](clamped(m, x, min, max)), min, max);
    return { ...whole, capped: min === -MOST_ROUNDED || max === MOST_ROUNDED };
  });

const PAIR = ["float", "float"] as const;

export const floats: Predicates = {
  ...extremes("float"),
  float_abs: unary((m, x) => m.abs(x)),
  float_sqrt: unary((m, x) => m.sqrt(x), { min: 0, max: Infinity }),
  float_exp: unary((m, x) => m.exp(x)),
  float_ln: unary((m, x) => m.log(x), POSITIVE),
  float_log2: unary((m, x) => m.log(x).div(Math.LN2), POSITIVE),
  float_log10: unary((m, x) => m.log(x).div(Math.LN10), POSITIVE),
  float_sin: unary((m, x) => m.sin(x)),
  float_cos: unary((m, x) => m.cos(x)),
  float_tan: unary((m, x) => m.tan(x)),
  float_asin: unary(asin, UNIT),
  float_acos: unary((m, x) => m.sub(Math.PI / 2, asin(m, x)), UNIT),
  float_atan: unary(atan),
  float_sinh: unary((m, x) => m.div(m.sub(m.exp(x), m.exp(m.sub(0, x))), 2)),
  float_cosh: unary((m, x) => m.div(m.sum(m.exp(x), m.exp(m.sub(0, x))), 2)),
  // Beyond 20 it is 1 to the last digit, and `exp` would overflow further out.
  float_tanh: unary((m, x) => m.sub(1, m.div(2, m.exp(m.prod(2, m.min(x, 20))).plus(1)))),
  float_asinh: unary(asinh),
  float_acosh: unary((m, x) => m.log(m.sum(x, m.sqrt(m.sub(m.prod(x, x), 1)))), { min: 1, max: Infinity }),
  float_atanh: unary((m, x) => m.log(m.div(m.sum(1, x), m.sub(1, x))).div(2), INSIDE_UNIT),
  float_ceil: rounded("ceil"),
  float_floor: rounded("floor"),
  float_round: rounded("round"),
  float_times: formula(PAIR, "float", (m, [a, b]) => float(m.prod(a.value, b.value))),
  float_div: formula(PAIR, "float", (m, [a, b], require) => {
    if (b.min > 0 || b.max < 0) return float(m.div(a.value, b.value));
    require(m.neq(b.value, 0));
    return float(m.div(a.value, m.iif(m.eq(b.value, 0), 1, b.value)));
  }),
  float_pow: formula(PAIR, "float", (m, [a, b], require) => {
    const value = m.pow(a.value, b.value);
    // This fails just where the power is undefined, also if nothing else reads it.
    if (!(a.min > 0)) require(m.geq(m.abs(value), 0));
    return float(value);
  }),
  float_in: relation(["float", "par float", "par float"], (m, [x, min, max]) => between(m, x, min, max)),
  float_set_in: relation(["float", "par set"], (m, [x, set]) => isIn(m, x, set)),
  float_dom: relation(["float", "par float[]"], (m, [x, ends]) =>
    isIn(m, x, Ranges.of(rowsOf(ends, 2) as [number, number][], false)),
  ),
};
