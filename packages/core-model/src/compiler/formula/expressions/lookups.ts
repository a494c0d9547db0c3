import { Encoding, Op } from "../../../program.js";
import { entryOf } from "../../../reference/distances.js";
import { FoldPart, type Workspace } from "../../ir/workspace.js";
import type { FormulaBuilder } from "../builder/formula-builder.js";
import { either, element, select, within } from "../builder/functions.js";
import {
  type Arithmetic,
  atScale,
  commonScale,
  constant,
  type ScaledSum,
  UNDEFINED,
  whole,
} from "../builder/scaled-sums.js";
import { FALSE, fixed, Inexpressible, minus, not, ofVariable, type Sum, shift, TRUE, total } from "../builder/sums.js";
import type { Decisions } from "../decisions/decisions.js";

import type { Values } from "./values.js";

/** Reads of tables, collections and arrays, as scaled sums. */
export class Lookups {
  private readonly cells = new Map<number, ScaledSum[]>();

  constructor(
    private readonly builder: FormulaBuilder,
    private readonly ir: Workspace,
    private readonly decisions: Decisions,
    private readonly arithmetic: Arithmetic,
    private readonly values: Values,
  ) {}

  pick(index: ScaledSum, length: number, at: (index: number) => ScaledSum): ScaledSum {
    const { builder } = this;
    const sum = builder.single(index.sum);
    const [first, last] = [Math.max(0, builder.lo(sum)), Math.min(length - 1, builder.hi(sum))];
    if (first > last) return UNDEFINED;
    builder.spend(last - first);
    const options = Array.from({ length: last - first + 1 }, (_, k) => at(first + k));
    const scale = commonScale(options.map((option) => option.scale));
    const sound = options.map(({ defined }, k) =>
      builder.holds(defined) ? TRUE : builder.any([not(builder.isZero(shift(sum, -first - k))), defined]),
    );
    const defined = builder.all([index.defined, within(builder, sum, first, last), ...sound]);
    return {
      sum: element(builder, shift(sum, -first), options.length, (k) => atScale(options[k], scale)),
      scale,
      defined,
    };
  }

  /** Undefined unless the index is below the count. */
  private bounded(scaledSum: ScaledSum, index: number, count: ScaledSum): ScaledSum {
    const inside = this.builder.atMostZero(shift(minus(this.values.of(index).sum, count.sum), 1));
    return { ...scaledSum, defined: this.arithmetic.definedness([scaledSum, count], inside) };
  }

  entry(index: number, row: ScaledSum, column: ScaledSum): ScaledSum {
    const { builder } = this;
    const table = this.ir.tables[index];
    const spread = ({ sum }: ScaledSum, length: number): number =>
      Math.min(length, builder.hi(sum) - builder.lo(sum) + 1);
    builder.expect(3 * spread(row, table.rows) * spread(column, table.columns));
    return this.pick(row, table.rows, (r) => this.pick(column, table.columns, (c) => constant(entryOf(table, r, c))));
  }

  listAt(node: number): ScaledSum {
    const { ir, builder } = this;
    const [list, index] = ir.operandsOf(node);
    const { encoding, variables, count } = this.decisions.collectionOf(list);
    if (encoding === Encoding.Elements)
      return this.bounded(
        this.pick(this.values.integer(index), variables.length, (position) => whole(ofVariable(variables[position]))),
        index,
        whole(count),
      );
    const from = ir.successors.get(node);
    if (from !== undefined) return whole(ofVariable(variables[from]));
    const position = encoding === Encoding.Successors && ir.isConstant(index) ? ir.parameters[index] : -1;
    if (position === 0) return constant(0);
    if (position < 0 || position !== variables.length - 1) throw new Inexpressible();
    return whole(
      select(
        builder,
        variables.map((variable, value) => [builder.isZero(ofVariable(variable)), fixed(value)]),
      ),
    );
  }

