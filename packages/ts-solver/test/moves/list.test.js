import { expect, test } from "vitest";
import { ListEdit, ListMove } from "../../dist/moves/list.js";
import { exercise } from "../support/moves.js";
import { moveTo, partsOf } from "../support/parts.js";

/** What is left of two lists without the start and the end that they share. */
function middlesOf(before, after) {
  let [head, tail] = [0, 0];
  const common = Math.min(before.length, after.length);
  while (head < common && before[head] === after[head]) head++;
  while (head + tail < common && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return [before, after].map((list) => list.slice(head, list.length - tail));
}

const exchanges = (run) =>
  run.flatMap((_, cut) => {
    const [a, b] = [run.slice(0, cut), run.slice(cut)];
    return [
      [...b, ...a],
      [...b.toReversed(), ...a],
      [...b, ...a.toReversed()],
    ];
  });

const EFFECTS = {
  Swap: (old, run) => expect(run).toEqual([old.at(-1), ...old.slice(1, -1), old[0]]),
  Reverse: (old, run) => expect([old.length > 1, run]).toEqual([true, old.toReversed()]),
  MoveSegment: (old, run) => expect(exchanges(old)).toContainEqual(run),
  Insert: (old, run) => expect([old.length, run.length]).toEqual([0, 1]),
  Remove: (old, run) => expect([old.length, run.length]).toEqual([1, 0]),
  Replace: (old, run) => expect([old.length, run.length]).toEqual([1, 1]),
};

test.each(Object.entries(EFFECTS))("%s does what it says, within the bounds on the count", (edit, look) => {
  const parts = partsOf((m) => {
    const list = m.list(12);
    m.constraint(list.count().geq(3));
    m.constraint(list.count().leq(10));
    m.minimize(list.at(0));
  });
  const { graph, random, families } = parts;
  moveTo(parts, [], [[4, 9, 0, 7, 2, 11, 5]]);
  const move = new ListMove(graph, random, families, graph.collections, ListEdit[edit]);
  exercise(parts, move, (before, after) => look(...middlesOf(before.lists[0], after.lists[0])));
});
