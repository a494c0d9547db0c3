import { Op } from "@scree/core-model/backend";
import type { Graph } from "../graph/graph.js";
import { otherValue, valueNear } from "../graph/values/domains.js";
import { ViolationProjection } from "../graph/violation-projection.js";
import type { Groups } from "../state/groups.js";
import type { Random } from "../util/random.js";
import type { Move } from "./move.js";

/** Partners to draw, as some have the same value or no room to move. */
const MOST_TRIES = 4;

/**
 * Changes two variables that meet in some expression: swaps their values, or moves both by one amount, in the same or
 * in opposite directions. That keeps a sum or a difference that a change of either alone would break.
 */
export class VariablePair implements Move {
  private readonly projection: ViolationProjection;

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly groups: Groups,
    private readonly swapping: boolean,
  ) {
    this.projection = new ViolationProjection(graph, random);
  }

  propose(): boolean {
    const { graph, groups, random } = this;
    const { program } = graph;
    const { node } = program.variables;
    const first = random.below(node.length);
    const a = graph.values[node[first]];
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const second = this.partnerOf(node[first]);
      const b = graph.values[node[second]];
      if (second === first || (this.swapping && a === b)) continue;
      const nextA = this.swapping ? valueNear(program, first, b, b > a) : otherValue(program, first, a, random);
      const target = this.swapping ? a : random.coin() ? b + (nextA - a) : b - (nextA - a);
      const nextB = valueNear(program, second, target, target > b);
      if (nextA === a || nextB === b) continue;
      if (!groups.assignBoth(first, nextA, second, nextB)) continue;
      return true;
    }
    return false;
  }

  /** Goes up from a node a few steps and down again. Where that finds no variable, any will do. */
  private partnerOf(start: number): number {
    const { random } = this;
    const { program } = this.graph;
    const { edgeStart, edgeTargets, op, parameter } = program.nodes;
    let node = start;
    do {
      const edges = edgeStart[node + 1] - edgeStart[node];
      if (edges === 0) break;
      node = edgeTargets[edgeStart[node] + random.below(edges)];
    } while (random.coin());
    const found =
      this.projection.trace(node, 0) && op[this.projection.node] === Op.Variable && this.projection.node !== start;
    return found ? parameter[this.projection.node] | 0 : random.below(program.variables.node.length);
  }
}
