import type { Solution } from "@scree/core-model";
import type { Problem } from "@scree/problems";
import { quote, Source } from "@scree/problems/internal";
import { parseJson } from "./parse/json.js";
import type { FlatZinc } from "./parse/syntax.js";
import { parseText } from "./parse/text.js";
import { planOf } from "./plan/plan.js";
import { TooWide } from "./predicates/values.js";
import { Builder } from "./translate/builder.js";
import { type Answer, answerOf, valueText } from "./translate/output.js";
import { readSearch, type Search } from "./translate/search.js";

/**
 * How far a variable without bounds reaches: the first of these with which all integers stay exact. The finite ones are
 * for sums of powers or of rounded floats, which are capped near the end of the exact range.
 */
const REACHES = [Infinity, 2 ** 31 - 1, 2 ** 24, 2 ** 16, 2 ** 8];
const MAX_LISTED_OUTPUTS = 50;
const MAX_LISTED_LENGTH = 1000;

/** A FlatZinc file as an ordinary model. */
export interface FlatZincProblem extends Problem<undefined, Answer> {
  /** The search annotations and warm starts, as options of `solve`. */
  readonly search: Search;
  /** What was ignored or assumed. */
  readonly warnings: readonly string[];
  /** The output variables as a FlatZinc solver prints them, one a line. */
  print(solution: Solution): string;
  /**
   * Whether a proof about the model holds for the file. It does not where the reader has had to assume bounds, whatever
   * solution the proof is about.
   */
  trustsProof(solution?: Solution): boolean;
}

function build(file: FlatZinc): Builder {
  const plan = planOf(file);
  for (let attempt = 0; ; attempt++) {
    const builder = new Builder(file, plan, REACHES[attempt]);
    try {
      return builder.build();
    } catch (error) {
      const curable = (error as Error).cause instanceof TooWide && builder.unbounded.size > 0;
      if (!curable || attempt === REACHES.length - 1) throw error;
    }
  }
}

function assumptions({ unbounded, reach }: Builder): string[] {
  if (unbounded.size === 0 || reach === Infinity) return [];
  const [[{ name }, { min, max }]] = unbounded;
  const others = unbounded.size > 1 ? `, and likewise ${unbounded.size - 1} more` : "";
  return [`${quote(name)} is unbounded, so it is searched from ${min} to ${max}${others}`];
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
const shortened = (text: string): string =>
  text.length > MAX_LISTED_LENGTH ? `${text.slice(0, MAX_LISTED_LENGTH)}…; --json gives all` : text;

/** Turns FlatZinc, in its text form or as JSON, into a model. Throws an `InputError` for a file that it cannot read. */
export function readFlatZinc(
  content: string | Uint8Array,
  options: { readonly fileName?: string } = {},
): FlatZincProblem {
  if (typeof content !== "string" && !ArrayBuffer.isView(content))
    throw new TypeError("readFlatZinc: expected a file's content, as a string or a Uint8Array");
  const source = new Source(content, options.fileName ?? "input");
  if (!/\S/.test(source.text)) throw source.error("the file is empty");
  const file = /^\s*\{/.test(source.text) ? parseJson(source) : parseText(source);
  const { outputs, goal } = file;
  const builder = build(file);
  const [search, ignored] = readSearch(builder, goal.annotations);
  return {
    name: source.stem,
    description: `FlatZinc, ${counted(file.variables.length, "variable")}, ${counted(file.constraints.length, "constraint")}`,
    model: builder.model,
    expressions: undefined,
    search,
    warnings: [...ignored, ...assumptions(builder)],
    answer: (solution) => answerOf(builder, outputs, solution),
    summary: (solution) => [
      ...solution.objectives.map((value) => ({
        label: goal.method === "minimize" ? "Min objective" : "Max objective",
        value,
      })),
      ...outputs
        .slice(0, MAX_LISTED_OUTPUTS)
        .map((output) => ({ label: output.name, value: shortened(valueText(builder, output, solution)) })),
    ],
    print: (solution) =>
      outputs.map((output) => `${output.name} = ${valueText(builder, output, solution)};\n`).join(""),
    trustsProof: () => !builder.assumesBounds,
  };
}
