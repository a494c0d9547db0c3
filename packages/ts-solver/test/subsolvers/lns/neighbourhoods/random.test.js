import { expect, test } from "vitest";
import { RandomNeighbourhood } from "../../../../dist/subsolvers/lns/neighbourhoods/random.js";
import { Random } from "../../../../dist/util/random.js";
import { choicesOf } from "../../../support/neighbourhoods.js";

test("it frees as many decisions as asked, and each of them at some time", () => {
  const choices = choicesOf(new RandomNeighbourhood(new Random(1, 0)), 8, Array(60).fill(0));
  expect(new Set(choices.map(({ length }) => length))).toEqual(new Set([8]));
  expect(new Set(choices.flat()).size).toBe(60);
});
