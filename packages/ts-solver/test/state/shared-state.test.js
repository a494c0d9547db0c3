import { expect, test } from "vitest";
import { moveTo, partsOf, times } from "../support/parts.js";

const twoObjectives = (m) => times(2, () => m.minimize(m.int(0, 9)));
const scoring = (violation, ...objectives) => ({ violation, objectives, assignment: Float64Array.from(objectives) });

test("it keeps the best that is offered: the least violation first, then the objectives in order", () => {
  const { shared } = partsOf(twoObjectives);
  expect([shared.offer(scoring(2, 0, 0)), shared.solution()]).toEqual([true, undefined]);
  const offers = [scoring(0, 5, 5), scoring(0, 5, 5), scoring(1, 0, 0), scoring(0, 4, 9), scoring(0, 5, 0)];
  expect(offers.map((offer) => shared.offer(offer))).toEqual([true, false, false, true, false]);
  expect(shared.solution()).toBe(offers[3]);
});

test("a record that it follows counts as offered, and is copied once for each gain", () => {
  const parts = partsOf((m) => times(2, () => m.maximize(m.int(0, 9))));
  const { shared, record } = parts;
  shared.follow(record);
  moveTo(parts, [7, 7]);
  const best = shared.best();
  moveTo(parts, [6, 9]);
  expect([...best.assignment]).toEqual([7, 7]);
  expect(shared.best()).toBe(best);
  moveTo(parts, [8, 0]);
  expect([...shared.best().assignment]).toEqual([8, 0]);
});

test("it is finished at the bounds, with a proof, or at a limit on complete search", () => {
  const finishedAfter = (change) => {
    const { shared } = partsOf(twoObjectives, { failureLimit: 10 });
    change(shared);
    return shared.isFinished(-1);
  };
  expect(finishedAfter((shared) => shared.offer(scoring(0, 0, 1)))).toBe(false);
  expect(finishedAfter((shared) => shared.offer(scoring(0, 0, 0)))).toBe(true);
  expect(finishedAfter(({ proof }) => Object.assign(proof, { settled: true }))).toBe(true);
  expect(finishedAfter(({ proof }) => Object.assign(proof, { stopped: true, failures: 9 }))).toBe(false);
  expect(finishedAfter(({ proof }) => Object.assign(proof, { stopped: true, failures: 10 }))).toBe(true);
});
