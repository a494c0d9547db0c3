// Makes and reads arrays: written out, mapped by a lambda, or defined by a recursion.

import type { Metric } from "../model/distance-table.js";
import { elementKind, isArray, isCollection, Kind } from "../model/kinds.js";
import { Operator } from "../model/operators.js";
import { ModelError } from "../support/errors.js";
import { type Accepts, ANYTHING, type Builder, FLAT, INTEGER, isIterable, NUMBER, SEQUENCE } from "./builder.js";
import { distanceTable } from "./distances.js";
import type { ArrayExpr, BoolExpr, Expr, FloatExpr, IntExpr, ListExpr } from "./expressions.js";
import type { Domain, IntLike, Vector } from "./types.js";

const LIST: Accepts = { what: "a list", test: (kind) => kind === Kind.List };
const INDEXABLE: Accepts = { what: "an array or a list", test: (kind) => isArray(kind) || kind === Kind.List };

export function arrayOf(builder: Builder, values: unknown[]): Expr {
  const [domain, lambda, first] = values;
  if (typeof lambda === "function") {
    return builder.wrap(overDomain(builder, domain, lambda as (...given: Expr[]) => unknown, first));
  }
  const elements = values.length === 1 && isIterable(values[0]) ? values[0] : values;
  return builder.wrap(builder.node(elements, "array", SEQUENCE));
}

export function stepArray<T extends Expr>(builder: Builder, ends: Vector, values: Vector): T {
  const operands = [
    builder.constants(ends, "stepArray", "the ends"),
    builder.constants(values, "stepArray", "the values"),
  ];
  const [xs, ys] = operands.map((operand) => builder.store.tableOf(operand));
  if (xs.data.length !== ys.data.length)
    throw new ModelError(`stepArray: there are ${xs.data.length} ends but ${ys.data.length} values`);
  const bad = xs.data.findIndex((end, i) => !Number.isSafeInteger(end) || end < (i > 0 ? xs.data[i - 1] : 0));
  if (bad >= 0)
    throw new ModelError(`stepArray: the ends must be integers that rise from 0, but [${bad}] is ${xs.data[bad]}`);
  return builder.make(Operator.stepArray, ys.kind + Kind.Array, operands);
}

export function distanceMatrix(
  builder: Builder,
  points: Iterable<ArrayLike<number>>,
  metric?: Metric,
): ArrayExpr<ArrayExpr<FloatExpr>> {
  const { store } = builder;
  const table = distanceTable(points, metric ?? "euclidean");
  const node = store.add(Operator.distances, table.kind + 2 * Kind.Array, []);
  store.tables.set(node, table);
  return builder.wrap(node);
}

export function sorted<T extends Expr>(builder: Builder, elements: Domain, key: unknown): T {
  const source = builder.node(elements, "sort", key === undefined ? FLAT : SEQUENCE);
  const kind = elementKind(builder.store.kinds[source]);
  if (key === undefined) return builder.make(Operator.sort, kind + Kind.Array, [source]);
  const lambda = builder.lambda(key, [kind], "sort", NUMBER);
  return builder.wrap(builder.addOver(Operator.sortOver, kind + Kind.Array, [source, ...lambda]));
}

export function elementAt(builder: Builder, sequence: unknown, indexes: unknown[]): Expr {
  let node = builder.node(sequence, "at", INDEXABLE);
  const flat = builder.operands(indexes, "at", INTEGER);
  if (flat.length === 0) throw new ModelError("at: an index is missing");
  for (const [dimension, index] of flat.entries()) {
    const kind = builder.store.kinds[node];
    if (!INDEXABLE.test(kind))
      throw new ModelError(`at: got ${flat.length} indexes, but there is room for ${dimension}`);
    node = builder.store.add(Operator.at, elementKind(kind), [node, index]);
  }
  return builder.wrap(node);
}

export function indexOf(builder: Builder, list: ListExpr, value: IntLike): IntExpr {
  const operands = [builder.node(list, "indexOf", LIST), builder.node(value, "indexOf", INTEGER)];
  return builder.make(Operator.indexOf, Kind.Int, operands);
}

export function contains(builder: Builder, container: unknown, value: unknown): BoolExpr {
  const source = builder.node(container, "contains", FLAT);
  const sought = builder.node(value, "contains", isCollection(builder.store.kinds[source]) ? INTEGER : NUMBER);
  return builder.make(Operator.contains, Kind.Bool, [source, sought]);
}

function overDomain(builder: Builder, domain: unknown, lambda: (...given: Expr[]) => unknown, first: unknown): number {
  const { store } = builder;
  if (lambda.length > 1 || first !== undefined) return recursion(builder, domain, lambda, first ?? 0);
  // A parameter with a default value does not count in `length`, so only its use shows a recursion.
  let previous = -1;
  const probe = (element: Expr): unknown => {
    previous = store.add(Operator.argument, Kind.Int, []);
    store.scopes[previous] = store.scopes[element.index];
    return lambda(element, builder.wrap(previous));
  };
  const map = builder.map(domain, probe, "array", ANYTHING);
  const used = store.operands.subarray(store.operandStart[previous], store.operandStart[map + 1]).includes(previous);
  return used ? recursion(builder, domain, lambda, 0) : map;
}

function recursion(builder: Builder, domain: unknown, lambda: unknown, first: unknown): number {
  const { store } = builder;
  const source = builder.node(domain, "array", SEQUENCE);
  const start = builder.node(first, "array", NUMBER);
  // What the elements are shows only once the lambda has run, so it runs again if they are wider than assumed.
  for (let kind: Kind = store.kinds[start]; ; ) {
    const [argument, previous, body] = builder.lambda(
      lambda,
      [elementKind(store.kinds[source]), kind],
      "array",
      NUMBER,
    );
    if (store.kinds[body] <= kind)
      return builder.addOver(Operator.recursionOver, store.kinds[body] + Kind.Array, [
        source,
        argument,
        body,
        previous,
        start,
      ]);
    kind = store.kinds[body];
  }
}
