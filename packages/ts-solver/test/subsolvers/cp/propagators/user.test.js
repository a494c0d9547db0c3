import { Request, Rule } from "@scree/core-model/backend";
import { expect, test } from "vitest";
import { UserPropagator } from "../../../../dist/subsolvers/cp/propagators/user.js";
import {
  assignmentsOf,
  checkAtRandom,
  constant,
  formulaOf,
  hullOf,
  negated,
  trailIn,
  view,
} from "../../../support/propagators.js";

/** A host whose user keeps the first view below the second. */
function hostOf(calls = []) {
  const buffer = new Float64Array(6);
  const respond = (request, subject) => {
    calls.push([request, subject, buffer[0], buffer[1]]);
    buffer[3] = Math.min(buffer[3], buffer[5] - 1);
    buffer[4] = Math.max(buffer[4], buffer[2] + 1);
    return Number(buffer[2] <= buffer[3]);
  };
  return { buffer, respond };
}

const domains = [
  [0, 9],
  [0, 9],
];
const pairs = [constant(7), view(0, 2), negated(1, 12)];

test("what the user finds is set, and explained by the bounds that the user saw", () => {
  const create = (...given) => new UserPropagator(...given, hostOf());
  const solutions = assignmentsOf(domains).filter(([a, b]) => a + 2 < 12 - b);
  checkAtRandom({ create, domains, pairs, solutions }, (left, inside) => expect(left).toEqual(hullOf(inside)));
});

test("the host hears of the level, and of the lowest one since the last call", () => {
  const calls = [];
  const formula = formulaOf(domains, [[Rule.User, ...pairs]]);
  const trail = trailIn(formula, domains);
  const propagator = new UserPropagator(formula, 0, trail, hostOf(calls));
  propagator.propagate();
  trail.openLevel();
  propagator.propagate();
  expect(calls).toEqual([
    [Request.Propagate, 7, 1, -1],
    [Request.Propagate, 7, 2, 1],
  ]);
});
