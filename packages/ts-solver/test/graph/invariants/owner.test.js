import { test } from "vitest";
import { OwnerInvariant } from "../../../dist/graph/invariants/owner.js";
import { followEdits } from "../../support/invariants.js";
import { times } from "../../support/parts.js";

test("each value has the first collection that holds it, though they overlap", () => {
  const build = (m) => {
    const sets = times(6, () => m.set(8));
    times(8, (value) => m.minimize(m.find(sets, value)));
  };
  followEdits(OwnerInvariant, build, ({ lists }) =>
    times(8, (value) => lists.findIndex((list) => list.includes(value))),
  );
});
