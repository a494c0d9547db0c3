import { expect, test } from "vitest";
import { Circuit } from "../../../../dist/subsolvers/cp/propagators/circuit.js";
import { Random } from "../../../../dist/util/random.js";
import { times } from "../../../support/parts.js";
import { assignmentsOf, isTrue, propagateIn, view } from "../../../support/propagators.js";

const SIZE = 5;
const arc = (from, to) => SIZE * (1 + from) + to;

/** Whether following the successors from some value comes back to it too soon. Each is −1 while it is open. */
const hasSubtour = (next) =>
  next.some((_, start) => {
    let at = next[start];
    for (let steps = 2; steps < SIZE && at >= 0 && at !== start; steps++) at = next[at];
    return at === start;
  });

/** The successors, and then a boolean for each arc. */
const boxOf = (next) => [
  ...next.map((to) => (to < 0 ? [0, SIZE - 1] : [to, to])),
  ...next.flatMap((to) => times(SIZE, (each) => (to < 0 ? [0, 1] : Array(2).fill(Number(each === to))))),
];

const PERMUTATIONS = assignmentsOf(times(SIZE, () => [0, SIZE - 1])).filter((next) => new Set(next).size === SIZE);
const rule = {
  create: (...given) => new Circuit(...given),
  domains: boxOf(times(SIZE, () => -1)),
  pairs: [...times(SIZE, (from) => view(from)), ...times(SIZE * SIZE, (k) => isTrue(SIZE + k))],
  solutions: PERMUTATIONS.filter((next) => !hasSubtour(next)).map((next) => boxOf(next).map(([value]) => value)),
};

test("it refutes exactly the subtours, and forbids each arc that would close one", () => {
  const random = new Random(1, 0);
  let forbidden = 0;
  for (const whole of [...PERMUTATIONS, ...PERMUTATIONS]) {
    const next = whole.map((to) => (random.below(3) === 0 ? -1 : to));
    const left = propagateIn(rule, boxOf(next));
    expect(left === undefined).toBe(hasSubtour(next));
    for (const [from, to] of left ? assignmentsOf(times(2, () => [0, SIZE - 1])) : []) {
      // Other rules keep a value from following itself, or from following two.
      if (next[from] >= 0 || from === to || next.includes(to)) continue;
      expect(left[arc(from, to)][1] === 0).toBe(hasSubtour(next.with(from, to)));
      if (left[arc(from, to)][1] === 0) forbidden++;
    }
  }
  expect(forbidden).toBeGreaterThan(20);
});
