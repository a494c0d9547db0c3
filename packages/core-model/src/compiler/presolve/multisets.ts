// Finds the constraints under which some decisions hold values from a fixed multiset: `allDifferent`, `permutation`, a
// fixed sum of booleans, and counts of values that account for every decision. Swaps keep such a constraint true.

import { placeAmong } from "../../model/assignment.js";
import { Kind } from "../../model/kinds.js";
import { Operator } from "../../model/operators.js";
import type { Store } from "../../model/store.js";
import type { Domains } from "./domains.js";
import { matchValues } from "./matching.js";
import { sidesOf } from "./terms.js";

/** With more spare values than this for each variable, clashes are so rare that a constraint serves as well. */
const MOST_SPARE = 8;
/** Collecting the values of the domains stops after this many steps, to keep compiling quick. */
const MOST_STEPS = 20_000_000;

/** Nodes that must share out some ascending values, and the constraints that say so. */
export interface Multiset {
  readonly members: number[];
  readonly values: Float64Array;
  readonly constraints: number[];
}

export const isDiscreteDecision = (store: Store, node: number): boolean => {
  const operator: Operator = store.operators[node];
  return (
    operator === Operator.bool || operator === Operator.int || (operator === Operator.float && store.tables.has(node))
  );
};

/** How often each value must occur among some nodes. */
interface ValueCounts {
  readonly members: number[];
  readonly counts: Map<number, number>;
  readonly constraints: number[];
}

/** Collects the constraints that make decisions a permutation, an injection or a fixed multiset, however written. */
export class MultisetFinder {
  private readonly found: Multiset[] = [];
  private readonly countsByKey = new Map<string | number, ValueCounts>();
  private readonly store: Store;

  constructor(private readonly domains: Domains) {
    this.store = domains.store;
  }

  /** True if the constraint is of such a kind. */
  consider(node: number): boolean {
    const { store } = this;
    const operator: Operator = store.operators[node];
    if (operator === Operator.rearranges) {
      const members = store.operandsOf(node);
      this.found.push({ members: members.slice(1), values: store.tableOf(members[0]).data, constraints: [node] });
      return true;
    }
    if (operator === Operator.allDifferent)
      return store.arity(node) === 1 && this.addDifferent(node, store.operand(node, 0));
    return operator === Operator.eq && this.addEquality(node);
  }

  /** Those that leave no value spare first. */
  all(): Multiset[] {
    for (const { members, counts, constraints } of this.countsByKey.values()) {
      const values = [...counts].flatMap(([value, count]) =>
        new Array<number>(Math.min(count, members.length + 1)).fill(value),
      );
      if (values.length === members.length)
        this.found.push({ members, values: Float64Array.from(values).sort(), constraints });
    }
    const spare = ({ members, values }: Multiset): number => Number(values.length > members.length);
    return this.found.sort((a, b) => spare(a) - spare(b));
  }

  private addDifferent(constraint: number, array: number): boolean {
    const { store, domains } = this;
    const members = store.operandsOf(array);
    if (store.operators[array] !== Operator.array || members.length < 3) return false;
    if (!members.every((member) => isDiscreteDecision(store, member) || store.operators[member] === Operator.constant))
      return false;
    const most = MOST_SPARE * members.length;
    const values = new Set<number>();
    const seen = new Set<unknown>();
    for (const member of members) {
      const { min, max, values: listed } = domains.ofNumber(member);
      if (max - min === Infinity) return false;
      const key = listed ?? (max - min < most ? min * most + max - min : Number.NaN);
      if (seen.has(key)) continue;
      seen.add(key);
      if (listed) for (const value of listed) values.add(value);
      else for (let value = min; value <= max && values.size <= most; value++) values.add(value);
      if (values.size > most || seen.size * values.size > MOST_STEPS) return false;
    }
    this.found.push({ members, values: Float64Array.from(values).sort(), constraints: [constraint] });
    return true;
  }

