import { expect, test } from "vitest";
import { createMoves } from "../../dist/moves/registry.js";
import { exercise, mixedModel } from "../support/moves.js";
import { partsOf } from "../support/parts.js";

test("every move that suits a mixed model keeps its domains, groups and families", () => {
  const parts = partsOf(mixedModel);
  expect([parts.program.groups.length, parts.program.families.length]).toEqual([2, 1]);
  const moves = createMoves(parts);
  expect([...new Set(moves.map((move) => move.constructor.name))].sort().join(" ")).toBe(
    "BestValue ChangeValue CompoundMove CrossExchange DirectedMove FeasibilityJump FloatStep GroupSegment ListMove " +
      "ProjectedGradient VariablePair",
  );
  for (const move of moves) {
    parts.evaluator.load(parts.program.start);
    exercise(parts, move, undefined, { calls: move.constructor.name === "ProjectedGradient" ? 10 : 150 });
  }
});
