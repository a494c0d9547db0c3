import type { Automaton } from "../../program.js";
import type { Task } from "../../support/task.js";
import type { Sheet } from "./sheet.js";
import { type Literal, not, push, type Sum, shift } from "./sums.js";

// Tables and automata as clauses in which every value needs a support (Bacchus 2007).

/** If the condition holds, a number has one of these values, and one of that value's literals holds. */
function support(
  sheet: Sheet,
  condition: Literal,
  number: Sum,
  byValue: ReadonlyMap<number, readonly Literal[]>,
): void {
  const values = [...byValue.keys()].sort((a, b) => a - b);
  const [side, offset] = sheet.view(number);
  for (const [index, value] of [...values, Infinity].entries()) {
    const below = values[index - 1] ?? -Infinity;
    if (value > below + 1) sheet.clause([not(condition), [side ^ 1, offset - below], [side, value - offset]]);
  }
  for (const [value, literals] of byValue)
    sheet.clause([not(condition), not(sheet.isZero(shift(number, -value))), ...literals]);
}

export function* tableRule(sheet: Sheet, condition: Literal, given: readonly Sum[], tuples: Float64Array): Task<void> {
  const numbers = given.map((sum) => sheet.single(sum));
  const columns = numbers.map(() => new Map<number, Literal[]>());
  sheet.expect(3 * tuples.length);
  for (let at = 0; at < tuples.length; at += numbers.length) {
    if (numbers.some((sum, k) => tuples[at + k] < sheet.lo(sum) || tuples[at + k] > sheet.hi(sum))) continue;
    const chosen = sheet.fresh();
    for (const [k, column] of columns.entries()) {
      push(column, tuples[at + k], chosen);
      sheet.clause([not(chosen), sheet.isZero(shift(numbers[k], -tuples[at + k]))]);
    }
    yield;
  }
  for (const [k, column] of columns.entries()) support(sheet, condition, numbers[k], column);
}

/** All the steps from one state to another. `key` is the same for arcs with the same symbols. */
interface Arc {
  readonly from: number;
  readonly to: number;
  readonly symbols: number[];
  key: string;
}

function arcsOf({ from, symbols, to, stateCount }: Automaton): Arc[] {
  const arcs = new Map<number, Arc>();
  for (const [step, state] of from.entries()) {
    const ends = state * stateCount + to[step];
    const arc = arcs.get(ends) ?? { from: state, to: to[step], symbols: [], key: "" };
    arcs.set(ends, arc);
    arc.symbols.push(symbols[step]);
    arc.key += `${symbols[step]} `;
  }
  return [...arcs.values()];
}

/** A literal for each arc that lies on some accepted word. Arcs with the same symbols support those together. */
export function* automatonRule(
  sheet: Sheet,
  condition: Literal,
  given: readonly Sum[],
  automaton: Automaton,
): Task<void> {
  const numbers = given.map((sum) => sheet.single(sum));
  const arcs = arcsOf(automaton);
  sheet.spend(numbers.length * arcs.length);
  const hopeful = new Set(automaton.accepting);
  const layers = numbers.toReversed().map((sum) => {
    const [lo, hi] = [sheet.lo(sum), sheet.hi(sum)];
    const layer = arcs.filter(({ to, symbols }) => hopeful.has(to) && symbols.some((s) => s >= lo && s <= hi));
    hopeful.clear();
    for (const { from } of layer) hopeful.add(from);
    return layer;
  });
  if (!hopeful.has(0)) sheet.clause([not(condition)]);
  let states = new Map([[0, condition]]);
  for (const sum of numbers) {
    const layer = (layers.pop() as Arc[]).filter(({ from }) => states.has(from));
    const [leaving, arriving, bySymbol] = [0, 1, 2].map(() => new Map<number, Literal[]>());
    const byKey = new Map<string, Literal[]>();
    const ways = new Map<number, number>();
    for (const { from } of layer) ways.set(from, (ways.get(from) ?? 0) + 1);
    for (const { from, to, key } of layer) {
      const state = states.get(from) as Literal;
      const taken = ways.get(from) === 1 ? state : sheet.fresh();
      sheet.clause([not(taken), state]);
      push(leaving, from, taken);
      push(arriving, to, taken);
      push(byKey, key, taken);
    }
    for (const [key, symbols] of new Map(layer.map(({ key, symbols }) => [key, symbols]))) {
      const used = sheet.any(byKey.get(key) as Literal[]);
      sheet.clause([not(used), ...symbols.map((symbol) => sheet.isZero(shift(sum, -symbol)))]);
      for (const symbol of symbols) push(bySymbol, symbol, used);
    }
    for (const [state, literal] of states) sheet.clause([not(literal), ...(leaving.get(state) ?? [])]);
    support(sheet, condition, sum, bySymbol);
    states = new Map(Array.from(arriving, ([state, steps]) => [state, sheet.any(steps)]));
    yield;
  }
}
