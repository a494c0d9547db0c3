// The whole modelling interface. Each method only declares its types and hands its operands on: to the `Builder` if a
// check of their kinds is enough, and otherwise to a function in the file of its topic.

import { modelText } from "../model/describe.js";
import type { Metric } from "../model/distance-table.js";
import { Kind } from "../model/kinds.js";
import { Operator } from "../model/operators.js";
import type { CustomConstraint, CustomCost, ExternalOptions, SharedData } from "../model/user-function.js";
import { type SavedModel, saveModel } from "../saved/save-model.js";
import { piecewise, scalarProduct } from "./arithmetic.js";
import { BOOLEAN, Builder, INTEGER, INTERVAL, NUMBER, SEQUENCE } from "./builder.js";
import { distinct, family, find, INTEGERS, type Integers } from "./collections.js";
import {
  addDecision,
  collectionDecision,
  floatDecision,
  intDecision,
  intervalDecision,
  permutation,
} from "./decisions.js";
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
import { intervalsOf } from "./intervals.js";
import { loadModel } from "./load-model.js";
import { conditional, isSpan } from "./logic.js";
import { addConstraint, addObjective, findExpression, removeConstraint, removeObjective } from "./problem.js";
import { arrayOf, contains, distanceMatrix, elementAt, indexOf, sorted, stepArray } from "./sequences.js";
import type {
  Arithmetic,
  ArrayInput,
  BoolLike,
  CollectionExpr,
  Domain,
  ElementOf,
  ExprOf,
  Indexed,
  IndexedBy,
  IntervalLike,
  IntLike,
  NumberLike,
  Operands,
  Vector,
} from "./types.js";
import {
  addOwned,
  addSharedData,
  type Code,
  call,
  checkLambda,
  type ExternalFunction,
  external,
  type OperandFor,
  type Values,
  type Variables,
} from "./user-code.js";

/** A problem: decisions, expressions over them, constraints that must hold, and objectives. It may change between solves. */
export class Model {
  /** @internal */
  readonly builder: Builder = new Builder(this);

  // --- Decisions: the values that a search chooses.

  /** A decision between false and true. */
  bool(name?: string): BoolExpr {
    return addDecision(this.builder, Operator.bool, Kind.Bool, [], 1, name);
  }

  /** An integer decision from `min` to `max`, both included. They may be `-Infinity` and `Infinity`. */
  int(min: number, max: number, name?: string): IntExpr;
  /** An integer decision among the given values. */
  int(values: Iterable<number>, name?: string): IntExpr;
  int(first: number | Iterable<number>, second?: number | string, name?: string): IntExpr {
    return intDecision(this.builder, first, second, name);
  }

  /** A continuous decision from `min` to `max`, both included. They may be `-Infinity` and `Infinity`. */
  float(min: number, max: number, name?: string): FloatExpr;
  /** A decision among the given numbers. */
  float(values: Iterable<number>, name?: string): FloatExpr;
  float(first: number | Iterable<number>, second?: number | string, name?: string): FloatExpr {
    return floatDecision(this.builder, first, second, name);
  }

  /** A decision of distinct values from 0 to n − 1: any number of them, in any order. */
  list(n: number, name?: string): ListExpr {
    return collectionDecision(this.builder, Operator.list, Kind.List, n, name);
  }

  /** A decision of distinct values from 0 to n − 1: any number of them, in no order. */
  set(n: number, name?: string): SetExpr {
    return collectionDecision(this.builder, Operator.set, Kind.Set, n, name);
  }

  /** A decision of a start and an end with `minStart ≤ start ≤ end ≤ maxEnd`. */
  interval(minStart: number, maxEnd: number, name?: string): IntervalExpr {
    return intervalDecision(this.builder, Operator.interval, minStart, maxEnd, name);
  }

  /** Like `interval`, but it may be absent. */
  optionalInterval(minStart: number, maxEnd: number, name?: string): IntervalExpr<boolean> {
    return intervalDecision(this.builder, Operator.optionalInterval, minStart, maxEnd, name);
  }

