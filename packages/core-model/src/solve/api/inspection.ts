import { type Compiled, compile } from "../../compiler/compile.js";
import { flatten } from "../../compiler/formula/flatten.js";
import type { Expr } from "../../language/expressions.js";
import type { Model } from "../../language/model.js";
import { type DecisionValue, writeDecision } from "../../model/assignment.js";
import { Operator } from "../../model/operators.js";
import type { Problem } from "../../model/store.js";
import { Approach, type Program } from "../../program.js";
import { Evaluator } from "../../reference/evaluator.js";
import { finish } from "../../support/task.js";
import { Host } from "../hosting/host.js";
import type { Incumbent } from "../results/incumbent.js";
import { Checked, verify } from "../verification/checked.js";
import { recordChecksum } from "../verification/checksum.js";

/** How many solutions a listing of `programWithFormula` holds before it rests. */
const LISTED = 50;

/** A model as the compiler reads it. */
export const problemOf = (model: Model): Problem => model.builder.store.snapshot();

/** For tests and benchmarks: compiles a model without solving it. */
export function compileModel(model: Model): Compiled {
  const compiled = finish(compile(model.builder.store.snapshot()));
  recordChecksum(compiled.program);
  return compiled;
}

/** For tests: a model's program with its formula, or nothing if it has none of at most `limit` numbers. */
export function programWithFormula(
  model: Model,
  approach: Approach,
  limit: number,
  branchLimit: number,
): Program | undefined {
  const variant = { pins: new Map(), everyDecision: approach === Approach.Listing };
  const { intermediate, program, infeasible, box } = finish(compile(model.builder.store.snapshot(), variant));
  // As in a solve, a model that the compiler has refuted gets none: its objectives may have no values.
  const formula = intermediate && !infeasible && !box?.empty && finish(flatten(intermediate, limit, []));
  if (typeof formula !== "object") return undefined;
  const poolSize = approach === Approach.Listing ? LISTED : 1;
  const directions = { ...program.directions, approach, poolSize, branchLimit };
  // Checksums are found by the nodes, so it gets its own.
  const whole = { ...program, nodes: { ...program.nodes }, directions, formulas: [formula] };
  recordChecksum(whole);
  return whole;
}

/** For tests: throws if the reference evaluator disagrees with an engine's state, and gives its own objectives. */
export function checkState(model: Model, state: Incumbent): number[] {
  const compiled = compileModel(model);
  return finish(verify(model.builder.store.snapshot(), { ...compiled, delicate: false }, state)).checked.costs;
}

/** For tests: what the reference evaluator makes of a value for each decision, with no help from the compiler. */
export function evaluateAt(model: Model, values: readonly DecisionValue[]): Checked {
  const problem = model.builder.store.snapshot();
  const assignment = new Float64Array(problem.assignmentLength);
  for (const [index, decision] of problem.decisions.entries())
    writeDecision(problem.store, decision, values[index], assignment);
  return new Checked(problem, assignment);
}

/** For tests: what an engine needs to run a model's JavaScript. */
export const hostFor = (model: Model): Host =>
  new Host(model.builder.store, compileModel(model).program, { checkDeltas: false });

/** The value of an expression that depends on no decision. */
export function constantValue({ model, index }: Expr): unknown {
  return new Evaluator(model.builder.store, new Float64Array(0)).value(index);
}

const plain = (value: unknown): unknown =>
  typeof value === "number" ? value : Array.from(value as ArrayLike<unknown>, plain);

/** The elements of an array expression that was written out; nothing for any other expression. */
export function writtenElements(array: Expr): unknown[] | undefined {
  const { builder } = array.model;
  const operator = builder.store.operators[array.index];
  if (operator === Operator.table) return plain(constantValue(array)) as unknown[];
  return operator === Operator.array
    ? builder.store.operandsOf(array.index).map((node) => builder.wrap(node))
    : undefined;
}
