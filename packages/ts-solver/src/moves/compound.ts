import type { Walk } from "../state/walk.js";
import { DirectedMove } from "./directed.js";
import type { Move } from "./move.js";

const LONGEST_CHAIN = 4;
const MOST_TRIES = 3;

/** Makes another kind of move, then uses the room that it made, or mends what it broke and what the mending broke. */
export class CompoundMove implements Move {
  private readonly repair: DirectedMove;

  constructor(
    private readonly walk: Walk,
    private readonly opening: Move,
  ) {
    this.repair = new DirectedMove(walk, false);
  }

  get busy(): boolean {
    return this.opening.busy === true;
  }

  propose(): boolean {
    if (!this.opening.propose()) return false;
    for (let link = 0; link < LONGEST_CHAIN; link++) {
      this.walk.graph.propagate();
      const constraint = this.newlyBroken();
      if (!(constraint < 0 ? link === 0 && this.tighten() : this.repair.mend(constraint))) break;
    }
    return true;
  }

  settle(taken: boolean): void {
    this.opening.settle?.(taken);
  }

  private tighten(): boolean {
    const { graph, program } = this.walk;
    const { items, length } = graph.touchedVariables;
    // The way up from the variable may lead to the objective rather than to a limit.
    for (let tries = 0; tries < MOST_TRIES && length > 0 && program.objectives.length > 0; tries++)
      if (this.repair.tighten(program.variables.node[items[0]])) return true;
    return false;
  }

  private newlyBroken(): number {
    const { graph, penalties, random } = this.walk;
    const { items, length } = graph.touchedConstraints;
    for (let i = 0, start = random.below(length); i < length; i++) {
      const constraint = items[(start + i) % length];
      if (penalties.hasWorsened(constraint)) return constraint;
    }
    return -1;
  }
}