  /**
   * One decision for each of the values, which may repeat, and a constraint that they hold those
   * values in some order. The search only rearranges them. With a name, they are `name[0]` and so on.
   */
  permutation<const T extends Iterable<number>>(values: T, name?: string): Arithmetic<T>[] {
    return permutation(this.builder, values, name);
  }

  // --- Constraints and objectives.

  /** Requires an expression to be true in every solution. The name is how results refer to it. */
  constraint(condition: BoolLike, name?: string): void {
    addConstraint(this.builder, condition, name);
  }

  /** Adds an objective to make small. Earlier objectives come first; later ones break ties. */
  minimize(objective: NumberLike): void {
    addObjective(this.builder, objective, "minimize");
  }

  /** Adds an objective to make large. Earlier objectives come first; later ones break ties. */
  maximize(objective: NumberLike): void {
    addObjective(this.builder, objective, "maximize");
  }

  /** Removes the constraint at an index, or all those with this name or expression. An expression may have none. */
  removeConstraint(which: BoolExpr | string | number): void {
    removeConstraint(this.builder, which);
  }

  /** Removes the objective at an index. Those after it move up. */
  removeObjective(index: number): void {
    removeObjective(this.builder, index);
  }

  // --- Arithmetic.

  /** A constant as an expression. Operators take plain numbers and booleans too. */
  constant<const T extends number | boolean>(value: T): ExprOf<T> {
    return this.builder.wrap(this.builder.node(value, "constant", NUMBER)) as ExprOf<T>;
  }

  /** The sum of a lambda's results over a range, a collection or an array; 0 for none. */
  sum<D extends Domain, R extends NumberLike>(domain: D, term: (element: ElementOf<D>) => R): Arithmetic<R>;
  /** The sum of the operands; 0 for none. */
  sum<const T extends Operands<NumberLike>>(...operands: T): Arithmetic<T[number]>;
  sum(...values: unknown[]): FloatExpr {
    return this.builder.fold(Operator.sum, Operator.sumOver, values, NUMBER);
  }

  /** The product of a lambda's results; 1 for none. */
  prod<D extends Domain, R extends NumberLike>(domain: D, factor: (element: ElementOf<D>) => R): Arithmetic<R>;
  /** The product of the operands; 1 for none. */
  prod<const T extends Operands<NumberLike>>(...operands: T): Arithmetic<T[number]>;
  prod(...values: unknown[]): FloatExpr {
    return this.builder.fold(Operator.prod, Operator.prodOver, values, NUMBER);
  }

  /** The least of a lambda's results; undefined for none. */
  min<D extends Domain, R extends NumberLike>(domain: D, term: (element: ElementOf<D>) => R): Arithmetic<R>;
  /** The least of the operands; undefined for none. */
  min<const T extends Operands<NumberLike>>(...operands: T): Arithmetic<T[number]>;
  min(...values: unknown[]): FloatExpr {
    return this.builder.fold(Operator.min, Operator.minOver, values, NUMBER);
  }

  /** The greatest of a lambda's results; undefined for none. */
  max<D extends Domain, R extends NumberLike>(domain: D, term: (element: ElementOf<D>) => R): Arithmetic<R>;
  /** The greatest of the operands; undefined for none. */
  max<const T extends Operands<NumberLike>>(...operands: T): Arithmetic<T[number]>;
  max(...values: unknown[]): FloatExpr {
    return this.builder.fold(Operator.max, Operator.maxOver, values, NUMBER);
  }

  /** `a − b`. */
  sub<const A extends NumberLike, const B extends NumberLike>(a: A, b: B): Arithmetic<A | B> {
    return this.builder.apply<never>(Operator.sub, [a, b], NUMBER);
  }

  /** `a / b` as a float; undefined when `b` is 0. */
  div(a: NumberLike, b: NumberLike): FloatExpr {
    return this.builder.apply(Operator.div, [a, b], NUMBER, Kind.Float);
  }

