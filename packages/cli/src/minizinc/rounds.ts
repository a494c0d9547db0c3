import type { Result, SolveOptions } from "@scree/core-model";
import { hasSolution } from "../output/result.js";

/** Milliseconds. A proof may never end a search over floats, so without a time limit, this long without progress does. */
const FLOAT_STALL_LIMIT = 10_000;

const standingOf = ({ objectives, bounds }: Result): string => [objectives[0], bounds[0]].join();

/**
 * Solves, and solves again from the best solution where the linear solver may still prove what the round before could
 * not. `endless` says that only a stall would end the search.
 */
export async function solveInRounds(
  solve: (options: SolveOptions) => Promise<Result>,
  options: SolveOptions,
  endless: boolean,
): Promise<Result> {
  let stallLimit = endless ? FLOAT_STALL_LIMIT : undefined;
  let result = await solve({ ...options, stallLimit });
  const again = (): Promise<Result> => solve({ initial: hasSolution(result) ? result : options.initial, stallLimit });
  // Search annotations leave the linear solver out, and it alone sees past the ranges that were searched.
  if (result.stopReason === "rangeLimit" && options.search === "complete") result = await again();
  // Branching raises the bound long after the last solution. It starts over in each round, so each gets twice as long.
  for (let before = ""; stallLimit && result.stopReason === "stallLimit" && result.stats.linear === "whole"; ) {
    if (standingOf(result) === before) break;
    before = standingOf(result);
    stallLimit *= 2;
    result = await again();
  }
  return result;
}
