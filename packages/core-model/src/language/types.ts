import type { IntervalValue } from "../model/assignment.js";
import type {
  ArrayExpr,
  BoolExpr,
  Expr,
  FloatExpr,
  IntExpr,
  IntervalExpr,
  ListExpr,
  RangeExpr,
  SetExpr,
} from "./expressions.js";

/** A boolean expression or constant. */
export type BoolLike = BoolExpr | boolean;
/** An integer expression or constant. Booleans count as 0 and 1. */
export type IntLike = IntExpr | number | boolean;
/** Any numeric expression or constant. */
export type NumberLike = FloatExpr | number | boolean;
/** An interval, optional or not, or a range. */
export type IntervalLike = IntervalExpr<boolean> | RangeExpr;
/** A list or a set. */
export type CollectionExpr = ListExpr | SetExpr;

/** Operands one by one, or in iterables, or as the elements of an array expression. */
export type Operands<T> = readonly (T | Iterable<T> | ArrayExpr<Extract<T, Expr>>)[];
/** What `array` turns into an expression. */
export type ArrayInput = Iterable<Expr | number | boolean | ArrayInput>;
/** A one-dimensional array of numbers. */
export type Vector = Iterable<NumberLike> | ArrayExpr<FloatExpr>;
/** What a lambda runs over. */
export type Domain = IntervalLike | CollectionExpr | ArrayExpr<Expr> | ArrayInput;

type Fractional = `${string}.${string}` | `${string}e-${string}`;

type FloatsIn<T> = T extends IntExpr
  ? never
  : T extends FloatExpr
    ? T
    : T extends number
      ? `${T}` extends Fractional
        ? T
        : never
      : T extends ArrayExpr<infer Element>
        ? FloatsIn<Element>
        : T extends Iterable<infer Element>
          ? FloatsIn<Element>
          : never;

/** A float when any of `T` is one, else an integer. A plain `number` passes as an integer until the model sees it. */
export type Arithmetic<T> = [FloatsIn<T>] extends [never] ? IntExpr : FloatExpr;

/** The expression that stands for a constant, an expression or nested arrays of them. */
export type ExprOf<T> = [T] extends [BoolLike]
  ? BoolExpr
  : [T] extends [NumberLike]
    ? Arithmetic<T>
    : [T] extends [Expr]
      ? T
      : [T] extends [Iterable<infer Element>]
        ? ArrayExpr<ExprOf<Element>>
        : never;

/** What an array, a collection or a range holds. */
export type ElementOf<T> =
  T extends ArrayExpr<infer Element> ? Element : T extends Iterable<infer Element> ? ExprOf<Element> : IntExpr;

/** What `at` gives for these indexes. */
export type Indexed<T, Indexes extends readonly unknown[]> = Indexes extends readonly [unknown, ...infer Rest]
  ? Indexed<ElementOf<T>, Rest>
  : T;

type Innermost<T> = T extends ArrayExpr<infer Element> ? Innermost<Element> : T extends ListExpr ? IntExpr : T;

/** What `at` gives for an array of indexes. One of unknown length is taken to have an index for each dimension. */
export type IndexedBy<T, Indexes extends readonly unknown[]> = number extends Indexes["length"]
  ? Innermost<ElementOf<T>>
  : Indexed<T, Indexes>;

/** The JavaScript value of an expression in a result. */
export type ValueOf<T> = T extends BoolExpr
  ? boolean
  : T extends FloatExpr
    ? number
    : T extends ArrayExpr<infer Element>
      ? ValueOf<Element>[]
      : T extends CollectionExpr | RangeExpr
        ? number[]
        : T extends IntervalExpr<infer Optional>
          ? true extends Optional
            ? IntervalValue | null
            : IntervalValue
          : T extends readonly (infer Element)[]
            ? ValueOf<Element>[]
            : unknown;
