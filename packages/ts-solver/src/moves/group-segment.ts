import type { Graph } from "../graph/graph.js";
import { isAllowed } from "../graph/values/domains.js";
import type { Random } from "../util/random.js";
import type { Move } from "./move.js";

/** Each variable of a segment costs an update, and longer ones are hardly ever taken. */
const LONGEST = 256;

/**
 * Takes a group's variables as a sequence, and reverses the values of a segment of it or rotates them by one place.
 * These are 2-opt and insertion for a permutation that is written with variables rather than as a list.
 */
export class GroupSegment implements Move {
  private readonly values = new Float64Array(LONGEST);

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly reversing: boolean,
  ) {}

  propose(): boolean {
    const { values, graph, random } = this;
    const { program } = graph;
    const { variables } = program.groups[random.below(program.groups.length)];
    if (variables.length < 3) return false;
    const length = 2 + random.scaleFree(Math.min(LONGEST, variables.length) - 2);
    const from = random.below(variables.length - length + 1);
    const shift = random.coin() ? 1 : length - 1;
    for (let i = 0; i < length; i++) {
      values[i] =
        graph.values[
          program.variables.node[variables[from + (this.reversing ? length - 1 - i : (i + shift) % length)]]
        ];
      if (!isAllowed(program, variables[from + i], values[i])) return false;
    }
    for (let i = 0; i < length; i++) graph.setVariable(variables[from + i], values[i]);
    return true;
  }
}
