import { test } from "vitest";
import { PathSumInvariant } from "../../../dist/graph/invariants/path-sum.js";
import { followEdits } from "../../support/invariants.js";
import { matrixOf, sum } from "../../support/parts.js";

const along = (m, list, leg) => m.sum(m.range(1, list.count()), (i) => leg(list.at(i.minus(1)), list.at(i)));
const lengthOf = (list, leg) => sum(list.slice(1).map((to, i) => leg(list[i], to)));

test.each([true, false])("it follows a list through a table; symmetric: %s", (symmetric) => {
  const costs = matrixOf(10, 1, symmetric);
  const build = (m) => {
    const table = m.array(costs);
    m.minimize(along(m, m.list(10), (from, to) => table.at(from, to)));
  };
  followEdits(PathSumInvariant, build, ({ lists }) => [lengthOf(lists[0], (from, to) => costs[from][to])]);
});

test("it follows a list through a lambda", () => {
  const build = (m) => m.minimize(along(m, m.list(10), (from, to) => from.times(to.plus(0.1))));
  followEdits(PathSumInvariant, build, ({ lists }) => [lengthOf(lists[0], (from, to) => from * (to + 0.1))]);
});
