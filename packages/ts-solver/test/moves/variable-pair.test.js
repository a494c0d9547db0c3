import { expect, test } from "vitest";
import { VariablePair } from "../../dist/moves/variable-pair.js";
import { changedIn, exercise } from "../support/moves.js";
import { moveTo, partsOf, times } from "../support/parts.js";

const build = (m) => m.minimize(m.sum(times(4, () => m.prod(m.int(0, 1000), m.int(0, 1000)))));

function changesOf(swapping, look) {
  const parts = partsOf(build);
  moveTo(
    parts,
    times(8, (i) => 465 + 10 * i),
  );
  const move = new VariablePair(parts.graph, parts.random, parts.groups, swapping);
  const both = (before, after) => {
    const changed = changedIn(before.xs, after.xs);
    expect(changed).toHaveLength(2);
    look(...[before, after].map(({ xs }) => changed.map((i) => xs[i])), changed);
  };
  return exercise(parts, move, both, { take: () => false });
}

test("it swaps two values, of variables that meet in a term more often than chance would have it", () => {
  let partners = 0;
  const moves = changesOf(true, (before, after, [first, second]) => {
    expect(after).toEqual(before.toReversed());
    if (first >> 1 === second >> 1) partners++;
  });
  expect(partners / moves).toBeGreaterThan(2 / 7);
});

test("it shifts two values by one amount, as far as their bounds allow", () => {
  const signs = new Set();
  changesOf(false, (before, after) => {
    const [a, b] = after.map((value, i) => value - before[i]);
    if (!after.some((value) => value === 0 || value === 1000)) signs.add(a / b);
  });
  expect([...signs].sort()).toEqual([-1, 1]);
});
