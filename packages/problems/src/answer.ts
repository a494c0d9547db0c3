import type { Expr, IntervalValue, Violation } from "@scree/core-model";
import { quote } from "./input/errors.js";

/** A solution as a file gives it, in the shape of a problem's `answer`. Nothing in it is checked yet. */
export type Answer = Readonly<Record<string, unknown>>;

export type Values = (readonly [Expr, number | number[] | IntervalValue])[];

/** The value of each decision, from an answer. */
export type Restore = (answer: Answer) => Values;

/** What the rows of an MPS or an LP file make of values that need only be right within a tolerance. */
export interface TolerantCheck {
  readonly tolerance: number;
  readonly violations: Pick<Violation, "name" | "error">[];
  /** As recomputed. */
  readonly objectives: number[];
}

/** A file of names and values. Its `values` are the nearest that the decisions can take. */
export interface NamedValues {
  readonly values: Values;
  /** Those that it claims. */
  readonly objectives: number[];
  readonly check: TolerantCheck;
}

/** An answer that is no solution of its problem, whatever the constraints say. */
export class Misfit extends Error {}

/** An answer that cannot be put in the model's terms, and so cannot be judged. */
export class Unusable extends Error {}

const shown = (value: unknown): string =>
  typeof value === "string"
    ? quote(value)
    : typeof value === "object" && value !== null
      ? "a list or an object"
      : String(value);

export function listIn(value: unknown, what: string, length?: number): unknown[] {
  if (!Array.isArray(value))
    throw new Unusable(`expected ${what} as a list, but found ${value === undefined ? "none" : shown(value)}`);
  if (length !== undefined && value.length !== length)
    throw new Misfit(`${what} must have ${length} entries, but has ${value.length}`);
  return value;
}

export function integersIn(value: unknown, what: string, length?: number): number[] {
  return listIn(value, what, length).map((entry) => {
    if (Number.isSafeInteger(entry)) return entry as number;
    throw new Unusable(`expected whole numbers in ${what}, but found ${shown(entry)}`);
  });
}

/** Each call gives the index of a label, and refuses one that is unknown or was given before. */
export function onceEach(noun: string, indexOf: (label: number) => number | undefined): (label: number) => number {
  const seen = new Set<number>();
  return (label) => {
    const index = indexOf(label);
    if (index === undefined) throw new Misfit(`the problem has no ${noun} ${label}`);
    if (seen.has(label)) throw new Misfit(`${noun} ${label} is listed twice`);
    seen.add(label);
    return index;
  };
}

/** For `onceEach`: `count` labels in a row. */
export const countedFrom =
  (first: number, count: number) =>
  (label: number): number | undefined =>
    label >= first && label < first + count ? label - first : undefined;
