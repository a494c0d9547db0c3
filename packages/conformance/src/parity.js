import assert from "node:assert/strict";
import { compileModel, hostFor, Op, Update } from "@scree/core-model/backend";
import { Random } from "./random.js";

/**
 * Equal in every bit, but for the sign of a zero and the bits of a NaN. JavaScript's `Math.min`, `Math.max` and `%` give
 * −0 where the C++ engine gives 0. No operator can tell the two apart, as dividing by either is undefined.
 */
const same = (a, b) => a === b || (Number.isNaN(a) && Number.isNaN(b));

function compare({ nodes }, probes, when) {
  const [ours, theirs] = probes.map((probe) => probe.values());
  assert.deepEqual([ours.length, theirs.length], [nodes.op.length, nodes.op.length]);
  const node = ours.findIndex((value, each) => nodes.update[each] !== Update.InLambda && !same(value, theirs[each]));
  if (node >= 0) assert.fail(`${when}, node ${node} (${Op[nodes.op[node]]}) is ${ours[node]} and ${theirs[node]}`);
  const [a, b] = probes.map((probe) => probe.read());
  if (!same(a.violation, b.violation)) assert.fail(`${when}, the violation is ${a.violation} and ${b.violation}`);
  if (!a.assignment.every((value, slot) => same(value, b.assignment[slot])))
    assert.fail(`${when}, the assignment is [${a.assignment}] and [${b.assignment}]`);
}

/**
 * Puts two engines through one series of moves on one program, and throws as soon as they differ. The first engine
 * proposes each move and takes it back. Then both replay it, and both commit it or roll it back. Gives the number of
 * moves. `build` is called once for each engine, as users' code may keep state.
 */
export function moveInStep(createProbes, build, { seed, steps }) {
  const models = createProbes.map(build);
  const { program } = compileModel(models[0]);
  const probes = createProbes.map((createProbe, index) => createProbe(program, seed, hostFor(models[index])));
  const [proposer] = probes;
  const random = new Random(seed);
  compare(program, probes, "at the start");
  let moves = 0;
  for (let step = 0; step < steps; step++) {
    if (!proposer.propose()) continue;
    moves++;
    const move = proposer.pendingMove();
    const proposed = proposer.read().assignment;
    proposer.rollback();
    for (const probe of probes) probe.replay(move);
    const replayed = proposer.read().assignment;
    if (!replayed.every((value, slot) => same(value, proposed[slot])))
      assert.fail(`move ${moves} led to [${proposed}], but its replay to [${replayed}]`);
    compare(program, probes, `after replaying move ${moves}`);
    const ending = random.chance(0.6) ? "commit" : "rollback";
    for (const probe of probes) probe[ending]();
    compare(program, probes, `after the ${ending} of move ${moves}`);
  }
  return moves;
}