  /** `a / b` cut towards zero; undefined when `b` is 0. */
  intDiv(a: IntLike, b: IntLike): IntExpr {
    return this.builder.apply(Operator.intDiv, [a, b], INTEGER);
  }

  /** The remainder of `intDiv`, with the sign of `a`; undefined when `b` is 0. */
  mod(a: IntLike, b: IntLike): IntExpr {
    return this.builder.apply(Operator.mod, [a, b], INTEGER);
  }

  /** The absolute value. */
  abs<const T extends NumberLike>(value: T): Arithmetic<T> {
    return this.builder.apply<never>(Operator.abs, [value], NUMBER);
  }

  /** `|a − b|`. */
  dist<const A extends NumberLike, const B extends NumberLike>(a: A, b: B): Arithmetic<A | B> {
    return this.builder.apply<never>(Operator.dist, [a, b], NUMBER);
  }

  /** The sum of `a[i] · b[i]` over two arrays of one length. */
  scalar<const A extends Vector, const B extends Vector>(a: A, b: B): Arithmetic<A | B> {
    return scalarProduct<never>(this.builder, a, b);
  }

  // --- Rounding, and the functions of analysis.

  /** The least integer that is not below the value. */
  ceil(value: NumberLike): IntExpr {
    return this.builder.apply(Operator.ceil, [value], NUMBER, Kind.Int);
  }

  /** The greatest integer that is not above the value. */
  floor(value: NumberLike): IntExpr {
    return this.builder.apply(Operator.floor, [value], NUMBER, Kind.Int);
  }

  /** The nearest integer; halves go away from zero. */
  round(value: NumberLike): IntExpr {
    return this.builder.apply(Operator.round, [value], NUMBER, Kind.Int);
  }

  /** The square root; undefined below 0. */
  sqrt(value: NumberLike): FloatExpr {
    return this.builder.apply(Operator.sqrt, [value], NUMBER, Kind.Float);
  }

  /** The natural logarithm; undefined at and below 0. */
  log(value: NumberLike): FloatExpr {
    return this.builder.apply(Operator.log, [value], NUMBER, Kind.Float);
  }

  /** e to the power of the value. */
  exp(value: NumberLike): FloatExpr {
    return this.builder.apply(Operator.exp, [value], NUMBER, Kind.Float);
  }

  /** A power as a float; undefined for a negative base with a fractional exponent, and for 0 with a negative one. */
  pow(base: NumberLike, exponent: NumberLike): FloatExpr {
    return this.builder.apply(Operator.pow, [base, exponent], NUMBER, Kind.Float);
  }

  /** The cosine of an angle in radians. */
  cos(angle: NumberLike): FloatExpr {
    return this.builder.apply(Operator.cos, [angle], NUMBER, Kind.Float);
  }

  /** The sine of an angle in radians. */
  sin(angle: NumberLike): FloatExpr {
    return this.builder.apply(Operator.sin, [angle], NUMBER, Kind.Float);
  }

  /** The tangent of an angle in radians. */
  tan(angle: NumberLike): FloatExpr {
    return this.builder.apply(Operator.tan, [angle], NUMBER, Kind.Float);
  }

  /** The line through constant points, at `x`; undefined outside them. At a repeated x the last point counts. */
  piecewise(xs: Vector, ys: Vector, x: NumberLike): FloatExpr {
    return piecewise(this.builder, xs, ys, x);
  }

  // --- Comparisons and logic. Floats compare within a small tolerance.

  /** `a = b`. */
  eq(a: NumberLike, b: NumberLike): BoolExpr;
  /** Whether two intervals start together and end together. */
  eq(a: IntervalLike, b: IntervalLike): BoolExpr;
  eq(a: unknown, b: unknown): BoolExpr {
    if (isSpan(a) && isSpan(b)) return this.and(this.start(a).eq(this.start(b)), this.end(a).eq(this.end(b)));
    return this.builder.apply(Operator.eq, [a, b], NUMBER, Kind.Bool);
  }

