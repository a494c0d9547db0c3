import assert from "node:assert/strict";
import { Trail } from "../../dist/subsolvers/cp/core/trail.js";
import { Random } from "../../dist/util/random.js";
import { times } from "./parts.js";

// A test numbers its variables from 0, and gives each a domain [min, max]. A box is a domain for each variable.

export const view = (variable, offset = 0) => [2 * variable + 2, offset];
export const negated = (variable, offset = 0) => [2 * variable + 3, offset];
export const constant = (value) => [0, value];
export const isTrue = (variable) => [2 * variable + 2, 1];
export const ALWAYS = [0, 0];

export function satisfies(values, [side, bound]) {
  const value = side < 2 ? 0 : values[(side >> 1) - 1];
  return (side & 1 ? -value : value) >= bound;
}

export const assignmentsOf = (box) =>
  box.reduce((all, [min, max]) => all.flatMap((values) => times(max - min + 1, (i) => [...values, min + i])), [[]]);

/** The least box that holds some assignments; nothing if there are none. */
export const hullOf = (all) =>
  all[0]?.map((_, variable) => [Math.min, Math.max].map((pick) => pick(...all.map((values) => values[variable])) + 0));

export const randomBox = (domains, random) =>
  domains.map(([min, max]) => {
    if (random.below(4) === 0) return [min, max];
    return times(2, () => min + random.below(max - min + 1)).sort((a, b) => a - b);
  });

/** Each rule is its kind and then its pairs. */
export function formulaOf(domains, rules) {
  const pairs = rules.flatMap((rule) => rule.slice(1));
  const starts = [0];
  for (const rule of rules) starts.push(starts.at(-1) + rule.length - 1);
  return {
    lows: Float64Array.from([0, 0, ...domains.flatMap(([min, max]) => [min, 0 - max])]),
    roles: new Int32Array(domains.length + 1),
    kinds: Int32Array.from(rules, ([kind]) => kind),
    starts: Int32Array.from(starts),
    sides: Int32Array.from(pairs, ([side]) => side),
    numbers: Float64Array.from(pairs, ([, number]) => number),
    collections: [],
    branchings: [],
  };
}

/** A trail that has decided on a box at level 1, so that explanations must name its bounds. */
export function trailIn({ lows }, box) {
  const trail = new Trail(lows);
  trail.openLevel();
  for (const [variable, [min, max]] of box.entries()) {
    trail.assume(2 * variable + 2, min);
    trail.assume(2 * variable + 3, 0 - max);
  }
  return trail;
}

/** The premises must have held before the entry at `position`, and imply the conclusion in every solution. */
function checkExplanation(trail, solutions, conclusion, first, end, position) {
  const premises = times(end - first, (k) => [trail.premises.sides[first + k], trail.premises.bounds[first + k]]);
  const held = premises.every(([side, bound]) => trail.lowBefore(side, position) >= bound);
  const against = solutions.find(
    (values) => !satisfies(values, conclusion) && premises.every((premise) => satisfies(values, premise)),
  );
  if (held && !against) return;
  const claim = `${JSON.stringify(premises)} imply [${conclusion}]`;
  assert.fail(held ? `the solution [${against}] refutes that ${claim}` : `a premise did not hold yet: ${claim}`);
}

/**
 * Runs a propagator in a box until it has no more to say, and gives what is left of the box, or nothing after a
 * conflict. Each explanation is checked against the rule's `solutions` in the whole `domains`. As its premises hold,
 * that also shows that no solution in the box was removed.
 */
export function propagateIn({ create, kind, domains, pairs, solutions }, box) {
  const formula = formulaOf(domains, [[kind, ...pairs]]);
  const trail = trailIn(formula, box);
  const propagator = create(formula, 0, trail);
  const { entries, refused, refusal } = trail;
  const decided = entries.length;
  let consistent = true;
  for (let before = -1; consistent && entries.length > before; ) {
    before = entries.length;
    consistent = propagator.propagate();
  }
  for (let at = decided; at < entries.length; at++)
    checkExplanation(
      trail,
      solutions,
      [entries.sides[at], entries.bounds[at]],
      entries.firsts[at],
      entries.seconds[at],
      at,
    );
  if (consistent) return box.map((_, variable) => [trail.min(...view(variable)), trail.max(...view(variable))]);
  assert.ok(trail.fails(refused.side, refused.bound), "a conflict was reported, but there is none");
  checkExplanation(trail, solutions, [refused.side, refused.bound], refusal.first, refusal.second, entries.length);
  return undefined;
}

/**
 * Does that in many random boxes. An assignment that is no solution must be refuted. `look` gets what was left of each
 * box, and the solutions in it.
 */
export function checkAtRandom(rule, look = () => {}) {
  const random = new Random(1, 0);
  let narrowed = 0;
  for (let round = 0; round < 300; round++) {
    const wide = randomBox(rule.domains, random);
    const box = round % 4 === 0 ? wide.map((ends) => Array(2).fill(ends[random.below(2)])) : wide;
    const inside = rule.solutions.filter((values) => values.every((x, i) => x >= box[i][0] && x <= box[i][1]));
    const left = propagateIn(rule, box);
    if (left?.every(([min, max]) => min === max)) assert.equal(inside.length, 1, `[${left.join(" ")}] was accepted`);
    if (left && left.join() !== box.join()) narrowed++;
    look(left, inside);
  }
  assert.ok(narrowed > 10, "the boxes hardly gave the propagator anything to do");
}
