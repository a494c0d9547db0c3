import { Operator } from "../model/operators.js";
import { CompensatedSum } from "../support/compensated-sum.js";
import { compare } from "./comparisons.js";
import type { Span, Value } from "./values.js";

type Numbers = readonly number[];

const countOf = <T>(items: readonly T[], test: (item: T, index: number) => boolean): number =>
  items.filter(test).length;

function repeats(values: Numbers, except?: number): number {
  const counted = values.filter((value) => value !== except);
  return counted.length - new Set(counted).size;
}

/**
 * The fewest values to change for the automaton to accept; one more than there are if it accepts no word of this
 * length.
 */
function distanceToLanguage(
  word: Numbers,
  transitions: readonly Float64Array[],
  start: number,
  accepting: Float64Array,
): number {
  let costs = new Map([[start, 0]]);
  for (const value of word) {
    const next = new Map<number, number>();
    for (const [from, symbol, to] of transitions)
      next.set(to, Math.min(next.get(to) ?? Infinity, (costs.get(from) ?? Infinity) + Number(symbol !== value)));
    costs = next;
  }
  return accepting.reduce((least, state) => Math.min(least, costs.get(state) ?? Infinity), word.length + 1);
}

function circuitError(successors: Numbers): number {
  const isInside = (index: number): boolean => index >= 0 && index < successors.length;
  const visited = new Set<number>();
  let here = 0;
  for (const _ of successors) {
    if (isInside(successors[here])) here = successors[here];
    visited.add(here);
  }
  const strays = countOf(successors, (next) => !isInside(next));
  return strays + repeats(successors) + successors.length - visited.size + Number(here !== 0);
}

/** The demand above the capacity, added up over time. */
function overload(tasks: readonly Span[], demands: Numbers, capacity: number, floats: boolean): number {
  const events: { time: number; task: number; sign: number }[] = [];
  for (let task = 0; task < tasks.length; task++) {
    const { start, length } = tasks[task];
    if (length > 0) events.push({ time: start, task, sign: 1 }, { time: start + length, task, sign: -1 });
  }
  events.sort((a, b) => a.time - b.time);
  const load = new CompensatedSum();
  const total = new CompensatedSum();
  for (const [index, { time, task, sign }] of events.entries()) {
    load.add(sign * demands[task]);
    const exceeds = !compare(Operator.leq, load.total, Math.max(0, capacity), floats).holds;
    if (exceeds) total.add(((events[index + 1]?.time ?? time) - time) * (load.total - Math.max(0, capacity)));
  }
  return total.total;
}

/** By how much each task starts too early after the one before it. */
function haste(tasks: readonly Span[], setups: readonly Float64Array[]): number {
  const order = tasks.map((_, task) => task).filter((task) => tasks[task].length > 0);
  order.sort((a, b) => tasks[a].start - tasks[b].start);
  return order.slice(1).reduce((sum, task, place) => {
    const { start, length } = tasks[order[place]];
    return sum + Math.max(0, start + length + Math.max(0, setups[order[place]][task]) - tasks[task].start);
  }, 0);
}

export function histogram(values: Numbers, weights: Numbers, first: number, count: number): Value[] {
  const sums = Array.from({ length: count }, () => new CompensatedSum());
  for (const [index, value] of values.entries()) sums[value - first]?.add(weights[index]);
  return sums.map(({ total }) => (Number.isFinite(total) ? total : undefined));
}

/** The error of a primitive constraint, for operands whose elements are all defined. */
export function primitiveError(operator: Operator, operands: readonly Value[], floats: boolean): number {
  const numbers = operands[0] as Numbers;
  const tasks = operands[0] as readonly Span[];
  const others = operands[1] as Numbers;
  const rows = operands[1] as readonly Float64Array[];
  switch (operator) {
    case Operator.allDifferent:
      return repeats(numbers, operands[1] as number | undefined);
    case Operator.allowed:
      return rows.reduce(
        (least, row) =>
          Math.min(
            least,
            countOf(numbers, (value, i) => value !== row[i]),
          ),
        numbers.length + 1,
      );
    case Operator.regular:
      return distanceToLanguage(numbers, rows, operands[2] as number, operands[3] as Float64Array);
    case Operator.circuit:
      return circuitError(numbers);
    case Operator.inverse:
      return countOf(numbers, (value, i) => others[value] !== i) + countOf(others, (value, i) => numbers[value] !== i);
    case Operator.noOverlap:
      return rows
        ? haste(tasks, rows)
        : overload(
            tasks,
            tasks.map(() => 1),
            1,
            false,
          );
    default:
      return overload(tasks, others, operands[2] as number, floats);
  }
}
