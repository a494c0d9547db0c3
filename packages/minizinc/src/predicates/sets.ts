import type { BoolLike, Model } from "@scree/core-model";
import { type Formula, formula, type Predicates, relation } from "./predicate.js";
import {
  type Amount,
  all,
  any,
  between,
  constant,
  implies,
  integer,
  isIn,
  Members,
  not,
  same,
  universeOf,
} from "./values.js";

const candidatesOf = (a: Members, b: Members): readonly number[] => new Members(universeOf([a, b])).candidates;

function contains(m: Model, x: Amount, set: Members): BoolLike {
  if (set.constant) return isIn(m, x, set.universe);
  if (x.min === x.max) return set.has(x.min);
  const possible = set.candidates.filter((value) => value >= x.min && value <= x.max);
  return any(
    m,
    possible.map((value) => all(m, [between(m, x, value, value), set.has(value)])),
  );
}

const isSubset = (m: Model, a: Members, b: Members): BoolLike =>
  all(
    m,
    a.candidates.map((value) => implies(m, a.has(value), b.has(value))),
  );

export const areEqual = (m: Model, a: Members, b: Members): BoolLike =>
  all(
    m,
    candidatesOf(a, b).map((value) => same(m, a.has(value), b.has(value))),
  );

/** Sets are ordered as their sorted lists are. At the first value that only one has, the other may have ended. */
function comesFirst(m: Model, a: Members, b: Members, ifEqual: boolean): BoolLike {
  let [verdict, aGoesOn, bGoesOn]: BoolLike[] = [ifEqual, false, false];
  for (const value of candidatesOf(a, b).toReversed()) {
    const [inA, inB] = [a.has(value), b.has(value)];
    verdict = m.iif(same(m, inA, inB), verdict, m.iif(inA, bGoesOn, not(m, aGoesOn)));
    [aGoesOn, bGoesOn] = [any(m, [inA, aGoesOn]), any(m, [inB, bGoesOn])];
  }
  return verdict;
}

function size(m: Model, set: Members): Amount {
  if (set.constant) return constant(set.universe.size);
  return integer(m.sum(set.candidates.map((value) => set.has(value))), 0, set.candidates.length);
}

const PAIR = ["set", "set"] as const;

const combination = (
  has: (m: Model, inA: BoolLike, inB: BoolLike) => BoolLike,
  universe = (a: Members, b: Members) => universeOf([a, b]),
): Formula => formula(PAIR, "set", (m, [a, b]) => Members.over(universe(a, b), (v) => has(m, a.has(v), b.has(v))));

export const sets: Predicates = {
  set_in: relation(["int", "set"], (m, [x, set]) => contains(m, x, set)),
  set_card: formula(["set"], "int", (m, [set]) => size(m, set)),
  set_eq: formula(["set"], "set", (_, [set]) => set, { symmetric: true }),
  set_ne: relation(PAIR, (m, [a, b]) => not(m, areEqual(m, a, b))),
  set_subset: relation(PAIR, (m, [a, b]) => isSubset(m, a, b)),
  set_superset: relation(PAIR, (m, [a, b]) => isSubset(m, b, a)),
  set_le: relation(PAIR, (m, [a, b]) => comesFirst(m, a, b, true)),
  set_lt: relation(PAIR, (m, [a, b]) => comesFirst(m, a, b, false)),
  set_union: combination((m, a, b) => any(m, [a, b])),
  set_symdiff: combination((m, a, b) => not(m, same(m, a, b))),
  set_intersect: combination(
    (m, a, b) => all(m, [a, b]),
    (a, b) => a.universe.intersect(b.universe),
  ),
  set_diff: combination(
    (m, a, b) => all(m, [a, not(m, b)]),
    (a) => a.universe,
  ),
};
