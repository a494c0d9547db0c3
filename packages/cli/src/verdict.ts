import { type Initial, ModelError } from "@scree/core-model";
import { evaluateSolution } from "@scree/core-model/backend";
import { InputError, type Problem, readSolution, type SolutionFile } from "@scree/problems";
import { formatNumber, notify } from "./output/text.js";
import { readFile } from "./read-file.js";

export interface Verdict {
  /** Empty for a solution. */
  readonly faults: string[];
  /** As recomputed; empty if the values do not fit the model. */
  readonly objectives: number[];
  /** For values that another solver may have written: by how much they may miss. */
  readonly tolerance?: number;
}

/** A claim that was written with a few decimals holds if the true value rounds to it. */
function agrees(claim: number, value: number, tolerance: number): boolean {
  const decimals = /\.(\d+)$/.exec(String(claim))?.[1].length ?? 0;
  const rounding = Number.isInteger(value) ? 0 : 0.5 * 10 ** -decimals + 1e-9 * Math.abs(value);
  return Math.abs(claim - value) <= Math.max(rounding, tolerance * Math.max(1, Math.abs(value)));
}

function verdictOn(file: SolutionFile): Verdict {
  if (file.fault !== undefined) return { faults: [file.fault], objectives: [] };
  try {
    const { objectives, violations } = file.check ?? evaluateSolution(file.model, file.values);
    const tolerance = file.check?.tolerance;
    const broken = violations.map(
      ({ name, error }) => `${name}: ${Number.isFinite(error) ? `off by ${formatNumber(error)}` : "undefined"}`,
    );
    const misstated = file.objectives.flatMap((claim, index) =>
      index < objectives.length && agrees(claim, objectives[index], tolerance ?? 0)
        ? []
        : [`the constraints hold, but the objective is ${formatNumber(objectives[index] ?? Number.NaN)}, not ${claim}`],
    );
    return { faults: broken.length > 0 ? broken : misstated, objectives, ...(tolerance && { tolerance }) };
  } catch (error) {
    if (!(error instanceof ModelError && error.message.startsWith("solution: "))) throw error;
    return { faults: [error.message.slice("solution: ".length)], objectives: [] };
  }
}

/** Judges a solution file by the reference evaluator alone, or if it has a tolerance, by its reader's check. */
export function checkFile(problem: Problem, fileName: string): Verdict {
  return verdictOn(readSolution(problem, readFile(fileName), fileName));
}

/** The start that `--initial` names. One that breaks constraints is still a start, but the user hears of it. */
export function readInitial(problem: Problem, fileName: string): Initial | undefined {
  const file = readSolution(problem, readFile(fileName), fileName);
  if (file.fault !== undefined) throw new InputError(file.fault, fileName);
  if (file.model !== problem.model) {
    notify(`${fileName} is not used, as it has more bins than the search starts with`);
    return undefined;
  }
  const [fault] = verdictOn({ ...file, objectives: [] }).faults;
  if (fault) notify(`${fileName} is not a solution (${fault}); the search starts as near to it as it can`);
  return file.values;
}
