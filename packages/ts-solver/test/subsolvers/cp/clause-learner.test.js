import { Rule } from "@scree/core-model/backend";
import { expect, test } from "vitest";
import { ClauseLearner, Progress } from "../../../dist/subsolvers/cp/clause-learner.js";
import { Literal } from "../../../dist/subsolvers/cp/core/trail.js";
import { Random } from "../../../dist/util/random.js";
import { sum, times } from "../../support/parts.js";
import {
  ALWAYS,
  assignmentsOf,
  constant,
  formulaOf,
  isTrue,
  negated,
  satisfies,
  view,
} from "../../support/propagators.js";

/** Formulas of clauses and rows need nothing of the graph. */
const CODEC = { graph: { program: { directions: { audited: false } }, operators: {} } };

/** The first solution, or nothing. `learnt` hears of each clause. */
function solve(domains, rules, learnt = () => {}) {
  const learner = new ClauseLearner(formulaOf(domains, rules), CODEC, new Random(1, 0), false);
  const next = new Literal();
  for (let steps = 0; steps < 10_000; steps++) {
    const progress = learner.propagate();
    if (progress === Progress.Refuted || (progress === Progress.Conflict && !learner.recover())) return undefined;
    const { clause } = learner.analysis;
    if (progress === Progress.Conflict) learnt(times(clause.length, (k) => [clause.sides[k], clause.bounds[k]]));
    if (progress !== Progress.Settled) continue;
    if (!learner.brancher.nextRanked(next)) return domains.map((_, variable) => learner.trail.min(...view(variable)));
    learner.decide(next);
  }
  throw new Error("the search does not end");
}

test("it finds a solution exactly if there is one, and learns only clauses that all solutions keep", () => {
  const domains = times(6, () => [0, 3]);
  const all = assignmentsOf(domains);
  const random = new Random(1, 0);
  const literalOn = (variable) =>
    random.coin() ? view(variable, 2 + random.below(2)) : negated(variable, -random.below(2));
  const seen = { solved: 0, refuted: 0, learnt: 0 };
  for (let round = 0; round < 40; round++) {
    const clauses = times(24, (k) =>
      [k, k + 1 + random.below(2), k + 3 + random.below(3)].map((i) => literalOn(i % 6)),
    );
    const solutions = all.filter(
      (values) => sum(values) <= 12 && clauses.every((clause) => clause.some((each) => satisfies(values, each))),
    );
    const rules = [
      ...clauses.map((clause) => [Rule.Clause, ...clause]),
      [Rule.Row, ALWAYS, constant(12), ...times(6, (i) => view(i, 1))],
    ];
    const found = solve(domains, rules, (clause) => {
      seen.learnt++;
      expect(solutions.every((values) => clause.some((each) => satisfies(values, each)))).toBe(true);
    });
    if (found) expect(solutions).toContainEqual(found);
    else expect(solutions).toEqual([]);
    seen[found ? "solved" : "refuted"]++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(4);
});

test("a cycle of precedences is refuted without pushing its bounds through their domains", () => {
  const before = (a, b) => [Rule.Row, ALWAYS, constant(-1), view(a, 1), negated(b, 1)];
  expect(
    solve(
      times(3, () => [0, 1e12]),
      [before(0, 1), before(1, 2), before(2, 0)],
    ),
  ).toBeUndefined();
});

// Deep dives into formulas with many solutions, where a literal that is wrongly dropped from a clause cuts one off.
test("the clauses that it learns from random decisions keep every solution", () => {
  const domains = times(12, () => [0, 1]);
  const all = assignmentsOf(domains);
  const random = new Random(2, 0);
  const literalOn = (variable) => (random.coin() ? isTrue(variable) : negated(variable));
  const holdsIn = (values) => (clause) => clause.some((each) => satisfies(values, each));
  let learnt = 0;
  for (let round = 0; round < 20; round++) {
    const clauses = times(30, (k) =>
      [k, k + 1 + random.below(5), k + 6 + random.below(6)].map((i) => literalOn(i % 12)),
    );
    const solutions = all.filter((values) => clauses.every(holdsIn(values)));
    const rules = clauses.map((clause) => [Rule.Clause, ...clause]);
    const learner = new ClauseLearner(formulaOf(domains, rules), CODEC, random, false);
    for (let step = 0; step < 1000; step++) {
      const progress = learner.propagate();
      const [side, bound] = literalOn(random.below(12));
      if (progress === Progress.Conflict) {
        expect(learner.recover()).toBe(true);
        const { sides, bounds, length } = learner.analysis.clause;
        expect(solutions.every((values) => holdsIn(values)(times(length, (k) => [sides[k], bounds[k]])))).toBe(true);
        learnt++;
      } else if (step % 25 === 0) learner.backtrack(0);
      else if (progress === Progress.Settled && learner.trail.isOpen(side, bound)) learner.decide({ side, bound });
    }
  }
  expect(learnt).toBeGreaterThan(50);
});
