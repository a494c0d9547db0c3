import { Rule } from "@scree/core-model/backend";
import { expect, test } from "vitest";
import { LinearRows } from "../../../../dist/subsolvers/cp/core/linear-rows.js";
import { Literals } from "../../../../dist/subsolvers/cp/core/stores.js";
import { Random } from "../../../../dist/util/random.js";
import { times } from "../../../support/parts.js";
import {
  assignmentsOf,
  constant,
  formulaOf,
  hullOf,
  isTrue,
  negated,
  randomBox,
  satisfies,
  trailIn,
  view,
} from "../../../support/propagators.js";

const domains = [
  [-2, 4],
  [0, 5],
  [0, 5],
  [0, 1],
];
const formula = formulaOf(domains, [[Rule.Row, isTrue(3), constant(4), view(0, 3), negated(1, 2), view(2, 1)]]);
const SOLUTIONS = assignmentsOf(domains).filter(([a, b, c, active]) => !active || 3 * a - 2 * b + c <= 4);

test("a row leaves only bounds that some solution has, and explains each", () => {
  const random = new Random(1, 0);
  let explained = 0;
  for (let round = 0; round < 300; round++) {
    const box = randomBox(domains, random);
    const trail = trailIn(formula, box);
    const { entries } = trail;
    const [rows, decided] = [new LinearRows(formula, trail), entries.length];
    const left = rows.propagate(0) ? box.map((_, i) => [trail.min(...view(i)), trail.max(...view(i))]) : undefined;
    expect(left).toEqual(
      hullOf(SOLUTIONS.filter((values) => values.every((x, i) => x >= box[i][0] && x <= box[i][1]))),
    );
    for (let entry = decided; entry < entries.length; entry++, explained++) {
      const given = new Literals();
      rows.explain(0, entries.seconds[entry], entries.bounds[entry], entry, given);
      const premises = times(given.length, (k) => [given.sides[k], given.bounds[k]]);
      const covered = SOLUTIONS.filter((values) => premises.every((premise) => satisfies(values, premise)));
      expect(premises.every(([side, bound]) => trail.lowBefore(side, entry) >= bound)).toBe(true);
      expect(covered.every((values) => satisfies(values, [entries.sides[entry], entries.bounds[entry]]))).toBe(true);
    }
  }
  expect(explained).toBeGreaterThan(20);
});
