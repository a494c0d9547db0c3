// A small interpreter of the graph, with which the recognisers in structure/ sample an expression at inputs of their
// own choosing.
//
// Samples can suggest what an expression means, but prove it only where they cover every input. A fitted meaning thus
// only guides a search: no bound rests on it, and the graph evaluates every solution.

import { Op, Reduce } from "../../program.js";
import { entryOf } from "../../reference/distances.js";
import { FoldPart, type Workspace } from "./workspace.js";

/** Nodes computed between two pauses. Fewer keep the event loop freer, and cost more switching. */
const WORK_BETWEEN_PAUSES = 1000;

export type Route = readonly number[];

/**
 * Computes a node that depends on one list for short routes of the compiler's choosing. What an expression
 * means then shows in its values, so many ways to write it need no pattern of their own.
 */
export class SampleEvaluator {
  /** The table, row and column of each entry of a matrix read since the route was set. */
  readonly reads: number[] = [];
  /** What every value's owner is taken to be. */
  owner = -1;
  /** The count of a list that holds every value, or −1. Constants that speak of its end then mean the route's. */
  fullCount = -1;
  /** How many nodes have been computed. */
  work = 0;
  private route: Route = [];
  private readonly argumentValues = new Map<number, number>();
  private readonly scans = new Map<number, readonly number[]>();
  private state = 1;
  private nextPause = 0;

  constructor(private readonly ir: Workspace) {}

  /** Whether it has done enough work to pause. */
  due(): boolean {
    if (this.work < this.nextPause) return false;
    this.nextPause = this.work + WORK_BETWEEN_PAUSES;
    return true;
  }

  /** With `scan`, that recursion is taken to hold `cells`. */
  at(node: number, route: Route, scan = -1, cells: readonly number[] = []): number {
    this.route = route;
    this.reads.length = 0;
    if (this.scans.size > 0) this.scans.clear();
    if (scan >= 0) this.scans.set(scan, cells);
    return this.value(node);
  }

  /** The last element of a recursion over a route, if the one before it were `previous`. */
  step(scan: number, route: Route, previous: number): number {
    const { ir } = this;
    this.argumentValues.set(ir.operand(scan, FoldPart.Argument), route.length - 1);
    this.argumentValues.set(ir.operand(scan, FoldPart.Previous), previous);
    return this.at(ir.operand(scan, FoldPart.Result), route);
  }

  element(scan: number, route: Route, index: number): number {
    this.at(scan, route);
    return this.cellsOf(scan)[index];
  }

  /** Distinct values below `size`, the same on every run. */
  randomRoute(size: number, length: number): number[] {
    const route = new Set<number>();
    while (route.size < Math.min(size, length)) {
      this.state = (this.state * 48271) % 2147483647;
      route.add(this.state % size);
    }
    return [...route];
  }

  protected value(node: number): number {
    const { ir } = this;
    const op: Op = ir.ops[node];
    this.work++;
    if (op === Op.Constant) return ir.parameters[node];
    if (op === Op.Argument) return this.argumentValues.get(node) as number;
    if (op === Op.Collection) return this.route.length;
    if (op === Op.Scan) return this.cellsOf(node).length;
    if (op === Op.Fold) return this.fold(node);
    if (op === Op.PathSum) return this.path(node);
    const first = ir.starts[node];
    if (op === Op.CellAt && ir.ops[ir.operands[first]] === Op.Owner) return this.owner;
    const a = this.value(ir.operands[first]);
    if (op === Op.Iif) return Number.isNaN(a) ? a : this.value(ir.operands[first + 2 - a]);
    if (op === Op.Linear || op === Op.Prod || op === Op.Min || op === Op.Max) return this.combined(node, op, a);
    const indexed = op === Op.ListAt || op === Op.CellAt;
    const b =
      ir.arity(node) < 2 ? 0 : indexed ? this.position(ir.operands[first + 1]) : this.value(ir.operands[first + 1]);
    return Number.isNaN(a + b) ? Number.NaN : this.applied(node, op, a, b);
  }

  /** A node that is an index or the end of a range. */
  private position(node: number): number {
    const value = this.value(node);
    const fromEnd = this.fullCount >= 0 && value >= this.fullCount - 1 && this.ir.isConstant(node);
    return fromEnd ? value - this.fullCount + this.route.length : value;
  }

