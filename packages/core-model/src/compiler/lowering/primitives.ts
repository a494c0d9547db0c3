// The errors of the global constraints that the compiler knows. Some have an incremental operator in the engines, and
// the rest are decomposed here. reference/primitives.ts defines the values that these must have.

import { Operator } from "../../model/operators.js";
import { type Table, tableFrom } from "../../model/table.js";
import { Op, Reduce } from "../../program.js";
import { eitherFacts, extreme, iif, magnitudeOf, times } from "../ir/arithmetic.js";
import { eq, excess, leq } from "../ir/comparisons.js";
import { difference, linear, negated, splitOffset } from "../ir/linear.js";
import type { Workspace } from "../ir/workspace.js";
import {
  asInterval,
  type IntervalView,
  type Lowered,
  NodeView,
  numbersView,
  RangeView,
  TableView,
  type View,
} from "../views/basic.js";
import { sortedBy } from "../views/computed.js";
import { foldOver } from "../views/folds.js";
import { LiteralView } from "../views/literal.js";

const neq = (ir: Workspace, a: number, b: number): number => negated(ir, eq(ir, a, b));
const anyPartial = (ir: Workspace, nodes: readonly number[]): boolean => nodes.some((node) => ir.isPartial(node));
/** 0, or undefined if any of the nodes is. */
const definedness = (ir: Workspace, nodes: readonly number[]): number =>
  linear(
    ir,
    nodes.filter((node) => ir.isPartial(node)),
    nodes.map(() => 0),
  );

function clashes(ir: Workspace, numbers: readonly number[], except = Number.NaN): number {
  if (numbers.length < 2) return definedness(ir, numbers);
  const { lo, hi, partial } = eitherFacts(ir, numbers);
  // The invariant adds constant offsets itself, which spares a node for each.
  const parts = numbers.map((node) => (ir.isConstant(node) ? { base: node, offset: 0 } : splitOffset(ir, node)));
  const fewest = Number.isNaN(except) ? Math.max(0, numbers.length - (hi - lo + 1)) : 0;
  const facts = { lo: fewest, hi: numbers.length - 1, integer: true, partial };
  const table = ir.tableIndex(tableFrom(Float64Array.of(lo, hi, except)), 1);
  return ir.fresh(
    Op.Clashes,
    parts.map(({ base }) => base),
    facts,
    table,
    parts.map(({ offset }) => offset),
  );
}

function allowed(ir: Workspace, numbers: readonly number[], { data, shape }: Table): number {
  const distances = Array.from({ length: shape[0] }, (_, row) =>
    linear(
      ir,
      numbers.map((node, i) => neq(ir, node, ir.constant(data[row * numbers.length + i]))),
    ),
  );
  if (distances.length === 0) return linear(ir, [definedness(ir, numbers)], undefined, numbers.length + 1);
  const error = extreme(ir, Op.Min, distances);
  if (ir.ops[error] === Op.Min && !ir.isScoped(error) && !ir.isPartial(error)) ir.tuples.set(error, { numbers, data });
  return error;
}

/** The automaton's states are numbered from its first one on. */
function regular(ir: Workspace, numbers: readonly number[], { data }: Table, start: number, accepting: Table): number {
  const states = new Map([[start, 0]]);
  const numbered = (state: number): number => states.get(state) ?? states.set(state, states.size).size - 1;
  const transitions = Array.from({ length: data.length / 3 }, (_, row) => data.subarray(3 * row, 3 * row + 3));
  const automaton = {
    from: Int32Array.from(transitions, ([state]) => numbered(state)),
    symbols: Float64Array.from(transitions, ([, symbol]) => symbol),
    to: Int32Array.from(transitions, ([, , state]) => numbered(state)),
    accepting: Int32Array.from(
      accepting.data.filter((state) => states.has(state)),
      numbered,
    ),
    stateCount: states.size,
  };
  const facts = { lo: 0, hi: numbers.length + 1, integer: true, partial: anyPartial(ir, numbers) };
  return ir.fresh(Op.Regular, numbers, facts, ir.automata.push(automaton) - 1);
}

function isInside(ir: Workspace, index: number, length: number): number {
  return extreme(ir, Op.Min, [leq(ir, ir.constant(0), index), leq(ir, index, ir.constant(length - 1))]);
}

function circuit(ir: Workspace, successors: readonly number[]): number {
  const { length } = successors;
  if (length === 0) return ir.constant(0);
  const [zero, count] = [ir.constant(0), ir.constant(length)];
  const inside = successors.map((next) => isInside(ir, next, length));
  const steps = numbersView(
    ir,
    successors.map((next, here) => iif(ir, inside[here], next, ir.constant(here))),
  );
  const place = { lo: 0, hi: length - 1, integer: true, partial: anyPartial(ir, successors) };
  const [argument, previous] = [ir.argument({ ...place, partial: false }), ir.argument(place)];
  const walk = ir.closing(
    Op.Scan,
    [zero, count, argument, steps.at(previous) as number, previous, zero],
    argument,
    ir.facts(count),
    0,
  );
  ir.elementFacts.set(walk, place);
  const visits = new NodeView(ir, walk);
  const unvisited = difference(
    ir,
    count,
    foldOver(ir, Reduce.Distinct, visits, (here) => here as number),
  );
  const open = neq(ir, visits.at(ir.constant(length - 1)), zero);
  return linear(ir, [...inside.map((truth) => negated(ir, truth)), clashes(ir, successors), unvisited, open]);
}