  /** `a ≠ b`. */
  neq(a: NumberLike, b: NumberLike): BoolExpr {
    return this.builder.apply(Operator.neq, [a, b], NUMBER, Kind.Bool);
  }

  /** `a ≤ b`. */
  leq(a: NumberLike, b: NumberLike): BoolExpr {
    return this.builder.apply(Operator.leq, [a, b], NUMBER, Kind.Bool);
  }

  /** `a ≥ b`. */
  geq(a: NumberLike, b: NumberLike): BoolExpr {
    return this.builder.apply(Operator.geq, [a, b], NUMBER, Kind.Bool);
  }

  /** `a < b`. */
  lt(a: NumberLike, b: NumberLike): BoolExpr;
  /** Whether `a` ends by the time that `b` starts. */
  lt(a: IntervalLike, b: IntervalLike): BoolExpr;
  lt(a: unknown, b: unknown): BoolExpr {
    if (isSpan(a) && isSpan(b)) return this.leq(this.end(a), this.start(b));
    return this.builder.apply(Operator.lt, [a, b], NUMBER, Kind.Bool);
  }

  /** `a > b`. */
  gt(a: NumberLike, b: NumberLike): BoolExpr;
  /** Whether `b` ends by the time that `a` starts. */
  gt(a: IntervalLike, b: IntervalLike): BoolExpr;
  gt(a: unknown, b: unknown): BoolExpr {
    if (isSpan(a) && isSpan(b)) return this.lt(b, a);
    return this.builder.apply(Operator.gt, [a, b], NUMBER, Kind.Bool);
  }

  /** The opposite. */
  not(value: BoolLike): BoolExpr {
    return this.builder.apply(Operator.not, [value], BOOLEAN, Kind.Bool);
  }

  /** Whether a lambda is true for every element; true for none. */
  and<D extends Domain>(domain: D, test: (element: ElementOf<D>) => BoolLike): BoolExpr;
  /** Whether every operand is true; true for none. */
  and(...operands: Operands<BoolLike>): BoolExpr;
  and(...values: readonly unknown[]): BoolExpr {
    return this.builder.fold(Operator.and, Operator.andOver, values, BOOLEAN, Kind.Bool);
  }

  /** Whether a lambda is true for some element; false for none. */
  or<D extends Domain>(domain: D, test: (element: ElementOf<D>) => BoolLike): BoolExpr;
  /** Whether some operand is true; false for none. */
  or(...operands: Operands<BoolLike>): BoolExpr;
  or(...values: readonly unknown[]): BoolExpr {
    return this.builder.fold(Operator.or, Operator.orOver, values, BOOLEAN, Kind.Bool);
  }

  /** Whether a lambda is true for an odd number of elements. */
  xor<D extends Domain>(domain: D, test: (element: ElementOf<D>) => BoolLike): BoolExpr;
  /** Whether an odd number of operands is true. */
  xor(...operands: Operands<BoolLike>): BoolExpr;
  xor(...values: readonly unknown[]): BoolExpr {
    return this.builder.fold(Operator.xor, Operator.xorOver, values, BOOLEAN, Kind.Bool);
  }

  /** `b` holds or `a` does not. Both must be defined; `iif(a, b, true)` shields `b`. */
  implies(a: BoolLike, b: BoolLike): BoolExpr {
    return this.builder.apply(Operator.implies, [a, b], BOOLEAN, Kind.Bool);
  }

  /** How far a condition is from holding; 0 when it does. Weigh and minimise it to make the condition soft. */
  violation(condition: BoolLike): FloatExpr {
    return this.builder.apply(Operator.violation, [condition], BOOLEAN, Kind.Float);
  }

