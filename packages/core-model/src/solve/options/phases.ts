import type { SearchPhase } from "../../compiler/formula/branchings.js";
import type { Expr } from "../../language/expressions.js";
import { isCollection, Kind } from "../../model/kinds.js";
import type { Problem } from "../../model/store.js";
import type { Bounds } from "../../model/user-function.js";
import { type Directions, Restarts, ValueChoice, VariableChoice } from "../../program.js";
import { ModelError, show } from "../../support/errors.js";
import { nearestWord } from "../../support/spelling.js";
import { decisionOf } from "./hints.js";

const VARIABLES = {
  first: VariableChoice.First,
  random: VariableChoice.Random,
  smallestDomain: VariableChoice.SmallestDomain,
  largestDomain: VariableChoice.LargestDomain,
  lowestMin: VariableChoice.LowestMin,
  highestMin: VariableChoice.HighestMin,
  lowestMax: VariableChoice.LowestMax,
  highestMax: VariableChoice.HighestMax,
  largestRegret: VariableChoice.LargestRegret,
  mostConflicts: VariableChoice.MostConflicts,
  path: VariableChoice.Path,
} as const;

const VALUES = {
  min: ValueChoice.Min,
  max: ValueChoice.Max,
  centre: ValueChoice.Centre,
  random: ValueChoice.Random,
  lowerHalf: ValueChoice.LowerHalf,
  upperHalf: ValueChoice.UpperHalf,
} as const;

const SCHEDULES = {
  setTimes: { variable: VariableChoice.LowestMin, tie: VariableChoice.LowestMax, value: ValueChoice.Min },
  setTimesBackward: {
    variable: VariableChoice.HighestMax,
    tie: VariableChoice.HighestMin,
    value: ValueChoice.Max,
    ends: true,
  },
  rank: { variable: VariableChoice.Rank, tie: VariableChoice.First, value: ValueChoice.Min },
} as const;

const RESTARTS = { none: Restarts.None, luby: Restarts.Luby, constant: Restarts.Constant } as const;
const DEFAULT_RESTART_FAILURES = 100;

type VariableName = keyof typeof VARIABLES;

/** Gets the bounds of a phase's decisions, and gives narrower ones to try first for one of them, or nothing. */
export type Branch = (
  bounds: readonly Readonly<Bounds>[],
) => { readonly index: number; readonly min?: number; readonly max?: number } | undefined;

/** How complete search branches on some decisions, until all are fixed. docs/complete-search.md explains each choice. */
export type Phase = { readonly decisions: Iterable<Expr> } & (
  | {
      /** Which open decision comes next; `"first"` by default. The second of a pair breaks ties. */
      readonly variable?: VariableName | readonly [VariableName, VariableName];
      /** What it tries first; `"min"` by default. */
      readonly value?: keyof typeof VALUES;
      readonly branch?: undefined;
    }
  | { readonly variable: keyof typeof SCHEDULES; readonly value?: undefined; readonly branch?: undefined }
  | { readonly branch: Branch; readonly variable?: undefined; readonly value?: undefined }
);

/** When complete search starts over. `failures` is the length of every run, or of the shortest; 100 by default. */
export type RestartPolicy = keyof typeof RESTARTS | { readonly kind: "luby" | "constant"; readonly failures?: number };

export interface ChosenPhase extends SearchPhase {
  readonly branch?: Branch;
}

function choiceOf<T>(choices: Readonly<Record<string, T>>, given: unknown, place: string): T {
  if (typeof given === "string" && Object.hasOwn(choices, given)) return choices[given];
  throw new TypeError(`option ${place} must be one of ${Object.keys(choices).join(", ")}, but got ${show(given)}`);
}

function fieldsOf(given: unknown, known: readonly string[], place: string): Record<string, unknown> {
  if (typeof given !== "object" || given === null)
    throw new TypeError(`option ${place} must be an object, but got ${show(given)}`);
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown === undefined) return given as Record<string, unknown>;
  throw new TypeError(
    `option ${place} has no ${show(unknown)}; the nearest known one is ${nearestWord(unknown, known)}`,
  );
}

