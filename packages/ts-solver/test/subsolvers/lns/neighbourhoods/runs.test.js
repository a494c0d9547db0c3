import { expect, test } from "vitest";
import { RunsNeighbourhood } from "../../../../dist/subsolvers/lns/neighbourhoods/runs.js";
import { Random } from "../../../../dist/util/random.js";
import { choicesOf } from "../../../support/neighbourhoods.js";

test("it frees about as many decisions as asked, in a few runs that may go round the end", () => {
  const choices = choicesOf(new RunsNeighbourhood(new Random(1, 0)), 20, Array(200).fill(0));
  const runsOf = (free) => free.filter((decision) => !free.includes((decision + 1) % 200)).length;
  expect(new Set(choices.map(runsOf))).toEqual(new Set([1, 2, 3, 4]));
  expect(Math.abs(choices.flat().length / choices.length - 20)).toBeLessThan(3);
  expect(new Set(choices.flat()).size).toBe(200);
});