function mismatches(ir: Workspace, from: readonly number[], back: readonly number[]): number[] {
  const view = numbersView(ir, back);
  return from.map((value, index) =>
    iif(ir, isInside(ir, value, back.length), neq(ir, view.at(value) as number, ir.constant(index)), ir.constant(1)),
  );
}

export function overload(
  ir: Workspace,
  tasks: readonly Pick<RangeView, "from" | "to" | "count">[],
  demands: readonly number[],
  capacity: number,
  floats: boolean,
): number {
  const operands = [
    extreme(ir, Op.Max, [capacity, ir.constant(0)]),
    ...tasks.flatMap(({ from, to }, task) => [from, to, demands[task]]),
  ];
  const peak = demands.reduce((sum, demand) => sum + Math.max(0, ir.hi[demand]), 0);
  if (peak <= ir.lo[operands[0]]) return definedness(ir, operands);
  const hi = tasks.reduce((sum, { count }, task) => sum + times(ir.hi[count], magnitudeOf(ir, demands[task])), 0);
  const integer = operands.every((node) => ir.isInteger(node));
  return ir.fresh(Op.Overload, operands, { lo: 0, hi, integer, partial: anyPartial(ir, operands) }, Number(floats));
}

/** By how much the tasks, in the order of their starts, cut their setups short. Empty ones are skipped. */
function setupViolation(ir: Workspace, tasks: readonly IntervalView[], setups: Table): number {
  if (tasks.length < 2)
    return definedness(
      ir,
      tasks.map(({ count }) => count),
    );
  const zero = ir.constant(0);
  const active = tasks.map(({ count }) => leq(ir, ir.constant(1), count));
  const never = ir.constant(
    eitherFacts(
      ir,
      tasks.map(({ from }) => from),
    ).hi + 1,
  );
  const keys = new LiteralView(
    ir,
    tasks.map(({ from }, task) => iif(ir, active[task], from, never)),
  );
  const order = sortedBy(ir, new RangeView(ir, zero, keys.count), keys);
  const [starts, ends, actives] = [tasks.map(({ from }) => from), tasks.map(({ to }) => to), active].map((nodes) =>
    numbersView(ir, nodes),
  );
  const gaps = tasks.slice(1).map((_, place) => {
    const [before, task] = [order.at(ir.constant(place)), order.at(ir.constant(place + 1))] as number[];
    const setup = extreme(ir, Op.Max, [(new TableView(ir, setups).at(before) as View).at(task) as number, zero]);
    return iif(
      ir,
      actives.at(task) as number,
      excess(ir, linear(ir, [ends.at(before) as number, setup]), starts.at(task) as number),
      zero,
    );
  });
  const sequence = { parts: gaps, tasks, setups: setups.data };
  for (const gap of gaps) ir.sequences.set(gap, sequence);
  return linear(ir, gaps);
}

export function histogram(ir: Workspace, operands: readonly Lowered[]): View {
  const [values, weights] = operands.slice(0, 2).map((operand) => (operand as View).items() as number[]);
  const [first, count] = operands.slice(2).map((operand) => ir.parameters[operand as number]);
  const inputs = values.flatMap((value, index) => [value, weights[index]]);
  const total = (bounds: Float64Array, pick: typeof Math.min): number =>
    weights.reduce((sum, weight) => sum + pick(0, bounds[weight]), 0);
  const integer = weights.every((weight) => ir.isInteger(weight));
  const margin = integer ? 1 : 1 + 1e-9;
  const node = ir.fresh(
    Op.Histogram,
    inputs,
    { lo: count, hi: count, integer: true, partial: anyPartial(ir, inputs) },
    first,
  );
  ir.elementFacts.set(node, {
    lo: margin * total(ir.lo, Math.min),
    hi: margin * total(ir.hi, Math.max),
    integer,
    partial: false,
  });
  return new NodeView(ir, node);
}

/** The error of a primitive constraint. */
export function primitiveError(
  ir: Workspace,
  operator: Operator,
  operands: readonly Lowered[],
  floats: boolean,
): number {
  const items = (index: number): number[] => (operands[index] as View).items() as number[];
  const table = (index: number): Table => (operands[index] as TableView).table;
  const tasks = (): IntervalView[] => items(0).map((task) => asInterval(ir, task));
  switch (operator) {
    case Operator.allDifferent:
      return clashes(ir, items(0), operands.length > 1 ? ir.parameters[operands[1] as number] : undefined);
    case Operator.allowed:
      return allowed(ir, items(0), table(1));
    case Operator.regular:
      return regular(ir, items(0), table(1), ir.parameters[operands[2] as number], table(3));
    case Operator.circuit:
      return circuit(ir, items(0));
    case Operator.inverse:
      return linear(ir, mismatches(ir, items(0), items(1)).concat(mismatches(ir, items(1), items(0))));
    case Operator.noOverlap:
      if (operands.length > 1) return setupViolation(ir, tasks(), table(1));
      return overload(
        ir,
        tasks(),
        items(0).map(() => ir.constant(1)),
        ir.constant(1),
        false,
      );
    default:
      return overload(ir, tasks(), items(1), operands[2] as number, floats);
  }
}
