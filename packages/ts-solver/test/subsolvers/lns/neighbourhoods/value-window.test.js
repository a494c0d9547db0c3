import { expect, test } from "vitest";
import { ValueWindowNeighbourhood } from "../../../../dist/subsolvers/lns/neighbourhoods/value-window.js";
import { Random } from "../../../../dist/util/random.js";
import { choicesOf } from "../../../support/neighbourhoods.js";
import { times } from "../../../support/parts.js";

test("it frees decisions whose values lie together, and leaves none out between them", () => {
  const values = times(40, (decision) => (decision * 7) % 20);
  const choices = choicesOf(new ValueWindowNeighbourhood(40, new Random(1, 0)), 7, values);
  for (const free of choices) {
    const [min, max] = [Math.min, Math.max].map((pick) => pick(...free.map((decision) => values[decision])));
    expect(free).toHaveLength(7);
    expect(values.filter((value, decision) => value > min && value < max && !free.includes(decision))).toEqual([]);
  }
  expect(new Set(choices.flat()).size).toBe(40);
});
