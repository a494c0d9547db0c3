// Encodes collections as variables: a set as a boolean for each value, a list as its elements channelled to their
// positions, and a circuit as successors.

import { type Collection, Encoding, Rule } from "../../../program.js";
import type { Task } from "../../../support/task.js";
import type { FormulaBuilder } from "../builder/formula-builder.js";
import { within } from "../builder/functions.js";
import { fixed, type Literal, minus, not, ofVariable, type Sum, shift, TRUE, times, total } from "../builder/sums.js";
import { atMost } from "./distinct.js";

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

export function encodeSet(builder: FormulaBuilder, { size, minCount, maxCount }: Collection): Encoded {
  builder.expect(3 * size);
  const members = Array.from({ length: size }, () => builder.fresh());
  const count = builder.single(total(members.map((member) => builder.bit(member))));
  builder.clause([within(builder, count, minCount, maxCount)]);
  return { encoding: Encoding.Members, variables: members.map(([side]) => side / 2), count, members, positions: [] };
}

/** The elements, and the position of each value, each of which settles the other. */
export function* encodeList(builder: FormulaBuilder, { size, minCount, maxCount }: Collection): Task<Encoded> {
  builder.expect(20 * size * maxCount);
  const count = ofVariable(builder.variable(minCount, maxCount));
  const variables = Array.from({ length: maxCount }, (_, position) =>
    builder.variable(position < minCount ? 0 : -1, size - 1),
  );
  const positions = Array.from({ length: size }, () =>
    ofVariable(builder.variable(minCount === size ? 0 : -1, maxCount - 1)),
  );
  const same = (a: Literal, b: Literal): void => {
    builder.clause([not(a), b]);
    builder.clause([a, not(b)]);
  };
  for (const [position, variable] of variables.entries()) {
    same([2 * variable, 0], builder.atMostZero(minus(fixed(position + 1), count)));
    for (const [value, place] of positions.entries())
      same(builder.isZero(shift(ofVariable(variable), -value)), builder.isZero(shift(place, -position)));
    yield;
  }
  const members = positions.map((place) => builder.atMostZero(times(place, -1)));
  builder.equate(TRUE, minus(total(members.map((member) => builder.bit(member))), count));
  if (minCount === size && size > 3)
    builder.add(
      Rule.Hall,
      variables.map((variable) => [2 * variable, 0]),
    );
  return { encoding: Encoding.Elements, variables, count, members, positions };
}

/** A list that stands for a circuit is the same from any start, so it is held as successors and read from 0. */
export function* encodeCircuit(builder: FormulaBuilder, { size }: Collection): Task<Encoded> {
  builder.expect(10 * size * size);
  const variables = Array.from({ length: size }, () => builder.variable(0, size - 1));
  const arcs: Literal[][] = [];
  for (const variable of variables) {
    arcs.push(variables.map((_, to) => builder.isZero(shift(ofVariable(variable), -to))));
    yield;
  }
  for (let to = 0; to < size; to++) {
    const arriving = arcs.map((row) => row[to]);
    if (size > 1) builder.clause([not(arcs[to][to])]);
    builder.clause(arriving);
    atMost(builder, arriving, 1);
    yield;
  }
  builder.add(Rule.Circuit, [...variables.map((variable) => [2 * variable, 0] as const), ...arcs.flat()]);
  return {
    encoding: Encoding.Successors,
    variables,
    count: fixed(size),
    members: variables.map(() => TRUE),
    positions: [],
  };
}

export function pin(builder: FormulaBuilder, { encoding, variables, members }: Encoded, elements: Float64Array): void {
  for (const [position, value] of elements.entries()) {
    if (encoding === Encoding.Members) builder.clause([members[value]]);
    else builder.equate(TRUE, shift(ofVariable(variables[position]), -value));
  }
}

export function* encodeFamily(builder: FormulaBuilder, family: readonly Encoded[], covering: boolean): Task<void> {
  for (const value of family[0].members.keys()) {
    const holders = family.map(({ members }) => members[value]);
    atMost(builder, holders, 1);
    if (covering) builder.clause(holders);
    yield;
  }
  if (covering) builder.equate(TRUE, shift(total(family.map(({ count }) => count)), -family[0].members.length));
}
