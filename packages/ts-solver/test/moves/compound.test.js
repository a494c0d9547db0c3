import { expect, test } from "vitest";
import { CompoundMove } from "../../dist/moves/compound.js";
import { DirectedMove } from "../../dist/moves/directed.js";
import { exercise } from "../support/moves.js";
import { ints, moveTo, partsOf } from "../support/parts.js";

/** The states that it reaches from `start` after an opening that gives the first variable a value. */
function outcomesOf(build, start, value) {
  const parts = partsOf(build);
  const { graph, random, groups, families, penalties, objectives } = parts;
  moveTo(parts, start);
  const repairer = new DirectedMove(graph, random, groups, families, penalties, objectives, false);
  const move = new CompoundMove(graph, random, penalties, { propose: () => groups.assign(0, value) }, repairer);
  const outcomes = new Set();
  exercise(parts, move, (_, { xs }) => outcomes.add(xs.join(" ")), { take: () => false });
  return [...outcomes].sort();
}

test("it repairs what the opening broke, and what that broke, without undoing either", () => {
  const build = (m) => {
    const [a, b, c] = ints(m, 3, 0, 20);
    m.constraint(a.leq(b));
    m.constraint(b.leq(c));
  };
  expect(outcomesOf(build, [1, 2, 3], 9)).toEqual(["9 2 3", "9 9 3", "9 9 9"]);
});

test("it uses the room that the opening made", () => {
  const build = (m) => {
    const xs = ints(m, 2, 0, 9);
    m.constraint(m.scalar([2, 3], xs).leq(18));
    m.maximize(m.scalar([1, 2], xs));
  };
  expect(outcomesOf(build, [6, 2], 1)).toEqual(["1 2", "1 5"]);
});
