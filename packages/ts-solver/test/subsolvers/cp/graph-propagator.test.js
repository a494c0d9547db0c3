import { Rule } from "@scree/core-model/backend";
import { expect, test } from "vitest";
import { FormulaCodec } from "../../../dist/subsolvers/cp/formula-codec.js";
import { GraphPropagator } from "../../../dist/subsolvers/cp/graph-propagator.js";
import { partsOf, stateOf } from "../../support/parts.js";
import { assignmentsOf, checkAtRandom, constant, isTrue, propagateIn, view } from "../../support/propagators.js";

test("once its decisions are fixed, it gives a node's value, or says that there is none", () => {
  const { graph, program } = partsOf((m) => m.minimize(m.intDiv(m.int(3, 5), m.int(0, 2))));
  const before = stateOf(graph);
  // The two decisions, the result, and whether there is one.
  const domains = [
    [3, 5],
    [0, 2],
    [0, 6],
    [0, 1],
  ];
  const rule = {
    create: (formula, index, trail) => new GraphPropagator(formula, index, trail, new FormulaCodec(graph, formula)),
    kind: Rule.Value,
    domains,
    pairs: [constant(program.objectives[0].node), view(2), isTrue(3), view(0), view(1)],
    solutions: assignmentsOf(domains).filter(([a, b, result, defined]) =>
      b === 0 ? !defined : defined && result === Math.floor(a / b),
    ),
  };
  checkAtRandom(rule);
  expect(
    propagateIn(rule, [
      [5, 5],
      [2, 2],
      [0, 6],
      [0, 1],
    ]).slice(2),
  ).toEqual([
    [2, 2],
    [1, 1],
  ]);
  expect(
    propagateIn(rule, [
      [5, 5],
      [0, 0],
      [0, 6],
      [0, 1],
    ]).slice(2),
  ).toEqual([
    [0, 6],
    [0, 0],
  ]);
  expect(stateOf(graph)).toEqual(before);
});
