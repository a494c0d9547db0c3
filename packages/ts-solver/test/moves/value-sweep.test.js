import { expect, test } from "vitest";
import { ValueSweep } from "../../dist/moves/value-sweep.js";
import { exercise } from "../support/moves.js";
import { ints, moveTo, partsOf } from "../support/parts.js";

const build = (count) => (m) => {
  const xs = [...ints(m, count, 1, 3), m.int(0, 100)];
  m.constraint(m.sum(xs).geq(count + 5));
  m.minimize(m.sum(xs));
};

test("it offers each other value of each narrow variable twice, and is then done", () => {
  const parts = partsOf(build(2));
  moveTo(parts, [1, 2, 50]);
  const move = new ValueSweep(parts.graph, parts.groups);
  const offered = [];
  expect(move.busy).toBe(true);
  exercise(parts, move, (_, { xs }) => offered.push(xs.join(" ")), { calls: 12, take: () => false });
  expect(move.busy).toBe(false);
  expect(offered.sort()).toEqual(["1 1 50", "1 3 50", "2 2 50", "3 2 50"].flatMap((each) => [each, each]));
});

test("it has nothing to do in a larger model", () => {
  const { graph, groups } = partsOf(build(20));
  expect(new ValueSweep(graph, groups).busy).toBe(false);
});
