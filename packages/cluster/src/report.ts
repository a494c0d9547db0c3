import type { Stats, StopReason } from "@scree/core-model";
import type { NumericalProof } from "@scree/core-model/backend";

export type LinearStats = Pick<Stats, "linear" | "linearFailure">;

/** What an island says of itself. */
export interface Report
  extends Pick<Stats, "backend" | "threads" | "iterations" | "branches" | "failures" | "restarts">,
    Partial<LinearStats> {
  /** Why it is over, once it is. */
  readonly ended?: StopReason;
  /** What it has proved: the objectives that nothing beats, as minimised, or that there is no solution. */
  readonly proved?: readonly number[] | "infeasible";
  /** What its linear solver has shown. */
  readonly numerical?: NumericalProof;
  /** The entry of the solution that this shows to be optimal. The store may rank others above it by a hair. */
  readonly optimum?: string;
  readonly failure?: { readonly name: string; readonly message: string };
}

export const NO_WORK = { threads: 0, iterations: 0, branches: 0, failures: 0, restarts: 0 };
export type Work = typeof NO_WORK;

export const addWork = (a: Work, b: Work): Work => ({
  threads: a.threads + b.threads,
  iterations: a.iterations + b.iterations,
  branches: a.branches + b.branches,
  failures: a.failures + b.failures,
  restarts: a.restarts + b.restarts,
});

/** JSON has no infinite number, so the bounds end before the first one. */
export function portableProof(proof: NumericalProof | undefined): NumericalProof | undefined {
  const end = proof?.bounds.findIndex(({ value }) => !Number.isFinite(value)) ?? -1;
  return proof && end >= 0 ? { ...proof, bounds: proof.bounds.slice(0, end), unbounded: false } : proof;
}

const isProof = ({ bounds, infeasible, unbounded }: NumericalProof): boolean =>
  typeof infeasible === "boolean" &&
  typeof unbounded === "boolean" &&
  bounds.every(({ value, tolerance }) => Number.isFinite(value) && Number.isFinite(tolerance));

/** Gives nothing for a text that is no report. */
export function parseReport(text: string | null | undefined): Report | undefined {
  try {
    const report = JSON.parse(text ?? "") as Report;
    const counted = Object.keys(NO_WORK).every((name) => Number.isFinite(report[name as keyof Work]));
    const { proved = [], numerical, optimum = "" } = report;
    if ((numerical !== undefined && !isProof(numerical)) || typeof optimum !== "string") return undefined;
    return counted && (proved === "infeasible" || proved.every(Number.isFinite)) ? report : undefined;
  } catch {
    return undefined;
  }
}
