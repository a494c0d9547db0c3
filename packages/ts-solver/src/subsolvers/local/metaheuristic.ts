import type { Walk } from "../../state/walk.js";

/** A way to decide on moves. */
export interface Metaheuristic {
  /** Tries at least one move. */
  step(): void;
}

/** The user's parameter at an index, or else the default. */
export function parameter({ program }: Walk, index: number, fallback: number): number {
  const given = program.directions.parameters[index];
  return Number.isNaN(given) ? fallback : given;
}
