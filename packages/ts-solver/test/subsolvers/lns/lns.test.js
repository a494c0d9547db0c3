import { expect, test } from "vitest";
import { Decisions } from "../../../dist/state/decisions.js";
import { Outcome } from "../../../dist/state/repair.js";
import { Lns } from "../../../dist/subsolvers/lns/lns.js";
import { ints, partsOf, times } from "../../support/parts.js";

/** A repair that takes two steps, always ends in one way, and notes what it was given. */
class FakeRepair {
  ready = true;
  outcome = Outcome.Pending;
  given = [];

  constructor(ending) {
    this.ending = ending;
  }

  begin(free, values) {
    this.given.push({ free: [...free.items.subarray(0, free.length)], first: values[0] });
    this.outcome = Outcome.Pending;
    this.steps = 0;
  }

  step(work) {
    if (++this.steps === 2) this.outcome = this.ending;
    return work;
  }
}

const FROM_THE_START = { choose: (size, _values, free) => times(size, (decision) => free.add(decision)) };

function lnsWith(repairs, neighbourhood = FROM_THE_START) {
  const { program, shared, random } = partsOf((m) => m.minimize(m.sum(ints(m, 200, 0, 9))));
  const offer = (value) =>
    shared.offer({ violation: 0, objectives: [200 * value], assignment: new Float64Array(200).fill(value) });
  offer(9);
  const lns = new Lns(new Decisions(program), [neighbourhood], repairs, shared, random);
  return { lns, offer, run: (count) => times(2 * count, () => lns.step(100)) };
}

test("a repair runs to its end before the next begins, from the best assignment of that time", () => {
  const repair = new FakeRepair(Outcome.Improved);
  const { lns, offer } = lnsWith([repair]);
  expect(lns.step(100)).toBe(100);
  offer(4);
  times(3, () => lns.step(100));
  expect(repair.given.map(({ first }) => first)).toEqual([9, 4]);
});

test.each([
  ["Exhausted", "grows", 1],
  ["GaveUp", "shrinks", -1],
  ["Improved", "stays", 0],
  ["Abandoned", "stays", 0],
])("after repairs that end as %s, the size %s", (ending, _, sign) => {
  const repair = new FakeRepair(Outcome[ending]);
  lnsWith([repair]).run(150);
  const sizes = repair.given.map(({ free }) => free.length);
  expect(Math.sign(sizes.at(-1) - sizes[0])).toBe(sign);
  expect(sizes.filter((size) => size < 2 || size >= 200)).toEqual([]);
});

test("the repair that improves gets most turns, and the other still some", () => {
  const repairs = [new FakeRepair(Outcome.GaveUp), new FakeRepair(Outcome.Improved)];
  lnsWith(repairs).run(300);
  expect(repairs[0].given.length).toBeGreaterThan(5);
  expect(repairs[1].given.length).toBeGreaterThan(240);
});

test("a neighbourhood that runs dry is topped up", () => {
  const [full, dry] = [new FakeRepair(Outcome.Improved), new FakeRepair(Outcome.Improved)];
  lnsWith([full]).run(1);
  lnsWith([dry], { choose: (_size, _values, free) => free.add(77) }).run(1);
  expect(dry.given[0].free).toContain(77);
  expect(dry.given[0].free).toHaveLength(full.given[0].free.length);
});

test("it is ready for as long as a repair is", () => {
  const repair = new FakeRepair(Outcome.GaveUp);
  const { lns } = lnsWith([repair]);
  expect(lns.ready).toBe(true);
  repair.ready = false;
  expect(lns.ready).toBe(false);
});