  private addEquality(constraint: number): boolean {
    const { store } = this;
    const { nodes, coefficients, constant } = sidesOf(store, constraint);
    const count = -constant / coefficients[0];
    if (!(Number.isInteger(count) && count >= 0) || coefficients.some((each) => each !== coefficients[0])) return false;
    if (Math.abs(coefficients[0]) < 1) return false;
    if (nodes.length === 1) return this.addCount(constraint, nodes[0], count);
    if (count > nodes.length) return false;
    if (nodes.every((node) => store.kinds[node] <= Kind.Int && this.isBit(node))) {
      const values = new Float64Array(nodes.length).fill(1, nodes.length - count);
      this.found.push({ members: nodes, values, constraints: [constraint] });
      return true;
    }
    const tests = nodes.map((node) => this.testOf(node));
    if (!tests.every((test) => test && test.value === tests[0]?.value)) return false;
    const members = tests.map((test) => test?.member as number);
    return this.addValueCount(members.join(), members, tests[0]?.value as number, count, constraint);
  }

  private isBit(node: number): boolean {
    if (!isDiscreteDecision(this.store, node)) return false;
    const { min, max } = this.domains.of(node);
    return min >= 0 && max <= 1;
  }

  /** A node as `member = value`. */
  private testOf(node: number): { member: number; value: number } | undefined {
    const { store } = this;
    if (store.operators[node] !== Operator.eq) return undefined;
    const [constant, member] = store.operandsOf(node).sort((a, b) => store.operators[a] - store.operators[b]);
    const plain = store.operators[constant] === Operator.constant && store.kinds[constant] !== Kind.Float;
    return plain && store.kinds[member] !== Kind.Float ? { member, value: store.numbers[constant] } : undefined;
  }

  /** `count(distinct(xs))`, or a bin of a histogram whose weights are all 1. */
  private addCount(constraint: number, node: number, count: number): boolean {
    const { store } = this;
    const operator: Operator = store.operators[node];
    if (operator !== Operator.count && operator !== Operator.at) return false;
    const [source, index] = store.operandsOf(node);
    if (operator === Operator.count) {
      const array = store.operators[source] === Operator.distinct ? store.operand(source, 0) : -1;
      return array >= 0 && store.arity(array) === count && this.addDifferent(constraint, array);
    }
    if (store.operators[source] !== Operator.histogram || store.operators[index] !== Operator.constant) return false;
    const [array, weights, first, bins] = store.operandsOf(source);
    const bin = store.numbers[index];
    const isOne = (weight: number): boolean =>
      store.operators[weight] === Operator.constant && store.numbers[weight] === 1;
    if (
      bin < 0 ||
      bin >= store.numbers[bins] ||
      !(this.countsByKey.has(source) || store.operandsOf(weights).every(isOne))
    )
      return false;
    const members = this.countsByKey.get(source)?.members ?? store.operandsOf(array);
    return this.addValueCount(source, members, store.numbers[first] + bin, count, constraint);
  }

  private addValueCount(
    key: string | number,
    members: number[],
    value: number,
    count: number,
    constraint: number,
  ): boolean {
    const valueCounts = this.countsByKey.get(key) ?? { members, counts: new Map<number, number>(), constraints: [] };
    this.countsByKey.set(key, valueCounts);
    if (valueCounts.counts.has(value)) return false;
    valueCounts.counts.set(value, count);
    valueCounts.constraints.push(constraint);
    return true;
  }
}

/**
 * The group of the decisions that have a choice left, with the values that the others leave them. Nothing if they
 * cannot all get one.
 */
export function groupOf(domains: Domains, { members: all, values }: Multiset): Domains["groups"][number] | undefined {
  const { store } = domains;
  if (!values.every(Number.isInteger) && all.some((member) => store.kinds[member] !== Kind.Float)) return undefined;
  const ranges = all.map((member) => domains.ofNumber(member));
  const matched = matchValues(
    values,
    ranges,
    all.map(() => Number.NaN),
  );
  if (!matched) return undefined;
  const members = all.filter((_, index) => ranges[index].min < ranges[index].max);
  if (members.length === all.length) return { members, values };
  const gone = new Int32Array(values.length);
  for (const [index, { min, max }] of ranges.entries()) if (min === max) gone[placeAmong(values, matched[index])]++;
  return { members, values: values.filter((value) => gone[placeAmong(values, value)]-- <= 0) };
}
