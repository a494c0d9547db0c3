// Encodes `allDifferent` and groups. Small ones get a boolean for each number and value, which gives clause learning
// more to name. Large ones get only a propagator.

import { Rule } from "../../../program.js";
import type { Task } from "../../../support/task.js";
import type { Workspace } from "../../ir/workspace.js";
import type { FormulaBuilder } from "../builder/formula-builder.js";
import { type Literal, not, push, type Sum, sharesVariable, shift, TRUE, total } from "../builder/sums.js";

/** Up to this many pairs of a number and a value get a boolean each. */
const MOST_PAIRS = 12_000;

/** What an allDifferent is charged against the size limit. Fixing all its numbers takes quadratic time. */
const diveCost = ({ length }: readonly Sum[]): number => Math.floor(length ** 2 / 20);

/** What an `Op.Clashes` node says: its operands, each plus its offset, differ unless they are `except`. */
export const clashesOf = (ir: Workspace, node: number): { operands: number[]; offsets: number[]; except: number } => ({
  operands: ir.operandsOf(node),
  offsets: ir.coefficientsOf(node),
  except: ir.tables[ir.parameters[node]].data[2],
});

export function atMost(builder: FormulaBuilder, literals: readonly Literal[], count: number): void {
  const open = literals.filter((literal) => !builder.fails(literal));
  if (count === 1 && open.length === 2) builder.clause(open.map(not));
  else if (
    count > 0 &&
    open.length > count + 1 &&
    open.every((each) => builder.isPlainBit(each)) &&
    !sharesVariable(open)
  )
    builder.add(Rule.Row, [TRUE, [0, count], ...open]);
  else if (open.length > count)
    builder.require(TRUE, shift(total(open.map((literal) => builder.bit(literal))), -count));
}

/** For each value that any of some numbers can have: whether each of those that can has it. */
export function* holdersOf(builder: FormulaBuilder, numbers: readonly Sum[]): Task<Map<number, Literal[]>> {
  builder.expect(numbers.reduce((size, sum) => size + 4 * (builder.hi(sum) - builder.lo(sum)), 0));
  const holders = new Map<number, Literal[]>();
  for (const given of numbers) {
    const sum = builder.single(given);
    for (let value = builder.lo(sum), last = builder.hi(sum); value <= last; value++) {
      const has = sum.variables.length === 0 ? TRUE : builder.isZero(shift(sum, -value));
      if (!builder.fails(has)) push(holders, value, has);
    }
    yield;
  }
  return holders;
}

/** No two numbers are equal, unless they are `except`. */
export function allDifferent(builder: FormulaBuilder, numbers: readonly Sum[], except = Number.NaN): void {
  builder.spend(diveCost(numbers));
  const pairs = numbers.reduce((count, sum) => count + builder.hi(sum) - builder.lo(sum) + 1, 0);
  const strict = Number.isNaN(except);
  const byValue = !strict || pairs <= MOST_PAIRS;
  if (strict && (!byValue || numbers.length > 3))
    builder.add(
      byValue ? Rule.Hall : Rule.Distinct,
      numbers.map((sum) => builder.view(sum)),
    );
  if (byValue) builder.write(pairs, encodeByValue(builder, numbers, except));
}

function* encodeByValue(builder: FormulaBuilder, numbers: readonly Sum[], except: number): Task<void> {
  const holders = yield* holdersOf(builder, numbers);
  for (const [value, literals] of holders) {
    if (value !== except) atMost(builder, literals, 1);
    if (Number.isNaN(except) && holders.size === numbers.length) builder.clause(literals);
    yield;
  }
}

/** The numbers hold some of these ascending values, each no more often than it is listed. */
export function* encodeGroup(builder: FormulaBuilder, numbers: readonly Sum[], values: Float64Array): Task<void> {
  builder.expect(diveCost(numbers));
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const hasHoles = counts.size <= values[values.length - 1] - values[0];
  for (const sum of numbers) {
    builder.require(TRUE, shift(sum, -values[values.length - 1]));
    builder.require(TRUE, shift(total([sum], [-1]), values[0]));
    if (hasHoles) builder.restrict(sum.variables[0], values);
  }
  if (counts.size === values.length && values[values.length - 1] - values[0] < 4 * values.length)
    allDifferent(builder, numbers);
  else {
    builder.expect(4 * counts.size * numbers.length);
    for (const [value, count] of counts) {
      const literals = numbers.map((sum) => builder.isZero(shift(sum, -value)));
      atMost(builder, literals, count);
      if (values.length === numbers.length) atMost(builder, literals.map(not), numbers.length - count);
      yield;
    }
  }
  yield* builder.flush();
}
