import type { Graph } from "../graph/graph.js";
import { otherValue } from "../graph/values/domains.js";
import type { Groups } from "../state/groups.js";
import type { Random } from "../util/random.js";
import type { Move } from "./move.js";

/** Gives one variable another value. */
export class ChangeValue implements Move {
  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly groups: Groups,
  ) {}

  propose(): boolean {
    const { graph, random } = this;
    const { program } = graph;
    const { node } = program.variables;
    const variable = random.below(node.length);
    return this.groups.assign(variable, otherValue(program, variable, graph.values[node[variable]], random));
  }
}
