import type { Host, Incumbent, Probe, Program } from "@scree/core-model/backend";
import { BestValue } from "../moves/best-value.js";
import type { Move } from "../moves/move.js";
import { createMoves } from "../moves/registry.js";
import { Walk } from "../state/walk.js";
import { Random } from "../util/random.js";

/** Lets tests look at the graph after each step of the engine's own moves, and a user settle ties. */
export class EngineProbe implements Probe {
  private readonly walk: Walk;
  private readonly moves: Move[];

  constructor(program: Program, seed: number, host: Host | undefined) {
    this.walk = new Walk(program, new Random(seed, 0), host);
    this.walk.temperature = 1e6;
    this.moves = createMoves(this.walk);
  }

  propose(): boolean {
    const { walk, moves } = this;
    if (moves.length === 0 || !moves[walk.random.below(moves.length)].propose()) return false;
    walk.graph.propagate();
    return true;
  }

  commit(): void {
    this.walk.penalties.assess();
    this.walk.commit();
  }

  rollback(): void {
    this.walk.graph.rollback();
  }

  breakTie(variable: number): void {
    if (new BestValue(this.walk).breakTie(variable)) this.commit();
  }

  read(): Incumbent {
    const { penalties } = this.walk;
    penalties.assess();
    return this.walk.snapshot(penalties.nextViolation);
  }
}
