// No engine is trusted. Every assignment that reaches a user is recomputed here by the reference evaluator, which
// shares no search or incremental code with the engines. A disagreement that neither the rounding of floats nor users'
// code explains is an `InternalError`.

import type { Compiled } from "../../compiler/compile.js";
import { nearestIn } from "../../compiler/ir/domain.js";
import { decodeList } from "../../compiler/presolve/hidden-lists.js";
import { Expr } from "../../language/expressions.js";
import { decisionValue, isInDomain } from "../../model/assignment.js";
import { describe } from "../../model/describe.js";
import { Kind } from "../../model/kinds.js";
import type { Problem } from "../../model/store.js";
import { Evaluator } from "../../reference/evaluator.js";
import { plainValue } from "../../reference/values.js";
import { type SavedSolution, saveSolution } from "../../saved/solution.js";
import { InternalError, ModelError, show } from "../../support/errors.js";
import { Pacer, type Task } from "../../support/task.js";
import { type Incumbent, isBetter } from "../results/incumbent.js";
import type { Solution, Violation } from "../results/types.js";

/** An assignment as the reference evaluator sees it. What has not been computed yet is, when asked for. */
export class Checked {
  private readonly evaluator: Evaluator;
  private knownScore: Checked["score"] | undefined;

  constructor(
    readonly problem: Problem,
    readonly assignment: Float64Array,
  ) {
    this.evaluator = new Evaluator(problem.store, assignment.subarray(0, problem.assignmentLength));
  }

  /** Computes the constraints and objectives, given the nodes that they need. */
  *evaluate(order: Int32Array): Task<this> {
    yield* this.evaluator.run(order);
    return this;
  }

  /** Fills in the decisions that an engine leaves to be computed, then evaluates. */
  static *complete(problem: Problem, { domains, order }: Compiled, given: Float64Array): Task<Checked> {
    const { equations, hiddenLists } = domains;
    const checked = new Checked(problem, equations.size + hiddenLists.length > 0 ? given.slice() : given);
    const { evaluator, assignment } = checked;
    for (const hidden of hiddenLists) decodeList(domains, hidden, assignment);
    const compute = (node: number): void => {
      const terms = equations.get(node)?.terms;
      if (!terms) return;
      const add = (sum: number, input: number, i: number): number =>
        sum + terms.coefficients[i] * (evaluator.value(input) as number);
      const value = terms.nodes.reduce(add, terms.constant);
      if (!Number.isNaN(value)) assignment[problem.store.numbers[node]] = nearestIn(domains.of(node), value);
    };
    yield* evaluator.run(order, equations.size > 0 ? compute : undefined);
    return checked;
  }

  /** NaN where undefined. */
  get objectives(): number[] {
    return this.problem.objectives.map(({ node }) => (this.evaluator.value(node) as number | undefined) ?? Number.NaN);
  }

  /** The objectives with the maximised ones negated. */
  get costs(): number[] {
    return this.objectives.map((value, index) =>
      this.problem.objectives[index].direction === "minimize" ? value : -value,
    );
  }

  get feasible(): boolean {
    return this.score.violation === 0;
  }

  get violations(): Violation[] {
    const { store, constraints, objectives } = this.problem;
    const broken = constraints.filter(({ node }) => this.evaluator.value(node) !== 1);
    const undefinedObjectives = objectives.filter(({ node }) => this.evaluator.value(node) === undefined);
    return [
      ...broken.map(({ node, name }) => ({ name: name ?? describe(store, node), error: this.evaluator.error(node) })),
      ...undefinedObjectives.map(({ node, direction }) => ({
        name: `${direction}(${describe(store, node)})`,
        error: Infinity,
      })),
    ];
  }

  /** The same as engines compare it. */
  get score(): { violation: number; objectives: number[] } {
    const { constraints } = this.problem;
    const errorOf = (node: number): number => Math.min(this.evaluator.error(node), Number.MAX_SAFE_INTEGER);
    this.knownScore ??= {
      violation: constraints.reduce(
        (sum, { node }) => sum + errorOf(node),
        this.objectives.filter(Number.isNaN).length,
      ),
      objectives: this.costs,
    };
    return this.knownScore;
  }

