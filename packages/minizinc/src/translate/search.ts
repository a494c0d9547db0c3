import type { Expr, Phase, SolveOptions } from "@scree/core-model";
import { quote } from "@scree/problems/internal";
import { Ranges } from "../parse/ranges.js";
import { type Annotation, type Argument, isAnnotation, isTerm, itemsOf, Variable } from "../parse/syntax.js";
import type { Amount } from "../predicates/values.js";
import type { Builder } from "./builder.js";

/** What a solve item's annotations ask for, as options of `solve`. */
export type Search = Pick<SolveOptions, "phases" | "restarts" | "initial">;

/** The kind of phase that names its choices. */
type Choices = Exclude<Phase, { value?: undefined }>;

const VARIABLE_CHOICES = new Map<string, Choices["variable"]>([
  ["input_order", "first"],
  ["first_fail", "smallestDomain"],
  ["most_constrained", "smallestDomain"],
  ["anti_first_fail", "largestDomain"],
  ["smallest", "lowestMin"],
  ["largest", "highestMax"],
  ["smallest_largest", "lowestMax"],
  ["largest_smallest", "highestMin"],
  ["max_regret", "largestRegret"],
  ["dom_w_deg", "mostConflicts"],
  ["occurrence", "mostConflicts"],
  ["impact", "mostConflicts"],
  ["random_order", "random"],
]);

const VALUE_CHOICES = new Map<string, Choices["value"]>([
  ["indomain", "min"],
  ["indomain_min", "min"],
  ["indomain_max", "max"],
  ["indomain_middle", "centre"],
  ["indomain_median", "centre"],
  ["indomain_random", "random"],
  ["indomain_split", "lowerHalf"],
  ["indomain_interval", "lowerHalf"],
  ["indomain_reverse_split", "upperHalf"],
  ["indomain_split_random", "random"],
  ["outdomain_min", "max"],
  ["outdomain_max", "min"],
  ["outdomain_median", "min"],
  ["outdomain_random", "random"],
]);

const nameOf = (argument: Argument | undefined): string =>
  argument !== undefined && isAnnotation(argument) ? argument.name : "";

const variablesIn = (argument: Argument | undefined): Variable[] =>
  itemsOf(argument).filter((item) => item instanceof Variable);

class SearchReader {
  readonly phases: Phase[] = [];
  readonly initial = new Map<Expr, number | boolean>();
  readonly ignored = new Set<string>();
  restarts: Search["restarts"];
  /** By an expression's index, the decision that equals it. */
  private readonly decisions: Map<number, Expr>;

  constructor(private readonly builder: Builder) {
    this.decisions = new Map(builder.model.decisions.map((decision) => [decision.index, decision]));
  }

  read({ name, args }: Annotation): void {
    const scale = args.at(-1);
    const failures = Number.isSafeInteger(scale) ? Math.max(1, scale as number) : undefined;
    if (name === "seq_search" || name === "warm_start_array")
      for (const each of itemsOf(args[0]).filter(isAnnotation)) this.read(each);
    else if (name === "int_search" || name === "bool_search") this.addNumbers(args);
    else if (name === "set_search") this.addSets(args);
    else if (name === "warm_start") this.addStart(itemsOf(args[0]), itemsOf(args[1]));
    else if (name === "restart_none") this.restarts = "none";
    else if (name === "restart_constant") this.restarts = { kind: "constant", failures };
    else if (/^restart_(luby|linear|geometric)$/.test(name)) this.restarts = { kind: "luby", failures };
    else this.ignored.add(name);
  }

  private choice<T>(choices: ReadonlyMap<string, T>, argument: Argument | undefined): T | undefined {
    if (!choices.has(nameOf(argument))) this.ignored.add(nameOf(argument));
    return choices.get(nameOf(argument));
  }

  /** A phase branches on decisions, so a computed variable gets one, which the compiler computes in turn. */
  private decisionsFor({ value, min, max }: Amount): Expr[] {
    const { model } = this.builder;
    if (typeof value !== "object" || min >= max) return [];
    if (!this.decisions.has(value.index)) {
      const decision = value.kind === "bool" ? model.bool() : model.int(min, max);
      model.constraint(model.eq(decision, value));
      this.decisions.set(value.index, decision);
    }
    return [this.decisions.get(value.index) as Expr];
  }

  private addNumbers([variables, variable, value]: readonly Argument[]): void {
    const decisions = variablesIn(variables)
      .filter(({ type }) => type === "int" || type === "bool")
      .flatMap((each) => this.decisionsFor(this.builder.amountOf(each)));
    const choices = { variable: this.choice(VARIABLE_CHOICES, variable), value: this.choice(VALUE_CHOICES, value) };
    if (decisions.length > 0) this.phases.push({ decisions, ...choices });
  }

  /** The sets are taken in order, value by value. */
  private addSets([variables, , value]: readonly Argument[]): void {
    const how = nameOf(value);
    const decisions = variablesIn(variables)
      .filter(({ type }) => type === "set")
      .flatMap((variable) => {
        const set = this.builder.membersOf(variable);
        const values = how.endsWith("_max") ? set.candidates.toReversed() : set.candidates;
        return values.flatMap((each) => this.decisionsFor({ value: set.has(each), min: 0, max: 1 }));
      });
    if (decisions.length > 0) this.phases.push({ decisions, value: how.startsWith("outdomain") ? "min" : "max" });
  }

  /** Values that a variable cannot take are passed over, and so are computed variables. */
  private addStart(variables: readonly Argument[], values: readonly Argument[]): void {
    const { builder } = this;
    const wish = (expression: Amount["value"], value: number): void => {
      if (typeof expression !== "object" || this.decisions.get(expression.index)?.index !== expression.index) return;
      if (expression.kind !== "int" || Number.isInteger(value))
        this.initial.set(expression, expression.kind === "bool" ? value === 1 : value);
    };
    for (const [i, variable] of variables.entries()) {
      const value = values[i];
      if (!(variable instanceof Variable) || value === undefined || !isTerm(value) || value instanceof Variable)
        continue;
      if ((variable.type === "set") !== value instanceof Ranges) continue;
      if (value instanceof Ranges) {
        const set = builder.membersOf(variable);
        for (const each of set.candidates) wish(set.has(each), Number(value.has(each)));
        continue;
      }
      const { value: expression, min, max, among } = builder.amountOf(variable);
      const number = Number(value);
      if (number >= min && number <= max && (among?.includes(number) ?? true)) wish(expression, number);
    }
  }
}

/** Also gives a warning for each annotation that has no effect. */
export function readSearch(builder: Builder, annotations: readonly Annotation[]): [Search, warnings: string[]] {
  if (annotations.length === 0) return [{}, []];
  const reader = new SearchReader(builder);
  for (const annotation of annotations) reader.read(annotation);
  const { phases, restarts, initial, ignored } = reader;
  return [
    { ...(phases.length > 0 && { phases }), ...(restarts && { restarts }), ...(initial.size > 0 && { initial }) },
    [...ignored].map((name) => `the annotation ${quote(name)} is ignored`),
  ];
}
