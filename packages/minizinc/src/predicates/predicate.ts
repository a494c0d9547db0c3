import { type BoolLike, type Model, ModelError } from "@scree/core-model";
import type { Ranges } from "../parse/ranges.js";
import type { Argument, Term, Type } from "../parse/syntax.js";
import type { Amount, Members, Value } from "./values.js";

/** What a predicate gets for each type of parameter. */
interface Given {
  bool: BoolLike;
  int: Amount;
  float: Amount;
  set: Members;
  "par int": number;
  "par float": number;
  "par set": Ranges;
  "bool[]": readonly BoolLike[];
  "int[]": readonly Amount[];
  "float[]": readonly Amount[];
  "set[]": readonly Members[];
  "par int[]": readonly number[];
  "par float[]": readonly number[];
  "par set[]": readonly Ranges[];
}

export type Parameter = keyof Given;
type Arguments<P extends readonly Parameter[]> = { [K in keyof P]: Given[P[K]] };

/** Whether raising an argument can only raise a result or a truth (1), only lower it (−1), or do either (0). */
export type Sign = -1 | 0 | 1;

export type Require = (condition: BoolLike) => void;

export interface Traits {
  /** By parameter; 0 where none is given. An integer result with signs is always one of the arguments marked 1. */
  readonly signs?: readonly Sign[];
  /** Its two arguments may change places. */
  readonly symmetric?: boolean;
  /** The search keeps it true by construction, as long as its variables are decisions. */
  readonly wantsDecisions?: boolean;
  /** The result is the first argument, not the last. */
  readonly resultFirst?: boolean;
}

export interface Relation extends Traits {
  readonly kind: "relation";
  readonly parameters: readonly Parameter[];
  holds(m: Model, args: readonly unknown[]): BoolLike;
}

/** A predicate that gives one of its arguments from the others. */
export interface Formula extends Traits {
  readonly kind: "formula";
  readonly parameters: readonly Parameter[];
  /** The value must be defined even where the conditions that it hands to `require` fail. */
  compute(m: Model, inputs: readonly unknown[], require: Require): Value;
}

/** Σ coefficients · terms, compared with a constant. */
export interface Row {
  readonly coefficients: readonly number[];
  readonly terms: readonly Term[];
  readonly comparison: "eq" | "neq" | "leq" | "lt";
  readonly constant: number;
  readonly floats: boolean;
}

export interface Linear extends Traits {
  readonly kind: "linear";
  readonly parameters: readonly Parameter[];
  row(args: readonly Argument[]): Row;
}

export type Predicate = Relation | Formula | Linear;
export type Predicates = Readonly<Record<string, Predicate>>;

export function relation<const P extends readonly Parameter[]>(
  parameters: P,
  holds: (m: Model, args: Arguments<P>) => BoolLike,
  traits?: Traits,
): Relation {
  return { kind: "relation", parameters, holds: holds as Relation["holds"], ...traits };
}

export function formula<const P extends readonly Parameter[]>(
  inputs: P,
  result: Type,
  compute: (m: Model, inputs: Arguments<P>, require: Require) => Value,
  traits?: Traits,
): Formula {
  const parameters = traits?.resultFirst ? [result, ...inputs] : [...inputs, result];
  return { kind: "formula", parameters, compute: compute as Formula["compute"], ...traits };
}

export const resultPlace = ({ resultFirst, parameters }: Formula): number => (resultFirst ? 0 : parameters.length - 1);

/** Many constraints may share one large table. */
const matrices = new WeakMap<readonly unknown[], unknown[][]>();

/** FlatZinc passes a matrix row after row. */
export function rowsOf<T>(cells: readonly T[], width: number): T[][] {
  const known = matrices.get(cells);
  if (known?.[0]?.length === width) return known as T[][];
  if (!(width > 0) || cells.length % width !== 0)
    throw new ModelError(`${cells.length} values do not make rows of ${width}`);
  const rows = Array.from({ length: cells.length / width }, (_, row) => cells.slice(row * width, (row + 1) * width));
  matrices.set(cells, rows);
  return rows;
}

export function checkLengths(...arrays: readonly (readonly unknown[])[]): void {
  if (arrays.some(({ length }) => length !== arrays[0].length))
    throw new ModelError(`its arrays must be equally long, but have ${arrays.map(({ length }) => length).join(", ")}`);
}