  /** One of two values. The one not taken may be undefined. */
  iif<const A extends NumberLike, const B extends NumberLike>(
    condition: BoolLike,
    ifTrue: A,
    ifFalse: B,
  ): ExprOf<A | B>;
  /** One of two collections, intervals or arrays. */
  iif<T extends Expr>(condition: BoolLike, ifTrue: T, ifFalse: T): T;
  iif(condition: BoolLike, ifTrue: unknown, ifFalse: unknown): Expr {
    return conditional(this.builder, condition, ifTrue, ifFalse);
  }

  // --- Arrays, lists and ranges.

  /** An array that expressions can index. Nested arrays give more dimensions. Constants are copied. */
  array<const T extends ArrayInput>(elements: T): ExprOf<T>;
  /** An array of a lambda's results, in order. A lambda with a second parameter gets the element before, or `first`. */
  array<D extends Domain, R extends Expr | number | boolean | ArrayInput>(
    domain: D,
    element: (item: ElementOf<D>, previous: IntExpr) => R,
    first?: NumberLike,
  ): ArrayExpr<ExprOf<R>>;
  /** An array of the operands. */
  array<const T extends readonly (Expr | number | boolean | ArrayInput)[]>(...elements: T): ExprOf<T>;
  array(...values: unknown[]): Expr {
    return arrayOf(this.builder, values);
  }

  /** An array whose indexes from `ends[i − 1]`, or 0, up to but excluding `ends[i]` hold `values[i]`. It is never written out. */
  stepArray<const T extends Vector>(ends: Vector, values: T): ArrayExpr<ElementOf<T>> {
    return stepArray(this.builder, ends, values);
  }

  /** The matrix of the distances between some points. It is never stored, so it suits any number of them. */
  distances(points: Iterable<ArrayLike<number>>, metric?: Metric): ArrayExpr<ArrayExpr<FloatExpr>> {
    return distanceMatrix(this.builder, points, metric);
  }

  /** The elements in ascending order, of their own or of a lambda's keys. Equal ones keep their order. */
  sort<const D extends Domain>(elements: D, key?: (element: ElementOf<D>) => NumberLike): ArrayExpr<ElementOf<D>> {
    return sorted(this.builder, elements, key);
  }

  /** An element of an array or a list, with one index per dimension; undefined outside it. */
  at<const S extends ArrayExpr<Expr> | ListExpr | ArrayInput, Indexes extends [IntLike, ...IntLike[]]>(
    sequence: S,
    ...indexes: Indexes
  ): Indexed<S, Indexes>;
  /** The same, with the indexes in an array. */
  at<const S extends ArrayExpr<Expr> | ListExpr | ArrayInput, const Indexes extends readonly IntLike[]>(
    sequence: S,
    indexes: Indexes,
  ): IndexedBy<S, Indexes>;
  at(sequence: unknown, ...indexes: unknown[]): Expr {
    return elementAt(this.builder, sequence, indexes);
  }

  /** How many elements a collection, an array, a range or an interval has. */
  count(sequence: Domain): IntExpr {
    return this.builder.apply(Operator.count, [sequence], SEQUENCE, Kind.Int);
  }

  /** The integers from 0 up to but excluding `end`. */
  range(end: IntLike): RangeExpr;
  /** The integers from `start` up to but excluding `end`. */
  range(start: IntLike, end: IntLike): RangeExpr;
  range(...ends: IntLike[]): RangeExpr {
    return this.builder.apply(
      Operator.range,
      ends.length === 1 ? [0, ends[0]] : [ends[0], ends[1]],
      INTEGER,
      Kind.Range,
    );
  }

  /** The position of a value in a list; −1 when it is absent. */
  indexOf(list: ListExpr, value: IntLike): IntExpr {
    return indexOf(this.builder, list, value);
  }

  /** Whether a collection holds a value. */
  contains(collection: CollectionExpr, value: IntLike): BoolExpr;
  /** Whether an array holds exactly this value, or an interval has `start ≤ value < end`. */
  contains(container: IntervalLike | Vector, value: NumberLike): BoolExpr;
  contains(container: unknown, value: unknown): BoolExpr {
    return contains(this.builder, container, value);
  }

