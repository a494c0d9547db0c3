import assert from "node:assert/strict";
import { ints, stateOf, sum, times } from "./parts.js";

/** The places at which two arrays of one length differ. */
export const changedIn = (before, after) => times(before.length, (i) => i).filter((i) => before[i] !== after[i]);

/** Decisions of every kind: narrow and listed domains, floats, two groups, and a family with bounds on its counts. */
export function mixedModel(m) {
  const group = m.permutation([0, 0, 1, 2, 2, 3, 5, 8]);
  const others = m.permutation([1, 2, 3, 4]);
  const free = [...ints(m, 3, -4, 9), m.int([2, 30, 500]), m.bool(), m.float(-1, 1), m.float(0, 50)];
  const lists = times(3, () => m.list(9));
  const set = m.set(6);
  m.constraint(group[0].leq(2));
  m.constraint(group[1].geq(2));
  m.constraint(m.partition(lists));
  m.constraint(lists[0].count().leq(2));
  m.constraint(lists[1].count().geq(3));
  m.constraint(m.sum(group[2], others[0], free).eq(45));
  m.constraint(m.sum(m.sum(lists[2]), group[3], free[0]).leq(9));
  m.constraint(lists[1].at(1).plus(m.sum(set)).eq(12));
  m.constraint(m.find(lists, 4).plus(lists[1].indexOf(2)).eq(others[1]));
  m.minimize(m.sum([...group, ...others, ...free].map((x, i) => x.times((i % 5) - 1.5))));
}

/** Throws unless a state has what all moves must keep: domains, groups, counts and families. */
function checkKept({ variables, tables, groups, collections, families }, { xs, lists }) {
  const differ = (values) => new Set(values).size === values.length;
  for (const [index, x] of xs.entries()) {
    const listed = tables[variables.values[index]]?.data;
    const allowed = listed ? listed.includes(x) : variables.continuous[index] === 1 || Number.isInteger(x);
    assert.ok(allowed && x >= variables.min[index] && x <= variables.max[index], `variable ${index} is ${x}`);
  }
  for (const group of groups) {
    const held = Float64Array.from(group.variables, (variable) => xs[variable]).sort();
    const matched = group.values.reduce((count, value) => count + Number(held[count] === value), 0);
    assert.ok(matched === held.length, "a group has lost its values");
  }
  for (const [index, { size, minCount, maxCount }] of collections.entries()) {
    const list = lists[index];
    const fits =
      list.length >= minCount && list.length <= maxCount && list.every((value) => value >= 0 && value < size);
    assert.ok(fits && differ(list), `collection ${index} is [${list}]`);
  }
  for (const family of families) {
    const members = Array.from(family.collections, (index) => lists[index]);
    const covers = sum(members.map(({ length }) => length)) === collections[family.collections[0]].size;
    assert.ok(differ(members.flat()) && (covers || !family.covering), "a family is broken");
  }
}

/**
 * Calls a move many times. A proposal must keep all that moves keep, and a refusal must leave the graph untouched.
 * `look` gets the states before and after each proposal, and its cost. The move is then taken if `take` says so, or
 * else at random. Gives the number of proposals, of which there must be some.
 */
export function exercise(parts, move, look = () => {}, { calls = 200, take = () => parts.random.coin() } = {}) {
  const { graph, program, evaluator } = parts;
  let proposals = 0;
  for (let call = 0; call < calls; call++) {
    const before = stateOf(graph);
    let taken = false;
    if (move.propose()) {
      proposals++;
      const cost = evaluator.evaluate();
      const after = stateOf(graph);
      checkKept(program, after);
      look(before, after, cost);
      taken = evaluator.conclude(take(cost));
    } else {
      assert.equal(graph.touchedVariables.length + graph.editedCollections.length, 0, "a refusal touched the graph");
      assert.deepEqual(stateOf(graph), before);
    }
    move.settle?.(taken);
  }
  assert.ok(proposals > 0, "the move proposed nothing");
  return proposals;
}
