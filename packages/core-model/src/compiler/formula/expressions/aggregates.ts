import { Encoding, Op, Reduce } from "../../../program.js";
import { entryOf } from "../../../reference/distances.js";
import { finish } from "../../../support/task.js";
import { FoldPart, type Workspace } from "../../ir/workspace.js";
import type { FormulaBuilder } from "../builder/formula-builder.js";
import { either } from "../builder/functions.js";
import {
  type Arithmetic,
  atScale,
  commonScale,
  constant,
  type ScaledSum,
  UNDEFINED,
  whole,
} from "../builder/scaled-sums.js";
import { fixed, Inexpressible, type Literal, minus, not, ofVariable, shift, TRUE, total } from "../builder/sums.js";
import type { Decisions } from "../decisions/decisions.js";
import { holdersOf } from "../decisions/distinct.js";
import type { Lookups } from "./lookups.js";
import type { Values } from "./values.js";

/** Counting distinct values takes a boolean for each, so over a wider range the graph does it. */
const WIDEST_DISTINCT = 1e5;
/** The same for counting the clashes of an allDifferent. */
const WIDEST_CLASHES = 1e4;

/** Nodes that combine many terms, as scaled sums. */
export class Aggregates {
  constructor(
    private readonly builder: FormulaBuilder,
    private readonly ir: Workspace,
    private readonly decisions: Decisions,
    private readonly arithmetic: Arithmetic,
    private readonly values: Values,
    private readonly lookups: Lookups,
  ) {}

  fold(node: number): ScaledSum {
    const { ir, builder } = this;
    const terms: [Literal, ScaledSum][] = [];
    const ranged = this.values.eachTerm(node, (active) =>
      terms.push([active, this.values.of(ir.operand(node, FoldPart.Result))]),
    );
    return this.reduce(
      ir.parameters[node],
      terms,
      builder.all([ranged, ...terms.map(([active, { defined }]) => builder.any([not(active), defined]))]),
    );
  }

  private reduce(reduce: Reduce, terms: readonly [Literal, ScaledSum][], defined: Literal): ScaledSum {
    const { builder, arithmetic } = this;
    const scale = commonScale(terms.map(([, term]) => term.scale));
    const sums = terms.map(([, term]) => atScale(term, scale));
    const padded = (neutral: number): ScaledSum[] =>
      sums.map((sum, k) => ({ sum: either(builder, terms[k][0], sum, fixed(neutral)), scale, defined: TRUE }));
    if (reduce === Reduce.Sum)
      return {
        ...arithmetic.linear(
          padded(0),
          sums.map(() => 1),
        ),
        defined,
      };
    if (reduce === Reduce.Prod)
      return { ...padded(scale).reduce((a, b) => arithmetic.product(a, b), constant(1)), defined };
    const [lo, hi] = [
      sums.reduce((least, sum) => Math.min(least, builder.lo(sum)), Infinity),
      sums.reduce((most, sum) => Math.max(most, builder.hi(sum)), -Infinity),
    ];
    if (reduce === Reduce.Distinct) {
      if (scale > 1 || hi - lo > WIDEST_DISTINCT) throw new Inexpressible();
      const holders = finish(
        holdersOf(
          builder,
          padded(lo - 1).map(({ sum }) => sum),
        ),
      );
      holders.delete(lo - 1);
      return whole(total(Array.from(holders.values(), (literals) => builder.bit(builder.any(literals)))), defined);
    }
    if (terms.length === 0) return UNDEFINED;
    const extreme =
      reduce === Reduce.Min ? arithmetic.extreme(Op.Min, padded(hi)) : arithmetic.extreme(Op.Max, padded(lo));
    return { ...extreme, defined: builder.all([defined, builder.any(terms.map(([active]) => active))]) };
  }

  path(node: number): ScaledSum {
    const { ir, builder } = this;
    const [list, from, to, result] = ir.operandsOf(node);
    const { encoding, variables } = this.decisions.collectionOf(list);
    const { table } = ir.paths[ir.parameters[node]];
    const stops = variables.map((variable) => whole(ofVariable(variable)));
    if (encoding === Encoding.Successors) {
      const legs = stops.map((next, here) =>
        this.lookups.pick(next, stops.length, (there) =>
          constant(there === 0 ? 0 : entryOf(ir.tables[table], here, there)),
        ),
      );
      return this.arithmetic.linear(
        legs,
        legs.map(() => 1),
      );
    }
    builder.expect(table < 0 ? 0 : 3 * stops.length * (ir.collectionSizes.get(list) as number) ** 2);
    const terms = stops
      .slice(1)
      .map((next, k): [Literal, ScaledSum] => [
        [2 * variables[k + 1], 0],
        table >= 0
          ? this.lookups.entry(table, stops[k], next)
          : this.values.bind([from, to], [stops[k], next], () => this.values.of(result)),
      ]);
    return this.reduce(
      Reduce.Sum,
      terms,
      builder.all(terms.map(([active, { defined }]) => builder.any([not(active), defined]))),
    );
  }

  quadratic(node: number): ScaledSum {
    const { size, linear, layers } = this.ir.quadratics[this.ir.parameters[node]];
    const items = this.decisions
      .collectionOf(this.ir.operand(node, 0))
      .variables.map((variable) => whole(ofVariable(variable)));
    this.builder.expect(size ** 4);
    const terms = items.map((item, i) => this.lookups.pick(item, size, (u) => constant(linear[i * size + u])));
    for (const [i, first] of items.entries()) {
      for (let j = i + 1; j < size; j++) {
        const cost = (u: number, v: number): number =>
          layers.reduce((sum, { weights, costs }) => sum + weights[i * size + j] * costs[u * size + v], 0);
        if (layers.some(({ weights }) => weights[i * size + j] !== 0))
          terms.push(
            this.lookups.pick(first, size, (u) => this.lookups.pick(items[j], size, (v) => constant(cost(u, v)))),
          );
      }
    }
    return this.arithmetic.linear(
      terms,
      terms.map(() => 1),
    );
  }

  /** The operands of an `allDifferent`. */
  private operandsOf(node: number): ScaledSum[] {
    const offsets = this.ir.coefficientsOf(node);
    return this.ir
      .operandsOf(node)
      .map((operand) => this.values.integer(operand))
      .map((scaledSum, k) => ({ ...scaledSum, sum: shift(scaledSum.sum, offsets[k]) }));
  }

  clashes(node: number): ScaledSum {
    const { builder } = this;
    const operands = this.operandsOf(node);
    const [least, most, except] = this.ir.tables[this.ir.parameters[node]].data;
    if (most - least > WIDEST_CLASHES) throw new Inexpressible();
    const holders = finish(
      holdersOf(
        builder,
        operands.map(({ sum }) => sum),
      ),
    );
    const counted = Array.from(holders, ([value, literals]) =>
      value === except ? total(literals.map((literal) => builder.bit(literal))) : builder.bit(builder.any(literals)),
    );
    return whole(minus(fixed(operands.length), total(counted)), this.arithmetic.definedness(operands));
  }
}
