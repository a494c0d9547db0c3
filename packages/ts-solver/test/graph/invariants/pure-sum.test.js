import { test } from "vitest";
import { PureSumInvariant } from "../../../dist/graph/invariants/pure-sum.js";
import { followEdits } from "../../support/invariants.js";
import { sum } from "../../support/parts.js";

test.each(["list", "set"])("it follows what enters and leaves a %s, undefined terms included", (kind) => {
  const build = (m) => m.minimize(m.sum(m[kind](9), (i) => m.div(1, i)));
  followEdits(PureSumInvariant, build, ({ lists: [list] }) => [
    list.includes(0) ? Number.NaN : sum(list.map((i) => 1 / i)),
  ]);
});
