import { test } from "vitest";
import { ArrayInvariant } from "../../../dist/graph/invariants/array.js";
import { followEdits } from "../../support/invariants.js";
import { ints } from "../../support/parts.js";

test("each cell follows its operand, also while that is undefined", () => {
  const build = (m) => {
    const [index, ...xs] = ints(m, 9, 0, 7);
    const array = m.array(xs.map((x) => m.intDiv(8, x)));
    m.minimize(array.at(index));
    m.minimize(array.at(xs[0]));
  };
  followEdits(ArrayInvariant, build, ({ xs: [index, ...xs] }) =>
    [index, xs[0]].map((at) => (xs[at] === 0 ? Number.NaN : Math.floor(8 / xs[at]))),
  );
});
