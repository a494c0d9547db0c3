// The numeric operators whose operands need more than a check of their kind.

import { Kind } from "../model/kinds.js";
import { Operator } from "../model/operators.js";
import { ModelError } from "../support/errors.js";
import { type Builder, NUMBER, VECTOR } from "./builder.js";
import type { Expr, FloatExpr } from "./expressions.js";
import type { NumberLike, Vector } from "./types.js";

export function scalarProduct<T extends Expr>(builder: Builder, a: Vector, b: Vector): T {
  const operands = [a, b].map((vector) => builder.node(vector, "scalar", VECTOR));
  const [left, right] = operands.map((operand) => builder.fixedLength(operand));
  if (left !== undefined && right !== undefined && left !== right) {
    throw new ModelError(`scalar: the arrays must have one length, but have ${left} and ${right}`);
  }
  return builder.make(Operator.scalar, builder.widest(operands), operands);
}

export function piecewise(builder: Builder, xs: Vector, ys: Vector, x: NumberLike): FloatExpr {
  const tables = [builder.constants(xs, "piecewise", "the xs"), builder.constants(ys, "piecewise", "the ys")];
  const [{ data }, { data: heights }] = tables.map((table) => builder.store.tableOf(table));
  if (data.length !== heights.length || data.length === 0)
    throw new ModelError(`piecewise: needs as many xs as ys, and some, but got ${data.length} and ${heights.length}`);
  const falling = data.findIndex((each, i) => i > 0 && each < data[i - 1]);
  if (falling >= 0) throw new ModelError(`piecewise: the xs must not fall, as they do at [${falling}]`);
  return builder.make(Operator.piecewise, Kind.Float, [...tables, builder.node(x, "piecewise", NUMBER)]);
}
