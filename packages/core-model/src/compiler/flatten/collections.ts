import { type Collection, Encoding, Rule } from "../../program.js";
import type { Task } from "../../support/task.js";
import { atMost } from "./distinct.js";
import { within } from "./functions.js";
import type { Sheet } from "./sheet.js";
import { fixed, type Literal, lone, minus, not, type Sum, shift, TRUE, times, total } from "./sums.js";

/** A list or a set as variables. */
export interface Encoded {
  readonly encoding: Encoding;
  /** What the engines read it from. */
  readonly variables: readonly number[];
  readonly count: Sum;
  /** By value: whether it is there, and for elements, its position or −1. */
  readonly members: readonly Literal[];
  readonly positions: readonly Sum[];
}

export function encodeSet(sheet: Sheet, { size, minCount, maxCount }: Collection): Encoded {
  sheet.expect(3 * size);
  const members = Array.from({ length: size }, () => sheet.fresh());
  const count = sheet.single(total(members.map((member) => sheet.bit(member))));
  sheet.clause([within(sheet, count, minCount, maxCount)]);
  return { encoding: Encoding.Members, variables: members.map(([side]) => side / 2), count, members, positions: [] };
}

/** The elements, and the position of each value, each of which settles the other. */
export function* encodeList(sheet: Sheet, { size, minCount, maxCount }: Collection): Task<Encoded> {
  sheet.expect(20 * size * maxCount);
  const count = lone(sheet.variable(minCount, maxCount));
  const variables = Array.from({ length: maxCount }, (_, position) =>
    sheet.variable(position < minCount ? 0 : -1, size - 1),
  );
  const positions = Array.from({ length: size }, () => lone(sheet.variable(minCount === size ? 0 : -1, maxCount - 1)));
  const same = (a: Literal, b: Literal): void => {
    sheet.clause([not(a), b]);
    sheet.clause([a, not(b)]);
  };
  for (const [position, variable] of variables.entries()) {
    same([2 * variable, 0], sheet.atMostZero(minus(fixed(position + 1), count)));
    for (const [value, place] of positions.entries())
      same(sheet.isZero(shift(lone(variable), -value)), sheet.isZero(shift(place, -position)));
    yield;
  }
  const members = positions.map((place) => sheet.atMostZero(times(place, -1)));
  sheet.equate(TRUE, minus(total(members.map((member) => sheet.bit(member))), count));
  if (minCount === size && size > 3)
    sheet.add(
      Rule.Hall,
      variables.map((variable) => [2 * variable, 0]),
    );
  return { encoding: Encoding.Elements, variables, count, members, positions };
}

/** A list that stands for a circuit is the same from any start, so it is held as successors and read from 0. */
export function* encodeCircuit(sheet: Sheet, { size }: Collection): Task<Encoded> {
  sheet.expect(10 * size * size);
  const variables = Array.from({ length: size }, () => sheet.variable(0, size - 1));
  const arcs: Literal[][] = [];
  for (const variable of variables) {
    arcs.push(variables.map((_, to) => sheet.isZero(shift(lone(variable), -to))));
    yield;
  }
  for (let to = 0; to < size; to++) {
    const arriving = arcs.map((row) => row[to]);
    if (size > 1) sheet.clause([not(arcs[to][to])]);
    sheet.clause(arriving);
    atMost(sheet, arriving, 1);
    yield;
  }
  sheet.add(Rule.Circuit, [...variables.map((variable) => [2 * variable, 0] as const), ...arcs.flat()]);
  return {
    encoding: Encoding.Successors,
    variables,
    count: fixed(size),
    members: variables.map(() => TRUE),
    positions: [],
  };
}

export function pin(sheet: Sheet, { encoding, variables, members }: Encoded, elements: Float64Array): void {
  for (const [position, value] of elements.entries()) {
    if (encoding === Encoding.Members) sheet.clause([members[value]]);
    else sheet.equate(TRUE, shift(lone(variables[position]), -value));
  }
}

export function* encodeFamily(sheet: Sheet, family: readonly Encoded[], covering: boolean): Task<void> {
  for (const value of family[0].members.keys()) {
    const holders = family.map(({ members }) => members[value]);
    atMost(sheet, holders, 1);
    if (covering) sheet.clause(holders);
    yield;
  }
  if (covering) sheet.equate(TRUE, shift(total(family.map(({ count }) => count)), -family[0].members.length));
}
