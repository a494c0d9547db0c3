import { Model } from "@scree/core-model";
import { compileModel } from "@scree/core-model/backend";
import { expect, test } from "vitest";
import { createProbe } from "../dist/internal.js";

/** One variable from 0 to 9, and one list that holds 0, 1, 2 and 3. */
function example() {
  const m = new Model();
  const [x, list] = [m.int(0, 9), m.list(4)];
  m.constraint(list.count().eq(4));
  m.minimize(x.times(list.at(0).plus(1)));
  const { program } = compileModel(m);
  const start = program.start.slice();
  start.set([4, 0, 1, 2, 3], program.collections[0].slot);
  return createProbe({ ...program, start }, 0);
}

test("a sound move is made, and only one at a time", () => {
  const probe = example();
  const move = Float64Array.of(1, 0, 7, 0, 2, 1, 4, 1, -1);
  probe.replay(move);
  expect([...probe.read().assignment]).toEqual([7, 4, 3, 2, 1, 0]);
  expect(probe.pendingMove()).toEqual(move);
  expect(() => probe.replay(move)).toThrow("a move is pending");
});

test.each([
  [[], "its number 0 is undefined"],
  [[1, 1, 0], "its number 1 is 1, not an integer from 0 to 0"],
  [[1, 0], "its result does not fit variable 0"],
  [[1, 0, 10], "its result does not fit variable 0"],
  [[0, 1, 0], "its number 1 is 1"],
  [[0, 0, 1, 0, 5, 0], "its number 4 is 5"],
  [[0, 0, 1, 0, 4, 0.5], "its number 5 is 0.5"],
  [[0, 0, 1, -5], "its number 3 is -5"],
  [[0, 0, 2, 0, 4, 0], "its number 6 is undefined"],
  [[0, 0, 2, 0, 4, 0, -1], "its number 6 overfills its collection"],
  [[0, 0, 2, 0, 3, 0, -1], "its result does not fit collection 0"],
  [[0, 0, 1, 0, 3, 0], "its result does not fit collection 0"],
  [[0, 0, 1, 0, 4, 1, 0, 1, 0, 4, 1], "its number 6 names a decision for the second time"],
])("the move %j is refused", (numbers, trouble) => {
  const probe = example();
  expect(() => probe.replay(Float64Array.from(numbers))).toThrow(`the move is damaged: ${trouble}`);
  expect([...probe.pendingMove()]).toEqual([0]);
});
