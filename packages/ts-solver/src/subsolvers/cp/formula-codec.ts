import { Encoding, type Formula, type Host, Request, Rule } from "@scree/core-model/backend";
import type { Graph } from "../../graph/graph.js";
import { rewriteList } from "../../graph/list-edits.js";
import { Stack } from "../../util/stack.js";
import type { Trail } from "./core/trail.js";
import { Propagator } from "./propagators/propagator.js";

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

/** A node that only the graph can compute, which it does once the node's decisions are fixed. */
export class GraphPropagator extends Propagator {
  override readonly slow = true;
  private readonly valued: boolean;
  private readonly support = this.sides.slice(this.first + 3, this.end);
  /** Where the last look found a variable that is not fixed. */
  private open = 0;

  constructor(
    formula: Formula,
    rule: number,
    trail: Trail,
    private readonly codec: FormulaCodec,
  ) {
    super(formula, rule, trail);
    this.valued = formula.kinds[rule] === Rule.Value;
    for (let at = 0; at < this.support.length; at++) this.support[at] >>= 1;
  }

  propagate(): boolean {
    const { trail, sides, numbers, first, support, valued } = this;
    for (let steps = 0; steps < support.length; steps++) {
      if (!trail.isFixed(2 * support[this.open])) return true;
      this.open = (this.open + 1) % support.length;
    }
    const { graph } = this.codec;
    const before = graph.operators.work;
    this.codec.write(trail, support);
    const value = graph.values[numbers[first] | 0];
    graph.rollback();
    trail.work += graph.operators.work - before + 10 * support.length;
    graph.operators.work = before;
    const truth = first + 2;
    if (valued ? Number.isNaN(value) : value !== 0) return this.conclude(sides[truth] ^ 1, 1 - numbers[truth]);
    if (!this.conclude(sides[truth], numbers[truth])) return false;
    const view = first + 1;
    return (
      !valued ||
      (this.conclude(sides[view], value - numbers[view]) && this.conclude(sides[view] ^ 1, numbers[view] - value))
    );
  }

  private conclude(side: number, bound: number): boolean {
    const { trail, support } = this;
    for (let at = 0; at < support.length; at++) trail.becauseBounds(2 * support[at]);
    return trail.imply(side, bound);
  }
}

/** A user's propagator. All bounds of its views explain whatever it finds. */
export class UserPropagator extends Propagator {
  override readonly slow = true;
  /** The lowest level that the search has been at since the last call. Before the first, not even level 0 is kept. */
  keptLevel = -1;
  /** Two for each view: the bounds of its side and of the opposite one before the call, and its own after it. */
  private readonly bounds = new Float64Array(2 * (this.end - this.first - 1));
  private readonly narrowed = new Float64Array(this.bounds.length);

  constructor(
    formula: Formula,
    rule: number,
    trail: Trail,
    private readonly host: Host,
  ) {
    super(formula, rule, trail);
  }

  propagate(): boolean {
    const { trail, sides, numbers, first, end, bounds, narrowed } = this;
    const { buffer, respond } = this.host;
    for (let at = first + 1, k = 0; at < end; at++, k += 2) {
      bounds[k] = trail.lows[sides[at]];
      bounds[k + 1] = trail.lows[sides[at] ^ 1];
      buffer[k + 2] = trail.min(sides[at], numbers[at]);
      buffer[k + 3] = trail.max(sides[at], numbers[at]);
    }
    buffer[0] = trail.level;
    buffer[1] = this.keptLevel;
    this.keptLevel = trail.level;
    trail.work += 500;
    if (respond(Request.Propagate, numbers[first] | 0, 2 + bounds.length) === 0) return this.conclude(0, 1);
    for (let k = 0; k < narrowed.length; k++) narrowed[k] = buffer[k + 2];
    for (let at = first + 1, k = 0; at < end; at++, k += 2) {
      if (!this.conclude(sides[at], narrowed[k] - numbers[at])) return false;
      if (!this.conclude(sides[at] ^ 1, numbers[at] - narrowed[k + 1])) return false;
    }
    return true;
  }

  private conclude(side: number, bound: number): boolean {
    const { trail, bounds } = this;
    if (trail.holds(side, bound)) return true;
    for (let k = 0; k < bounds.length; k++) trail.because(this.sides[this.first + 1 + (k >> 1)] ^ (k & 1), bounds[k]);
    return trail.imply(side, bound);
  }
}
