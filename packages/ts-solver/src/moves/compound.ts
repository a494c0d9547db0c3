import type { Graph } from "../graph/graph.js";
import type { Penalties } from "../state/penalties.js";
import type { Random } from "../util/random.js";
import type { DirectedMove } from "./directed.js";
import type { Move } from "./move.js";

/** The most repairs after an opening. Longer chains cost more, and are seldom taken. */
const LONGEST_CHAIN = 4;
/** Attempts to find an inequality with slack. */
const MOST_TRIES = 3;

/**
 * Makes an opening move of another kind, then repairs a constraint that it made worse, then one that the repair made
 * worse, and so on. The chain is judged as one move, so the search can cross between solutions that no single change
 * connects. If the opening broke nothing, the chain instead takes up the slack that it made in an inequality.
 */
export class CompoundMove implements Move {
  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly penalties: Penalties,
    private readonly opening: Move,
    private readonly repairer: DirectedMove,
  ) {}

  get busy(): boolean {
    return this.opening.busy === true;
  }

  propose(): boolean {
    if (!this.opening.propose()) return false;
    for (let link = 0; link < LONGEST_CHAIN; link++) {
      this.graph.propagate();
      const constraint = this.newlyBroken();
      if (!(constraint < 0 ? link === 0 && this.tighten() : this.repairer.repair(constraint))) break;
    }
    return true;
  }

  settle(taken: boolean): void {
    this.opening.settle?.(taken);
  }

  private tighten(): boolean {
    const { graph } = this;
    const { program } = graph;
    const { items, length } = graph.touchedVariables;
    // The way up from the variable may lead to the objective rather than to a limit.
    for (let tries = 0; tries < MOST_TRIES && length > 0 && program.objectives.length > 0; tries++)
      if (this.repairer.tighten(program.variables.node[items[0]])) return true;
    return false;
  }

  private newlyBroken(): number {
    const { graph, penalties, random } = this;
    const { items, length } = graph.touchedConstraints;
    for (let i = 0, start = random.below(length); i < length; i++) {
      const constraint = items[(start + i) % length];
      if (penalties.hasWorsened(constraint)) return constraint;
    }
    return -1;
  }
}
