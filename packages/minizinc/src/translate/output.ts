import type { Solution } from "@scree/core-model";
import { Ranges } from "../parse/ranges.js";
import { type Output, type Term, Terms, typeOf, Variable } from "../parse/syntax.js";
import type { Amount } from "../predicates/values.js";
import type { Builder } from "./builder.js";

/** A set is its values in ascending order. */
type Plain = number | boolean | number[];

/** The output variables by name. An array of several dimensions is flat. */
export type Answer = Record<string, Plain | Plain[]>;

const read = (solution: Solution, value: Amount["value"]): number =>
  Number(typeof value === "object" ? solution.value(value) : value);

export function plainOf(builder: Builder, solution: Solution, term: Term): Plain {
  const type = typeOf(term);
  if (type === "set") {
    const set = builder.membersOf(term);
    return set.candidates.filter((value) => read(solution, set.has(value)));
  }
  const value = read(solution, builder.amountOf(term).value);
  if (type === "bool") return value === 1;
  // A computed float may be outside its domain by the tolerance.
  return term instanceof Variable ? Math.min(term.domain.max, Math.max(term.domain.min, value)) : value;
}

export const answerOf = (builder: Builder, outputs: readonly Output[], solution: Solution): Answer =>
  Object.fromEntries(
    outputs.map(({ name, value }) => [
      name,
      value instanceof Terms
        ? value.items.map((item) => plainOf(builder, solution, item))
        : plainOf(builder, solution, value),
    ]),
  );

function setText(set: Ranges): string {
  return set.size > 1 && !set.hasGaps ? `${set.min}..${set.max}` : `{${set.integers().join(",")}}`;
}

function literal(value: Plain, float: boolean): string {
  if (Array.isArray(value)) return setText(Ranges.ofIntegers(value));
  return float ? String(value).replace(/^-?\d+(?=e|$)/, "$&.0") : String(value);
}

/** An output's value as FlatZinc writes it. */
export function valueText(builder: Builder, { value, dimensions }: Output, solution: Solution): string {
  const float = (value instanceof Terms ? value.type : typeOf(value)) === "float";
  const textOf = (term: Term): string => literal(plainOf(builder, solution, term), float);
  if (!(value instanceof Terms)) return textOf(value);
  const list = `[${value.items.map(textOf).join(", ")}]`;
  if (!dimensions?.length) return list;
  const indexes = dimensions.map(({ min, max }) => (min <= max ? `${min}..${max}` : "1..0"));
  return `array${dimensions.length}d(${indexes.join(", ")}, ${list})`;
}
