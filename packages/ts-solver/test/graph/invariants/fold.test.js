import { test } from "vitest";
import { FoldInvariant } from "../../../dist/graph/invariants/fold.js";
import { followEdits } from "../../support/invariants.js";
import { ints, sum } from "../../support/parts.js";

const REDUCTIONS = {
  sum,
  prod: (terms) => terms.reduce((product, term) => product * term, 1),
  min: (terms) => (terms.length > 0 ? Math.min(...terms) : Number.NaN),
  max: (terms) => (terms.length > 0 ? Math.max(...terms) : Number.NaN),
  distinct: (terms) => new Set(terms).size,
};

function minimizeFold(m, name, domain, term) {
  const result = m[name](domain, term);
  m.minimize(name === "distinct" ? result.count() : result);
}

test.each(Object.entries(REDUCTIONS))("%s over a list follows its elements and its terms", (name, reduce) => {
  const build = (m) => {
    const cells = m.array(ints(m, 7, -2, 4));
    minimizeFold(m, name, m.list(7), (i) => cells.at(i));
  };
  followEdits(FoldInvariant, build, ({ xs, lists: [list] }) => [reduce(list.map((i) => xs[i]))]);
});

test.each(Object.entries(REDUCTIONS))("%s over a range follows both of its ends", (name, reduce) => {
  const build = (m) => {
    const range = m.range(m.int(0, 5), m.int(2, 8));
    const cells = m.array(ints(m, 8, -2, 4));
    minimizeFold(m, name, range, (i) => cells.at(i));
  };
  followEdits(FoldInvariant, build, ({ xs: [from, to, ...cells] }) => [reduce(cells.slice(from, to))]);
});

test("terms that read through a list, or look for a value in it, are run again when they must be", () => {
  const build = (m) => {
    const [cells, list] = [m.array(ints(m, 7, 0, 9)), m.list(7)];
    m.minimize(m.sum(m.range(1, list.count()), (i) => cells.at(list.at(i.minus(1))).times(i)));
    m.minimize(m.sum(m.range(list.count()), (i) => list.indexOf(i).times(i)));
  };
  followEdits(FoldInvariant, build, ({ xs, lists: [list] }) => [
    sum(list.slice(0, -1).map((value, i) => xs[value] * (i + 1))),
    sum(list.map((_, i) => list.indexOf(i) * i)),
  ]);
});
