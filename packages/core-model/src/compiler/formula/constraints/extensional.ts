// Encodes tables and automata as clauses in which every value needs a supporting row or arc, so that unit propagation
// keeps them arc consistent (Bacchus 2007).

import type { Automaton } from "../../../program.js";
import type { Task } from "../../../support/task.js";
import type { FormulaBuilder } from "../builder/formula-builder.js";
import { type Literal, not, push, type Sum, shift } from "../builder/sums.js";

/** If the condition holds, a number has one of these values, and one of that value's literals holds. */
function support(
  builder: FormulaBuilder,
  condition: Literal,
  number: Sum,
  byValue: ReadonlyMap<number, readonly Literal[]>,
): void {
  const values = [...byValue.keys()].sort((a, b) => a - b);
  const [side, offset] = builder.view(number);
  for (const [index, value] of [...values, Infinity].entries()) {
    const below = values[index - 1] ?? -Infinity;
    if (value > below + 1) builder.clause([not(condition), [side ^ 1, offset - below], [side, value - offset]]);
  }
  for (const [value, literals] of byValue)
    builder.clause([not(condition), not(builder.isZero(shift(number, -value))), ...literals]);
}

export function* tableRule(
  builder: FormulaBuilder,
  condition: Literal,
  given: readonly Sum[],
  tuples: Float64Array,
): Task<void> {
  const numbers = given.map((sum) => builder.single(sum));
  const columns = numbers.map(() => new Map<number, Literal[]>());
  builder.expect(3 * tuples.length);
  for (let at = 0; at < tuples.length; at += numbers.length) {
    if (numbers.some((sum, k) => tuples[at + k] < builder.lo(sum) || tuples[at + k] > builder.hi(sum))) continue;
    const chosen = builder.fresh();
    for (const [k, column] of columns.entries()) {
      push(column, tuples[at + k], chosen);
      builder.clause([not(chosen), builder.isZero(shift(numbers[k], -tuples[at + k]))]);
    }
    yield;
  }
  for (const [k, column] of columns.entries()) support(builder, condition, numbers[k], column);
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
  builder: FormulaBuilder,
  condition: Literal,
  given: readonly Sum[],
  automaton: Automaton,
): Task<void> {
  const numbers = given.map((sum) => builder.single(sum));
  const arcs = arcsOf(automaton);
  builder.spend(numbers.length * arcs.length);
  const coreachable = new Set(automaton.accepting);
  const layers = numbers.toReversed().map((sum) => {
    const [lo, hi] = [builder.lo(sum), builder.hi(sum)];
    const layer = arcs.filter(({ to, symbols }) => coreachable.has(to) && symbols.some((s) => s >= lo && s <= hi));
    coreachable.clear();
    for (const { from } of layer) coreachable.add(from);
    return layer;
  });
  if (!coreachable.has(0)) builder.clause([not(condition)]);
  let states = new Map([[0, condition]]);
  for (const sum of numbers) {
    const layer = (layers.pop() as Arc[]).filter(({ from }) => states.has(from));
    const [leaving, arriving, bySymbol] = [0, 1, 2].map(() => new Map<number, Literal[]>());
    const byKey = new Map<string, Literal[]>();
    const ways = new Map<number, number>();
    for (const { from } of layer) ways.set(from, (ways.get(from) ?? 0) + 1);
    for (const { from, to, key } of layer) {
      const state = states.get(from) as Literal;
      const taken = ways.get(from) === 1 ? state : builder.fresh();
      builder.clause([not(taken), state]);
      push(leaving, from, taken);
      push(arriving, to, taken);
      push(byKey, key, taken);
    }
    for (const [key, symbols] of new Map(layer.map(({ key, symbols }) => [key, symbols]))) {
      const used = builder.any(byKey.get(key) as Literal[]);
      builder.clause([not(used), ...symbols.map((symbol) => builder.isZero(shift(sum, -symbol)))]);
      for (const symbol of symbols) push(bySymbol, symbol, used);
    }
    for (const [state, literal] of states) builder.clause([not(literal), ...(leaving.get(state) ?? [])]);
    support(builder, condition, sum, bySymbol);
    states = new Map(Array.from(arriving, ([state, steps]) => [state, builder.any(steps)]));
    yield;
  }
}
