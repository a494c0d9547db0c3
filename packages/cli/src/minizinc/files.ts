import type { Result } from "@scree/core-model";
import type { FlatZincProblem } from "@scree/minizinc";
import { hasSolution } from "../output/result.js";

export const FLATZINC = "flatzinc";

/** Enough of a file to see its first item. */
const HEAD_BYTES = 4096;
const TEXT_FORM = /^(\s|%.*\n)*(predicate \w+ ?\(|var .*:|array ?\[1 ?\.\.)/;
const JSON_FORM = /^\s*\{\s*"variables"\s*:\s*\{/;

export function isFlatZinc(content: Uint8Array, fileName: string): boolean {
  const head = new TextDecoder().decode(content.subarray(0, HEAD_BYTES));
  return /\.fzn(\.json)?(\.gz)?$/i.test(fileName) || TEXT_FORM.test(head) || JSON_FORM.test(head);
}

/** Loads the reader on demand, because start-up counts against the time limit. */
export async function readFlatZincFile(content: Uint8Array, fileName: string): Promise<FlatZincProblem> {
  const { readFlatZinc } = await import("@scree/minizinc");
  return readFlatZinc(content, { fileName });
}

/** Takes back what rests on bounds that the file does not have. */
export function withoutDoubtfulProof(problem: FlatZincProblem, result: Result): Result {
  const solved = hasSolution(result);
  // More solutions would take nothing from these two verdicts.
  if (problem.trustsProof() || result.status === "unbounded" || (solved && result.objectives.length === 0))
    return result;
  const stopReason = result.stopReason === "proved" ? "rangeLimit" : result.stopReason;
  return { ...result, status: solved ? "feasible" : "unknown", stopReason, bounds: [] };
}
