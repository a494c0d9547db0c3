import type { Graph } from "../graph/graph.js";
import type { Groups } from "../state/groups.js";
import type { Move } from "./move.js";

/** What counts as a tiny model and as a narrow variable. Beyond that, the sweep would delay the other moves. */
const MOST_VARIABLES = 8;
const MOST_VALUES = 16;

/**
 * Opens the search of a tiny model by trying each value of each narrow variable, twice over. Random moves would take
 * many times as long to come across them all.
 */
export class ValueSweep implements Move {
  private readonly left: [variable: number, value: number][] = [];

  constructor(
    private readonly graph: Graph,
    private readonly groups: Groups,
  ) {
    const { variables, objectives, constraints } = graph.program;
    const { node, min, max, continuous, values } = variables;
    if (node.length > MOST_VARIABLES || objectives.length === 0 || constraints.node.length === 0) return;
    for (let variable = 0; variable < node.length; variable++) {
      const count = max[variable] - min[variable] + 1;
      if (continuous[variable] || values[variable] >= 0 || count > MOST_VALUES) continue;
      for (let k = 0; k < 2 * count; k++) this.left.push([variable, min[variable] + (k % count)]);
    }
  }

  get busy(): boolean {
    return this.left.length > 0;
  }

  propose(): boolean {
    const { graph, groups } = this;
    const { program } = graph;
    const [variable, value] = this.left.pop() as [number, number];
    return value !== graph.values[program.variables.node[variable]] && groups.assign(variable, value);
  }
}
