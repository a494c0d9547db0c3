import { lambdaBody } from "../../../model/scopes.js";
import { Op, type Reduce } from "../../../program.js";
import { entryOf } from "../../../reference/distances.js";
import { isSequenceOp } from "../../ir/ir.js";
import type { Workspace } from "../../ir/workspace.js";
import { atMostZero } from "../functions/comparisons.js";
import type { Context } from "../functions/context.js";
import { alias, all, maximum, minimum } from "../functions/extremes.js";
import { either, product } from "../functions/products.js";
import { type Affine, constant, equals, ONE, shifted, total, ZERO } from "../rows/affine.js";
import { ColumnKind } from "../rows/builder.js";
import type { DecisionColumns } from "./decisions.js";
import { clashes, histogram, overload, regular } from "./globals.js";
import { applyScalar } from "./scalars.js";
import { elementAt, indexed, order, owner, reaches, reduce, type Step } from "./sequences.js";
import { always, definedness, number, type Term, UNDEFINED } from "./terms.js";

/** A sum that several nodes use gets a column from this many terms on, or a chain of them would fill the matrix. */
const MOST_COPIED = 30;
/** The longest loop that is written out. */
const MOST_STEPS = 200_000;

/** What the interpreter must know of the graph's shape. */
export interface Usage {
  /** By node: how many operands and roots name it. */
  readonly uses: Int32Array;
  /** By node: 1 for a sum that only one other sum uses, and that is added up as part of that one. */
  readonly inlined: Uint8Array;
  /** By collection: a number that those of one family share. */
  readonly families: ReadonlyMap<number, number>;
}

/**
 * Computes the graph's nodes with affines in place of numbers. Whatever depends only on fixed decisions comes out as a
 * constant, so a model that is not linear can be so in the decisions that are left free. Lambdas are written out.
 */
export class Interpreter {
  /** By node. Those inside a lambda hold what they were for the last argument. */
  readonly terms: Term[];
  private readonly bodies = new Map<number, readonly number[]>();

  constructor(
    private readonly context: Context,
    private readonly ir: Workspace,
    private readonly decisions: DecisionColumns,
    private readonly usage: Usage,
    /** Whether long shared sums get columns. */
    private readonly aliasing: boolean,
  ) {
    this.terms = new Array(ir.size);
  }

  /** Its operands must have been visited. */
  visit(node: number): void {
    if (this.usage.inlined[node]) return;
    this.terms[node] = this.compute(node) ?? this.unknown(node);
  }

  /** All that is known of a node that rows cannot follow is its bounds. */
  private unknown(node: number): Term {
    const { ir } = this;
    const { builder } = this.context;
    const kind = ir.isInteger(node) ? ColumnKind.Whole : ColumnKind.Continuous;
    const value = ir.lo[node] === ir.hi[node] ? constant(ir.lo[node]) : builder.opaque(ir.lo[node], ir.hi[node], kind);
    const defined = ir.isPartial(node) ? builder.opaque(0, 1, ColumnKind.Whole) : ONE;
    return isSequenceOp(ir.ops[node]) ? { value, defined, sequence: { at: () => undefined } } : { value, defined };
  }

  private compute(node: number): Term | undefined {
    const { ir, context, decisions } = this;
    const op: Op = ir.ops[node];
    if (op === Op.Constant) return number(ir.parameters[node]);
    if (op === Op.Variable) return decisions.variable(node);
    if (op === Op.Collection) return decisions.collection(node);
    if (op === Op.Linear) return this.sum(node);
    if (op === Op.Fold) return this.fold(node);
    if (op === Op.Scan) return this.scan(node);
    if (op === Op.PathSum) return this.path(node);
    const operands = ir.operandsOf(node).map((operand) => this.terms[operand]);
    if (op === Op.Array) return { ...number(operands.length), sequence: { at: (index) => operands[index] } };
    if (op === Op.Iif) {
      const [test, ifTrue, ifFalse] = operands;
      const [a, b] = [equals(ifTrue.defined, 0) ? ifFalse : ifTrue, equals(ifFalse.defined, 0) ? ifTrue : ifFalse];
      const defined = definedness(context, [test], either(context, test.value, ifTrue.defined, ifFalse.defined));
      return { value: a === b ? a.value : either(context, test.value, a.value, b.value), defined };
    }
    if (operands.some(({ defined }) => equals(defined, 0))) return UNDEFINED;
    const result = this.membership(node) ?? this.apply(node, operands);
    if (!result) return undefined;
    const defined = definedness(context, this.isMembership(node) ? [result] : [result, ...operands]);
    return defined === result.defined ? result : { ...result, defined };
  }

