import { addPrimitive } from "@scree/core-model/backend";
import { test } from "vitest";
import { OverloadInvariant } from "../../../dist/graph/invariants/overload.js";
import { followEdits } from "../../support/invariants.js";
import { ints, sum, times } from "../../support/parts.js";

const lengthOf = (task) => 1 + (task % 5);

test.each([
  [6, 1],
  [40, 1],
  [12, 0.5],
])("it adds up the excess over time of %i tasks, with demands in units of %f", (count, unit) => {
  const build = (m) => {
    const capacity = m.int(2, 6).times(unit);
    const tasks = ints(m, count, 0, 12).map((start, task) => m.range(start, start.plus(lengthOf(task))));
    const demands = ints(m, count, 0, 4).map((demand) => demand.times(unit));
    m.minimize(m.violation(addPrimitive(m, "cumulative", [tasks, demands, capacity])));
  };
  followEdits(OverloadInvariant, build, ({ xs: [capacity, ...rest] }) => {
    const loadAt = (time) =>
      sum(times(count, (task) => (rest[task] <= time && time < rest[task] + lengthOf(task) ? rest[count + task] : 0)));
    return [unit * sum(times(17, (time) => Math.max(0, loadAt(time) - capacity)))];
  });
});
