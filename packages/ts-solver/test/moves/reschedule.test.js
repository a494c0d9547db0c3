import { Model } from "@scree/core-model";
import { compileModel } from "@scree/core-model/backend";
import { expect, test } from "vitest";
import { Reschedule } from "../../dist/moves/reschedule.js";
import { createParts } from "../../dist/state/search-parts.js";
import { Random } from "../../dist/util/random.js";

const DURATIONS = [3, 1, 4, 2];

/** Four tasks on one machine, of which the first precedes the second. `costOf(m, end, task)` gives a task's cost. */
function setUp(costOf) {
  const m = new Model();
  const spans = DURATIONS.map(() => m.interval(0, 40));
  for (const [task, span] of spans.entries()) m.constraint(m.length(span).eq(DURATIONS[task]));
  const [list, all] = [m.list(spans.length), m.array(spans)];
  m.constraint(list.count().eq(spans.length));
  m.constraint(m.and(m.range(1, list.count()), (i) => m.lt(m.at(all, list.at(i.minus(1))), m.at(all, list.at(i)))));
  m.constraint(m.lt(spans[0], spans[1]));
  m.minimize(m.sum(spans.map((span, task) => costOf(m, m.end(span), task))));
  const { program } = compileModel(m);
  const { graph, random, penalties, objectives, evaluator } = createParts(program, new Random(1, 0));
  const move = new Reschedule(graph, random, penalties, objectives, evaluator, program.schedulings[0]);
  return { move, evaluator, penalties, objective: () => graph.values[program.objectives[0].node] };
}

/** Takes each proposal that is nearly the best so far. Every proposal must keep all constraints. */
function descend({ move, evaluator, penalties, objective }) {
  let best = Infinity;
  for (let step = 0; step < 1000; step++) {
    if (!move.propose()) continue;
    evaluator.evaluate();
    expect(penalties.nextViolation).toBe(0);
    const cost = objective();
    move.settle(evaluator.conclude(cost <= best + 3));
    best = Math.min(best, cost);
  }
  return best;
}

test("it reorders tasks for an objective other than the makespan", () => {
  // The last task, then the first two, then the longest.
  expect(descend(setUp((_, end) => end))).toBe(2 + 5 + 6 + 10);
});

test("it delays tasks where it pays to be later", () => {
  const dues = [8, 12, 20, 15];
  expect(descend(setUp((m, end, task) => m.abs(end.minus(dues[task]))))).toBe(0);
});
