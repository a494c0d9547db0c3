import { type Nodes, Op, Reduce } from "@scree/core-model/backend";
import type { Random } from "../util/random.js";
import type { Graph } from "./graph.js";
import { previousOf } from "./values/sequences.js";

/** How many terms of a long sum to look through for one that can move the right way. */
const MOST_TERMS = 256;
/** The same for the terms of a fold, each of which costs a run of its lambda. */
const MOST_RUNS = 32;
/** How many random entries of a table to look at for one that lies the wanted way. */
const MOST_ENTRIES = 4;
/** The step of a finite difference, as a share of the operand, and the size that an operand at 0 counts as. */
const NUDGE = 1e-7;
const LEAST_SIZE = 1e-3;

/**
 * Finds a decision that contributes to a constraint's error, and by how much it should change. This is the error
 * projection of adaptive search (Codognet and Diaz 2001), sampled instead of stored: each call descends from a node
 * along one random path of operands, and inverts each operator on the way as far as it can. A call costs the depth of
 * the expression, and moves pay nothing to keep it up to date.
 */
export class ViolationProjection {
  /** The node where the path ended, and the change wanted of it; 0 when that is unknown. */
  node = 0;
  wanted = 0.5;
  /** If it ended on a collection through one term of a fold over it: that term's element. Otherwise −1. */
  element = -1;
  private readonly nodes: Nodes;
  private readonly values: Float64Array;

  constructor(
    private readonly graph: Graph,
    readonly random: Random,
  ) {
    this.nodes = graph.program.nodes;
    this.values = graph.values;
  }

  /** Ends on a variable, a collection, or a read of a collection or of who owns a value. False if the path led nowhere. */
  trace(from: number, wanted: number): boolean {
    const { op } = this.nodes;
    this.element = -1;
    this.node = from;
    this.wanted = wanted;
    for (;;) {
      if (!Number.isFinite(this.wanted)) this.wanted = 0;
      const kind: Op = op[this.node];
      if (kind === Op.Variable || kind === Op.Collection) return true;
      if (kind === Op.Constant || kind === Op.Argument) return false;
      const read =
        kind === Op.ListAt || kind === Op.IndexOf || (kind === Op.CellAt && op[this.operand(0)] === Op.Owner);
      if (read && (op[this.operand(1)] <= Op.Argument || this.random.coin())) return true;
      if (this.arity === 0) return false;
      this.graph.operators.work += 10;
      this.node = this.descend(kind);
    }
  }

  /** Sets what is wanted of one operand, and gives that operand. */
  private descend(kind: Op): number {
    const { values, wanted, random } = this;
    const value = values[this.node];
    switch (kind) {
      case Op.Linear:
        return this.intoSum();
      case Op.Excess:
      case Op.Gap:
      case Op.Eq:
      case Op.Leq:
      case Op.Shortfall:
        return this.intoComparison(kind);
      case Op.Abs:
        return this.step(0, values[this.operand(0)] < 0 ? -wanted : wanted);
      case Op.Count:
      case Op.Index:
      case Op.Ceil:
      case Op.Floor:
      case Op.Round:
        return this.step(0, wanted);
      case Op.TableAt:
        return this.intoTable();
      case Op.Div:
      case Op.Sqrt:
      case Op.Log:
      case Op.Exp:
      case Op.Pow:
      case Op.Cos:
      case Op.Sin:
      case Op.Tan:
      case Op.Piecewise:
        return this.bySlope();
      case Op.Clashes:
      case Op.Regular:
      case Op.Overload:
        return this.intoInvariant(0);
      case Op.Fold:
        return this.intoFold();
      case Op.Iif: {
        const condition = values[this.operand(0)];
        const taken = condition === 1 ? 1 : 2;
        const flip = this.nodes.op[this.operand(taken)] === Op.Constant || random.coin();
        return flip ? this.step(0, 1 - 2 * condition) : this.step(taken, wanted);
      }
      case Op.Min:
      case Op.Max: {
        // Moving an extreme inwards takes the operand that holds it; moving it outwards, any.
        const index = this.anyOperand(wanted > 0 === (kind === Op.Min) && wanted !== 0 ? value : Number.NaN);
        return this.step(index, wanted === 0 ? 0 : value + wanted - values[this.operand(index)]);
      }
      case Op.Prod: {
        const index = this.anyOperand(Number.NaN);
        const square = this.arity === 2 && this.operand(0) === this.operand(1);
        const others = this.arity === 2 ? values[this.operand(1 - index)] : value / values[this.operand(index)];
        return this.step(index, wanted / (square ? 2 * others : others));
      }
      case Op.CellAt: {
        const array = this.operand(0);
        const index = values[this.operand(1)];
        const op: Op = this.nodes.op[array];
        if ((op !== Op.Array && op !== Op.Scan && op !== Op.Histogram) || !(index >= 0 && index < values[array])) break;
        if (this.nodes.op[this.operand(1)] > Op.Argument && random.coin()) break;
        this.node = array;
        if (op === Op.Histogram) return this.intoInvariant(index | 0);
        return op === Op.Array ? this.step(index, wanted) : this.intoScan(index | 0);
      }
    }
    return this.step(this.anyOperand(Number.NaN), 0);
  }

  private intoInvariant(index: number): number {
    const operand = this.graph.invariantOf(this.node).project?.(this, index) ?? -1;
    if (operand >= 0) return this.operand(operand);
    return this.arity > 0 ? this.step(this.anyOperand(Number.NaN), 0) : this.node;
  }

