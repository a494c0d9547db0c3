// The operators that make sets and relate several collections.

import { limitOf } from "../model/assignment.js";
import { describe } from "../model/describe.js";
import { elementKind, isArray, isCollection, isInteger, isSequence, Kind } from "../model/kinds.js";
import { isDecision, methodOf, Operator } from "../model/operators.js";
import { ModelError } from "../support/errors.js";
import { type Accepts, ANYTHING, type Builder, INTEGER } from "./builder.js";
import type { ArrayExpr, BoolExpr, IntExpr, SetExpr } from "./expressions.js";
import type { CollectionExpr, IntervalLike, IntLike } from "./types.js";

export type Integers = CollectionExpr | IntervalLike | ArrayExpr<IntExpr> | Iterable<IntLike>;

const COLLECTION: Accepts = { what: "a list or a set", test: isCollection };
const COLLECTIONS: Accepts = {
  what: "an array of lists or sets",
  test: (kind) => isArray(kind) && isCollection(elementKind(kind)),
};
export const INTEGERS: Accepts = {
  what: "a collection, a range or a one-dimensional array of integers",
  test: (kind) => isSequence(kind) && isInteger(elementKind(kind)),
};

export function distinct(builder: Builder, source: unknown, lambda: unknown): SetExpr {
  const values =
    lambda === undefined
      ? builder.node(source, "distinct", INTEGERS)
      : builder.map(source, lambda, "distinct", INTEGER);
  return builder.make(Operator.distinct, Kind.Set, [values]);
}

export function find(builder: Builder, collections: unknown, value: IntLike): IntExpr {
  const array = builder.node(collections, "find", ANYTHING);
  if (builder.fixedLength(array) !== 0) builder.node(builder.wrap(array), "find", COLLECTIONS);
  return builder.make(Operator.find, Kind.Int, [array, builder.node(value, "find", INTEGER)]);
}

export function family(builder: Builder, operator: Operator, values: readonly unknown[]): BoolExpr {
  const { store } = builder;
  const method = methodOf(operator);
  const members = builder.operands(values, method, COLLECTION);
  if (members.length === 0) throw new ModelError(`${method}: expected at least one list or set`);
  for (const member of members) {
    if (!isDecision(store.operators[member]))
      throw new ModelError(`${method}: expected decisions, but ${describe(store, member)} is computed`);
    if (limitOf(store, member, 0) === limitOf(store, members[0], 0)) continue;
    const [a, b] = [members[0], member].map((each) => `${describe(store, each)} has ${limitOf(store, each, 0)}`);
    throw new ModelError(`${method}: the collections must have one size, but ${a} and ${b}`);
  }
  return builder.make(operator, Kind.Bool, members);
}
