import type { Compiled } from "../../compiler/compile.js";
import { startOf } from "../../compiler/presolve/start.js";
import type { Expr } from "../../language/expressions.js";
import type { Model } from "../../language/model.js";
import { type DecisionValue, decisionValue, isInDomain } from "../../model/assignment.js";
import type { Problem } from "../../model/store.js";
import { readValue, type SavedSolution } from "../../saved/solution.js";
import { ModelError, show } from "../../support/errors.js";
import { Pacer, type Task } from "../../support/task.js";
import { readHints, readPins } from "../options/hints.js";
import type { SolveOptions } from "../options/types.js";
import type { Incumbent, Score } from "../results/incumbent.js";
import { Checked, verify } from "./checked.js";

type PlainValue = SavedSolution["decisions"][number]["value"];

/** Carries assignments, as the values of the decisions, between the engines and whatever compiles a model otherwise. */
export class SolutionCodec {
  constructor(
    private readonly problem: Problem,
    private readonly compiled: Compiled,
  ) {}

  /** Checks an engine's assignment, and gives it as plain data. */
  *write(claim: Incumbent): Task<{ score: Score; saved: SavedSolution }> {
    const { checked } = yield* verify(this.problem, this.compiled, claim);
    return { score: checked.score, saved: checked.toJSON() };
  }

  /**
   * Makes one value for each decision, from anywhere, into an assignment that is safe to give to an engine, with the
   * reference evaluator's score. Gives nothing if the decisions cannot take them.
   */
  *read(values: unknown): Task<Incumbent | undefined> {
    const { problem, compiled } = this;
    const { store, decisions } = problem;
    if (!Array.isArray(values) || values.length !== decisions.length) return undefined;
    const hints = new Map<number, DecisionValue>();
    const pacer = new Pacer();
    for (const [place, decision] of decisions.entries()) {
      const value = readValue(store, decision, values[place]);
      if (value === undefined) return undefined;
      hints.set(decision, value);
      if (pacer.due()) yield;
    }
    for (const [decision, pin] of compiled.domains.pins) hints.set(decision, pin);
    const start = startOf(problem, compiled.domains, hints, compiled.program.start);
    // A linear solver's solution meets equalities only within the tolerance, and computing a side anew can spoil it.
    const { score } = yield* new Checked(problem, start).evaluate(compiled.order);
    const { equations, hiddenLists } = compiled.domains;
    if (score.violation === 0 || equations.size + hiddenLists.length === 0)
      return { ...score, assignment: start, complete: true };
    const mended = yield* Checked.complete(problem, compiled, start);
    return { ...mended.score, assignment: mended.assignment };
  }

  /** An engine's assignment with the decisions that it leaves to be computed. */
  *complete({ assignment, complete }: Incumbent): Task<Float64Array> {
    const { equations, hiddenLists } = this.compiled.domains;
    if (complete || equations.size + hiddenLists.length === 0) return assignment;
    return (yield* Checked.complete(this.problem, this.compiled, assignment)).assignment;
  }

  /** Checks values for all decisions, none of which is computed again. Gives nothing unless they are a solution. */
  *adopt(values: Float64Array): Task<Incumbent | undefined> {
    const { problem, compiled } = this;
    const { store, decisions } = problem;
    const hints = new Map<number, DecisionValue>();
    const pacer = new Pacer();
    for (const decision of decisions) {
      if (!isInDomain(store, decision, values)) return undefined;
      hints.set(decision, decisionValue(store, decision, values));
      if (pacer.due()) yield;
    }
    for (const [decision, pin] of compiled.domains.pins) hints.set(decision, pin);
    const assignment = startOf(problem, compiled.domains, hints, compiled.program.start);
    const { score } = yield* new Checked(problem, assignment).evaluate(compiled.order);
    return score.violation === 0 ? { ...score, assignment, complete: true } : undefined;
  }
}

/** The options `initial` and `pinned` as plain data, with each decision as its place in the model. */
export type PlainStart = readonly (readonly [place: number, value: PlainValue, pinned: boolean])[];

export function packStart(model: Model, { initial, pinned }: Pick<SolveOptions, "initial" | "pinned">): PlainStart {
  const problem = model.builder.store.snapshot();
  const hints = readHints(problem, initial, "initial");
  const pins = readPins(problem, pinned, hints);
  return problem.decisions.flatMap((decision, place) => {
    const value = hints.get(decision);
    if (value === undefined) return [];
    return [[place, value instanceof Float64Array ? Array.from(value) : value, pins.has(decision)] as const];
  });
}

export function unpackStart(model: Model, start: PlainStart): Pick<SolveOptions, "initial" | "pinned"> {
  const { decisions } = model.builder.store.snapshot();
  const decisionAt = (place: number): Expr => {
    if (Number.isInteger(place) && place in decisions) return model.expression(decisions[place]);
    throw new ModelError(`initial: the model has no decision ${show(place)}`);
  };
  return {
    initial: start.map(([place, value]) => [decisionAt(place), value]),
    pinned: start.filter(([, , pinned]) => pinned).map(([place]) => decisionAt(place)),
  };
}
