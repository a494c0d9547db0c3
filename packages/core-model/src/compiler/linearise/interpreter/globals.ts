import type { Automaton } from "../../../program.js";
import { equal } from "../functions/comparisons.js";
import type { Context } from "../functions/context.js";
import { literalOf } from "../functions/encodings.js";
import { maximum } from "../functions/extremes.js";
import { product } from "../functions/products.js";
import {
  type Affine,
  type Encoding,
  equals,
  isConstant,
  minus,
  ONE,
  shifted,
  total,
  valueAt,
  ZERO,
} from "../rows/affine.js";
import { ColumnKind, type Definition, Side } from "../rows/builder.js";

// Each gives the error of a global constraint, or nothing if rows cannot say it.

const MOST_VALUES = 1000;
/** Numbers with too many values to count are compared in pairs, up to this many. */
const MOST_PAIRED = 30;

function encodingsOf({ encodings }: Context, numbers: readonly Affine[]): Encoding[] | undefined {
  const all = numbers.map((each) => encodings.of(each, MOST_VALUES));
  return all.includes(undefined) ? undefined : (all as Encoding[]);
}

/** By value: the literals that say that a number has it, each with the number's index. */
function holdersOf(encodings: readonly Encoding[]): Map<number, [index: number, literal: Affine][]> {
  const holders = new Map<number, [number, Affine][]>();
  for (const [index, { values, literals }] of encodings.entries()) {
    for (const [k, value] of values.entries()) {
      const known = holders.get(value) ?? [];
      known.push([index, literals[k]]);
      holders.set(value, known);
    }
  }
  return holders;
}

/** How many numbers repeat an earlier one, apart from those that equal `except`. */
export function clashes(context: Context, numbers: readonly Affine[], except: number): Affine | undefined {
  const encodings = encodingsOf(context, numbers);
  if (!encodings) {
    if (numbers.length > MOST_PAIRED || !Number.isNaN(except)) return undefined;
    const repeats = numbers.map((each, i) =>
      maximum(context, [ZERO, ...numbers.slice(0, i).map((other) => equal(context, each, other))]),
    );
    return total(repeats);
  }
  const counts = [...holdersOf(encodings)]
    .filter(([value]) => value !== except)
    .map(([, holders]) => total(holders.map(([, literal]) => literal)));
  return total(counts.map((count) => maximum(context, [shifted(count, -1), ZERO])));
}

/** For each value: the sum of the weights of the numbers that have it. */
export function histogram(
  context: Context,
  numbers: readonly Affine[],
  weights: readonly Affine[],
): ((value: number) => Affine) | undefined {
  const encodings = encodingsOf(context, numbers);
  const holders = encodings && holdersOf(encodings);
  return (
    holders &&
    ((value) => total((holders.get(value) ?? []).map(([index, literal]) => product(context, literal, weights[index]))))
  );
}

/** The demand above a capacity, added up over time, for tasks whose times are fixed. */
export function overload(context: Context, [capacity, ...parts]: readonly Affine[]): Affine | undefined {
  const tasks = Array.from({ length: parts.length / 3 }, (_, task) => parts.slice(3 * task, 3 * task + 3));
  if (!tasks.every(([start, end]) => isConstant(start) && isConstant(end))) return undefined;
  const times = [...new Set(tasks.flatMap(([start, end]) => [start.constant, end.constant]))].sort((a, b) => a - b);
  context.builder.spend((times.length * tasks.length) >> 3);
  const excesses = times.slice(0, -1).map((time) => {
    const running = tasks.filter(([start, end]) => start.constant <= time && time < end.constant);
    return maximum(context, [minus(total(running.map(([, , demand]) => demand)), capacity), ZERO]);
  });
  return total(
    excesses,
    excesses.map((_, at) => times[at + 1] - times[at]),
  );
}

/**
 * Stands for how many symbols must change for an automaton to accept a word. Rows can say only that this is 0: by a
 * flow of 1 through the states, step by step (Côté, Gendron and Rousseau 2007).
 */
export function regular(context: Context, word: readonly Affine[], automaton: Automaton): Affine | undefined {
  const { builder } = context;
  const encodings = encodingsOf(context, word);
  if (!encodings) return undefined;
  const { from, symbols, to, accepting, stateCount } = automaton;
  const arcs = Array.from(from.keys());
  /** The arcs of one accepted run, by step. */
  const runAt = (point: Float64Array): number[] | undefined => {
    let runs = new Map<number, number[]>([[0, []]]);
    for (const letter of word) {
      const steps = arcs.filter((arc) => runs.has(from[arc]) && symbols[arc] === Math.round(valueAt(letter, point)));
      runs = new Map(steps.map((arc) => [to[arc], [...(runs.get(from[arc]) as number[]), arc]]));
    }
    return runs.get(accepting.find((state) => runs.has(state)) ?? -1);
  };
  const accept = (): void => {
    let run: number[] | undefined;
    let arriving = Array.from({ length: stateCount }, (_, state) => (state === 0 ? ONE : ZERO));
    for (const [step, encoding] of encodings.entries()) {
      const open = arcs.filter(
        (arc) => !equals(arriving[from[arc]], 0) && (step + 1 < word.length || accepting.includes(to[arc])),
      );
      const flows = open.map((arc, k) => {
        const evaluate = (point: Float64Array): number => {
          if (step + k === 0) run = runAt(point);
          return Number(run?.[step] === arc);
        };
        return builder.column(0, 1, ColumnKind.Continuous, { evaluate });
      });
      const through = (test: (arc: number) => boolean): Affine => total(flows.filter((_, k) => test(open[k])));
      for (const [state, flow] of arriving.entries())
        if (!equals(flow, 0))
          builder.addRow(
            minus(
              through((arc) => from[arc] === state),
              flow,
            ),
            "=",
          );
      for (const symbol of new Set(open.map((arc) => symbols[arc])))
        builder.addRow(
          minus(
            through((arc) => symbols[arc] === symbol),
            literalOf(encoding, (value) => value === symbol),
          ),
          "=",
        );
      arriving = arriving.map((_, state) => through((arc) => to[arc] === state));
    }
  };
  const definition: Definition = {
    evaluate: (point) => (runAt(point) ? 0 : Number.NaN),
    bind: () => builder.relax(),
    limit(target, side, condition) {
      if (side === Side.Above && equals(target, 0) && equals(condition, 1) && word.length > 0) accept();
      else builder.relax();
    },
  };
  return builder.column(0, word.length + 1, ColumnKind.Whole, definition);
}
