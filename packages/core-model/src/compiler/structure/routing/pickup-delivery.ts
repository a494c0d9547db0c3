// Recognises pickups and deliveries: two values that must be on the same route, in a given order, whichever vehicle
// takes them.

import { Op } from "../../../program.js";
import type { Workspace } from "../../ir/workspace.js";
import { type Dependencies, OWNERS } from "./dependencies.js";

/** Stands for a rule that holds whichever list has the value. */
const EVERY_LIST = -1;

/** A rule about two values, on one list or on all. */
interface Rule {
  readonly error: number;
  readonly first: number;
  readonly second: number;
  readonly list: number;
}

/** The most vehicles that may share out so many values. */
export const fleetSize = (ir: Workspace, size: number): number =>
  [...ir.collectionSizes].filter(([list, each]) => each === size && ir.decisions[ir.parameters[list]].ordered).length;

/** A node as the position of a value in its route, plus a constant. */
function positionOf(
  ir: Workspace,
  dependencies: Dependencies,
  node: number,
): { value: number; offset: number; list: number } | undefined {
  const shifted = ir.ops[node] === Op.Linear && ir.arity(node) === 1 && ir.coefficients[ir.starts[node]] === 1;
  const base = shifted ? ir.operand(node, 0) : node;
  const picks = ir.ops[base] === Op.CellAt && ir.ops[ir.operand(base, 0)] === Op.Array;
  const index = picks ? ir.operand(ir.operand(base, 0), 0) : base;
  if (ir.ops[index] !== Op.IndexOf || dependencies.values[index] < 0) return undefined;
  const list = picks ? EVERY_LIST : ir.operand(index, 0);
  return { value: dependencies.values[index], offset: shifted ? ir.parameters[node] : 0, list };
}

/** One value's position must come before another's. */
function readOrder(ir: Workspace, dependencies: Dependencies, error: number): Rule | undefined {
  const [guard, then, otherwise] = ir.ops[error] === Op.Iif ? ir.operandsOf(error) : [];
  const excess = guard === undefined ? error : ir.isConstant(then) ? otherwise : then;
  if (ir.ops[excess] !== Op.Excess) return undefined;
  const [a, b] = ir.operandsOf(excess).map((side) => positionOf(ir, dependencies, side));
  if (!a || !b || a.value === b.value || a.list !== b.list) return undefined;
  // Any other offset allows the wrong order, or asks for stops in between.
  if (a.offset - b.offset !== 0 && a.offset - b.offset !== 1) return undefined;
  // A guard may only ask whether the pair is there.
  if (guard !== undefined && dependencies.values[guard] !== a.value && dependencies.values[guard] !== b.value)
    return undefined;
  return { error, first: a.value, second: b.value, list: a.list };
}

/** Two values have the same owner, or a list has both or neither. */
function readSameRoute(ir: Workspace, dependencies: Dependencies, error: number): Rule | undefined {
  const [a, b] = ir.ops[error] === Op.Gap ? ir.operandsOf(error) : [];
  if (a === undefined || ir.ops[a] !== ir.ops[b] || dependencies.lists[a] !== dependencies.lists[b]) return undefined;
  const list = dependencies.lists[a];
  const fits = list === OWNERS ? ir.ops[a] === Op.CellAt : list >= 0 && ir.ops[a] === Op.Leq;
  const [first, second] = [dependencies.values[a], dependencies.values[b]];
  if (!fits || first < 0 || second < 0) return undefined;
  return { error, first, second, list: list === OWNERS ? EVERY_LIST : list };
}

/** The pairs of values that must share a route in a given order, and the errors that say so. */
export function findPickupDeliveries(
  ir: Workspace,
  dependencies: Dependencies,
  all: readonly number[],
): { deliveries: Map<number, number>; errors: Set<number> } {
  const byPair = (read: typeof readOrder): Map<string, Rule[]> => {
    const groups = new Map<string, Rule[]>();
    for (const error of all) {
      const rule = read(ir, dependencies, error);
      if (!rule) continue;
      const key = `${rule.first} ${rule.second}`;
      if (groups.has(key)) groups.get(key)?.push(rule);
      else groups.set(key, [rule]);
    }
    return groups;
  };
  const everywhere = (rules: readonly Rule[]): boolean => {
    const lists = new Set(rules.map(({ list }) => list));
    if (lists.has(EVERY_LIST)) return true;
    return lists.size > 0 && lists.size >= fleetSize(ir, ir.collectionSizes.get(rules[0].list) as number);
  };
  const sameRoutes = byPair(readSameRoute);
  const deliveries = new Map<number, number>();
  const errors = new Set<number>();
  const paired = new Set<number>();
  for (const orders of byPair(readOrder).values()) {
    const [{ first, second }] = orders;
    const together = [`${first} ${second}`, `${second} ${first}`].flatMap((key) => sameRoutes.get(key) ?? []);
    if (paired.has(first) || paired.has(second) || !everywhere(orders) || !everywhere(together)) continue;
    paired.add(first).add(second);
    deliveries.set(first, second);
    for (const { error } of [...orders, ...together]) errors.add(error);
  }
  return { deliveries, errors };
}
