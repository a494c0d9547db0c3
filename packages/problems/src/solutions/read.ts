import type { Initial, Model, SavedSolution, Solution } from "@scree/core-model";
import { Misfit, type TolerantCheck, Unusable } from "../answer.js";
import { Source } from "../input/source.js";
import type { Problem } from "../problem.js";
import { readStatement } from "./forms.js";

/** A solution file's values, or the `fault` for which it cannot be a solution, such as a city that is listed twice. */
export type SolutionFile =
  | { readonly fault: string }
  | {
      readonly fault?: undefined;
      /** The problem's own, unless a packing has more bins than that. */
      readonly model: Model;
      /** For the option `initial`. They have not been checked against the constraints. */
      readonly values: Exclude<Initial, Solution>;
      /** The objectives that the file claims, if any. */
      readonly objectives: number[];
      /**
       * For lines of a name and a value, in which other solvers answer MPS and LP files: the verdict on them as written.
       * `values` then has the nearest that the decisions can take.
       */
      readonly check?: TolerantCheck;
    };

function solutionIn(source: Source, { model, restore, readValues }: Problem): SolutionFile {
  if (readValues && !/^\s*\{\s*["}]/.test(source.text)) return { model, ...readValues(source) };
  const { answer, objectives: claims } = readStatement(source);
  const objectives = claims.map((claim) => (typeof claim === "number" ? claim : Number.NaN));
  if (answer.format === "scree-solution") {
    if (answer.version === 1 && Array.isArray(answer.decisions))
      return { model, values: answer as unknown as SavedSolution, objectives };
    throw source.error('a saved solution must have "version": 1 and a list of "decisions"');
  }
  if (!restore) throw source.error('this model needs a saved solution, whose "format" is "scree-solution"');
  const values = restore(answer);
  return { model: values[0]?.[0].model ?? model, values, objectives };
}

/** Reads a solution in any form that `scree solve --output` writes. Throws an `InputError` for a file that it cannot read. */
export function readSolution(problem: Problem, content: string | Uint8Array, fileName = "solution"): SolutionFile {
  const source = new Source(content, fileName);
  try {
    return solutionIn(source, problem);
  } catch (error) {
    if (error instanceof Misfit) return { fault: error.message };
    throw error instanceof Unusable ? source.error(error.message) : error;
  }
}
