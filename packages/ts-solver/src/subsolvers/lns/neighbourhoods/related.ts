import { Op, type Program } from "@scree/core-model/backend";
import type { Neighbourhood } from "../../../state/neighbourhood.js";
import type { Random } from "../../../util/random.js";
import type { IndexSet } from "../../../util/stack.js";

/** The most steps up from a variable before going down to another. */
const HIGHEST_CLIMB = 4;
const TRIES_PER_DECISION = 8;

/** Variables that meet in expressions: a ball in the constraint graph, grown by short random walks. */
export class RelatedNeighbourhood implements Neighbourhood {
  constructor(
    private readonly program: Program,
    private readonly random: Random,
  ) {}

  choose(size: number, _values: Float64Array, free: IndexSet): void {
    const { random } = this;
    const { nodes, variables } = this.program;
    const { op, parameter, edgeStart, edgeTargets, operandStart, operands } = nodes;
    if (variables.node.length === 0) return;
    free.add(random.below(variables.node.length));
    for (let tries = 0; free.length < size && tries < TRIES_PER_DECISION * size; tries++) {
      let node = variables.node[free.items[random.below(free.length)]];
      for (let steps = 1 + random.below(HIGHEST_CLIMB); steps > 0 && edgeStart[node + 1] > edgeStart[node]; steps--)
        node = Math.max(node, edgeTargets[edgeStart[node] + random.below(edgeStart[node + 1] - edgeStart[node])]);
      while (operandStart[node + 1] > operandStart[node])
        node = operands[operandStart[node] + random.below(operandStart[node + 1] - operandStart[node])];
      if (op[node] === Op.Variable) free.add(parameter[node] | 0);
    }
  }
}
