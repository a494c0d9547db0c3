// The operands of `hull`, in any of its forms.

import { elementKind, isArray, isInterval, Kind } from "../model/kinds.js";
import { Operator } from "../model/operators.js";
import { type Accepts, ANYTHING, type Builder, INTERVAL } from "./builder.js";
import { Expr } from "./expressions.js";

const INTERVALS: Accepts = {
  what: "an array of intervals",
  test: (kind) => isArray(kind) && isInterval(elementKind(kind)),
};

export function intervalsOf(builder: Builder, values: readonly unknown[]): number {
  const [first, second] = values;
  if (typeof second === "function") return builder.map(first, second, "hull", INTERVAL);
  if (values.length === 1 && first instanceof Expr && first.kind === "array") {
    const array = builder.node(first, "hull", ANYTHING);
    return builder.fixedLength(array) === 0 ? array : builder.node(first, "hull", INTERVALS);
  }
  return builder.store.add(Operator.array, Kind.Interval + Kind.Array, builder.operands(values, "hull", INTERVAL));
}
