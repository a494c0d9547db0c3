import { cloneAssignment, type Incumbent } from "@scree/core-model/backend";
import type { Graph } from "../graph/graph.js";
import { IndexSet } from "../util/stack.js";

/**
 * The best assignment that the evaluator has held in this round. It is copied only when the search leaves it for a worse
 * one, and then only where the two differ, so that a long descent pays nothing for it.
 */
export class RecordKeeper {
  violation = Infinity;
  readonly objectives: Float64Array;
  /** Rises with every new best. */
  version = 0;
  /** The variables' committed values. */
  readonly committed: Float64Array;

  private readonly assignment: Float64Array;
  /** Whether the committed state is the best, and has not been copied yet. */
  private standing = false;
  private readonly strayVariables: IndexSet;
  private readonly strayCollections: IndexSet;

  constructor(private readonly graph: Graph) {
    const { start, objectives, variables, collections } = graph.program;
    this.assignment = cloneAssignment(graph.program, start);
    this.objectives = new Float64Array(objectives.length);
    this.committed = new Float64Array(variables.node.length);
    this.strayVariables = new IndexSet(variables.node.length);
    this.strayCollections = new IndexSet(collections.length);
  }

  /** Whether the graph as it stands, with this violation, beats the best. */
  isBeatenBy(violation: number): boolean {
    if (violation !== this.violation) return violation < this.violation;
    const { values, program } = this.graph;
    for (let index = 0; index < this.objectives.length; index++) {
      const value = values[program.objectives[index].node];
      if (value !== this.objectives[index]) return value < this.objectives[index];
    }
    return false;
  }

  /** Call just before the graph commits a move. */
  pass(violation: number): void {
    const { touchedVariables, editedCollections, values, program } = this.graph;
    if (this.isBeatenBy(violation)) this.restart(violation);
    else this.secure();
    for (let i = 0; i < touchedVariables.length; i++) {
      const variable = touchedVariables.items[i];
      this.committed[variable] = values[program.variables.node[variable]];
      this.strayVariables.add(variable);
    }
    for (let i = 0; i < editedCollections.length; i++) this.strayCollections.add(editedCollections.items[i]);
  }

  /** Call just after the graph has loaded an assignment, and `secure` just before. */
  land(violation: number): void {
    const { values, program, collections } = this.graph;
    for (let variable = 0; variable < this.committed.length; variable++) {
      this.committed[variable] = values[program.variables.node[variable]];
      this.strayVariables.add(variable);
    }
    for (let index = 0; index < collections.length; index++) this.strayCollections.add(index);
    if (this.isBeatenBy(violation)) this.restart(violation);
  }

  /** Brings the copy up to date, and gives it. */
  secure(): Float64Array {
    const { assignment, strayVariables, strayCollections, graph } = this;
    if (!this.standing) return assignment;
    const { slot } = graph.program.variables;
    for (let i = 0; i < strayVariables.length; i++)
      assignment[slot[strayVariables.items[i]]] = this.committed[strayVariables.items[i]];
    for (let i = 0; i < strayCollections.length; i++) graph.collections[strayCollections.items[i]].store(assignment);
    strayVariables.clear();
    strayCollections.clear();
    this.standing = false;
    return assignment;
  }

  toIncumbent(): Incumbent {
    return {
      assignment: cloneAssignment(this.graph.program, this.secure()),
      violation: this.violation,
      objectives: Array.from(this.objectives),
    };
  }

  /** Forgets the best for the graph's state, which has this violation. */
  restart(violation: number): void {
    const { values, program } = this.graph;
    this.violation = violation;
    for (let index = 0; index < this.objectives.length; index++)
      this.objectives[index] = values[program.objectives[index].node];
    this.standing = true;
    this.version++;
  }
}
