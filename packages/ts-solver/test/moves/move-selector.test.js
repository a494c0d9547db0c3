import { expect, test } from "vitest";
import { MoveSelector } from "../../dist/moves/move-selector.js";
import { Random } from "../../dist/util/random.js";
import { sum } from "../support/parts.js";

/** Each kind's share of the work, once the selector has seen what each costs and how often it succeeds. */
function sharesOf(kinds) {
  const [selector, random] = [new MoveSelector(kinds), new Random(1, 0)];
  const spent = kinds.map(() => 0);
  for (let move = 1; move <= 40_000; move++) {
    const index = selector.pick(random);
    selector.credit(index, kinds[index].success, kinds[index].work);
    if (move % 256 === 0) selector.review();
    if (move > 20_000) spent[index] += kinds[index].work;
  }
  return spent.map((work) => work / sum(spent));
}

test("kinds that gain alike for their work get the same work, however long a move of each takes", () => {
  expect(
    sharesOf([
      { success: 0.1, work: 100 },
      { success: 1, work: 1000 },
    ])[0],
  ).toBeCloseTo(0.5, 1);
});

test("a kind that never succeeds keeps a little work, or the least share that it asks for", () => {
  const [, useless, insistent] = sharesOf([
    { success: 1, work: 100 },
    { success: 0, work: 100 },
    { success: 0, work: 100, leastShare: 0.5 },
  ]);
  expect(useless).toBeGreaterThan(0.005);
  expect(useless).toBeLessThan(0.05);
  expect(insistent).toBeCloseTo(1 / 3, 1);
});