  /** For operands that are defined. */
  private apply(node: number, operands: readonly Term[]): Term | undefined {
    const { ir, context } = this;
    const op: Op = ir.ops[node];
    const parameter = ir.parameters[node];
    const values = operands.map(({ value }) => value);
    const [first] = operands;
    const maybe = (value: Affine | undefined): Term | undefined => value && always(value);
    switch (op) {
      case Op.Prod:
        return always(
          values.toSorted((a, b) => a.columns.length - b.columns.length).reduce((a, b) => product(context, a, b)),
        );
      case Op.Min:
      case Op.Max:
        return always((op === Op.Min ? minimum : maximum)(context, values));
      case Op.Count:
        return always(first.value);
      case Op.ListAt:
      case Op.CellAt:
        return elementAt(context, first, values[1]);
      case Op.IndexOf: {
        const size = ir.collectionSizes.get(ir.operand(node, 0)) as number;
        return indexed(context, values[1], (value) =>
          value >= 0 && value < size ? maybe(first.sequence?.positionOf?.(value)) : number(-1),
        );
      }
      case Op.Order:
        return order(first);
      case Op.Owner: {
        const homes = new Set(ir.operandsOf(node).map((each) => this.usage.families.get(each) ?? -1));
        const disjoint = homes.size === 1 && !homes.has(-1) && new Set(ir.operandsOf(node)).size === operands.length;
        return this.lazySequence(node, (value) => owner(context, operands, value, disjoint));
      }
      case Op.Histogram: {
        const [numbers, weights] = [0, 1].map((half) => values.filter((_, index) => index % 2 === half));
        const load = histogram(context, numbers, weights);
        return load && this.lazySequence(node, (index) => always(load(parameter + index)));
      }
      case Op.Clashes: {
        const offsets = ir.coefficientsOf(node);
        return maybe(
          clashes(
            context,
            values.map((value, k) => shifted(value, offsets[k])),
            ir.tables[parameter].data[2],
          ),
        );
      }
      case Op.Regular:
        return maybe(regular(context, values, ir.automata[parameter]));
      case Op.Overload:
        return maybe(overload(context, values));
      default:
        if (op > Op.MatrixAt) return undefined;
        return applyScalar(
          context,
          { op, table: ir.tables[parameter], floats: parameter > 0 },
          values[0],
          values[1] ?? ZERO,
        );
    }
  }

  /** `contains` is lowered to a position of at least 0, but needs no positions. */
  private isMembership(node: number): boolean {
    const { ir } = this;
    if (ir.ops[node] !== Op.Leq || ir.ops[ir.operand(node, 1)] !== Op.IndexOf) return false;
    return ir.isConstant(ir.operand(node, 0)) && ir.parameters[ir.operand(node, 0)] === 0;
  }

  private membership(node: number): Term | undefined {
    if (!this.isMembership(node)) return undefined;
    const [collection, sought] = this.ir.operandsOf(this.ir.operand(node, 1)).map((operand) => this.terms[operand]);
    const found =
      indexed(this.context, sought.value, (value) => always(collection.sequence?.members?.[value] ?? ZERO)) ??
      this.unknown(node);
    return { value: found.value, defined: sought.defined };
  }

  /** A sequence of a fixed length whose elements are written when they are first read. */
  private lazySequence(node: number, create: (index: number) => Term): Term {
    const elements: Term[] = [];
    const at = (index: number): Term => {
      elements[index] ??= create(index);
      return elements[index];
    };
    return { ...number(this.ir.hi[node]), sequence: { at } };
  }