  toSolution(): Solution {
    return { objectives: this.objectives, value: this.value, toJSON: this.toJSON };
  }

  readonly toJSON = (): SavedSolution => saveSolution(this.problem, this.assignment, this.objectives);

  readonly value = ((expression: unknown): unknown => {
    if (Array.isArray(expression)) return expression.map(this.value);
    if (!(expression instanceof Expr))
      throw new ModelError(`value: expected an expression, but got ${show(expression)}`);
    const { store } = this.problem;
    if (expression.model.builder.store !== store) throw new ModelError(`value: ${expression} belongs to another model`);
    if (store.scopes[expression.index] !== 0)
      throw new ModelError(`value: ${expression} depends on a lambda's argument`);
    const value = plainValue(this.evaluator.value(expression.index), store.kinds[expression.index], true);
    if (value === undefined) throw new ModelError(`value: ${expression} is undefined in this assignment`);
    return value;
  }) as Solution["value"];
}

/** Sorts the better one first. */
export const bestFirst = (a: Checked, b: Checked): number =>
  Number(isBetter(b.score, a.score)) - Number(isBetter(a.score, b.score));

/** How far an engine's float objective may be from the reference's, which groups its terms differently. */
export const roundingAllowance = (value: number, magnitude: number): number =>
  1e-9 * Math.max(1, Math.abs(value)) + (magnitude < 1e30 ? 1e-13 * magnitude : 1e-4 * Math.max(1, Math.abs(value)));

/** How the reference evaluator disagrees with an engine, if it does. */
function disagreement(checked: Checked, compiled: Compiled, claim: Incumbent): string | undefined {
  const { feasible, costs } = checked;
  // Pulling a hidden list's values into their domains can happen to give a solution.
  if (feasible && claim.violation > 0 && compiled.domains.hiddenLists.length > 0) return undefined;
  if (feasible !== (claim.violation === 0))
    return feasible ? "the engine rejected a solution" : `the engine's solution breaks ${checked.violations[0].name}`;
  if (!feasible) return undefined;
  for (const [index, { integer, bound }] of compiled.program.objectives.entries()) {
    const allowance = integer ? 0 : roundingAllowance(costs[index], compiled.magnitudes[index]);
    if (!(Math.abs(costs[index] - claim.objectives[index]) <= allowance) || costs[index] < bound - allowance)
      return `objective ${index} is ${costs[index]}, but the engine has ${claim.objectives[index]} with the bound ${bound}`;
  }
  return undefined;
}

/** Recomputes what an engine reports, and throws if the two disagree by more than a float's last digit explains. */
export function* verify(
  problem: Problem,
  compiled: Compiled,
  claim: Incumbent,
): Task<{ checked: Checked; agreed: boolean }> {
  const { store } = problem;
  const pacer = new Pacer();
  for (const decision of problem.decisions) {
    if (!isInDomain(store, decision, claim.assignment))
      throw new InternalError(`${describe(store, decision)} is outside its domain`);
    if (pacer.due()) yield;
  }
  const checked = yield* claim.complete
    ? new Checked(problem, claim.assignment).evaluate(compiled.order)
    : Checked.complete(problem, compiled, claim.assignment);
  for (const [decision, pin] of compiled.domains.pins) {
    const held = store.kinds[decision] === Kind.Set ? (pin as Float64Array).toSorted() : pin;
    if (JSON.stringify(decisionValue(store, decision, checked.assignment)) !== JSON.stringify(held))
      throw new InternalError(`${describe(store, decision)} has left the value that it is pinned to`);
  }
  const fault = disagreement(checked, compiled, claim);
  if (fault && compiled.hosted && !compiled.delicate) {
    throw new ModelError(
      `${fault}. A function of the model must give the same result for the same values, without reading shared data, and a delta must match it; ` +
        "the option checkDeltas finds one that does not",
    );
  }
  if (fault && !compiled.delicate) throw new InternalError(fault);
  return { checked, agreed: !fault };
}
