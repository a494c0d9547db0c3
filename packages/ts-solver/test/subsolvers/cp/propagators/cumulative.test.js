import { expect, test } from "vitest";
import { Cumulative } from "../../../../dist/subsolvers/cp/propagators/cumulative.js";
import { sum } from "../../../support/parts.js";
import { assignmentsOf, checkAtRandom, constant, propagateIn, view } from "../../../support/propagators.js";

function resource(domains, tasksOf, pairs) {
  const fits = ([capacity, ...rest]) => {
    const tasks = tasksOf(rest);
    const loadAt = (time) =>
      sum(tasks.map(([start, length, demand]) => (start <= time && time < start + length ? demand : 0)));
    return tasks.every(([start]) => loadAt(start) <= capacity);
  };
  return {
    create: (...given) => new Cumulative(...given),
    domains,
    pairs: [view(0), ...pairs.flat()],
    solutions: assignmentsOf(domains).filter(fits),
  };
}

/** The capacity, three starts, the second task's length and the third one's demand. */
const rule = resource(
  [
    [2, 4],
    [0, 5],
    [0, 5],
    [0, 5],
    [0, 3],
    [0, 3],
  ],
  ([a, b, c, length, demand]) => [
    [a, 3, 2],
    [b + 1, length, 2],
    [c, 2, demand],
  ],
  [
    [view(1), constant(3), constant(2)],
    [view(2, 1), view(4), constant(2)],
    [view(3), constant(2), view(5)],
  ],
);

test("it agrees with brute force", () => checkAtRandom(rule));

test("a task is pushed off the part that another must run in, to either side", () => {
  expect(
    propagateIn(rule, [
      [2, 3],
      [1, 2],
      [0, 5],
      [1, 5],
      [0, 0],
      [2, 3],
    ])[3],
  ).toEqual([4, 5]);
  expect(
    propagateIn(rule, [
      [2, 3],
      [2, 3],
      [0, 5],
      [0, 4],
      [0, 0],
      [2, 3],
    ])[3],
  ).toEqual([0, 1]);
});

test("the profile raises the capacity, and limits a demand", () => {
  const left = propagateIn(rule, [
    [2, 4],
    [1, 1],
    [0, 5],
    [2, 2],
    [0, 0],
    [1, 3],
  ]);
  expect([left[0], left[5]]).toEqual([
    [3, 4],
    [1, 2],
  ]);
});

test("a short task is pushed past a long one", () => {
  const long = resource(
    [
      [1, 2],
      [0, 3],
      [0, 40],
    ],
    ([a, b]) => [
      [a, 30, 1],
      [b, 1, 1],
    ],
    [
      [view(1), constant(30), constant(1)],
      [view(2), constant(1), constant(1)],
    ],
  );
  expect(
    propagateIn(long, [
      [1, 1],
      [1, 2],
      [2, 40],
    ])[2],
  ).toEqual([31, 40]);
});