  // --- Sets, and relations between collections.

  /** The set of the values that occur. */
  distinct(values: Integers): SetExpr;
  /** The set of a lambda's results. */
  distinct<D extends Domain>(domain: D, value: (element: ElementOf<D>) => IntLike): SetExpr;
  distinct(source: unknown, lambda?: unknown): SetExpr {
    return distinct(this.builder, source, lambda);
  }

  /** The set of the values that occur in both. */
  intersection(a: Integers, b: Integers): SetExpr {
    return this.builder.apply(Operator.intersection, [a, b], INTEGERS, Kind.Set);
  }

  /** Whether each value is in exactly one of some list or set decisions of one size. */
  partition(...collections: Operands<CollectionExpr>): BoolExpr {
    return family(this.builder, Operator.partition, collections);
  }

  /** Whether each value is in at most one of some list or set decisions of one size. */
  disjoint(...collections: Operands<CollectionExpr>): BoolExpr {
    return family(this.builder, Operator.disjoint, collections);
  }

  /** Whether each value is in at least one of some list or set decisions of one size. */
  cover(...collections: Operands<CollectionExpr>): BoolExpr {
    return family(this.builder, Operator.cover, collections);
  }

  /** The index of the first collection that holds a value; −1 when none does. */
  find(collections: ArrayExpr<CollectionExpr> | Iterable<CollectionExpr>, value: IntLike): IntExpr {
    return find(this.builder, collections, value);
  }

  // --- Intervals.

  /** The first time of an interval; undefined when it is absent. */
  start(interval: IntervalLike): IntExpr {
    return this.builder.apply(Operator.start, [interval], INTERVAL, Kind.Int);
  }

  /** The first time after an interval; undefined when it is absent. */
  end(interval: IntervalLike): IntExpr {
    return this.builder.apply(Operator.end, [interval], INTERVAL, Kind.Int);
  }

  /** `end − start`; undefined when the interval is absent, where `count` gives 0. */
  length(interval: IntervalLike): IntExpr {
    return this.builder.apply(Operator.length, [interval], INTERVAL, Kind.Int);
  }

  /** Whether an interval is present. */
  presence(interval: IntervalLike): BoolExpr {
    return this.builder.apply(Operator.presence, [interval], INTERVAL, Kind.Bool);
  }

  /** The shortest interval that covers a lambda's results that are present; absent if none is. */
  hull<D extends Domain>(domain: D, interval: (element: ElementOf<D>) => IntervalLike): IntervalExpr<boolean>;
  /** The shortest interval that covers the operands. */
  hull(...operands: Operands<IntervalExpr>): IntervalExpr;
  /** The shortest interval that covers the operands that are present; absent if none is. */
  hull(...operands: Operands<IntervalLike>): IntervalExpr<boolean>;
  hull(...values: readonly unknown[]): IntervalExpr<boolean> {
    return this.builder.make(Operator.hull, Kind.Interval, [intervalsOf(this.builder, values)]);
  }

  // --- Users' JavaScript. It must give the same result for the same values.

  /** A function of expressions, for `call` and for folds. Any JavaScript function serves as it is. */
  lambdaFunction<Lambda extends (...operands: never[]) => unknown>(lambda: Lambda): Lambda {
    return checkLambda(lambda);
  }

  /** A function that the search calls with values, and that returns an integer. */
  intExternalFunction<Given extends Values = number[]>(
    code: Code<number | boolean, Given>,
    options?: ExternalOptions,
  ): ExternalFunction<IntExpr, Given> {
    return external(this.builder, "intExternalFunction", Kind.Int, code, options);
  }

  /** A function that the search calls with values, and that returns a float. */
  doubleExternalFunction<Given extends Values = number[]>(
    code: Code<number, Given>,
    options?: ExternalOptions,
  ): ExternalFunction<FloatExpr, Given> {
    return external(this.builder, "doubleExternalFunction", Kind.Float, code, options);
  }

