// Tells at a glance whether a model may gain from a linear solver. The worker finds out for sure, but starting it costs.

import { type Compiled, Kind, Operator, type Problem } from "@scree/core-model/backend";

/** Above this many operators, copying the model and writing it in rows takes too much memory. */
const MOST_WEIGHT = 5_000_000;
/** The fewest nodes of a model that takes long to compile. */
const LEAST_PREPARED = 500;

/** The least time limits, in milliseconds: with a worker that is ready, with one to be started, and for each operand. */
const LEAST_TIME_WARM = 20;
const LEAST_TIME_COLD = 250;
const LEAST_TIME_PER_OPERAND = 0.003;

export const hasTimeFor = ({ store }: Problem, milliseconds: number, warm = false): boolean =>
  milliseconds >=
  Math.max(warm ? LEAST_TIME_WARM : LEAST_TIME_COLD, LEAST_TIME_PER_OPERAND * store.operandStart[store.size]);

export interface Profile {
  /** Whether it is written in numbers, sums and logic, as models for linear solvers are. */
  readonly algebraic: boolean;
  /** Whether it multiplies decisions. */
  readonly curved: boolean;
  /** Whether some decisions are floats, and whether all are. */
  readonly floats: boolean;
  readonly continuous: boolean;
}

const isConstant = (store: Problem["store"], node: number): boolean => store.operators[node] <= Operator.table;

/** A lambda's argument counts, as the lambda is written out. */
const isFixed = (store: Problem["store"], node: number): boolean =>
  isConstant(store, node) || store.scopeOf(node) !== 0;

function isCurved({ store }: Problem, node: number): boolean {
  const operator: Operator = store.operators[node];
  if (operator !== Operator.prod && operator !== Operator.scalar) return operator === Operator.pow;
  return store.operandsOf(node).filter((operand) => !isConstant(store, operand)).length > 1;
}

/** Whether a node is one that users of linear solvers write, or know how to avoid. */
function isAlgebraic({ store }: Problem, node: number): boolean {
  const operator: Operator = store.operators[node];
  switch (operator) {
    case Operator.at:
      return store
        .operandsOf(node)
        .slice(1)
        .every((index) => isFixed(store, index));
    case Operator.div:
    case Operator.pow:
      return isFixed(store, store.operand(node, 1));
    case Operator.neq:
    case Operator.intDiv:
    case Operator.mod:
      return false;
    case Operator.range:
    case Operator.sumOver:
    case Operator.minOver:
    case Operator.maxOver:
    case Operator.andOver:
    case Operator.orOver:
    case Operator.arrayOver:
    case Operator.recursionOver:
    case Operator.global:
      return true;
    default:
      return (
        operator <= Operator.float ||
        (operator >= Operator.sum && operator <= Operator.round) ||
        (operator >= Operator.piecewise && operator <= Operator.violation)
      );
  }
}

function profileOf(problem: Problem, { order }: Compiled): Profile {
  const { store, decisions } = problem;
  const isFloat = (node: number): boolean => store.kinds[node] === Kind.Float;
  return {
    algebraic: order.every((node) => isAlgebraic(problem, node)),
    curved: order.some((node) => isCurved(problem, node)),
    floats: decisions.some(isFloat),
    continuous: decisions.every(isFloat),
  };
}

/** Before a model is compiled: whether that will take a while, and a worker is then all but sure to be wanted. */
export function isWorthPreparing(problem: Problem): boolean {
  const { size } = problem.store;
  if (size < LEAST_PREPARED || size > MOST_WEIGHT) return false;
  // A rule that is not algebraic mostly comes late.
  for (let node = size - 1; node >= 0; node--) if (!isAlgebraic(problem, node)) return false;
  return true;
}

/** Gives nothing for a model that is better left to the engines. The profile is worked out when first asked for. */
export function screen(problem: Problem, compiled: Compiled): (() => Profile) | undefined {
  const { routings, schedulings, packings, tourGuides, quadraticGuides, windowGuides } = compiled.program;
  const special = [routings, schedulings, packings, tourGuides, quadraticGuides, windowGuides].some(
    (found) => found.length > 0,
  );
  if (compiled.weight > MOST_WEIGHT || (special && !compiled.delicate)) return undefined;
  let profile: Profile | undefined;
  return () => {
    profile ??= profileOf(problem, compiled);
    return profile;
  };
}
