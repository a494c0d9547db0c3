import { Expr } from "../../language/expressions.js";
import { isDecision, Operator } from "../../model/operators.js";
import type { Problem } from "../../model/store.js";
import { ModelError, show } from "../../support/errors.js";
import type { Sensitivity } from "./types.js";

/** The dual solution of a linear programme, for the objective as minimised. What is not listed is 0. */
export interface Duals {
  /** By the node of a comparison: the rate at which the objective follows its right side. */
  readonly comparisons: ReadonlyMap<number, number>;
  /** By place in an assignment. */
  readonly reducedCosts: Float64Array;
}

export function sensitivityOf({ store, constraints, objectives }: Problem, duals: Duals): Sensitivity {
  const sign = objectives[0].direction === "minimize" ? 1 : -1;
  let known: Map<number | string, number[]> | undefined;

  const nodeOf = (method: string, expected: string, given: unknown): number => {
    if (!(given instanceof Expr)) throw new ModelError(`${method}: expected ${expected}, but got ${show(given)}`);
    if (given.model.builder.store !== store) throw new ModelError(`${method}: ${given} belongs to another model`);
    return given.index;
  };
  /** The comparisons of some constraints, each once. */
  const partsOf = (nodes: readonly number[]): Set<number> => {
    const parts = new Set(nodes);
    for (const node of parts) {
      if (store.operators[node] === Operator.and) for (const part of store.operandsOf(node)) parts.add(part);
    }
    return parts;
  };
  /** By name, and by the node of each constraint and of each part of one. */
  const index = (): Map<number | string, number[]> => {
    const all = partsOf(constraints.map(({ node }) => node));
    const byKey = new Map<number | string, number[]>(Array.from(all, (node) => [node, [node]]));
    for (const { node, name } of constraints) {
      if (name !== undefined && !byKey.get(name)?.push(node)) byKey.set(name, [node]);
    }
    return byKey;
  };

  return {
    dual(constraint) {
      known ??= index();
      const named = typeof constraint === "string";
      const nodes = known.get(named ? constraint : nodeOf("dual", "a constraint or its name", constraint));
      if (!nodes)
        throw new ModelError(
          named
            ? `dual: no constraint is named ${show(constraint)}`
            : `dual: ${constraint} is not a constraint; pass the very expression that m.constraint was given`,
        );
      let sum = 0;
      for (const part of partsOf(nodes)) sum += duals.comparisons.get(part) ?? 0;
      return sign * sum + 0;
    },
    reducedCost(decision) {
      const node = nodeOf("reducedCost", "a decision", decision);
      if (!isDecision(store.operators[node])) throw new ModelError(`reducedCost: ${decision} is not a decision`);
      return sign * (duals.reducedCosts[store.numbers[node]] ?? 0) + 0;
    },
  };
}
