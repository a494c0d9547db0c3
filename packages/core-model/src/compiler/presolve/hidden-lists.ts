// A hidden list is a permutation that the engines search in place of some integer decisions, which are read from it as
// its elements, positions or successors. A model written with integers thus gets the moves of lists, and their pricing
// of tours and quadratic sums.

import { Operator } from "../../model/operators.js";
import type { Store } from "../../model/store.js";
import { nearestIn } from "../ir/domain.js";
import type { Domains, HiddenList } from "./domains.js";
import type { Multiset } from "./multisets.js";
import { openSum } from "./terms.js";

type Reading = HiddenList["readings"][number];

/** An array's elements as decisions plus constants, each read from a list by its index. */
function readingsOf(store: Store, array: number, read: Reading["read"]): Reading[] | undefined {
  const readings = store.operandsOf(array).map((element, index) => {
    const { nodes, coefficients, constant } = openSum(store, [element], [1]);
    const plain = nodes.length === 1 && coefficients[0] === 1 && store.operators[nodes[0]] === Operator.int;
    return plain ? { decision: nodes[0], read, index, offset: -constant } : undefined;
  });
  return readings.length > 2 && !readings.includes(undefined) ? (readings as Reading[]) : undefined;
}

/** How the decisions of a `circuit` or an `inverse` can be read from one permutation. */
export function readingsFor(store: Store, constraint: number): { size: number; readings: Reading[] } | undefined {
  const [first, second] = store.operandsOf(constraint);
  const parts =
    second === undefined
      ? [readingsOf(store, first, "successor")]
      : [readingsOf(store, first, "element"), readingsOf(store, second, "position")];
  return parts.includes(undefined) ? undefined : { size: store.arity(first), readings: (parts as Reading[][]).flat() };
}

/** The decisions that index a table two at a time, as the stops of a tour and the sites of a layout do. */
export function pairedDecisions(store: Store): Set<number> {
  const paired = new Set<number>();
  const decisionIn = (node: number): number => {
    const shifted =
      (store.operators[node] === Operator.sum || store.operators[node] === Operator.sub) && store.arity(node) === 2;
    const bare = shifted ? store.operand(node, 0) : node;
    return store.operators[bare] === Operator.int ? bare : -1;
  };
  for (let node = 0; node < store.size; node++) {
    const row = store.operators[node] === Operator.at ? store.operand(node, 0) : -1;
    if (row < 0 || store.operators[row] !== Operator.at || !store.tables.has(store.operand(row, 0))) continue;
    const [a, b] = [decisionIn(store.operand(row, 1)), decisionIn(store.operand(node, 1))];
    if (a >= 0 && b >= 0) paired.add(a).add(b);
  }
  return paired;
}

/** A plain permutation of consecutive integers as the elements of a list, which has moves that price such pairs. */
export function readingsOfPermutation(
  domains: Domains,
  { members, values }: Multiset,
  paired: () => Set<number>,
): Reading[] | undefined {
  const offset = values[0];
  const isFull = (member: number): boolean => {
    const domain = domains.ofNumber(member);
    return (
      domains.store.operators[member] === Operator.int &&
      !domain.values &&
      domain.min === offset &&
      domain.max === values.at(-1)
    );
  };
  if (members.length < 4 || values.length !== members.length || !values.every((value, i) => value === offset + i))
    return undefined;
  const narrowed = members.filter((member) => !isFull(member));
  if (narrowed.length > 1 || narrowed.some((member) => domains.store.operators[member] !== Operator.int))
    return undefined;
  if (!members.every((member) => paired().has(member))) return undefined;
  return members.map((decision, index) => ({ decision, read: "element", index, offset }));
}

/** Gives the decisions the values that a hidden list stands for. */
export function decodeList(domains: Domains, { slot, size, readings }: HiddenList, assignment: Float64Array): void {
  const items = assignment.subarray(slot + 1, slot + 1 + size);
  const positions = new Int32Array(size);
  for (const [position, value] of items.entries()) positions[value] = position;
  for (const { decision, read, index, offset } of readings) {
    const value =
      read === "element" ? items[index] : read === "position" ? positions[index] : items[(positions[index] + 1) % size];
    assignment[domains.store.numbers[decision]] = nearestIn(domains.of(decision), value + offset);
  }
}

/** Makes a hidden list stand for the decisions' values, as far as those are a permutation or a circuit. */
export function encodeList(store: Store, { slot, size, readings }: HiddenList, assignment: Float64Array): void {
  const used = new Uint8Array(size);
  const hinted = (index: number): number =>
    assignment[store.numbers[readings[index].decision]] - readings[index].offset;
  const items = assignment.subarray(slot + 1, slot + 1 + size);
  const following = readings[0].read === "successor";
  let unused = 0;
  const fill = (position: number): void => {
    while (used[unused]) unused++;
    items[position] = unused;
    used[unused] = 1;
  };
  assignment[slot] = size;
  for (let position = 0; position < size; position++) {
    const value = following ? (position > 0 ? hinted(items[position - 1]) : 0) : hinted(position);
    items[position] = used[value] === 0 ? value : -1;
    if (items[position] >= 0) used[value] = 1;
    else if (following) fill(position);
  }
  for (let position = 0; position < size; position++) if (items[position] < 0) fill(position);
}
