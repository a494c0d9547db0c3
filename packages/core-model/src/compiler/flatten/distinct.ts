import { Rule } from "../../program.js";
import type { Task } from "../../support/task.js";
import type { Workspace } from "../workspace.js";
import type { Sheet } from "./sheet.js";
import { type Literal, not, push, type Sum, sharesVariable, shift, TRUE, total } from "./sums.js";

/** Up to this many pairs of a number and a value get a boolean each. */
const MOST_PAIRS = 12_000;

/** The rule looks at all numbers as each is fixed, so a long one weighs as much as a far larger formula. */
const diveCost = ({ length }: readonly Sum[]): number => Math.floor(length ** 2 / 20);

/** What an `Op.Clashes` node says: its operands, each plus its offset, differ unless they are `except`. */
export const clashesOf = (ir: Workspace, node: number): { operands: number[]; offsets: number[]; except: number } => ({
  operands: ir.operandsOf(node),
  offsets: ir.coefficientsOf(node),
  except: ir.tables[ir.parameters[node]].data[2],
});

export function atMost(sheet: Sheet, literals: readonly Literal[], count: number): void {
  const open = literals.filter((literal) => !sheet.fails(literal));
  if (count === 1 && open.length === 2) sheet.clause(open.map(not));
  else if (
    count > 0 &&
    open.length > count + 1 &&
    open.every((each) => sheet.isPlainBit(each)) &&
    !sharesVariable(open)
  )
    sheet.add(Rule.Row, [TRUE, [0, count], ...open]);
  else if (open.length > count) sheet.require(TRUE, shift(total(open.map((literal) => sheet.bit(literal))), -count));
}

/** For each value that any of some numbers can have: whether each of those that can has it. */
export function* holdersOf(sheet: Sheet, numbers: readonly Sum[]): Task<Map<number, Literal[]>> {
  sheet.expect(numbers.reduce((size, sum) => size + 4 * (sheet.hi(sum) - sheet.lo(sum)), 0));
  const holders = new Map<number, Literal[]>();
  for (const given of numbers) {
    const sum = sheet.single(given);
    for (let value = sheet.lo(sum), last = sheet.hi(sum); value <= last; value++) {
      const has = sum.variables.length === 0 ? TRUE : sheet.isZero(shift(sum, -value));
      if (!sheet.fails(has)) push(holders, value, has);
    }
    yield;
  }
  return holders;
}

/** No two numbers are equal, unless they are `except`. */
export function allDifferent(sheet: Sheet, numbers: readonly Sum[], except = Number.NaN): void {
  sheet.spend(diveCost(numbers));
  const pairs = numbers.reduce((count, sum) => count + sheet.hi(sum) - sheet.lo(sum) + 1, 0);
  const strict = Number.isNaN(except);
  const spelled = !strict || pairs <= MOST_PAIRS;
  if (strict && (!spelled || numbers.length > 3))
    sheet.add(
      spelled ? Rule.Hall : Rule.Distinct,
      numbers.map((sum) => sheet.view(sum)),
    );
  if (spelled) sheet.write(pairs, spellDifferent(sheet, numbers, except));
}

function* spellDifferent(sheet: Sheet, numbers: readonly Sum[], except: number): Task<void> {
  const holders = yield* holdersOf(sheet, numbers);
  for (const [value, literals] of holders) {
    if (value !== except) atMost(sheet, literals, 1);
    if (Number.isNaN(except) && holders.size === numbers.length) sheet.clause(literals);
    yield;
  }
}

/** The numbers hold some of these ascending values, each no more often than it is listed. */
export function* shareOut(sheet: Sheet, numbers: readonly Sum[], values: Float64Array): Task<void> {
  sheet.expect(diveCost(numbers));
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const hasHoles = counts.size <= values[values.length - 1] - values[0];
  for (const sum of numbers) {
    sheet.require(TRUE, shift(sum, -values[values.length - 1]));
    sheet.require(TRUE, shift(total([sum], [-1]), values[0]));
    if (hasHoles) sheet.restrict(sum.variables[0], values);
  }
  if (counts.size === values.length && values[values.length - 1] - values[0] < 4 * values.length)
    allDifferent(sheet, numbers);
  else {
    sheet.expect(4 * counts.size * numbers.length);
    for (const [value, count] of counts) {
      const literals = numbers.map((sum) => sheet.isZero(shift(sum, -value)));
      atMost(sheet, literals, count);
      if (values.length === numbers.length) atMost(sheet, literals.map(not), numbers.length - count);
      yield;
    }
  }
  yield* sheet.catchUp();
}
