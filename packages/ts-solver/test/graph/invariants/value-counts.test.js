import { expect, test } from "vitest";
import { ValueCounts } from "../../../dist/graph/invariants/value-counts.js";
import { ValueTrail } from "../../../dist/graph/values/value-trail.js";
import { Random } from "../../../dist/util/random.js";
import { times } from "../../support/parts.js";

test.each([1, 1_000_003, 2 ** 42])("values %i apart are counted through commits and rollbacks", (spacing) => {
  const values = times(40, (i) => (i - 20) * spacing);
  const [trail, random] = [new ValueTrail(0), new Random(1, 0)];
  const counts = new ValueCounts(trail, values[0], values[39], 14);
  trail.open();
  let held = values.slice(0, 14);
  for (const value of held) counts.add(value, 1);
  trail.commit();
  for (let move = 0; move < 500; move++) {
    const [place, value] = [random.below(14), values[random.below(40)]];
    counts.add(held[place], -1);
    counts.add(value, 1);
    if (random.coin()) trail.rollback();
    else {
      trail.commit();
      held = held.with(place, value);
    }
    expect(values.map((each) => counts.countOf(each))).toEqual(
      values.map((each) => held.filter((x) => x === each).length),
    );
  }
});
