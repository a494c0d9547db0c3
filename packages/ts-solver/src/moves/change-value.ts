import { otherValue } from "../graph/values/domains.js";
import type { Walk } from "../state/walk.js";
import type { Move } from "./move.js";

/** Gives one variable another value. */
export class ChangeValue implements Move {
  constructor(private readonly walk: Walk) {}

  propose(): boolean {
    const { graph, program, random } = this.walk;
    const { node } = program.variables;
    const variable = random.below(node.length);
    return this.walk.groups.assign(variable, otherValue(program, variable, graph.values[node[variable]], random));
  }
}