  private sum(root: number): Term {
    const { ir, context, terms } = this;
    const [parts, weights, guards]: [Affine[], number[], Term[]] = [[], [], []];
    let offset = 0;
    for (const [sums, factors] = [[root], [1]]; sums.length > 0; ) {
      const [node, factor] = [sums.pop() as number, factors.pop() as number];
      offset += factor * ir.parameters[node];
      for (let at = ir.starts[node]; at < ir.ends[node]; at++) {
        const operand = ir.operands[at];
        if (this.usage.inlined[operand]) {
          sums.push(operand);
          factors.push(factor * ir.coefficients[at]);
          continue;
        }
        parts.push(terms[operand].value);
        weights.push(factor * ir.coefficients[at]);
        if (terms[operand].defined !== ONE) guards.push(terms[operand]);
      }
    }
    const value = total(parts, weights, offset);
    if (!Number.isFinite(value.constant)) return UNDEFINED;
    context.builder.spend(value.columns.length >> 2);
    const long = this.aliasing && value.columns.length >= MOST_COPIED && this.usage.uses[root] > 1;
    return { value: long ? alias(context, value) : value, defined: definedness(context, guards) };
  }

  /** Computes a lambda's result, once its arguments have their terms. */
  private run(owning: number, argument: number, result: number): Term {
    let body = this.bodies.get(owning);
    if (!body) {
      body = lambdaBody(this.ir, argument, result);
      this.bodies.set(owning, body);
    }
    this.context.builder.spend((1 + body.length) >> 3);
    for (const node of body) this.visit(node);
    return this.terms[result];
  }

  private fold(node: number): Term | undefined {
    const { ir, context, terms } = this;
    const { builder } = context;
    const [first, second, argument, result] = ir.operandsOf(node);
    const [from, to] = [terms[first], terms[second]];
    if (equals(from.defined, 0) || equals(to.defined, 0)) return UNDEFINED;
    const steps: Step[] = [];
    const add = (value: number, active: Affine): void => {
      if (equals(active, 0)) return;
      terms[argument] = number(value);
      steps.push({ term: this.run(node, argument, result), active });
    };
    const members = from.sequence?.members;
    if (members && ir.ops[first] === Op.Collection) {
      if (!builder.hasRoomFor(members.length)) return undefined;
      for (const [value, member] of members.entries()) add(value, member);
    } else {
      const [least, most] = [
        Math.max(builder.least(from.value), ir.lo[argument]),
        Math.min(builder.greatest(to.value) - 1, ir.hi[argument]),
      ];
      if (most - least >= MOST_STEPS || !builder.hasRoomFor(most - least)) return undefined;
      for (let value = least; value <= most; value++)
        add(value, all(context, [atMostZero(context, shifted(from.value, -value)), reaches(context, to.value, value)]));
    }
    const reduced = reduce(context, ir.parameters[node] as Reduce, steps);
    return reduced && { value: reduced.value, defined: definedness(context, [reduced, from, to]) };
  }

  private scan(node: number): Term | undefined {
    const { ir, context, terms } = this;
    const [, to, argument, result, previous, first] = ir.operandsOf(node);
    const count = terms[to];
    const most = Math.min(context.builder.greatest(count.value), ir.hi[node]);
    if (most > MOST_STEPS || !context.builder.hasRoomFor(most)) return undefined;
    const cells: Term[] = [];
    for (let index = 0; index < most; index++) {
      terms[argument] = number(index);
      if (previous !== undefined) terms[previous] = cells[index - 1] ?? terms[first];
      const cell = this.run(node, argument, result);
      const long = this.aliasing && cell.value.columns.length >= MOST_COPIED;
      cells.push(long ? { ...cell, value: alias(context, cell.value) } : cell);
    }
    return { value: count.value, defined: count.defined, sequence: { at: (index) => cells[index] ?? UNDEFINED } };
  }

  /** Known only along a list that is fixed. */
  private path(node: number): Term | undefined {
    const { ir, context, terms } = this;
    const [list, from, to, result] = ir.operandsOf(node);
    if (this.decisions.isFree(list)) return undefined;
    const { value: count, sequence } = terms[list];
    const { table } = ir.paths[ir.parameters[node]];
    const stops = Array.from({ length: count.constant }, (_, position) => sequence?.at(position) as Term);
    const legs = stops.slice(1).map((stop, before) => {
      if (table >= 0) return number(entryOf(ir.tables[table], stops[before].value.constant, stop.value.constant));
      [terms[from], terms[to]] = [stops[before], stop];
      return this.run(node, from, result);
    });
    return { value: total(legs.map(({ value }) => value)), defined: definedness(context, legs) };
  }
}
