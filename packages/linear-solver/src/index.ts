import type { LinearSolver } from "@scree/core-model";
import { type LinearSubsolverSource, show } from "@scree/core-model/backend";
import { hasTimeFor, isWorthPreparing, screen } from "./caller/screening.js";
import { LinearSubsolver } from "./caller/subsolver.js";
import { WorkerCache } from "./caller/workers.js";
import { workerModule } from "./worker-module.js";

export interface LinearSolverOptions {
  /** Where `highs.wasm` is, if not where the package `highs` or the bundler put it. In Node, a `file:` URL. */
  readonly wasmUrl?: string | URL;
}

/**
 * The linear solver, for the option `linear`. It loads HiGHS in a worker when a model first gains from it, and keeps
 * that worker for a while, so use one for all solves.
 */
export function linearSolver({ wasmUrl, ...others }: LinearSolverOptions = {}): LinearSolver {
  const [unknown] = Object.keys(others);
  if (unknown) throw new TypeError(`linearSolver: unknown option ${show(unknown)}; it takes wasmUrl`);
  if (wasmUrl !== undefined && typeof wasmUrl !== "string" && !(wasmUrl instanceof URL))
    throw new TypeError(`linearSolver: wasmUrl must be a URL or a string, but got ${show(wasmUrl)}`);
  // A worker would resolve a relative URL against its own script.
  const workers = new WorkerCache(workerModule, wasmUrl && new URL(wasmUrl, globalThis.location?.href).href);
  const source: LinearSubsolverSource = {
    kind: "linear solver",
    create(problem, compiled, seed) {
      const profile = screen(problem, compiled);
      if (!profile) workers.abandon(problem);
      return profile && new LinearSubsolver(workers, problem, compiled, profile, seed);
    },
    warmUp: () => workers.warmUp(),
    prepare(problem, pins, seed, milliseconds) {
      if (hasTimeFor(problem, milliseconds) && isWorthPreparing(problem))
        workers.prepare({ problem, pins, seed, algebraic: true }, milliseconds);
    },
  };
  return source;
}