function readPhase(problem: Problem, phase: unknown, place: string): ChosenPhase {
  const fields = fieldsOf(phase, ["decisions", "variable", "value", "branch"], place);
  const { decisions: given, variable = "first", value, branch } = fields;
  if (typeof given !== "object" || given === null || !(Symbol.iterator in given))
    throw new TypeError(`option ${place}.decisions must be an iterable of decisions, but got ${show(given)}`);
  const decisions = Array.from(given as Iterable<unknown>, (each) => {
    const decision = decisionOf(problem, each, place);
    const kind: Kind = problem.store.kinds[decision];
    if (kind === Kind.Float) throw new ModelError(`${place}: ${each} is a float, whose values cannot all be tried`);
    if (branch !== undefined && isCollection(kind))
      throw new ModelError(`${place}: branch takes numbers and intervals, but ${each} is a collection`);
    return decision;
  });
  if (branch !== undefined) {
    if (typeof branch !== "function" || (fields.variable ?? value) !== undefined)
      throw new TypeError(`option ${place}.branch must be a function, with no variable or value beside it`);
    const tie = VariableChoice.First;
    return { decisions, variable: VariableChoice.User, tie, value: ValueChoice.Min, branch: branch as Branch };
  }
  const [first, tie] = Array.isArray(variable) && variable.length === 2 ? variable : [variable, "first"];
  const chosen = choiceOf<VariableChoice | Omit<SearchPhase, "decisions">>(
    first === variable ? { ...VARIABLES, ...SCHEDULES } : VARIABLES,
    first,
    `${place}.variable`,
  );
  if (typeof chosen !== "number") {
    if (value !== undefined) throw new TypeError(`option ${place}: ${first} takes no value`);
    return { decisions, ...chosen };
  }
  return {
    decisions,
    variable: chosen,
    tie: choiceOf(VARIABLES, tie, `${place}.variable`),
    value: choiceOf(VALUES, value ?? "min", `${place}.value`),
  };
}

export const readPhases = (problem: Problem, phases: readonly unknown[] = []): ChosenPhase[] =>
  Array.from(phases, (phase, index) => readPhase(problem, phase, `phases[${index}]`));

export function readRestarts(given: unknown): Pick<Directions, "restarts" | "restartScale"> {
  const fields = typeof given === "object" ? fieldsOf(given, ["kind", "failures"], "restarts") : { kind: given };
  const { kind, failures = DEFAULT_RESTART_FAILURES } = fields as Record<string, unknown>;
  if (!Number.isSafeInteger(failures) || (failures as number) < 1)
    throw new TypeError(`option restarts.failures must be a positive integer, but got ${show(failures)}`);
  return { restarts: choiceOf(RESTARTS, kind, "restarts"), restartScale: failures as number };
}

/** Answers `Request.Branch`, once sure that the user's choice leaves both branches something. */
export function askBranch(branch: Branch, phase: number, buffer: Float64Array, length: number): number {
  const boundsAt = (index: number): Bounds => ({ min: buffer[2 * index] + 0, max: buffer[2 * index + 1] + 0 });
  const choice = branch(Array.from({ length: length / 2 }, (_, index) => boundsAt(index)));
  if (choice === undefined) return Number.NaN;
  const refuse = (why: string): never => {
    throw new ModelError(`phases[${phase}].branch ${why}`);
  };
  const index = choice?.index;
  if (!(Number.isInteger(index) && index >= 0 && index < length / 2))
    refuse(
      `must return undefined or { index, min?, max? } with an index below ${length / 2}, but got ${show(index ?? choice)}`,
    );
  const now = boundsAt(index);
  const { min = now.min, max = now.max } = choice;
  const inside = Number.isInteger(min) && Number.isInteger(max) && now.min <= min && min <= max && max <= now.max;
  if (!inside || (min === now.min && max === now.max)) {
    refuse(
      `chose ${show(min)} to ${show(max)} for decision ${index}, but must choose some and not all of the integers from ${now.min} to ${now.max}`,
    );
  }
  buffer.set([min, max]);
  return index;
}
