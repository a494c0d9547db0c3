import type { Hints } from "../../compiler/presolve/start.js";
import { Expr } from "../../language/expressions.js";
import type { DecisionValue } from "../../model/assignment.js";
import { describe } from "../../model/describe.js";
import { isDecision } from "../../model/operators.js";
import type { Problem } from "../../model/store.js";
import { loadSolution, readValue } from "../../saved/solution.js";
import { ModelError, show } from "../../support/errors.js";
import type { Initial } from "./types.js";

export function decisionOf({ store, assignmentLength }: Problem, given: unknown, option: string): number {
  if (!(given instanceof Expr)) throw new ModelError(`${option}: expected a decision, but got ${show(given)}`);
  if (given.model.builder.store !== store) throw new ModelError(`${option}: ${given} belongs to another model`);
  if (isDecision(store.operators[given.index]) && store.numbers[given.index] < assignmentLength) return given.index;
  throw new ModelError(`${option}: ${given} is not a decision of the model being solved`);
}

/** The values that a user gives to decisions, checked. */
export function readHints(problem: Problem, given: Initial | undefined, option: string): Hints {
  const hints = new Map<number, DecisionValue>();
  if (given === undefined) return hints;
  if (typeof given !== "object" || given === null)
    throw new ModelError(`${option}: expected a solution, or pairs of a decision and a value, but got ${show(given)}`);
  if (!(Symbol.iterator in given)) return loadSolution(problem, "toJSON" in given ? given.toJSON() : given);
  for (const pair of given) {
    if (!Array.isArray(pair))
      throw new ModelError(`${option}: expected a pair of a decision and a value, but got ${show(pair)}`);
    const decision = decisionOf(problem, pair[0], option);
    const value = readValue(problem.store, decision, pair[1]);
    if (value === undefined) {
      const shown = typeof pair[1] === "object" ? JSON.stringify(pair[1]).slice(0, 100) : show(pair[1]);
      throw new ModelError(`${option}: ${describe(problem.store, decision)} cannot take the value ${shown}`);
    }
    hints.set(decision, value);
  }
  return hints;
}

/** The hints for the decisions that are pinned. */
export function readPins(problem: Problem, pinned: Iterable<unknown> = [], hints: Hints): Hints {
  const pins = new Map<number, DecisionValue>();
  for (const given of pinned) {
    const decision = decisionOf(problem, given, "pinned");
    const value = hints.get(decision);
    if (value === undefined) throw new ModelError(`pinned: the option initial gives ${given} no value to keep`);
    pins.set(decision, value);
  }
  return pins;
}
