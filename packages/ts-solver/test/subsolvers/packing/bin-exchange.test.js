import { expect, test } from "vitest";
import { BinExchange } from "../../../dist/subsolvers/packing/bin-exchange.js";
import { Random } from "../../../dist/util/random.js";
import { binsOf } from "./fixture.js";

const WEIGHTS = [5, 5, 4, 4, 3, 3, 3, 3];

function setUp(binOf, options) {
  const bins = binsOf(WEIGHTS, [10, 10, 10, 10], options);
  for (const [item, bin] of binOf.entries()) bins.move(item, bin);
  for (let bin = 0; bin < bins.count; bin++) bins.refresh(bin);
  const score = () => bins.scores.reduce((sum, each) => sum + each);
  return { bins, score, exchange: new BinExchange(bins, new Random(1, 0), { work: 0 }) };
}

test("exchanges that never raise the score empty a bin", () => {
  const { bins, score, exchange } = setUp([0, 1, 0, 1, 2, 2, 2, 3]);
  for (let step = 0; step < 200; step++) {
    const before = score();
    if (exchange.find(0)) exchange.make();
    expect(score()).toBeLessThanOrEqual(before + 1e-9);
  }
  expect([bins.cost, bins.infeasible.length]).toEqual([3, 0]);
});

test("exchanges mend an overload and a conflict", () => {
  const { bins, exchange } = setUp([0, 0, 0, 0, 1, 1, 2, 2], { conflicts: [[4, 5]] });
  expect(bins.infeasible.length).toBe(2);
  for (let step = 0; step < 200; step++) if (exchange.find(0)) exchange.make();
  expect(bins.infeasible.length).toBe(0);
  expect(bins.binOf[4]).not.toBe(bins.binOf[5]);
});

test("an exchange that is made twice is undone", () => {
  const binOf = [0, 1, 0, 1, 2, 2, 2, 3];
  const { bins, exchange } = setUp(binOf);
  for (let round = 0; round < 30; round++) {
    while (!exchange.find(Infinity));
    exchange.make();
    expect(Array.from(bins.binOf)).not.toEqual(binOf);
    exchange.make();
    expect(Array.from(bins.binOf)).toEqual(binOf);
  }
});
