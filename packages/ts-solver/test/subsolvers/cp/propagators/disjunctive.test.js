import { expect, test } from "vitest";
import { Disjunctive } from "../../../../dist/subsolvers/cp/propagators/disjunctive.js";
import { times } from "../../../support/parts.js";
import {
  ALWAYS,
  assignmentsOf,
  checkAtRandom,
  constant,
  isTrue,
  propagateIn,
  view,
} from "../../../support/propagators.js";

/** The variables are the starts, and then whether the last task is active. */
function machine(lengths, horizon) {
  const last = lengths.length - 1;
  const domains = [...lengths.map((length) => [0, horizon - length]), [0, 1]];
  const isFree = (values, i) =>
    times(i, (j) => values[i] + lengths[i] <= values[j] || values[j] + lengths[j] <= values[i]).every(Boolean);
  return {
    create: (...given) => new Disjunctive(...given),
    domains,
    pairs: lengths.flatMap((length, i) => [view(i), constant(length), i === last ? isTrue(last + 1) : ALWAYS]),
    solutions: assignmentsOf(domains).filter((values) =>
      times(last + values[last + 1], (i) => isFree(values, i)).every(Boolean),
    ),
  };
}

test("it agrees with brute force", () => checkAtRandom(machine([1, 2, 3, 2], 10)));

test("three tasks that overload a window are refuted, unless one is not known to be active", () => {
  const rule = machine([2, 2, 2], 8);
  expect(
    propagateIn(rule, [
      [0, 3],
      [0, 3],
      [0, 3],
      [1, 1],
    ]),
  ).toBeUndefined();
  expect(
    propagateIn(rule, [
      [0, 3],
      [0, 3],
      [0, 3],
      [0, 1],
    ]),
  ).toBeDefined();
});

test("edge finding puts a task after a set that leaves it no room, or before it", () => {
  const rule = machine([3, 3, 2], 12);
  expect(
    propagateIn(rule, [
      [0, 4],
      [0, 4],
      [0, 10],
      [1, 1],
    ])[2],
  ).toEqual([6, 10]);
  expect(
    propagateIn(rule, [
      [5, 9],
      [5, 9],
      [0, 10],
      [1, 1],
    ])[2],
  ).toEqual([0, 4]);
});

test("a task goes after all that must start before it can end", () => {
  expect(
    propagateIn(machine([4, 4, 2], 16), [
      [0, 7],
      [0, 7],
      [6, 14],
      [1, 1],
    ])[2],
  ).toEqual([8, 14]);
});
