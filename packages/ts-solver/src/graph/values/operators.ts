import {
  cos,
  exp,
  type Fold,
  type Host,
  type Lambda,
  log,
  Op,
  type Path,
  type Program,
  pow,
  Reduce,
  sin,
  tan,
} from "@scree/core-model/backend";
import { DOUBLE_ZERO, finite } from "../../util/numbers.js";
import { Collection } from "./collection.js";
import { callHost, order, scan } from "./sequences.js";
import { Sum } from "./sum.js";
import { entryOf, piecewise, rankIn } from "./tables.js";
import { ValueTrail } from "./value-trail.js";

/**
 * The values of a program's nodes, and how to compute each from its operands. Every value is a double, and NaN stands
 * for undefined. A constraint is a node that holds its error, so there are no logical operators.
 */
export class Operators {
  readonly trail: ValueTrail;
  readonly collections: Collection[];
  /** By node: where the elements of a computed sequence start among the trail's cells. */
  readonly cells: Int32Array;
  /** About how many nanoseconds have been spent, counted the same way on every run. */
  work = DOUBLE_ZERO;
  /** For the operators that have no rule here. */
  computeByInvariant: ((node: number) => number) | undefined;

  private readonly op: Int32Array;
  private readonly parameter: Float64Array;
  private readonly operandStart: Int32Array;
  private readonly operands: Int32Array;
  /** One sum for each lambda that may be running, and one for the operator inside the innermost. */
  private readonly sums = [new Sum()];
  private depth = 0;

  constructor(
    readonly program: Program,
    readonly host: Host | undefined,
  ) {
    const { op, parameter, operandStart, operands, capacity } = program.nodes;
    this.op = op;
    this.parameter = parameter;
    this.operandStart = operandStart;
    this.operands = operands;
    this.trail = new ValueTrail(op.length);
    this.collections = program.collections.map((declaration) => new Collection(declaration));
    this.cells = new Int32Array(op.length);
    for (let node = 0; node < op.length; node++) {
      if (capacity[node] > 0 && op[node] !== Op.Collection) this.cells[node] = this.trail.allocate(capacity[node]);
    }
  }

  collectionOf(node: number): Collection {
    return this.collections[this.parameter[node]];
  }

  /** A lambda's result for these arguments. */
  run(lambda: Lambda, argument: number, second = 0): number {
    const { values } = this.trail;
    const { body } = lambda;
    values[lambda.argument] = argument;
    if (lambda.second >= 0) values[lambda.second] = second;
    for (let i = 0; i < body.length; i++) values[body[i]] = this.compute(body[i]);
    this.work += 4 * body.length + 2;
    return values[lambda.result];
  }

  /** The cost of going from one element of a path to the next. */
  leg(path: Path, from: number, to: number): number {
    if (path.table < 0) return this.run(path.lambda, from, to);
    return entryOf(this.program.tables[path.table], from, to);
  }

  /** Adds a linear node's terms to a sum that starts afresh. */
  addUp(node: number, sum: Sum): void {
    const { values } = this.trail;
    const { coefficients } = this.program.nodes;
    const end = this.operandStart[node + 1];
    sum.reset(this.parameter[node]);
    for (let at = this.operandStart[node]; at < end; at++) sum.add(coefficients[at] * values[this.operands[at]]);
  }

