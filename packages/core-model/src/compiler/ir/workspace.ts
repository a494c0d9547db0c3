import { isDistanceTable } from "../../model/distance-table.js";
import type { Table } from "../../model/table.js";
import { type Automaton, Metric, Op, type Table as ProgramTable, type Quadratic, Rounding } from "../../program.js";
import { ModelError } from "../../support/errors.js";
import { isSymmetric } from "../../support/matrix.js";
import type { Task } from "../../support/task.js";
import type { Domain } from "./domain.js";
import { type Facts, Ir } from "./ir.js";

/** A scope has a bit for each depth. */
const MAX_DEPTH = 30;
/** How far to look for the collection behind a count. Missing it only overstates a model's weight. */
const MOST_NODES_SEARCHED = 12;

/** A list or set that the search chooses. */
interface Decision extends Domain {
  /** Where its value starts in an assignment. */
  readonly slot: number;
  /** False for a set. */
  readonly ordered: boolean;
}

/** A fold node's operands. `from` and `to` are its range; over a collection, both are that collection. */
export const enum FoldPart {
  From,
  To,
  Argument,
  Result,
  /** Of a recursive scan alone. */
  Previous,
  First,
}

export const storedTable = (data: Float64Array, rows: number): ProgramTable => ({
  data,
  metric: Metric.Stored,
  rounding: Rounding.None,
  scale: 1,
  rows,
  columns: data.length / rows,
});

/** The graph under construction, with the data that its nodes refer to. */
export class Workspace extends Ir {
  /** The errors of custom constraints that have a propagator. */
  readonly propagated = new Set<number>();
  /** The parameter of a `TableAt` or `MatrixAt` node indexes these. */
  readonly tables: ProgramTable[] = [];
  /** The parameter of a `Collection` node indexes these. That of a `Variable` is its place in an assignment. */
  readonly decisions: Decision[] = [];
  /** The allowed values of the variables that have a list of them. */
  readonly valueLists = new Map<number, Float64Array>();
  /** What holds for the elements of each sequence node. */
  readonly elementFacts = new Map<number, Facts>();
  /** How many different values each collection node can hold. */
  readonly collectionSizes = new Map<number, number>();
  /**
   * The parameter of a `PathSum` node indexes these. Its operands: the list, then any lambda's arguments and result.
   */
  readonly paths: { readonly table: number; symmetric: boolean }[] = [];
  readonly quadratics: Quadratic[] = [];
  readonly automata: Automaton[] = [];
  /** For a node that reads which value follows another in a closed list: that other value. */
  readonly successors = new Map<number, number>();
  /** The model's node behind some of the nodes, for messages. */
  readonly origins = new Map<number, number>();
  /** For a collection in a family: how many are in it. */
  readonly familySizes = new Map<number, number>();
  /** The parts of each interval decision. */
  readonly intervals: { readonly start: number; readonly length: number; readonly present: number }[] = [];
  /** By each of the errors that a `noOverlap` with setups adds up: what it was. */
  readonly sequences = new Map<
    number,
    { parts: number[]; tasks: readonly { from: number; to: number }[]; setups: Float64Array }
  >();
  /** By the error of a table constraint: its operands, and its rows end to end. */
  readonly tuples = new Map<number, { numbers: readonly number[]; data: Float64Array }>();
  /** How many lambdas are being built. */
  depth = 0;

  private readonly symmetries: boolean[] = [];
  private readonly tableIndexes = new Map<Table, number[]>();

  /** The index of a table seen as `rows` rows. */
  tableIndex(table: Table, rows: number): number {
    const indexes = this.tableIndexes.get(table) ?? [];
    this.tableIndexes.set(table, indexes);
    const known = indexes.find((index) => this.tables[index].rows === rows);
    if (known !== undefined) return known;
    indexes.push(
      this.tables.push(
        isDistanceTable(table)
          ? { data: table.data, rows, columns: rows, ...table.measure }
          : storedTable(table.data, rows),
      ) - 1,
    );
    return this.tables.length - 1;
  }

  /** Whether a table is square and equal to its transpose. */
  *isSymmetric(table: number): Task<boolean> {
    const { data, rows, columns, metric } = this.tables[table];
    this.symmetries[table] ??= metric !== Metric.Stored || (rows === columns && (yield* isSymmetric(data, rows)));
    return this.symmetries[table];
  }

  variable({ min: lo, max: hi, integer, values }: Domain, slot: number): number {
    if (lo === hi) return this.constant(lo);
    const node = this.fresh(Op.Variable, [], { lo, hi, integer, partial: false }, slot);
    if (values) this.valueLists.set(node, values);
    return node;
  }

  collection(decision: Decision, size: number): number {
    const facts = { lo: decision.min, hi: decision.max, integer: true, partial: false };
    const node = this.fresh(Op.Collection, [], facts, this.decisions.push(decision) - 1);
    this.elementFacts.set(node, { lo: 0, hi: Math.max(0, size - 1), integer: true, partial: false });
    this.collectionSizes.set(node, size);
    return node;
  }

  /** An argument of the lambda at `depth`. */
  argument(facts: Facts, depth = this.depth): number {
    if (depth > MAX_DEPTH)
      throw new ModelError(`lambdas, with those that sorting and sets add, nest over ${MAX_DEPTH} deep`);
    const node = this.fresh(Op.Argument, [], facts);
    this.setScope(node, 1 << depth);
    return node;
  }

  /** How many elements a sequence usually has, given its count. Collections of a family share their values. */
  typicalLength(count: number): number {
    const reached = [count];
    for (let i = 0; i < Math.min(reached.length, MOST_NODES_SEARCHED); i++) {
      const sharers = this.familySizes.get(reached[i]);
      if (sharers) return Math.ceil(this.hi[count] / sharers) + 1;
      if (this.arity(reached[i]) < 4) reached.push(...this.operandsOf(reached[i]));
    }
    return this.hi[count];
  }

  /** Builds part of a lambda that has just been started. */
  inLambda<T>(build: () => T): T {
    this.depth++;
    try {
      return build();
    } finally {
      this.depth--;
    }
  }

  /** A node that owns the lambda of `argument`, and so does not depend on that argument. */
  closing(op: Op, operands: readonly number[], argument: number, facts: Facts, parameter: number): number {
    const node = this.fresh(op, operands, facts, parameter);
    this.setScope(node, this.scopes[node] & ~this.scopes[argument]);
    return node;
  }
}
