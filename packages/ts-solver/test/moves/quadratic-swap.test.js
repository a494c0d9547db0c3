import { expect, test } from "vitest";
import { swapped } from "../../dist/graph/list-edits.js";
import { DirectPrices, TablePrices } from "../../dist/moves/quadratic-prices.js";
import { QuadraticSwap } from "../../dist/moves/quadratic-swap.js";
import { changedIn, exercise } from "../support/moves.js";
import { matrixOf, moveTo, partsOf, permutation, times } from "../support/parts.js";

const SIZE = 12;

function build(m) {
  const [p, costs] = [permutation(m, SIZE), m.array(matrixOf(SIZE, 2))];
  m.minimize(
    m.sum(matrixOf(SIZE, 1).flatMap((row, i) => row.map((flow, j) => costs.at(p.at(i), p.at(j)).times(flow)))),
  );
}

/** Each swap's two positions, and what the graph says that it costs. */
const swapsOf = ({ graph, evaluator }) =>
  times(SIZE, (s) =>
    times(s, (r) => {
      graph.edit(swapped(graph.collections[0], r, s));
      const cost = evaluator.evaluate();
      graph.rollback();
      return [r, s, cost];
    }),
  ).flat();

test.each(Object.entries({ DirectPrices, TablePrices }))("%s agrees with the graph on every swap", (_, Prices) => {
  const parts = partsOf(build);
  const { program, graph, random } = parts;
  const [list] = graph.collections;
  const prices = new Prices(program.quadratics[0], list);
  for (let round = 0; round < 5; round++) {
    const keys = times(SIZE, () => random.fraction());
    moveTo(parts, [], [times(SIZE, (i) => i).sort((a, b) => keys[a] - keys[b])]);
    prices.follow(list);
    for (const [r, s, cost] of swapsOf(parts))
      expect(program.quadraticGuides[0].weight * prices.delta(r, s)).toBe(cost);
  }
});

test("when cold, it makes swaps that gain until none is left", () => {
  const parts = partsOf(build);
  const { graph, objectives, annealer, budget, program } = parts;
  annealer.temperature = 0;
  const move = new QuadraticSwap(graph, objectives, annealer, budget, program.quadraticGuides[0]);
  const look = (before, after, cost) => {
    expect(changedIn(before.lists[0], after.lists[0])).toHaveLength(2);
    expect(cost).toBeLessThan(0);
  };
  exercise(parts, move, look, { take: () => true });
  expect(swapsOf(parts).filter(([, , cost]) => cost < 0)).toEqual([]);
});
