import type { EncodedMove, Program } from "@scree/core-model/backend";
import { checkStart } from "./start.js";

/** Throws unless a move leads from an assignment to one that the engine could start from. The engine checks no index. */
export function checkMove(program: Program, before: Float64Array, move: EncodedMove): void {
  const { variables, collections } = program;
  const after = before.slice();
  let at = 0;
  const fail = (trouble: string): never => {
    throw new TypeError(`the move is damaged: its number ${at - 1} ${trouble}`);
  };
  const integer = (min: number, max: number): number => {
    const number = move[at++];
    return Number.isInteger(number) && number >= min && number <= max
      ? number
      : fail(`is ${number}, not an integer from ${min} to ${max}`);
  };
  const once = (seen: Set<number>, count: number): number => {
    const index = integer(0, count - 1);
    if (seen.has(index)) fail("names a decision for the second time");
    seen.add(index);
    return index;
  };

  const [set, edited] = [new Set<number>(), new Set<number>()];
  for (let left = integer(0, variables.slot.length); left > 0; left--)
    after[variables.slot[once(set, variables.slot.length)]] = move[at++];
  while (at < move.length) {
    const { slot, size, pinned } = collections[once(edited, collections.length)];
    if (pinned) fail("names a pinned collection");
    const old = before.subarray(slot + 1, slot + 1 + before[slot]);
    let count = 0;
    for (let steps = integer(0, size); steps > 0; steps--) {
      const first = integer(-size, old.length - 1);
      const run = first < 0 ? Float64Array.of(~first) : old.slice(first, integer(first + 1, old.length));
      if (first >= 0 && integer(0, 1) === 1) run.reverse();
      if (count + run.length > size) fail("overfills its collection");
      after.set(run, slot + 1 + count);
      count += run.length;
    }
    after[slot] = count;
  }
  checkStart({ ...program, start: after }, "the move is damaged: its result");
}
