import { cloneAssignment, type Incumbent } from "@scree/core-model/backend";
import type { Graph } from "../graph/graph.js";

/** The graph's state as it stands, with any pending move. */
export function snapshot({ program, values, collections }: Graph, violation: number): Incumbent {
  const { node, slot } = program.variables;
  const assignment = cloneAssignment(program, program.start);
  for (let variable = 0; variable < node.length; variable++) assignment[slot[variable]] = values[node[variable]];
  for (const collection of collections) {
    const first = collection.declaration.slot;
    assignment[first] = collection.length;
    for (let i = 0; i < collection.length; i++) assignment[first + 1 + i] = collection.at(i);
  }
  return { assignment, violation, objectives: program.objectives.map((objective) => values[objective.node]) };
}
