import { allows, type DecisionValue, decisionValue, type IntervalValue } from "../model/assignment.js";
import { Operator } from "../model/operators.js";
import type { Problem, Store } from "../model/store.js";
import { ModelError, show } from "../support/errors.js";
import { arrayField, FIRST_VERSION, fieldsOf, isRecord, openEnvelope } from "./envelope.js";

/** The values of all decisions as plain data. docs/saving.md describes it. */
export interface SavedSolution {
  readonly format: "scree-solution";
  readonly version: number;
  /** That of a result. */
  readonly status?: string;
  /** Null where one is undefined. */
  readonly objectives: readonly (number | null)[];
  /** In the order that the decisions were made. */
  readonly decisions: readonly {
    readonly name?: string;
    readonly value: boolean | number | readonly number[] | IntervalValue | null;
  }[];
}

export function saveSolution(
  { store, decisions }: Problem,
  assignment: Float64Array,
  objectives: number[],
): SavedSolution {
  return {
    format: "scree-solution",
    version: FIRST_VERSION,
    objectives: objectives.map((value) => (Number.isNaN(value) ? null : value)),
    decisions: decisions.map((decision) => {
      const raw = decisionValue(store, decision, assignment);
      const plain = raw instanceof Float64Array ? Array.from(raw) : raw;
      const value = store.operators[decision] === Operator.bool ? plain === 1 : plain;
      const name = store.names.get(decision);
      return name === undefined ? { value } : { name, value };
    }),
  };
}

/** A user's value for a decision, if the decision can take it. */
export function readValue(store: Store, decision: number, given: unknown): DecisionValue | undefined {
  let value: DecisionValue;
  if (typeof given === "number" || typeof given === "boolean") value = Number(given);
  else if (typeof given !== "object") return undefined;
  else if (given === null) value = null;
  else if (Symbol.iterator in given)
    value = Float64Array.from(given as Iterable<unknown>, (each) => (typeof each === "number" ? each : Number.NaN));
  else value = { start: (given as IntervalValue).start, end: (given as IntervalValue).end };
  return allows(store, decision, value) ? value : undefined;
}

function isValue(value: unknown): value is SavedSolution["decisions"][number]["value"] {
  if (Array.isArray(value)) return value.every(Number.isInteger);
  if (isRecord(value)) return Number.isInteger(value.start) && Number.isInteger(value.end);
  return value === null || typeof value === "boolean" || typeof value === "number";
}

/** A saved solution in the form that saving gives. Throws if it is damaged, whatever model it is for. */
function openSolution(saved: unknown): SavedSolution {
  const data = openEnvelope(saved, "solution");
  const decisions = arrayField(data, "decisions").map((entry, index) => {
    const { name, value: given } = fieldsOf(entry);
    const value = isRecord(given) ? fieldsOf(given) : given;
    if (name !== undefined && typeof name !== "string")
      throw new ModelError(`decisions[${index}]: the name must be a string, but is ${show(name)}`);
    if (isValue(value)) return name === undefined ? { value } : { name, value };
    const forms = "a number, a boolean, an array of integers, { start, end } or null";
    throw new ModelError(`decisions[${index}]: the value must be ${forms}, but is ${show(value)}`);
  });
  return { ...(data as unknown as SavedSolution), format: "scree-solution", decisions };
}

/**
 * What a saved solution gives each decision, unchecked. Decisions of one name, or of none, are matched in their order.
 */
export function valuesByDecision({ store, decisions }: Problem, saved: unknown): Map<number, unknown> {
  const queues = new Map<unknown, unknown[]>();
  for (const { name, value } of openSolution(saved).decisions.toReversed()) {
    if (!queues.has(name)) queues.set(name, []);
    queues.get(name)?.push(value);
  }
  const values = new Map<number, unknown>();
  for (const decision of decisions) {
    const given = queues.get(store.names.get(decision))?.pop();
    if (given !== undefined) values.set(decision, given);
  }
  return values;
}

/**
 * The values of a saved solution that fit a problem. A collection keeps those of its elements that it can still hold.
 */
export function loadSolution(problem: Problem, saved: unknown): Map<number, DecisionValue> {
  const { store } = problem;
  const values = new Map<number, DecisionValue>();
  for (let [decision, given] of valuesByDecision(problem, saved)) {
    if (Array.isArray(given)) given = given.filter((element) => element < store.numbers[store.operand(decision, 0)]);
    const value = readValue(store, decision, given);
    if (value !== undefined) values.set(decision, value);
  }
  return values;
}
