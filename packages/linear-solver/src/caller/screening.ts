// Tells at a glance whether a model may gain from a linear solver. The worker finds out for sure, but starting it costs.

import { type Compiled, Kind, Operator, type Problem } from "@scree/core-model/backend";

/** Above this many operators, copying the model and writing it in rows takes too much memory. */
const MOST_WEIGHT = 5_000_000;

export interface Profile {
  /** Whether it is written in numbers, sums and logic, as models for linear solvers are. */
  readonly algebraic: boolean;
  /** Whether some decisions are floats, and whether all are. */
  readonly floats: boolean;
  readonly continuous: boolean;
}

/** Whether a node is one that users of linear solvers write, or know how to avoid. */
function isAlgebraic({ store }: Problem, node: number): boolean {
  const operator: Operator = store.operators[node];
  const isFixed = (operand: number): boolean =>
    store.operators[operand] <= Operator.table || store.scopeOf(operand) !== 0;
  switch (operator) {
    case Operator.at:
      return store.operandsOf(node).slice(1).every(isFixed);
    case Operator.div:
    case Operator.pow:
      return isFixed(store.operand(node, 1));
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
    floats: decisions.some(isFloat),
    continuous: decisions.every(isFloat),
  };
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
