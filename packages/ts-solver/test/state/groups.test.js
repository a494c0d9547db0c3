import { expect, test } from "vitest";
import { moveTo, partsOf, stateOf } from "../support/parts.js";

/** A permutation of 0 to 3 in which the second variable is at least 1. */
function grouped() {
  const parts = partsOf((m) => {
    const xs = m.permutation([0, 1, 2, 3]);
    m.constraint(xs[1].geq(1));
    m.minimize(m.scalar([1, 2, 3, 4], xs));
  });
  moveTo(parts, [0, 1, 2, 3]);
  return parts;
}

test("a variable takes a value from its holder, which gets the one given up", () => {
  const { graph, groups, evaluator } = grouped();
  for (const [variable, value, expected] of [
    [0, 3, [3, 1, 2, 0]],
    [2, 3, [2, 1, 3, 0]],
  ]) {
    expect(groups.assign(variable, value)).toBe(true);
    evaluator.evaluate();
    evaluator.commit();
    expect(stateOf(graph).xs).toEqual(expected);
  }
});

test("a holder that cannot have that value takes another in turn", () => {
  const { graph, groups } = grouped();
  expect(groups.assign(0, 1)).toBe(true);
  const { xs } = stateOf(graph);
  expect([xs[0], xs[1] > 1, xs.toSorted()]).toEqual([1, true, [0, 1, 2, 3]]);
});

test("within one move, no variable gives up its value twice", () => {
  const { graph, groups } = grouped();
  groups.assign(0, 3);
  expect([groups.assign(2, 3), groups.assign(0, 2)]).toEqual([false, false]);
  expect(stateOf(graph).xs).toEqual([3, 1, 2, 0]);
});
