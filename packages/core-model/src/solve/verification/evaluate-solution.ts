import { findNeeds } from "../../compiler/presolve/needs.js";
import type { Model } from "../../language/model.js";
import { writeDecision } from "../../model/assignment.js";
import { describe } from "../../model/describe.js";
import { type SavedSolution, valuesByDecision } from "../../saved/solution.js";
import { ModelError } from "../../support/errors.js";
import { finish } from "../../support/task.js";
import { readHints } from "../options/hints.js";
import type { Initial } from "../options/types.js";
import type { Solution, Violation } from "../results/types.js";
import { Checked } from "./checked.js";

/**
 * What the reference evaluator alone makes of a value for every decision. Unlike `initial`, nothing is mended:
 * a value that is missing, or that its decision cannot take, is a `ModelError`.
 */
export function evaluateSolution(
  model: Model,
  given: Exclude<Initial, Solution>,
): Solution & { violations: Violation[] } {
  const problem = model.builder.store.snapshot();
  const { store, decisions } = problem;
  const pairsOf = (saved: SavedSolution): Initial => {
    const values = valuesByDecision(problem, saved);
    if (saved.decisions.length > decisions.length)
      throw new ModelError(`solution: it has ${saved.decisions.length} decisions, and the model ${decisions.length}`);
    return Array.from(values, ([decision, value]) => [model.expression(decision), value as number]);
  };
  const hints = readHints(problem, Symbol.iterator in given ? given : pairsOf(given), "solution");
  const assignment = new Float64Array(problem.assignmentLength);
  for (const decision of decisions) {
    const value = hints.get(decision);
    if (value === undefined) throw new ModelError(`solution: ${describe(store, decision)} has no value`);
    writeDecision(store, decision, value, assignment);
  }
  const checked = finish(new Checked(problem, assignment).evaluate(finish(findNeeds(problem)).order));
  return { ...checked.toSolution(), violations: checked.violations };
}
