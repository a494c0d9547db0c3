import { test } from "vitest";
import { QuadraticSumInvariant } from "../../../dist/graph/invariants/quadratic-sum.js";
import { followEdits } from "../../support/invariants.js";
import { matrixOf, permutation, sum } from "../../support/parts.js";

test.each([
  [true, 1],
  [false, 1],
  [false, 0.1],
])("it follows a permutation; symmetric: %s, unit: %f", (symmetric, unit) => {
  const [flows, costs] = [matrixOf(14, 1, symmetric), matrixOf(14, 2, symmetric)];
  const termsOf = (term) => flows.flatMap((row, i) => row.map((flow, j) => term(flow * unit, i, j)));
  const build = (m) => {
    const [p, table] = [permutation(m, 14), m.array(costs)];
    m.minimize(m.sum(termsOf((flow, i, j) => m.prod(flow, table.at(p.at(i), p.at(j))))));
  };
  followEdits(QuadraticSumInvariant, build, ({ lists: [p] }) => [
    sum(termsOf((flow, i, j) => flow * costs[p[i]][p[j]])),
  ]);
});
