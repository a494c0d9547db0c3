import { Rule } from "@scree/core-model/backend";

// What each rule of a formula says, read plainly from its docs. It shares no code with the engines.

const chunks = (items, size) =>
  Array.from({ length: items.length / size }, (_, k) => items.slice(k * size, (k + 1) * size));
const allDiffer = (views, { of }) =>
  views.every((view, i) => views.slice(0, i).every((other) => of(view) !== of(other)));
const pairsOf = ({ starts, sides, numbers }, rule) =>
  Array.from(sides.subarray(starts[rule], starts[rule + 1]), (side, k) => [side, numbers[starts[rule] + k]]);

/** Each takes a rule's pairs, and a state with `of(view)`, `holds(literal)` and the case's own `meaning`. */
const READINGS = {
  Row: ([condition, [, limit], ...terms], { of, holds }) =>
    !holds(condition) || terms.reduce((sum, [side, weight]) => sum + weight * of([side, 0]), 0) <= limit,
  Least: ([result, ...options], { of, holds }) =>
    chunks(options, 2).some(([literal, view]) => holds(literal) && of(result) >= of(view)),
  Product: ([a, b, product], { of }) => of(a) * of(b) === of(product),
  Distinct: allDiffer,
  Hall: allDiffer,
  Circuit(pairs, state) {
    const size = Math.floor(Math.sqrt(pairs.length));
    const next = pairs.slice(0, size);
    const says = (from) =>
      next.every((_, to) => state.holds(pairs[size + from * size + to]) === (state.of(next[from]) === to));
    const visited = new Set();
    let here = 0;
    for (; !visited.has(here) && says(here); here = state.of(next[here])) visited.add(here);
    return here === 0 && visited.size === size;
  },
  Disjunctive(pairs, { of, holds }) {
    const tasks = chunks(pairs, 3).filter(([, , active]) => holds(active));
    const precedes = ([start, length], [other]) => of(start) + of(length) <= of(other);
    return tasks.every((a, i) => tasks.slice(0, i).every((b) => precedes(a, b) || precedes(b, a)));
  },
  Cumulative([capacity, ...pairs], { of }) {
    const tasks = chunks(pairs, 3);
    const loadAt = (time, some) =>
      some.reduce(
        (load, [start, length, demand]) => load + (of(start) <= time && time < of(start) + of(length) ? of(demand) : 0),
        0,
      );
    // Task by task, so that an overload shows before the later ones are looked at.
    return tasks.every((_, last) => {
      const some = tasks.slice(0, last + 1);
      return some.every(([start]) => loadAt(of(start), some) <= Math.max(0, of(capacity)));
    });
  },
  Value([, value, defined, ...decisions], { of, holds, meaning }) {
    const result = meaning(decisions.map(of));
    return result === undefined ? !holds(defined) : holds(defined) && of(value) === result;
  },
  Zero: ([, , zero, ...decisions], { of, holds, meaning }) => holds(zero) === (meaning(decisions.map(of)) === 0),
  User: ([, ...views], { of, meaning }) => meaning(views.map(of)) === 0,
};

const KINDS = new Map(Object.keys(READINGS).map((name) => [Rule[name], name]));
const CYCLE = "a cycle of differences";
/** Clauses are their own explanations. */
export const EXPLAINED = [...Object.keys(Rule).filter((key) => Number.isNaN(Number(key)) && key !== "Clause"), CYCLE];

/** Whether some values within the bounds satisfy a reading. Only the variables that it looks at are tried, and if it is monotone, only their ends. */
function isSatisfiable(lows, reading, monotone) {
  const values = new Map();
  const order = [];
  const of = ([side, offset]) => {
    const variable = side >> 1;
    if (!values.has(variable)) values.set(order[order.push(variable) - 1], lows[2 * variable]);
    return offset + (side & 1 ? -values.get(variable) : values.get(variable));
  };
  const holds = ([side, bound]) => of([side, 0]) >= bound;
  while (!reading(of, holds)) {
    while (order.length > 0 && values.get(order.at(-1)) === -lows[2 * order.at(-1) + 1]) values.delete(order.pop());
    if (order.length === 0) return false;
    const [next, max] = [values.get(order.at(-1)) + 1, -lows[2 * order.at(-1) + 1]];
    values.set(order.at(-1), monotone ? max : next);
  }
  return true;
}

/** Whether the rows of two unit terms whose conditions hold would raise some side without end (Bellman and Ford). */
function hasRisingCycle(formula, lows) {
  const edges = Array.from(formula.kinds).flatMap((kind, rule) => {
    const [[side, bound], [, limit] = [], a, b, more] = pairsOf(formula, rule);
    if (kind !== Rule.Row || more || a[1] !== 1 || b[1] !== 1 || lows[side] < bound) return [];
    return [
      [a[0], b[0] ^ 1, -limit],
      [b[0], a[0] ^ 1, -limit],
    ];
  });
  const heights = new Float64Array(lows.length);
  const isRising = ([from, to, rise]) => heights[from] + rise > heights[to];
  for (const _ of lows) for (const [from, to, rise] of edges) heights[to] = Math.max(heights[to], heights[from] + rise);
  return edges.some(isRising);
}

/** Gives the kind of an explanation's rule, and throws unless that rule and the premises imply the conclusion. */
export function audit(formula, rule, literals, meaning) {
  const [[side, bound], ...premises] = chunks(literals, 2);
  const lows = formula.lows.slice();
  const denial = [...premises, [side ^ 1, 1 - bound]];
  for (const [each, least] of denial) lows[each] = Math.max(lows[each], least);
  const kind = rule < 0 ? CYCLE : KINDS.get(formula.kinds[rule]);
  if (denial.some(([each]) => lows[each] + lows[each ^ 1] > 0)) return kind;
  const pairs = rule < 0 ? [] : pairsOf(formula, rule);
  const reading = (of, holds) => READINGS[kind](pairs, { of, holds, meaning });
  const monotone = kind === "Row" && pairs.slice(2).every(([term]) => term >> 1 !== pairs[0][0] >> 1);
  if (rule < 0 ? hasRisingCycle(formula, lows) : !isSatisfiable(lows, reading, monotone)) return kind;
  throw new Error(`${kind} ${JSON.stringify(pairs)} and ${JSON.stringify(premises)} do not imply [${side},${bound}]`);
}
