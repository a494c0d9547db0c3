import type { EncodedMove, Host, Incumbent, Probe, Program } from "@scree/core-model/backend";
import { SavedMove } from "../graph/saved-move.js";
import { BestValue } from "../moves/best-value.js";
import type { Move } from "../moves/move.js";
import { createMoves } from "../moves/registry.js";
import { createParts, type SearchParts } from "../state/search-parts.js";
import { snapshot } from "../state/snapshot.js";
import { Random } from "../util/random.js";

/** Hot enough that moves which price themselves pass on nearly any candidate. */
const TEMPERATURE = 1e6;

/** Lets tests look at the graph after each step of the engine's own moves, and a user settle ties. */
export class EngineProbe implements Probe {
  private readonly parts: SearchParts;
  private readonly moves: Move[];

  constructor(program: Program, seed: number, host: Host | undefined) {
    this.parts = createParts(program, new Random(seed, 0), host);
    this.parts.annealer.temperature = TEMPERATURE;
    this.moves = createMoves(this.parts);
  }

  propose(): boolean {
    const { moves } = this;
    const { graph, random } = this.parts;
    if (moves.length === 0 || !moves[random.below(moves.length)].propose()) return false;
    graph.propagate();
    return true;
  }

  pendingMove(): EncodedMove {
    const move = new SavedMove(this.parts.graph);
    move.write();
    return Float64Array.from(move.numbers);
  }

  replay(move: EncodedMove): void {
    const { graph } = this.parts;
    new SavedMove(graph, Array.from(move)).replay();
    graph.propagate();
  }

  commit(): void {
    this.parts.penalties.assess();
    this.parts.evaluator.commit();
  }

  rollback(): void {
    this.parts.graph.rollback();
  }

  breakTie(variable: number): void {
    const { graph, random, groups, penalties, evaluator, budget, record } = this.parts;
    if (new BestValue(graph, random, groups, penalties, evaluator, budget).breakTie(variable, record)) this.commit();
  }

  read(): Incumbent {
    const { graph, penalties } = this.parts;
    penalties.assess();
    return snapshot(graph, penalties.nextViolation);
  }

  values(): Float64Array {
    const { graph, program } = this.parts;
    return graph.values.slice(0, program.nodes.op.length);
  }
}