  private combined(node: number, op: Op, first: number): number {
    const { ir } = this;
    let result = op === Op.Linear ? ir.parameters[node] + ir.coefficients[ir.starts[node]] * first : first;
    for (let at = ir.starts[node] + 1; at < ir.ends[node]; at++) {
      const value = this.value(ir.operands[at]);
      if (op === Op.Linear) result += ir.coefficients[at] * value;
      else result = op === Op.Prod ? result * value : op === Op.Min ? Math.min(result, value) : Math.max(result, value);
    }
    return result;
  }

  private applied(node: number, op: Op, a: number, b: number): number {
    const { ir } = this;
    switch (op) {
      case Op.Abs:
        return Math.abs(a);
      case Op.Ceil:
        return Math.ceil(a);
      case Op.Floor:
        return Math.floor(a);
      case Op.Div:
        return a / b;
      case Op.Mod:
        return a % b;
      case Op.Leq:
        return Number(a <= b);
      case Op.Eq:
        return Number(a === b);
      case Op.Excess:
        return Math.max(0, a - b);
      case Op.Shortfall:
        return Math.max(0, b - a);
      case Op.Gap:
        return Math.abs(a - b);
      case Op.Index:
        return a >= 0 && a < b ? a : Number.NaN;
      case Op.TableAt:
        return ir.tables[ir.parameters[node]].data[a] ?? Number.NaN;
      case Op.MatrixAt:
        return this.entry(ir.parameters[node], a, b);
      case Op.ListAt:
        return this.route[b] ?? Number.NaN;
      case Op.IndexOf:
        return this.route.indexOf(b);
      case Op.CellAt:
        return this.cellsOf(ir.operand(node, 0))[b] ?? Number.NaN;
      default:
        return a;
    }
  }

  private entry(index: number, row: number, column: number): number {
    const table = this.ir.tables[index];
    if (!(row >= 0 && row < table.rows && column >= 0 && column < table.columns)) return Number.NaN;
    this.reads.push(index, row, column);
    return entryOf(table, row, column);
  }

  private cellsOf(scan: number): readonly number[] {
    const known = this.scans.get(scan);
    if (known) return known;
    const [, to, argument, result, previous, first] = this.ir.operandsOf(scan);
    const cells: number[] = [];
    for (let index = 0, count = Math.min(this.position(to), this.route.length + 2); index < count; index++) {
      if (previous !== undefined) this.argumentValues.set(previous, index > 0 ? cells[index - 1] : this.value(first));
      this.argumentValues.set(argument, index);
      cells.push(this.value(result));
    }
    if (!this.ir.isScoped(scan)) this.scans.set(scan, cells);
    return cells;
  }

  private fold(node: number): number {
    const { ir, route } = this;
    const first = ir.starts[node];
    const overList = ir.ops[ir.operands[first]] === Op.Collection;
    const from = overList ? 0 : this.value(ir.operands[first + FoldPart.From]);
    const to = this.position(ir.operands[first + FoldPart.To]);
    const reduce: Reduce = ir.parameters[node];
    if (!(to - from <= route.length + 2) || reduce === Reduce.Prod || reduce === Reduce.Distinct) return Number.NaN;
    let result = reduce === Reduce.Sum ? 0 : from < to ? (reduce === Reduce.Min ? Infinity : -Infinity) : Number.NaN;
    for (let index = from; index < to; index++) {
      this.argumentValues.set(ir.operands[first + FoldPart.Argument], overList ? route[index] : index);
      const term = this.value(ir.operands[first + FoldPart.Result]);
      result =
        reduce === Reduce.Sum ? result + term : reduce === Reduce.Min ? Math.min(result, term) : Math.max(result, term);
    }
    return result;
  }

  private path(node: number): number {
    const { ir, route } = this;
    const { table } = ir.paths[ir.parameters[node]];
    let sum = 0;
    for (let index = 1; index < route.length; index++) {
      if (table >= 0) sum += this.entry(table, route[index - 1], route[index]);
      else {
        this.argumentValues.set(ir.operand(node, 1), route[index - 1]).set(ir.operand(node, 2), route[index]);
        sum += this.value(ir.operand(node, 3));
      }
    }
    return sum;
  }
}
