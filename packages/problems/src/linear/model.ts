import { type BoolExpr, type FloatExpr, Model } from "@scree/core-model";
import { type Column, inOrder, type OrderedSet, type Programme, type Row, type Terms } from "./programme.js";

export interface LinearExpressions {
  /** A decision for each column, in the file's order and with its name. A binary column is a boolean. */
  readonly columns: FloatExpr[];
  readonly objective: FloatExpr;
}

/** An integer's bound that a writer has computed may miss the whole number by this much. */
const BOUND_NOISE = 1e-9;

/** Leaves room below 2^53 for a right side or a constant. */
const LARGEST_WHOLE_SUM = 2 ** 51;

/** The values of a column's decision. Bounds that cross leave one value, which a constraint then rules out. */
export function domainOf({ lower, upper, integer, semi }: Column): [min: number, max: number] {
  let [min, max] = semi ? [Math.min(lower, 0), Math.max(upper, 0)] : [lower, upper];
  if (integer) {
    [min, max] = [Math.ceil(min - BOUND_NOISE) + 0, Math.floor(max + BOUND_NOISE)];
    if (min < -Number.MAX_SAFE_INTEGER) min = -Infinity;
    if (max > Number.MAX_SAFE_INTEGER) max = Infinity;
  }
  return [min, Math.max(min, max)];
}

function within(m: Model, value: FloatExpr, lower: number, upper: number): BoolExpr {
  if (lower === upper) return value.eq(lower);
  if (lower === -Infinity) return value.leq(upper);
  return upper === Infinity ? value.geq(lower) : m.and(value.geq(lower), value.leq(upper));
}

function addColumn(m: Model, column: Column): FloatExpr {
  const { name, lower, upper, integer, semi } = column;
  const [min, max] = domainOf(column);
  const x = !integer ? m.float(min, max, name) : min === 0 && max === 1 ? m.bool(name) : m.int(min, max, name);
  const noise = integer ? BOUND_NOISE : 0;
  const [least, most] = [min < lower - noise ? lower : -Infinity, max > upper + noise ? upper : Infinity];
  if (least === -Infinity && most === Infinity) return x;
  const inside = within(m, x, least, most);
  m.constraint(semi ? m.or(x.eq(0), inside) : inside, `bounds of ${name}`);
  return x;
}

/** Builds the expression of some terms. */
type SumOf = (terms: Terms) => FloatExpr;

function sumsOver(m: Model, decisions: readonly FloatExpr[], programme: Programme): SumOf {
  // By column: the size of an integer's largest finite bound.
  const sizes = Float64Array.from(programme.columns, ({ integer, lower, upper }) =>
    integer ? Math.max(lower > -Infinity ? Math.abs(lower) : 0, upper < Infinity ? Math.abs(upper) : 0) : 0,
  );
  return ({ columns, factors, products }) => {
    const operands: FloatExpr[] = [];
    let size = 0;
    for (let k = 0; k < columns.length; k++) {
      if (factors[k] !== 0) operands.push(decisions[columns[k]]);
      size += Math.abs(factors[k]) * sizes[columns[k]];
    }
    // Files give integers bounds such as 2^31 for want of any. A model may not leave the exact integers, so such a sum is a float.
    if (size > LARGEST_WHOLE_SUM) operands[0] = operands[0].div(1);
    const linear = m.scalar(operands.length < factors.length ? factors.filter(Boolean) : factors, operands);
    if (products.length === 0) return linear;
    return m.sum(
      linear,
      products.map(({ first, second, factor }) => decisions[first].times(decisions[second]).times(factor)),
    );
  };
}

function rowCondition(m: Model, decisions: readonly FloatExpr[], sumOf: SumOf, row: Row): BoolExpr {
  const holds = within(m, sumOf(row), row.lower, row.upper);
  return row.indicator ? m.implies(decisions[row.indicator.column].eq(row.indicator.value), holds) : holds;
}

function setCondition(m: Model, decisions: readonly FloatExpr[], set: OrderedSet): BoolExpr {
  const zeros = inOrder(set).map((column) => decisions[column].eq(0));
  if (set.type === 1) return m.sum(zeros).geq(zeros.length - 1);
  // A member that is not 0 needs zeros in all that come before its neighbour.
  const rules: BoolExpr[] = [];
  for (let k = 2, zerosBefore = zeros[0]; k < zeros.length; k++) {
    rules.push(m.or(zeros[k], zerosBefore));
    zerosBefore = m.and(zerosBefore, zeros[k - 1]);
  }
  return m.and(rules);
}

/** A decision for each column and a constraint for each row, under their own names. */
export function linearModel(programme: Programme): { model: Model; expressions: LinearExpressions } {
  const m = new Model();
  const columns = programme.columns.map((column) => addColumn(m, column));
  const sumOf = sumsOver(m, columns, programme);
  for (const row of programme.rows) m.constraint(rowCondition(m, columns, sumOf, row), row.name);
  for (const set of programme.sets) m.constraint(setCondition(m, columns, set), set.name);
  const { name, direction, constant } = programme.objective;
  const terms = sumOf(programme.objective);
  const objective = constant === 0 ? terms : terms.plus(constant);
  m[direction](name === undefined ? objective : objective.named(name));
  return { model: m, expressions: { columns, objective } };
}
