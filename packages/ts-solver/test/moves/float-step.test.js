import { expect, test } from "vitest";
import { FloatStep } from "../../dist/moves/float-step.js";
import { changedIn, exercise } from "../support/moves.js";
import { partsOf, stateOf } from "../support/parts.js";

test("it changes one float, by steps that shrink as it closes in", () => {
  const parts = partsOf((m) => m.minimize(m.sum([0.3, -7].map((best) => m.abs(m.float(-10, 10).minus(best))))));
  const move = new FloatStep(parts.graph, parts.random, Int32Array.of(0, 1));
  const look = (before, after) => expect(changedIn(before.xs, after.xs)).toHaveLength(1);
  exercise(parts, move, look, { calls: 800, take: (cost) => cost < 0 });
  expect(stateOf(parts.graph).objectives[0]).toBeLessThan(1e-6);
});