  /** Looks for an entry that lies the wanted way. */
  private intoTable(): number {
    const { values, wanted, node } = this;
    const { data } = this.graph.program.tables[this.nodes.parameter[node]];
    for (let tries = 0; tries < MOST_ENTRIES && wanted !== 0; tries++) {
      const index = this.random.below(data.length);
      if ((data[index] - values[node]) * wanted > 0) return this.step(0, index - values[this.operand(0)]);
    }
    return this.step(0, 0);
  }

  /** One step of Newton's method. */
  private bySlope(): number {
    const { values, node } = this;
    const index = this.anyOperand(Number.NaN);
    const operand = this.operand(index);
    const at = values[operand];
    const nudge = NUDGE * (Math.abs(at) + LEAST_SIZE);
    values[operand] = at + nudge;
    const slope = (this.graph.operators.compute(node) - values[node]) / nudge;
    values[operand] = at;
    return this.step(index, this.wanted / slope);
  }

  /** Runs the lambda for a term that can move the right way, which gives its nodes their values for that term. */
  private intoFold(): number {
    const { values, wanted, graph, random } = this;
    const { program } = graph;
    const { reduce, lambda, collection, from, to, least, most } = program.folds[this.nodes.parameter[this.node]];
    const list = collection < 0 ? undefined : graph.operators.collectionOf(collection);
    const count = list ? list.length : values[to] - values[from];
    const growing = reduce === Reduce.Sum && (wanted > 0 ? least >= 0 : most <= 0);
    if (!(count > 0) || (growing && list && random.coin())) return this.step(1, growing ? 1 : 0);
    let index = Math.floor(random.fraction() * count);
    let argument = 0;
    let term = 0;
    for (let tries = Math.min(count, MOST_RUNS); tries > 0; tries--, index = index + 1 === count ? 0 : index + 1) {
      argument = list ? list.at(index) : values[from] + index;
      term = graph.operators.run(lambda, argument);
      if (wanted === 0 || term !== (wanted < 0 ? least : most)) break;
    }
    this.wanted = reduce === Reduce.Distinct || reduce === Reduce.Prod ? 0 : wanted;
    if (!list || random.coin()) return lambda.result;
    this.element = argument;
    return this.step(1, -1);
  }

  /** An element of a recursion depends on the steps before it too, so this goes into one of those, mostly a near one. */
  private intoScan(index: number): number {
    const { graph, random } = this;
    const { program } = graph;
    const { lambda } = program.folds[this.nodes.parameter[this.node]];
    const key = lambda.second < 0 ? index : index + 1 - random.scaleFree(index + 1);
    graph.operators.run(lambda, key, previousOf(graph.operators, this.node, key));
    return lambda.result;
  }

  private intoSum(): number {
    const { values, wanted, arity } = this;
    const { op, operands, operandStart, coefficients, parameter } = this.nodes;
    const { min, max } = this.graph.program.variables;
    const first = operandStart[this.node];
    let index = this.random.below(arity);
    for (let tries = Math.min(arity, MOST_TERMS); tries > 1; tries--, index = index + 1 === arity ? 0 : index + 1) {
      const operand = operands[first + index];
      const change = wanted * coefficients[first + index];
      const kind: Op = op[operand];
      const isError = kind >= Op.Leq && kind <= Op.Gap;
      const stuck =
        kind === Op.Variable
          ? change !== 0 && values[operand] === (change > 0 ? max : min)[parameter[operand]]
          : kind === Op.Constant || (isError && change < 0 && values[operand] === 0);
      if (!stuck) break;
      this.graph.operators.work += 2;
    }
    return this.step(index, wanted / coefficients[first + index]);
  }

  private intoComparison(kind: Op): number {
    const { values, wanted } = this;
    const difference = values[this.operand(0)] - values[this.operand(1)];
    // How much the first operand should change.
    let change = 0;
    if (kind === Op.Leq || kind === Op.Eq)
      change = wanted > 0 ? -difference : wanted < 0 && kind === Op.Leq ? 1 - difference : 0;
    else if (kind === Op.Shortfall) change = wanted < 0 ? values[this.node] : 0;
    else if (wanted > 0 && kind === Op.Excess) change = wanted;
    else if (wanted < 0) change = -Math.sign(difference) * Math.min(-wanted, Math.abs(difference));
    const index = this.anyOperand(Number.NaN);
    return this.step(index, index === 0 ? change : -change);
  }

  private get arity(): number {
    return this.nodes.operandStart[this.node + 1] - this.nodes.operandStart[this.node];
  }

  private operand(index: number): number {
    return this.nodes.operands[this.nodes.operandStart[this.node] + index];
  }

  /** A random operand that is not constant, and has this value unless that is NaN. */
  private anyOperand(value: number): number {
    const { arity } = this;
    let index = this.random.below(arity);
    for (let tries = Math.min(arity, MOST_TERMS); tries > 1; tries--, index = index + 1 === arity ? 0 : index + 1) {
      const operand = this.operand(index);
      if (this.nodes.op[operand] !== Op.Constant && (Number.isNaN(value) || this.values[operand] === value)) break;
    }
    return index;
  }

  private step(index: number, wanted: number): number {
    this.wanted = wanted;
    return this.operand(index);
  }
}
