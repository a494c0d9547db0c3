import { expect, test } from "vitest";
import { Minimum } from "../../../../dist/subsolvers/cp/propagators/minimum.js";
import { ALWAYS, assignmentsOf, checkAtRandom, hullOf, isTrue, negated, view } from "../../../support/propagators.js";

const domains = [
  [0, 5],
  [0, 5],
  [0, 5],
  [0, 5],
  [0, 1],
  [0, 1],
];
const rule = {
  create: (...given) => new Minimum(...given),
  domains,
  pairs: [view(0, 1), ALWAYS, view(1, 2), isTrue(4), view(2), isTrue(5), negated(3, 6)],
  solutions: assignmentsOf(domains).filter(
    ([result, a, b, c, useB, useC]) => result + 1 >= Math.min(a + 2, useB ? b : Infinity, useC ? 6 - c : Infinity),
  ),
};

test("it agrees with brute force, and leaves only bounds that some solution has", () => {
  checkAtRandom(rule, (left, solutions) => expect(left).toEqual(hullOf(solutions)));
});
