import type { Program } from "@scree/core-model/backend";

/** A way to decide on moves. */
export interface Metaheuristic {
  /** Tries at least one move. */
  step(): void;
}

/** The user's parameter at an index, or else the default. */
export function parameter(program: Program, index: number, fallback: number): number {
  const given = program.directions.parameters[index];
  return Number.isNaN(given) ? fallback : given;
}
