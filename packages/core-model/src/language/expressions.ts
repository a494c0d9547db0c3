import { describe } from "../model/describe.js";
import { Kind } from "../model/kinds.js";
import { ModelError } from "../support/errors.js";
import type { Model } from "./model.js";
import type { Arithmetic, BoolLike, Indexed, IntLike, NumberLike } from "./types.js";

/** A decision, a constant or something computed from them. It has a value only in a result. */
export abstract class Expr {
  /** The model that this expression belongs to. */
  readonly model: Model;
  /** Its place among the model's expressions. */
  readonly index: number;

  /** @internal */
  constructor(model: Model, index: number) {
    this.model = model;
    this.index = index;
  }

  abstract get kind(): "bool" | "int" | "float" | "list" | "set" | "range" | "interval" | "array";

  get name(): string | undefined {
    return this.model.builder.store.names.get(this.index);
  }

  /** Gives the expression a name for messages and look-up, and returns it. */
  named(name: string): this {
    this.model.builder.checkName(name, "named");
    this.model.builder.store.name(this.index, name);
    return this;
  }

  toString(): string {
    return describe(this.model.builder.store, this.index);
  }

  /** @internal */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toString();
    throw new ModelError(
      `${this.toString()} is an expression, not a JavaScript number. Write x.minus(1) or m.sub(x, 1) for x - 1, ` +
        "x.lt(3) or m.lt(x, 3) for x < 3, and result.value(x) for its value",
    );
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** A number. Integers and booleans are numbers too. */
export class FloatExpr extends Expr {
  get kind(): "bool" | "int" | "float" {
    return "float";
  }

  plus<Self extends FloatExpr, const T extends NumberLike>(this: Self, other: T): Arithmetic<Self | T> {
    return this.model.sum(this as FloatExpr, other as NumberLike) as Arithmetic<Self | T>;
  }

  minus<Self extends FloatExpr, const T extends NumberLike>(this: Self, other: T): Arithmetic<Self | T> {
    return this.model.sub(this, other);
  }

  times<Self extends FloatExpr, const T extends NumberLike>(this: Self, other: T): Arithmetic<Self | T> {
    return this.model.prod(this as FloatExpr, other as NumberLike) as Arithmetic<Self | T>;
  }

  div(other: NumberLike): FloatExpr {
    return this.model.div(this, other);
  }

  eq(other: NumberLike): BoolExpr {
    return this.model.eq(this, other);
  }

  neq(other: NumberLike): BoolExpr {
    return this.model.neq(this, other);
  }

  leq(other: NumberLike): BoolExpr {
    return this.model.leq(this, other);
  }

  geq(other: NumberLike): BoolExpr {
    return this.model.geq(this, other);
  }

  lt(other: NumberLike): BoolExpr {
    return this.model.lt(this, other);
  }

  gt(other: NumberLike): BoolExpr {
    return this.model.gt(this, other);
  }
}

/** An integer, exact within ±(2^53 − 1). */
export class IntExpr extends FloatExpr {
  override get kind(): "bool" | "int" {
    return "int";
  }

  mod(other: IntLike): IntExpr {
    return this.model.mod(this, other);
  }
}

/** True or false; 1 or 0 in arithmetic. */
export class BoolExpr extends IntExpr {
  override get kind(): "bool" {
    return "bool";
  }

  and(other: BoolLike): BoolExpr {
    return this.model.and(this, other);
  }

  or(other: BoolLike): BoolExpr {
    return this.model.or(this, other);
  }

  not(): BoolExpr {
    return this.model.not(this);
  }

  implies(other: BoolLike): BoolExpr {
    return this.model.implies(this, other);
  }
}

/** Distinct integers in an order. */
export class ListExpr extends Expr {
  get kind(): "list" {
    return "list";
  }

  at(index: IntLike): IntExpr {
    return this.model.at(this as ListExpr, index);
  }

  count(): IntExpr {
    return this.model.count(this);
  }

  indexOf(value: IntLike): IntExpr {
    return this.model.indexOf(this, value);
  }

  contains(value: IntLike): BoolExpr {
    return this.model.contains(this, value);
  }
}

/** Distinct integers in no order. Where one is needed, it is ascending. */
export class SetExpr extends Expr {
  get kind(): "set" {
    return "set";
  }

  count(): IntExpr {
    return this.model.count(this);
  }

  contains(value: IntLike): BoolExpr {
    return this.model.contains(this, value);
  }
}

/** The integer times from a start up to but excluding an end. An optional one may be absent. */
export class IntervalExpr<out Optional extends boolean = false> extends Expr {
  declare protected readonly optional: Optional;

  get kind(): "interval" {
    return "interval";
  }

  start(): IntExpr {
    return this.model.start(this);
  }

  end(): IntExpr {
    return this.model.end(this);
  }

  length(): IntExpr {
    return this.model.length(this);
  }

  presence(): BoolExpr {
    return this.model.presence(this);
  }

  contains(time: NumberLike): BoolExpr {
    return this.model.contains(this, time);
  }
}

/** Consecutive integers, for a lambda to run over. */
export class RangeExpr extends Expr {
  get kind(): "range" {
    return "range";
  }
}

/** An array of expressions or constants that expressions can index. */
export class ArrayExpr<out Element extends Expr> extends Expr {
  declare protected readonly element: Element;

  get kind(): "array" {
    return "array";
  }

  at<Rest extends IntLike[]>(index: IntLike, ...more: Rest): Indexed<Element, Rest>;
  at<Rest extends IntLike[]>(indexes: readonly [IntLike, ...Rest]): Indexed<Element, Rest>;
  at(...indexes: (IntLike | readonly IntLike[])[]): Expr {
    return this.model.at(this as ArrayExpr<Expr>, ...(indexes as [IntLike]));
  }

  count(): IntExpr {
    return this.model.count(this);
  }
}

/** @internal */
export function expressionOf(model: Model, node: number, kind: Kind): Expr {
  switch (kind) {
    case Kind.Bool:
      return new BoolExpr(model, node);
    case Kind.Int:
      return new IntExpr(model, node);
    case Kind.Float:
      return new FloatExpr(model, node);
    case Kind.List:
      return new ListExpr(model, node);
    case Kind.Set:
      return new SetExpr(model, node);
    case Kind.Range:
      return new RangeExpr(model, node);
    case Kind.Interval:
      return new IntervalExpr(model, node);
    default:
      return new ArrayExpr(model, node);
  }
}
