import { addPrimitive } from "@scree/core-model/backend";
import { expect, test } from "vitest";
import { HistogramInvariant } from "../../../dist/graph/invariants/histogram.js";
import { followEdits, projections } from "../../support/invariants.js";
import { ints, moveTo, partsOf, sum, times } from "../../support/parts.js";

test.each([1, 0.1])("each bin holds its items' weights, in units of %f", (unit) => {
  const build = (m) => {
    const [bins, weights] = [ints(m, 8, 0, 5), ints(m, 8, 0, 9).map((weight) => weight.times(unit))];
    const loads = addPrimitive(m, "histogram", [bins, weights, 1, 4]);
    times(4, (bin) => m.minimize(loads.at(bin)));
  };
  followEdits(HistogramInvariant, build, ({ xs }) =>
    times(4, (bin) => sum(times(8, (item) => (xs[item] === bin + 1 ? xs[8 + item] * unit : 0)))),
  );
});

test("a load falls by an item that is in the bin, and rises by one that is not", () => {
  const parts = partsOf((m) => {
    const loads = addPrimitive(m, "histogram", [ints(m, 6, 0, 2), [1, 2, 3, 4, 5, 6], 0, 3]);
    times(3, (bin) => m.minimize(loads.at(bin)));
  });
  const bins = [0, 1, 2, 0, 1, 2];
  moveTo(parts, bins);
  const { node } = parts.program.objectives[1];
  for (const [item] of projections(parts, node, -1)) expect(bins[item]).toBe(1);
  for (const [item, bin] of projections(parts, node, 1)) expect([bins[item] === 1, bin]).toEqual([false, 1]);
});
