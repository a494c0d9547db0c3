import type { NumericalProof } from "./numerical-proof.js";

/** What complete search has found out, and done. */
export interface Proof {
  /** Whether nothing beats the best assignment that has been handed over; or if that is no solution, that there is none. */
  readonly settled: boolean;
  /** Whether it has reached a limit of its own, or given up. */
  readonly stopped: boolean;
  /** What the first objective cannot go below. */
  readonly bound: number;
  readonly branches: number;
  readonly failures: number;
  readonly restarts: number;
  /** The most that one search has found. Outside a listing, only better ones count. */
  readonly solutions: number;
  /** Whether the engines have nothing left to find in their search box, while better solutions may lie outside it. */
  readonly boxExhausted?: boolean;
  /** From an external subsolver. */
  readonly numerical?: NumericalProof;
}

export const NO_PROOF: Proof = {
  settled: false,
  stopped: false,
  bound: -Infinity,
  branches: 0,
  failures: 0,
  restarts: 0,
  solutions: 0,
};

export const joinProofs = (a: Proof, b: Proof): Proof => ({
  settled: a.settled || b.settled,
  stopped: a.stopped || b.stopped,
  bound: Math.max(a.bound, b.bound),
  branches: a.branches + b.branches,
  failures: a.failures + b.failures,
  restarts: a.restarts + b.restarts,
  solutions: Math.max(a.solutions, b.solutions),
});