  compute(node: number): number {
    const { operands } = this;
    const { values } = this.trail;
    const first = this.operandStart[node];
    const end = this.operandStart[node + 1];
    const a = values[operands[first]];
    const b = end - first > 1 ? values[operands[first + 1]] : 0;
    switch (this.op[node] as Op) {
      case Op.Linear:
        if (end - first === 1) return finite(this.parameter[node] + this.program.nodes.coefficients[first] * a);
        this.addUp(node, this.sums[this.depth]);
        return this.sums[this.depth].total;
      case Op.Prod: {
        let product = a * b;
        for (let at = first + 2; at < end; at++) product *= values[operands[at]];
        return finite(product);
      }
      case Op.Min: {
        let least = Math.min(a, b);
        for (let at = first + 2; at < end; at++) least = Math.min(least, values[operands[at]]);
        return least;
      }
      case Op.Max: {
        let greatest = Math.max(a, b);
        for (let at = first + 2; at < end; at++) greatest = Math.max(greatest, values[operands[at]]);
        return greatest;
      }
      case Op.Abs:
        return Math.abs(a);
      case Op.Div:
        return finite(a / b);
      case Op.IntDiv:
        return (a - (a % b)) / b;
      case Op.Mod:
        return a % b;
      case Op.Ceil:
        return Math.ceil(a);
      case Op.Floor:
        return Math.floor(a);
      case Op.Round:
        return a < 0 ? -Math.round(-a) : Math.round(a);
      case Op.Sqrt:
        return Math.sqrt(a);
      case Op.Log:
        return finite(log(a));
      case Op.Exp:
        return finite(exp(a));
      case Op.Pow:
        return b === 2 ? finite(a * a) : finite(pow(a, b) + 0 * a);
      case Op.Cos:
        return cos(a);
      case Op.Sin:
        return sin(a);
      case Op.Tan:
        return tan(a);
      case Op.Piecewise:
        return piecewise(this.program.tables[this.parameter[node]], a);
      case Op.Rank: {
        const { data, columns } = this.program.tables[this.parameter[node]];
        return rankIn(data, columns, a) + 0 * a;
      }
      case Op.Iif:
        return a === 1 ? b : a === 0 ? values[operands[first + 2]] : Number.NaN;
      case Op.Leq:
        return truth(a - b, this.tolerance(node, a, b));
      case Op.Eq:
        return truth(Math.abs(a - b), this.tolerance(node, a, b));
      case Op.Excess:
        return a - b <= this.tolerance(node, a, b) ? 0 : a - b;
      case Op.Shortfall: {
        const tolerance = this.tolerance(node, a, b);
        return a - b > tolerance ? 0 : 2 * tolerance - (a - b);
      }
      case Op.Gap:
        return Math.abs(a - b) <= this.tolerance(node, a, b) ? 0 : Math.abs(a - b);
      case Op.Index:
        return a >= 0 && a < b ? a : Number.NaN;
      case Op.TableAt: {
        const { data } = this.program.tables[this.parameter[node]];
        return a >= 0 && a < data.length ? data[a | 0] : Number.NaN;
      }
      case Op.MatrixAt: {
        const table = this.program.tables[this.parameter[node]];
        return a >= 0 && a < table.rows && b >= 0 && b < table.columns ? entryOf(table, a | 0, b | 0) : Number.NaN;
      }
      case Op.Count:
        return a;
      case Op.ListAt:
        return b >= 0 && b < a ? this.collectionOf(operands[first]).at(b | 0) : Number.NaN;
      case Op.IndexOf: {
        const collection = this.collectionOf(operands[first]);
        return b >= 0 && b < collection.size ? collection.indexOf(b | 0) : b * 0 - 1;
      }
      case Op.CellAt:
        return b >= 0 && b < a ? values[this.cells[operands[first]] + (b | 0)] : Number.NaN;
      case Op.Array:
        for (let at = first; at < end; at++) values[this.cells[node] + at - first] = values[operands[at]];
        return end - first;
      case Op.Scan:
        return scan(this, node);
      case Op.Order:
        return order(this, node);
      case Op.Call:
      case Op.CallArray:
        return callHost(this, node);
      case Op.Fold:
        return this.fold(this.program.folds[this.parameter[node]]);
      default:
        return (this.computeByInvariant as (node: number) => number)(node);
    }
  }

  private tolerance(node: number, a: number, b: number): number {
    const share = this.parameter[node];
    if (share === 0) return 0;
    const { absoluteTolerance, relativeTolerance } = this.program;
    return share * (absoluteTolerance + relativeTolerance * Math.max(Math.abs(a), Math.abs(b)));
  }

  private fold({ reduce, lambda, collection, from, to }: Fold): number {
    const { values } = this.trail;
    const list = collection < 0 ? undefined : this.collectionOf(collection);
    const start = list ? 0 : values[from];
    const end = values[to];
    if (Number.isNaN(start + end)) return Number.NaN;
    const sum = this.sums[this.depth++];
    if (this.depth === this.sums.length) this.sums.push(new Sum());
    sum.reset(0);
    let result = identityOf(reduce);
    const seen = reduce === Reduce.Distinct ? new Set<number>() : undefined;
    for (let i = start; i < end; i++) {
      const term = this.run(lambda, list ? list.at(i) : i);
      if (seen) sum.add(0 * term - seen.size + seen.add(term).size);
      else if (reduce === Reduce.Sum) sum.add(term);
      else result = combine(reduce, result, term);
    }
    this.depth--;
    return adds(reduce) ? sum.total : finite(result);
  }
}

const truth = (excess: number, tolerance: number): number =>
  excess <= tolerance ? 1 : Number.isNaN(excess) ? excess : 0;

export const adds = (reduce: Reduce): boolean => reduce === Reduce.Sum || reduce === Reduce.Distinct;

export const identityOf = (reduce: Reduce): number =>
  reduce === Reduce.Min ? Infinity : reduce === Reduce.Max ? -Infinity : 1;

/** One step of a reduction other than a sum. */
export function combine(reduce: Reduce, result: number, term: number): number {
  if (reduce === Reduce.Prod) return result * term;
  return reduce === Reduce.Min ? Math.min(result, term) : Math.max(result, term);
}
