import type { MoveGenerator } from "../moves/move-generator.js";
import type { Walk } from "./walk.js";

/** A search for one kind of structure. It keeps a state of its own, and hands its finds to the walk. */
export interface Specialist {
  /** It works on this objective, and on those before it at the same time. */
  readonly objective: number;
  /** False once the general moves would do better. */
  readonly useful: boolean;
  /** The work of a first descent, and that beyond which a fresh round does more than a longer one. */
  readonly firstWork: number;
  readonly longestWork: number;
  /** Hears of a round of about this much work, which `lasts` to the end of the budget or not. */
  plan(work: number, lasts: boolean): void;
  /** The temperature at this share of the round. */
  steer(progress: number): number;
  step(): void;
  /** Hands over what it has been holding back. */
  flush?(): void;
}

/** Gives the general moves about this much work. */
export function makeGeneralMoves(walk: Walk, mover: MoveGenerator, work: number): void {
  const { operators } = walk.graph;
  const end = operators.work + work;
  while (operators.work < end && walk.iterations < walk.iterationLimit && !walk.isLate()) mover.step();
}
