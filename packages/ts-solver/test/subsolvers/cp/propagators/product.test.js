import { expect, test } from "vitest";
import { Product } from "../../../../dist/subsolvers/cp/propagators/product.js";
import { assignmentsOf, checkAtRandom, propagateIn, view } from "../../../support/propagators.js";

const domains = [
  [0, 6],
  [-1, 5],
  [0, 30],
];
const rule = {
  create: (...given) => new Product(...given),
  domains,
  pairs: [view(0), view(1, 1), view(2)],
  solutions: assignmentsOf(domains).filter(([a, b, product]) => a * (b + 1) === product),
};

test("it agrees with brute force", () => checkAtRandom(rule));

test("the factors bound the product", () => {
  expect(
    propagateIn(rule, [
      [2, 4],
      [2, 4],
      [0, 30],
    ])[2],
  ).toEqual([6, 20]);
});

test("the product bounds each factor, rounded inwards", () => {
  expect(
    propagateIn(rule, [
      [0, 6],
      [2, 3],
      [9, 17],
    ])[0],
  ).toEqual([3, 5]);
  expect(
    propagateIn(rule, [
      [3, 4],
      [-1, 5],
      [9, 17],
    ])[1],
  ).toEqual([2, 4]);
});
