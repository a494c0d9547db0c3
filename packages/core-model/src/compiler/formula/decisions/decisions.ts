import { Op, type Program, Rule } from "../../../program.js";
import type { Task } from "../../../support/task.js";
import type { Workspace } from "../../ir/workspace.js";
import type { FormulaBuilder } from "../builder/formula-builder.js";
import { type ScaledSum, whole } from "../builder/scaled-sums.js";
import { FALSE, Inexpressible, type Literal, ofVariable, TRUE, type View } from "../builder/sums.js";
import { type Encoded, encodeCircuit, encodeFamily, encodeList, encodeSet, pin } from "./collections.js";
import { clashesOf, encodeGroup } from "./distinct.js";

/** The most numbers of an allDifferent that are compared in pairs. */
const MOST_AVOIDING = 100;

/**
 * A program's decisions as a formula's variables, with what moves keep true, and the nodes that are left to the graph.
 */
export class Decisions {
  readonly collections: Encoded[] = [];
  /** Variables that are not worth branching on while others are open. */
  readonly followers = new Set<number>();

  constructor(
    private readonly builder: FormulaBuilder,
    private readonly ir: Workspace,
    private readonly program: Program,
    /** By the graph's node: its place in the program, or −1. */
    private readonly places: Int32Array,
    private readonly sharesData: boolean,
  ) {
    const { variables, tables } = program;
    for (const index of variables.node.keys()) builder.variable(variables.min[index], variables.max[index]);
    for (const [index, table] of variables.values.entries())
      if (table >= 0) builder.restrict(index + 1, tables[table].data);
  }

  *addCollections(): Task<void> {
    const { builder, ir, program } = this;
    builder.expect(program.collections.reduce((values, { size }) => values + size, 0));
    const circuits = new Set(Array.from(ir.successors.keys(), (read) => this.recordOf(ir.operand(read, 0))));
    for (const [index, declared] of program.collections.entries()) {
      const { ordered, pinned, slot, minCount } = declared;
      const encoded = circuits.has(index)
        ? yield* encodeCircuit(builder, declared)
        : ordered
          ? yield* encodeList(builder, declared)
          : encodeSet(builder, declared);
      if (pinned) pin(builder, encoded, program.start.subarray(slot + 1, slot + 1 + minCount));
      this.collections.push(encoded);
      yield;
    }
    for (const { collections, covering } of program.families)
      yield* encodeFamily(
        builder,
        Array.from(collections, (index) => this.collections[index]),
        covering,
      );
  }

  /** Keeps decisions off the constants that they must differ from, by an error that must be 0. */
  avoidConstants(error: number): void {
    const { ir, builder } = this;
    if (ir.ops[error] !== Op.Clashes || ir.arity(error) > MOST_AVOIDING) return;
    const { operands, offsets, except } = clashesOf(ir, error);
    for (let k = 0; k < operands.length; k++) {
      const taken = ir.parameters[operands[k]] + offsets[k];
      if (!ir.isConstant(operands[k]) || !Number.isInteger(taken) || taken === except) continue;
      for (let j = 0; j < operands.length; j++)
        if (ir.ops[operands[j]] === Op.Variable)
          builder.exclude(this.variableOf(operands[j]), taken - offsets[j], taken - offsets[j]);
    }
  }

  *addGroups(): Task<void> {
    for (const group of this.program.groups)
      yield* encodeGroup(
        this.builder,
        Array.from(group.variables, (index) => ofVariable(index + 1)),
        group.values,
      );
  }

  isLive(node: number): boolean {
    return this.places[node] >= 0;
  }

  variableOf(node: number): number {
    if (!this.isLive(node)) throw new Inexpressible();
    return this.recordOf(node) + 1;
  }

  /** The values of a formula's variable, if it is a decision that was given a list of them. */
  listedValues(variable: number): Float64Array | undefined {
    const { variables, tables } = this.program;
    return tables[variables.values[variable - 1]]?.data;
  }

  collectionOf(node: number): Encoded {
    return this.collections[this.recordOf(node)];
  }

  areDisjoint(nodes: readonly number[]): boolean {
    const families = new Set(nodes.map((node) => this.program.collections[this.recordOf(node)].family));
    return families.size === 1 && !families.has(-1) && new Set(nodes).size === nodes.length;
  }

  /** An integer node that the graph computes once its decisions are fixed. */
  checkedValue(node: number): ScaledSum {
    const { ir, builder } = this;
    if (!ir.isInteger(node)) throw new Inexpressible();
    const value = builder.variable(ir.lo[node], ir.hi[node]);
    const defined = ir.isPartial(node) ? builder.fresh() : TRUE;
    this.check(node, [2 * value, 0], defined, Rule.Value);
    return whole(ofVariable(value), defined);
  }

  /** Whether an error, which the graph computes once its decisions are fixed, is 0. */
  checkedError(node: number, needed: boolean): Literal {
    const holds = needed ? TRUE : this.builder.fresh();
    this.check(node, FALSE, holds, Rule.Zero);
    return holds;
  }

  private check(node: number, value: View, truth: Literal, kind: Rule): void {
    const { ir, builder } = this;
    if (ir.isScoped(node) || !this.isLive(node)) throw new Inexpressible();
    const reached = new Set([node]);
    const inputs: number[] = [];
    for (const each of reached) {
      builder.spend(1);
      if (ir.ops[each] === Op.Variable) inputs.push(this.variableOf(each));
      if (ir.ops[each] === Op.Collection)
        for (const variable of this.collectionOf(each).variables) inputs.push(variable);
      for (const operand of ir.operandsOf(each)) reached.add(operand);
    }
    // A user's function may read shared data, which can depend on any decision.
    const shares =
      [...reached].some((each) => ir.ops[each] === Op.Custom || ir.ops[each] === Op.Call) && this.sharesData;
    const support = shares ? this.all() : inputs;
    for (const [side] of [value, truth]) this.followers.add(side >> 1);
    builder.add(kind, [[0, this.places[node]], value, truth, ...support.map((variable): View => [2 * variable, 0])]);
  }

  private all(): number[] {
    return Array.from(this.program.variables.node.keys(), (index) => index + 1).concat(
      this.collections.flatMap(({ variables }) => variables),
    );
  }

  private recordOf(node: number): number {
    return this.program.nodes.parameter[this.places[node]];
  }
}
