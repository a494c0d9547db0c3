// The conditional, and the test that tells comparisons of intervals from those of numbers.

import { commonKind, isNumeric, kindName } from "../model/kinds.js";
import { Operator } from "../model/operators.js";
import { ModelError } from "../support/errors.js";
import { ANYTHING, BOOLEAN, type Builder } from "./builder.js";
import { Expr } from "./expressions.js";
import type { BoolLike, IntervalLike } from "./types.js";

export const isSpan = (value: unknown): value is IntervalLike =>
  value instanceof Expr && (value.kind === "interval" || value.kind === "range");

export function conditional(builder: Builder, condition: BoolLike, ifTrue: unknown, ifFalse: unknown): Expr {
  const test = builder.node(condition, "iif", BOOLEAN);
  const [a, b] = [ifTrue, ifFalse].map((branch) => builder.node(branch, "iif", ANYTHING));
  const kinds = [builder.store.kinds[a], builder.store.kinds[b]];
  const kind = commonKind(kinds[0], kinds[1]);
  if (kind === undefined) throw new ModelError(`iif: cannot choose between ${kinds.map(kindName).join(" and ")}`);
  if (isNumeric(kind)) return builder.make(Operator.iif, kind, [test, a, b]);
  const both = builder.node([builder.wrap(b), builder.wrap(a)], "iif", ANYTHING);
  return builder.make(Operator.at, kind, [both, test]);
}
