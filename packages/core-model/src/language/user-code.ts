// Checks users' functions and custom constraints, and adds the nodes that call them.

import type { IntervalValue } from "../model/assignment.js";
import { isNumeric, Kind } from "../model/kinds.js";
import { methodOf, Operator } from "../model/operators.js";
import { type ExternalOptions, type SharedData, UserFunction } from "../model/user-function.js";
import { ModelError, show } from "../support/errors.js";
import { type Accepts, ANYTHING, type Builder, FLAT, isIterable, NUMBER } from "./builder.js";
import type { Expr, IntervalExpr, RangeExpr } from "./expressions.js";
import type { CollectionExpr, NumberLike, Vector } from "./types.js";

/** Numbers and booleans arrive as numbers, collections and arrays as arrays, and intervals as `{ start, end }` or null. */
export type Values = readonly (number | readonly number[] | IntervalValue | null | undefined)[];

/** JavaScript that a model can `call`. Its parameters are numbers unless they are declared otherwise. */
export class ExternalFunction<out Result extends Expr, out Given extends Values = Values> {
  declare protected readonly result: Result;
  declare protected readonly given: Given;

  /** @internal */
  constructor(
    readonly builder: Builder,
    readonly place: number,
  ) {}
}

export type Code<Result, Given extends Values = never[]> = (...values: Given) => Result;
export type Variables = Vector | CollectionExpr;

/** What `call` takes for a parameter of this type. */
export type OperandFor<Value> = Value extends number
  ? NumberLike
  : Value extends readonly number[]
    ? Variables | RangeExpr
    : Value extends IntervalValue
      ? IntervalExpr<boolean>
      : never;

const ARGUMENT: Accepts = {
  what: "a number, a collection, an interval or a one-dimensional array",
  test: (kind) => isNumeric(kind) || FLAT.test(kind),
};

export function checkLambda<Lambda>(lambda: Lambda): Lambda {
  if (typeof lambda === "function") return lambda;
  throw new ModelError(`lambdaFunction: expected a function, but got ${show(lambda)}`);
}

export function call(builder: Builder, callee: unknown, operands: readonly unknown[]): Expr {
  if (typeof callee === "function") {
    const given = operands.map((operand) => builder.wrap(builder.node(operand, "call", ANYTHING)));
    return builder.wrap(builder.node(callee(...given), "call", ANYTHING));
  }
  if (!(callee instanceof ExternalFunction))
    throw new ModelError(`call: expected an external function or a lambda, but got ${show(callee)}`);
  if (callee.builder !== builder) throw new ModelError("call: the function belongs to another model");
  const nodes = operands.map((operand) => builder.node(operand, "call", ARGUMENT));
  return builder.wrap(addUse(builder, Operator.call, builder.store.functions[callee.place].kind, nodes, callee.place));
}

export function addSharedData<Data extends SharedData>(builder: Builder, variables: Vector, data: Data): Data {
  const { store } = builder;
  store.sharedData.push(addOwned(builder, Operator.sharedData, variables, data, "reset"));
  store.changed();
  return data;
}

export function external<Result extends Expr, Given extends Values>(
  builder: Builder,
  method: string,
  kind: Kind,
  code: unknown,
  options: ExternalOptions = {},
): ExternalFunction<Result, Given> {
  if (typeof code !== "function") throw new ModelError(`${method}: expected a function, but got ${show(code)}`);
  const known = new UserFunction(code.name || method, kind, code as Code<unknown>, options);
  return new ExternalFunction(builder, builder.store.functions.push(known) - 1);
}

export function addOwned(
  builder: Builder,
  operator: Operator,
  variables: unknown,
  owner: object,
  required: string,
): number {
  const { store } = builder;
  const method = methodOf(operator);
  const methods = (owner ?? {}) as Record<string, Code<unknown> | undefined>;
  for (const key of [required, "delta", "update", "reset", "propagate"]) {
    if (typeof methods[key] === "function" || (key !== required && methods[key] === undefined)) continue;
    throw new ModelError(`${method}: ${key} must be a method, but got ${show(methods[key])}`);
  }
  const operands = isIterable(variables) ? builder.operands([variables], method, NUMBER) : undefined;
  const values = operands
    ? store.add(Operator.array, Kind.Float + Kind.Array, operands)
    : builder.node(variables, method, FLAT);
  const floats = (operands ?? [values]).some((node) => store.kinds[node] % Kind.Array === Kind.Float);
  if (methods.propagate && (floats || operator !== Operator.custom))
    throw new ModelError(`${method}: propagate is only for a custom constraint on integers`);
  if (methods.delta || methods.update || methods.reset || methods.propagate) {
    builder.closedNode(builder.wrap(values), method, FLAT);
    if (builder.fixedLength(values) === undefined)
      throw new ModelError(
        `${method}: ${methods.propagate ? "propagate needs" : "delta, update and reset need"} a fixed number of variables`,
      );
    if (store.functions.some((known) => known.owner === owner) && (methods.update || methods.reset))
      throw new ModelError(`${method}: an object with state can follow only one set of variables; make another`);
  }
  const type = owner.constructor?.name;
  const name = type && type !== "Object" ? type : method;
  const code = operator === Operator.sharedData ? () => 0 : (methods[required] as Code<unknown>).bind(owner);
  const known = new UserFunction(
    name,
    Kind.Float,
    code,
    operator === Operator.custom ? { min: 0 } : {},
    owner,
    operator === Operator.sharedData,
  );
  const kind = operator === Operator.custom ? Kind.Bool : Kind.Float;
  return addUse(builder, operator, kind, [values], store.functions.push(known) - 1);
}

function addUse(builder: Builder, operator: Operator, kind: Kind, operands: readonly number[], place: number): number {
  const { store } = builder;
  const node = store.add(operator, kind, operands);
  store.numbers[node] = place;
  return node;
}
