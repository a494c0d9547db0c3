import { Op } from "../../../program.js";
import { SampleEvaluator } from "../../ir/evaluator.js";
import type { Workspace } from "../../ir/workspace.js";

/** An expression that is larger than this when written out as a tree is left to the general graph. */
const LARGEST_TREE = 600;

const SIMPLE = new Set([
  Op.Linear,
  Op.Prod,
  Op.Min,
  Op.Max,
  Op.Iif,
  Op.Leq,
  Op.Eq,
  Op.Excess,
  Op.Gap,
  Op.Index,
  Op.TableAt,
  Op.MatrixAt,
  Op.Count,
  Op.Array,
  Op.CellAt,
]);

/** Starts are integers, so a wait of 2.5 is one of 3. */
export const wholeTime = (time: number): number => Math.ceil(time - 1e-9) + 0;

/**
 * Computes small expressions for values of the compiler's choosing. What they depend on goes by a key: that of a
 * variable is its node, and those of the values that lists share out come after all nodes.
 */
export class TaskEvaluator extends SampleEvaluator {
  /** By key: a variable's value, or the node of the list that holds a value, or −1. Nodes may be set too. */
  readonly settings = new Map<number, number>();
  /** By list: the key of its value 0. */
  readonly firstKeys = new Map<number, number>();
  /** The elements of arrays that have been read. */
  readonly cells: number[] = [];
  /** For `supportOf`, which runs for every claim and rule. */
  private readonly reached: number[] = [];
  private readonly support: number[] = [];

  constructor(private readonly graph: Workspace) {
    super(graph);
  }

  of(node: number): number {
    this.cells.length = 0;
    return this.at(node, []);
  }

  /** The keys that a node depends on; nothing if it is large, or does more than a schedule's plain rules do. */
  supportOf(root: number): number[] | undefined {
    const { graph, reached, support } = this;
    let count = 0;
    reached[0] = root;
    for (let next = 0, size = 1; next < size; next++) {
      const node = reached[next];
      const op: Op = graph.ops[node];
      const key = op === Op.Variable ? node : this.membershipOf(node);
      if (key >= 0) {
        support[count] = key;
        if (support.indexOf(key) === count) count++;
      }
      if (key >= 0 || op === Op.Constant) continue;
      if (!SIMPLE.has(op) || size + graph.arity(node) > LARGEST_TREE) return undefined;
      for (let at = graph.starts[node]; at < graph.ends[node]; at++) reached[size++] = graph.operands[at];
    }
    return support.slice(0, count);
  }

  /** Whether an operator occurs in a node that has a support. */
  uses(node: number, op: Op): boolean {
    const { graph } = this;
    if (graph.ops[node] === op) return true;
    return this.membershipOf(node) < 0 && graph.operandsOf(node).some((operand) => this.uses(operand, op));
  }

  protected override value(node: number): number {
    const { graph, settings } = this;
    const op: Op = graph.ops[node];
    if (op === Op.Variable || op === Op.ListAt) return settings.get(node) ?? graph.lo[node];
    if (op === Op.Array) return graph.arity(node);
    const key = this.membershipOf(node);
    if (key >= 0) {
      const holder = settings.get(key) ?? -1;
      if (op === Op.CellAt) return graph.operandsOf(graph.operand(node, 0)).indexOf(holder);
      return Number(graph.operand(graph.operand(node, 1), 0) === holder);
    }
    if (op !== Op.CellAt || graph.ops[graph.operand(node, 0)] !== Op.Array) return super.value(node);
    const [array, index] = [graph.operand(node, 0), this.value(graph.operand(node, 1))];
    if (!(index >= 0 && index < graph.arity(array))) return Number.NaN;
    this.cells.push(graph.operand(array, index));
    return this.value(graph.operand(array, index));
  }

  /** For a node that asks which list holds a value, or whether one does: that value's key. Otherwise −1. */
  private membershipOf(node: number): number {
    const { graph } = this;
    const op: Op = graph.ops[node];
    if ((op !== Op.Leq && op !== Op.CellAt) || this.firstKeys.size === 0) return -1;
    const [a, b] = [graph.operand(node, 0), graph.operand(node, 1)];
    const asksWhich = op === Op.CellAt && graph.ops[a] === Op.Owner;
    const asksWhether = op === Op.Leq && graph.ops[b] === Op.IndexOf && a === graph.constant(0);
    if (!asksWhich && !asksWhether) return -1;
    const value = asksWhich ? b : graph.operand(b, 1);
    const first = this.firstKeys.get(graph.operand(asksWhich ? a : b, 0));
    return first !== undefined && graph.isConstant(value) ? first + graph.parameters[value] : -1;
  }
}
