import { expect, test } from "vitest";
import { GroupSegment } from "../../dist/moves/group-segment.js";
import { changedIn, exercise } from "../support/moves.js";
import { partsOf, times } from "../support/parts.js";

const rotations = (run) => [
  [...run.slice(1), run[0]],
  [run.at(-1), ...run.slice(0, -1)],
];

test.each([
  ["reverses", true, (run) => [run.toReversed()]],
  ["rotates", false, rotations],
])("it %s a run of a group's values, where their domains allow it", (_, reversing, outcomesOf) => {
  const parts = partsOf((m) => {
    const xs = m.permutation(times(9, (i) => i));
    m.constraint(xs[4].leq(5));
    m.minimize(
      m.scalar(
        times(9, (i) => i + 1),
        xs,
      ),
    );
  });
  const proposals = exercise(parts, new GroupSegment(parts.graph, parts.random, reversing), (before, after) => {
    const changed = changedIn(before.xs, after.xs);
    const [old, run] = [before, after].map(({ xs }) => xs.slice(changed[0], changed.at(-1) + 1));
    expect(outcomesOf(old)).toContainEqual(run);
  });
  expect(proposals).toBeLessThan(200);
});
