// The assignment that a search starts from. Moves only preserve domains, groups, families and hidden lists, so the
// start must already satisfy them.

import { type DecisionValue, limitOf, writeDecision } from "../../model/assignment.js";
import { isCollection, Kind } from "../../model/kinds.js";
import type { Problem, Store } from "../../model/store.js";
import { sharedDoubles } from "../../support/memory.js";
import { nearestIn } from "../ir/domain.js";
import type { Domains } from "./domains.js";
import { encodeList } from "./hidden-lists.js";
import { matchValues } from "./matching.js";

/** Values that some decisions should start with. */
export type Hints = ReadonlyMap<number, DecisionValue>;

/** Gives collections that share no value counts that they may have, changing as little as that allows. */
function fitCollections(
  store: Store,
  domains: Domains,
  members: readonly number[],
  covering: boolean,
  assignment: Float64Array,
): void {
  const used = new Uint8Array(limitOf(store, members[0], 0));
  const lists = members.map((member) => {
    const { min, max } = domains.of(member);
    const slot = store.numbers[member];
    const elements: number[] = [];
    for (const value of assignment.subarray(slot + 1, slot + 1 + assignment[slot])) {
      if (elements.length < max && !used[value]) used[elements[elements.push(value) - 1]] = 1;
    }
    return { member, min, max, elements };
  });
  const free: number[] = [];
  for (let value = used.length - 1; value >= 0; value--) if (!used[value]) free.push(value);
  for (const { min, elements } of lists) {
    while (elements.length < min) {
      const source = free.length > 0 ? free : lists.findLast((other) => other.elements.length > other.min)?.elements;
      elements.push(source?.pop() as number);
    }
  }
  for (let open = lists; covering && free.length > 0; ) {
    open = open.filter(({ elements, max }) => elements.length < max);
    for (const { elements } of open) if (free.length > 0) elements.push(free.pop() as number);
  }
  for (const { member, elements } of lists) writeDecision(store, member, Float64Array.from(elements), assignment);
}

/**
 * An assignment that keeps all that moves keep true, as near to the hints as that allows. Otherwise
 * it is like `base`, or has each number as near to zero as it may be and each collection as short.
 */
export function startOf(problem: Problem, domains: Domains, hints: Hints, base?: Float64Array): Float64Array {
  const { store, decisions, assignmentLength } = problem;
  const assignment = sharedDoubles(
    domains.hiddenLists.reduce((length, { size }) => length + size + 1, assignmentLength),
  );
  if (base) assignment.set(base);
  for (const [decision, value] of hints) writeDecision(store, decision, value, assignment);
  const related = new Set(domains.families.flatMap(({ members }) => members));
  for (const decision of base ? hints.keys() : decisions) {
    const slot = store.numbers[decision];
    if (!isCollection(store.kinds[decision])) {
      for (let part = store.kinds[decision] === Kind.Interval ? 2 : 0; part >= 0; part--)
        assignment[slot + part] = nearestIn(domains.of(decision, part), assignment[slot + part]);
    } else if (!related.has(decision)) fitCollections(store, domains, [decision], false, assignment);
  }
  const claim = (member: number): number => (domains.of(member).pinned ? 2 : Number(hints.has(member)));
  for (const { members, covering } of domains.families)
    fitCollections(
      store,
      domains,
      members.toSorted((a, b) => claim(b) - claim(a)),
      covering,
      assignment,
    );
  const shuffle = shuffler();
  for (const { members, values } of domains.groups) {
    const given = members.map((member) => (hints.get(member) as number | undefined) ?? Number.NaN);
    // Ascending values are often the worst start, as equal ones then stand together.
    const hinted = given.every(Number.isNaN) ? shuffle(values).slice(0, members.length) : given;
    const matched = matchValues(
      values,
      members.map((member) => domains.of(member)),
      hinted,
    ) as Float64Array;
    for (const [index, member] of members.entries()) assignment[store.numbers[member]] = matched[index];
  }
  for (const hidden of domains.hiddenLists) {
    if (!base || hidden.readings.some(({ decision }) => hints.has(decision))) encodeList(store, hidden, assignment);
  }
  return assignment;
}

/** Shuffles copies of arrays, the same way every time. */
function shuffler(): (values: Float64Array) => number[] {
  let state = 1;
  return (values) => {
    const shuffled = Array.from(values);
    for (let i = shuffled.length - 1; i > 0; i--) {
      state = (state * 48271) % 2147483647;
      const other = state % (i + 1);
      [shuffled[i], shuffled[other]] = [shuffled[other], shuffled[i]];
    }
    return shuffled;
  };
}
