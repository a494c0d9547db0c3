import { expect, test } from "vitest";
import { RelatedNeighbourhood } from "../../../../dist/subsolvers/lns/neighbourhoods/related.js";
import { choicesOf } from "../../../support/neighbourhoods.js";
import { ints, partsOf, times } from "../../../support/parts.js";

test("it frees variables that share constraints, and none that share nothing with them", () => {
  const { program, random } = partsOf((m) => {
    const xs = ints(m, 24, 0, 9);
    times(4, (cluster) => m.constraint(m.sum(xs.filter((_, i) => i % 4 === cluster)).leq(20)));
  });
  const choices = choicesOf(new RelatedNeighbourhood(program, random), 4, Array(24).fill(0));
  for (const free of choices) expect(new Set(free.map((variable) => variable % 4)).size).toBe(1);
  expect(choices.flat().length / choices.length).toBeCloseTo(4, 0);
  expect(new Set(choices.flat()).size).toBe(24);
});

test("it frees nothing in a model without variables", () => {
  const { program, random } = partsOf((m) => m.minimize(m.list(5).at(0)));
  expect(choicesOf(new RelatedNeighbourhood(program, random), 3, Array(5).fill(0)).flat()).toEqual([]);
});