  /** A function that the search calls with values, and that returns integers. */
  intArrayExternalFunction<Given extends Values = number[]>(
    code: Code<Iterable<number>, Given>,
    options?: ExternalOptions,
  ): ExternalFunction<ArrayExpr<IntExpr>, Given> {
    return external(this.builder, "intArrayExternalFunction", Kind.Int + Kind.Array, code, options);
  }

  /** A function that the search calls with values, and that returns floats. */
  doubleArrayExternalFunction<Given extends Values = number[]>(
    code: Code<Iterable<number>, Given>,
    options?: ExternalOptions,
  ): ExternalFunction<ArrayExpr<FloatExpr>, Given> {
    return external(this.builder, "doubleArrayExternalFunction", Kind.Float + Kind.Array, code, options);
  }

  /** The result of an external function; undefined, with no call, when an operand is. */
  call<Result extends Expr, Given extends Values>(
    external: ExternalFunction<Result, Given>,
    ...operands: { [Place in keyof Given]: OperandFor<Given[Place]> }
  ): Result;
  /** The result of a lambda function. */
  call<Result extends Expr>(
    lambda: (...operands: never[]) => Result,
    ...operands: readonly (Expr | number | boolean | ArrayInput)[]
  ): Result;
  call(callee: unknown, ...operands: readonly unknown[]): Expr {
    return call(this.builder, callee, operands);
  }

  /** A constraint of your own on some numbers, or on the elements of a collection. It holds when its error is 0. */
  custom(variables: Variables, constraint: CustomConstraint): BoolExpr {
    return this.builder.wrap(addOwned(this.builder, Operator.custom, variables, constraint, "error"));
  }

  /** A number of your own, to minimise, maximise or compute with. */
  customCost(variables: Variables, cost: CustomCost): FloatExpr {
    return this.builder.wrap(addOwned(this.builder, Operator.customCost, variables, cost, "cost"));
  }

  /** Keeps your data current with some numbers, so that the `delta` of several constraints can read it. */
  sharedData<Data extends SharedData>(variables: Vector, data: Data): Data {
    return addSharedData(this.builder, variables, data);
  }

  // --- Reading a model back.

  /** The decisions, in the order made. */
  get decisions(): Expr[] {
    return this.builder.store.decisions.map((node) => this.builder.wrap(node));
  }

  /** The constraints, in the order added. */
  get constraints(): { expression: BoolExpr; name: string | undefined }[] {
    return this.builder.store.constraints.map(({ node, name }) => ({ expression: this.builder.wrap(node), name }));
  }

  /** The objectives, the most important first. */
  get objectives(): { expression: FloatExpr; direction: "minimize" | "maximize" }[] {
    const { builder } = this;
    return builder.store.objectives.map(({ node, direction }) => ({ expression: builder.wrap(node), direction }));
  }

  /** How large the model is. Operands count once for each use. */
  get counts(): Record<"expressions" | "operands" | "decisions" | "constraints" | "objectives", number> {
    const { size, operandStart, decisions, constraints, objectives } = this.builder.store;
    return {
      expressions: size,
      operands: operandStart[size],
      decisions: decisions.length,
      constraints: constraints.length,
      objectives: objectives.length,
    };
  }

  /** The expression with this index, or the latest expression or constraint with this name. The type is your claim. */
  expression<T extends Expr = Expr>(indexOrName: number | string): T {
    return findExpression(this.builder, indexOrName);
  }

  // --- Saving and printing.

  /** Reads what `toJSON` gave, as text or parsed. */
  static fromJSON(saved: string | SavedModel): Model {
    return loadModel(new Model(), saved);
  }

  /** The model as plain data, which `JSON.stringify` also uses. Throws if it holds JavaScript functions. */
  toJSON(): SavedModel {
    return saveModel(this.builder.store.snapshot());
  }

  /** The decisions, named expressions, constraints and objectives, one a line. Long parts are cut short. */
  toString(): string {
    return modelText(this.builder.store.snapshot());
  }
}
