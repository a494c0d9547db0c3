import type { InputError } from "@scree/problems";
import { Ranges } from "./ranges.js";
import { type Key, nameOf } from "./symbols.js";

/** How deep arrays and annotations may nest. */
export const MAX_DEPTH = 200;

export type Type = "bool" | "int" | "float" | "set";

export class Variable {
  constructor(
    /** Its place among the variables. */
    readonly index: number,
    private readonly key: Key,
    readonly type: Type,
    /** For a set, the values that it may hold. */
    public domain: Ranges,
    /** Where it is in the file, in the parser's own terms. */
    readonly at: number,
  ) {}

  get name(): string {
    return nameOf(this.key);
  }
}

export type Term = Variable | number | boolean | Ranges;

export const isTerm = (value: Argument): value is Term =>
  value instanceof Variable || typeof value === "number" || typeof value === "boolean" || value instanceof Ranges;

export function typeOf(term: Term): Type {
  if (typeof term === "number") return Number.isSafeInteger(term) ? "int" : "float";
  if (typeof term === "boolean") return "bool";
  return term instanceof Variable ? term.type : "set";
}

/** Booleans serve as integers, and integers as floats. */
export const fits = (given: Type, wanted: Type): boolean =>
  given === wanted || (given === "bool" && wanted === "int") || (given === "int" && wanted === "float");

/** An array of terms. Its type is found once, because many constraints may share a long one. */
export class Terms {
  readonly constant: boolean;
  /** Nothing while it is empty. */
  readonly type: Type | "mixed" | undefined;

  constructor(readonly items: readonly Term[]) {
    let constant = true;
    let type: Terms["type"];
    for (const item of items) {
      const own = typeOf(item);
      if (item instanceof Variable) constant = false;
      if (type === undefined || (type !== "mixed" && fits(type, own))) type = own;
      else if (type !== "mixed" && !fits(own, type)) type = "mixed";
    }
    this.constant = constant;
    this.type = type;
  }
}

export interface Annotation {
  readonly name: string;
  readonly args: readonly Argument[];
}

/** Only annotations take the last three. */
export type Argument = Term | Terms | Annotation | string | Argument[];

export const isAnnotation = (value: Argument): value is Annotation => typeof value === "object" && "args" in value;

export const listOf = (items: Argument[]): Argument => (items.every(isTerm) ? new Terms(items) : items);

export const itemsOf = (value: Argument | undefined): readonly Argument[] =>
  value instanceof Terms ? value.items : Array.isArray(value) ? value : [];

export interface Constraint {
  readonly name: string;
  readonly args: readonly Argument[];
  readonly defines: Variable | undefined;
  /** Where it is in the file. */
  readonly at: number;
}

/** A variable that is declared as equal to something. */
export const alias = (variable: Variable, value: Argument, at: number): Constraint => ({
  name: `${variable.type}_eq`,
  args: [value, variable],
  defines: variable,
  at,
});

export interface Output {
  readonly name: string;
  readonly value: Term | Terms;
  /** The index sets of an array, if the file gives them. */
  readonly dimensions?: readonly Ranges[] | undefined;
}

export function dimensionsIn(annotations: readonly Annotation[]): Ranges[] | undefined {
  const found = annotations.find(({ name }) => name === "output_array");
  return found && itemsOf(found.args[0]).filter((item) => item instanceof Ranges);
}

export const isObjective = (value: Argument): value is Term => isTerm(value) && typeOf(value) !== "set";

export interface Goal {
  readonly method: "satisfy" | "minimize" | "maximize";
  readonly objective: Term | undefined;
  readonly annotations: readonly Annotation[];
}

/** A file in either form, with its names resolved. */
export interface FlatZinc {
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  readonly outputs: readonly Output[];
  readonly goal: Goal;
  /** An error at the place of a variable or a constraint. */
  error(cause: string, at: number): InputError;
}
