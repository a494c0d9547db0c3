import type { Score } from "./incumbent.js";

/** What an objective, as minimised, cannot go below, give or take the tolerance. */
export interface NumericalBound {
  readonly value: number;
  readonly tolerance: number;
}

/**
 * What a solver that computes in floating point has shown. Unlike complete search it can be wrong, so it counts only
 * for as long as no checked solution contradicts it.
 */
export interface NumericalProof {
  /** For the first objectives. Each holds among the solutions that have those before it at their bounds. */
  readonly bounds: readonly NumericalBound[];
  /** Whether there is no solution. */
  readonly infeasible: boolean;
  /** Whether, if there is a solution, the objective after those with bounds can be made as low as one likes. */
  readonly unbounded: boolean;
}

export const NO_NUMERICAL_PROOF: NumericalProof = { bounds: [], infeasible: false, unbounded: false };

/** How many of a solution's first objectives are at their bounds. */
export function boundsMet({ bounds }: NumericalProof, score: Score | undefined): number {
  if (score?.violation !== 0) return 0;
  const first = bounds.findIndex(
    ({ value, tolerance }, index) => !(Math.abs(score.objectives[index] - value) <= tolerance),
  );
  return first < 0 ? bounds.length : first;
}

/** Whether it is a solution that nothing beats. */
export const isOptimalBy = (proof: NumericalProof, score: Score | undefined): boolean =>
  score?.violation === 0 && boundsMet(proof, score) === score.objectives.length;

/** Whether it is a solution from which one can go on improving for ever. */
export const isUnboundedBy = (proof: NumericalProof, score: Score | undefined): boolean =>
  proof.unbounded && score?.violation === 0 && boundsMet(proof, score) === proof.bounds.length;

/** The proof without what the best assignment contradicts. */
export function credibleBeside(proof: NumericalProof, best: Score | undefined): NumericalProof {
  if (best?.violation !== 0) return proof;
  if (proof.infeasible) return NO_NUMERICAL_PROOF;
  const met = boundsMet(proof, best);
  const beaten = met < proof.bounds.length && best.objectives[met] < proof.bounds[met].value;
  return beaten ? { ...NO_NUMERICAL_PROOF, bounds: proof.bounds.slice(0, met) } : proof;
}

/** The bound on the first objective, which is never above the best solution's value. */
export function firstBound(proof: NumericalProof, best: Score | undefined): number {
  const bound = credibleBeside(proof, best).bounds[0]?.value ?? -Infinity;
  return best?.violation === 0 && best.objectives.length > 0 ? Math.min(bound, best.objectives[0]) : bound;
}