  countOf(sequence: number): ScaledSum {
    const { ir } = this;
    const op: Op = ir.ops[sequence];
    if (op === Op.Collection) return this.values.of(sequence);
    if (op === Op.Scan) return this.values.integer(ir.operand(sequence, FoldPart.To));
    if (op !== Op.Array && op !== Op.Owner && op !== Op.Histogram) throw new Inexpressible();
    const inputs =
      op === Op.Histogram && ir.isPartial(sequence)
        ? ir.operandsOf(sequence).map((operand) => this.values.of(operand))
        : [];
    return whole(fixed(ir.hi[sequence]), this.arithmetic.definedness(inputs));
  }

  private cellOf(sequence: number, index: number): ScaledSum {
    const { ir, builder, arithmetic } = this;
    const op: Op = ir.ops[sequence];
    if (op === Op.Array) return this.values.of(ir.operand(sequence, index));
    const cells = this.cells.get(sequence) ?? [];
    if (cells[index]) return cells[index];
    if (!ir.isScoped(sequence)) this.cells.set(sequence, cells);
    const operands = ir.operandsOf(sequence);
    if (op === Op.Owner) {
      const holders = operands.map((list) => this.decisions.collectionOf(list).members[index] ?? FALSE);
      const exclusive = this.decisions.areDisjoint(operands);
      const firsts = holders.map((holder, k) =>
        exclusive ? holder : builder.all([holder, ...holders.slice(0, k).map(not)]),
      );
      cells[index] = whole(
        select(
          builder,
          [not(builder.any(holders)), ...firsts].map((literal, k) => [literal, fixed(k - 1)]),
        ),
      );
    } else if (op === Op.Histogram) {
      const terms = Array.from({ length: operands.length / 2 }, (_, k) => {
        const hit = builder.isZero(
          shift(builder.single(this.values.integer(operands[2 * k]).sum), -index - ir.parameters[sequence]),
        );
        return { ...arithmetic.product(whole(builder.bit(hit)), this.values.of(operands[2 * k + 1])), defined: TRUE };
      });
      cells[index] = arithmetic.linear(
        terms,
        terms.map(() => 1),
      );
    } else if (op === Op.Scan) {
      const [, , argument, result, previous, first] = operands;
      for (let at = cells.length; at <= index; at++) {
        const bound = previous === undefined ? [argument] : [argument, previous];
        const before = previous === undefined ? [] : [at > 0 ? cells[at - 1] : this.values.of(first)];
        const cell = this.values.bind(bound, [constant(at), ...before], () => this.values.of(result));
        cells[at] = { ...cell, sum: builder.single(cell.sum) };
      }
    } else throw new Inexpressible();
    return cells[index];
  }

  indexOf(list: number, sought: number): ScaledSum {
    const { builder, decisions } = this;
    const { encoding, positions, members } = decisions.collectionOf(list);
    if (encoding === Encoding.Successors) throw new Inexpressible();
    // Only whether a set holds a value is ever asked.
    const at = (value: number): Sum => positions[value] ?? shift(builder.bit(members[value]), -1);
    const { sum, defined } = this.values.integer(sought);
    return whole(
      either(
        builder,
        within(builder, sum, 0, members.length - 1),
        element(builder, sum, members.length, at),
        fixed(-1),
      ),
      defined,
    );
  }

  /** How many of a table's entries a number has reached. */
  rank(node: number): ScaledSum {
    const { ir, builder } = this;
    const { sum, defined } = this.values.integer(ir.operand(node, 0));
    const single = builder.single(sum);
    return whole(
      total(
        Array.from(ir.tables[ir.parameters[node]].data, (entry) =>
          builder.bit(builder.atMostZero(minus(fixed(Math.ceil(entry)), single))),
        ),
      ),
      defined,
    );
  }

  cellAt(sequence: number, index: number): ScaledSum {
    const cell = this.pick(this.values.integer(index), this.ir.hi[sequence], (at) => this.cellOf(sequence, at));
    return this.bounded(cell, index, this.countOf(sequence));
  }
}
