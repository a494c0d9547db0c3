import { Encoding, type Formula, type Incumbent } from "@scree/core-model/backend";
import type { Graph } from "../../graph/graph.js";
import { rewriteList } from "../../graph/list-edits.js";
import type { Penalties } from "../../state/penalties.js";
import { snapshot } from "../../state/snapshot.js";
import type { SolutionPool } from "../../state/solution-pool.js";
import { Stack } from "../../util/stack.js";
import type { Trail } from "./core/trail.js";

/** Translates between a formula's variables and the graph's decisions. */
export class FormulaCodec {
  /** The variables that stand for decisions. */
  readonly variables: Int32Array;
  /** By variable: the collection that it is part of, or −1. */
  private readonly homes: Int32Array;
  private readonly elements = new Stack();

  constructor(
    readonly graph: Graph,
    private readonly formula: Formula,
  ) {
    let count = graph.program.variables.node.length;
    this.variables = new Int32Array(formula.collections.reduce((sum, own) => sum + own.variables.length, count));
    this.homes = new Int32Array(formula.roles.length).fill(-1);
    for (let index = 0; index < count; index++) this.variables[index] = index + 1;
    for (const [index, { variables }] of formula.collections.entries()) {
      this.variables.set(variables, count);
      count += variables.length;
      for (let i = 0; i < variables.length; i++) this.homes[variables[i]] = index;
    }
  }

  isDecision(variable: number): boolean {
    return variable <= this.graph.program.variables.node.length || this.homes[variable] >= 0;
  }

  /** Makes fixed variables the graph's pending move. Those of a collection must come together. */
  write(trail: Trail, given: Int32Array): void {
    const { graph, homes } = this;
    let last = -1;
    for (let at = 0; at < given.length; at++) {
      const variable = given[at];
      if (homes[variable] < 0) graph.setVariable(variable - 1, trail.lows[2 * variable] + 0);
      else if (homes[variable] !== last) {
        last = homes[variable];
        this.writeCollection(trail, last);
      }
    }
    graph.propagate();
  }

  /** What the graph makes of the assignment that the trail has fixed. A solution is also shown to the `pool`. */
  evaluate(trail: Trail, penalties: Penalties, pool?: SolutionPool): Incumbent {
    const { graph, variables } = this;
    this.write(trail, variables);
    penalties.assess();
    const state = snapshot(graph, penalties.nextViolation);
    if (state.violation === 0) pool?.consider();
    graph.rollback();
    trail.work += 20 * variables.length;
    return state;
  }

  /** Sets the values of the decisions' variables from an assignment. */
  read(assignment: Float64Array, values: Float64Array): void {
    const { program } = this.graph;
    const slots = program.variables.slot;
    for (let index = 0; index < slots.length; index++) values[index + 1] = assignment[slots[index]];
    for (const [index, { encoding, variables }] of this.formula.collections.entries()) {
      const { slot } = program.collections[index];
      const count = assignment[slot];
      for (let i = 0; i < variables.length; i++) values[variables[i]] = encoding === Encoding.Elements ? -1 : 0;
      for (let i = 0; i < count; i++) {
        const element = assignment[slot + 1 + i];
        if (encoding === Encoding.Elements) values[variables[i]] = element;
        else values[variables[element]] = encoding === Encoding.Members ? 1 : assignment[slot + 1 + ((i + 1) % count)];
      }
    }
  }

  private writeCollection({ lows }: Trail, index: number): void {
    const { graph, elements } = this;
    const { encoding, variables } = this.formula.collections[index];
    elements.clear();
    for (let i = 0, here = 0; i < variables.length; i++) {
      const value = lows[2 * variables[encoding === Encoding.Successors ? here : i]] | 0;
      if (encoding === Encoding.Successors) {
        elements.push(here);
        here = value;
      } else if (encoding === Encoding.Members ? value === 1 : value >= 0)
        elements.push(encoding === Encoding.Members ? i : value);
    }
    rewriteList(graph, graph.collections[index], elements.items, elements.length);
  }
}
