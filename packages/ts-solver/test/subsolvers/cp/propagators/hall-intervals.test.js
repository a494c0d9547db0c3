import { expect, test } from "vitest";
import { HallIntervals } from "../../../../dist/subsolvers/cp/propagators/hall-intervals.js";
import { times } from "../../../support/parts.js";
import { assignmentsOf, checkAtRandom, hullOf, negated, view } from "../../../support/propagators.js";

const domains = times(5, () => [0, 5]);
const valuesOf = ([a, b, c, d, e]) => [a, b + 1, c - 1, 5 - d, e];
const rule = {
  create: (...given) => new HallIntervals(...given),
  domains,
  pairs: [view(0), view(1, 1), view(2, -1), negated(3, 5), view(4)],
  solutions: assignmentsOf(domains).filter((values) => new Set(valuesOf(values)).size === 5),
};

test("it agrees with brute force, and leaves only bounds that some solution has", () => {
  checkAtRandom(rule, (left, solutions) => expect(left).toEqual(hullOf(solutions)));
});
