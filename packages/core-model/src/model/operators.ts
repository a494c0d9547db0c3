/** What a node of a model computes. */
export enum Operator {
  constant,
  table,
  array,
  argument,

  bool,
  int,
  float,
  list,
  set,
  interval,
  optionalInterval,

  sum,
  sub,
  prod,
  div,
  intDiv,
  mod,
  min,
  max,
  abs,
  scalar,
  dist,
  ceil,
  floor,
  round,
  sqrt,
  log,
  exp,
  pow,
  cos,
  sin,
  tan,
  piecewise,

  eq,
  neq,
  leq,
  geq,
  lt,
  gt,
  not,
  and,
  or,
  xor,
  implies,
  iif,
  violation,

  at,
  count,
  range,
  indexOf,
  contains,
  stepArray,
  distances,
  sort,
  distinct,
  intersection,
  partition,
  disjoint,
  cover,
  find,
  /** Operands: a sorted table, then as many numbers. */
  rearranges,

  // See language/primitives.ts.
  allDifferent,
  allowed,
  regular,
  circuit,
  inverse,
  noOverlap,
  cumulative,
  histogram,
  /** Operands: a decomposition, then what its entry in `Store.definitions` is about. */
  global,

  start,
  end,
  length,
  presence,
  hull,

  // Users' code. The node's number is its place in `Store.functions`.
  call,
  custom,
  customCost,
  sharedData,

  // Lambdas. Operands: the domain, the argument, the body.
  sumOver,
  prodOver,
  minOver,
  maxOver,
  andOver,
  orOver,
  xorOver,
  sortOver,
  arrayOver,
  /** Further operands: the argument that holds the previous element, and the value that it starts with. */
  recursionOver,
}

export const isDecision = (operator: Operator): boolean => operator >= Operator.bool && operator < Operator.sum;
export const isComparison = (operator: Operator): boolean => operator >= Operator.eq && operator <= Operator.gt;
export const isIntervalDecision = (operator: Operator): boolean =>
  operator === Operator.interval || operator === Operator.optionalInterval;
export const isFamily = (operator: Operator): boolean => operator >= Operator.partition && operator <= Operator.cover;
export const isPrimitive = (operator: Operator): boolean =>
  operator >= Operator.allDifferent && operator <= Operator.histogram;
export const isUserCode = (operator: Operator): boolean => operator >= Operator.call && operator <= Operator.sharedData;
export const hasLambda = (operator: Operator): boolean => operator >= Operator.sumOver;

const METHODS = Array.from({ length: Operator.recursionOver + 1 }, (_, operator) =>
  Operator[operator].replace(/Over$/, "").replace("recursion", "array"),
);

/** The name of the `Model` method that makes such a node. */
export const methodOf = (operator: Operator): string => METHODS[operator];
