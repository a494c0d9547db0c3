import { test } from "vitest";
import { ScanInvariant } from "../../../dist/graph/invariants/scan.js";
import { followEdits } from "../../support/invariants.js";
import { ints, times } from "../../support/parts.js";

test("a recursion along a list carries a change as far as it reaches", () => {
  const build = (m) => {
    const [first, cells] = [m.int(0, 3), m.array(ints(m, 9, -3, 6))];
    const loads = m.array(m.list(9), (i, previous) => m.max(0, m.min(9, previous.plus(cells.at(i)))), first);
    times(9, (place) => m.minimize(loads.at(place)));
  };
  followEdits(ScanInvariant, build, ({ xs: [first, ...cells], lists: [list] }) => {
    const loads = [];
    for (const i of list) loads.push(Math.max(0, Math.min(9, (loads.at(-1) ?? first) + cells[i])));
    return times(9, (place) => loads[place] ?? Number.NaN);
  });
});
