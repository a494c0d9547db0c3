import type { Settings } from "../options/options.js";
import type { Proof } from "../results/proof.js";
import type { StopReason } from "../results/types.js";

/** The limit on a count that has been reached. Each search stops at it alone, and its driver looks at them together. */
export function countReached(proof: Proof, settings: Settings, solutions = 0): StopReason | undefined {
  if (Math.max(proof.solutions, solutions) >= settings.solutionLimit) return "solutionLimit";
  if (proof.failures >= settings.failureLimit) return "failureLimit";
  return proof.branches >= settings.branchLimit ? "branchLimit" : undefined;
}

export const isWithinGap = (cost: number, bound: number, gap: number): boolean => cost - bound <= gap * Math.abs(cost);
