import type { BoolLike, IntLike, Model, RangeExpr } from "@scree/core-model";
import * as library from "@scree/global-constraints";
import type { Ranges } from "../parse/ranges.js";
import { checkLengths, formula, type Predicates, relation, rowsOf } from "./predicate.js";
import { type Amount, all, between, integer, Members, oneOf, shifted, valuesOf } from "./values.js";

const KEPT = { wantsDecisions: true };

/** Indexes that start at `first` as ones that start at 0. */
const fromZero = (m: Model, xs: readonly Amount[], first: number): IntLike[] =>
  xs.map(({ value }) => shifted(m, value, -first));

const noneNegative = (m: Model, xs: readonly Amount[]): BoolLike[] => xs.map((x) => between(m, x, 0, Infinity));

function tasks(m: Model, starts: readonly Amount[], lengths: readonly Amount[]): RangeExpr[] {
  checkLengths(starts, lengths);
  return starts.map(({ value }, i) => m.range(value, m.sum(value, lengths[i].value)));
}

/** Where one array is the start of the other, the shorter comes first. */
function comesFirst(xs: readonly Amount[], ys: readonly Amount[], ifEqual: boolean): BoolLike {
  const length = Math.min(xs.length, ys.length);
  const orEqual = xs.length === ys.length ? ifEqual : xs.length < ys.length;
  const compare = orEqual ? library.lexLessOrEqual : library.lexLess;
  return compare(valuesOf(xs.slice(0, length)), valuesOf(ys.slice(0, length)));
}

const accepts = (xs: readonly Amount[], transitions: readonly number[], start: number, accepting: Ranges): BoolLike =>
  library.regular(valuesOf(xs), {
    transitions: rowsOf(transitions, 3),
    start,
    accepting: new Members(accepting).candidates,
  });

/** The solver library calls these. */
export const globals: Predicates = {
  scree_all_different: relation(["int[]"], (_, [xs]) => library.allDifferent(valuesOf(xs)), KEPT),
  scree_all_different_except: relation(["int[]", "par int"], (_, [xs, except]) =>
    library.allDifferent(valuesOf(xs), { except }),
  ),
  scree_all_equal: relation(["int[]"], (_, [xs]) => library.allEqual(valuesOf(xs))),
  scree_increasing: relation(["int[]"], (_, [xs]) => library.increasing(valuesOf(xs))),
  scree_member: relation(["int[]", "int"], (_, [xs, x]) => library.member(x.value, valuesOf(xs))),
  scree_sort: relation(["int[]", "int[]"], (_, [xs, ys]) => library.sorted(valuesOf(xs), valuesOf(ys))),
  scree_lex_less: relation(["int[]", "int[]"], (_, [xs, ys]) => comesFirst(xs, ys, false), { signs: [-1, 1] }),
  scree_lex_lesseq: relation(["int[]", "int[]"], (_, [xs, ys]) => comesFirst(xs, ys, true), { signs: [-1, 1] }),
  scree_arg_min: relation(["int[]", "par int", "int"], (m, [xs, first, index]) =>
    library.argMin(valuesOf(xs), shifted(m, index.value, -first)),
  ),
  scree_arg_max: relation(["int[]", "par int", "int"], (m, [xs, first, index]) =>
    library.argMax(valuesOf(xs), shifted(m, index.value, -first)),
  ),

  scree_count: formula(["int[]", "int"], "int", (m, [xs, sought]) =>
    integer(m.sum(xs.map(({ value }) => m.eq(value, sought.value))), 0, xs.length),
  ),
  scree_among: relation(["int[]", "par set", "int"], (_, [xs, values, times]) => {
    const { min, max } = oneOf(0, xs);
    return library.among(valuesOf(xs), new Members(values.within(min, max)).candidates, times.value);
  }),
  scree_nvalue: relation(["int[]", "int"], (_, [xs, count]) => library.nValues(valuesOf(xs), count.value)),
  scree_cardinality: relation(["int[]", "par int[]", "int[]"], (_, [xs, values, counts]) =>
    library.globalCardinality(valuesOf(xs), values, valuesOf(counts)),
  ),
  scree_cardinality_between: relation(
    ["int[]", "par int[]", "par int[]", "par int[]"],
    (_, [xs, values, low, high]) => {
      checkLengths(low, high);
      const counts = low.map((least, i) => [least, high[i]] as const);
      return library.globalCardinality(valuesOf(xs), values, counts);
    },
  ),
  scree_sliding_sum: relation(["int[]", "par int", "par int", "par int"], (_, [xs, width, min, max]) =>
    library.slidingSum(valuesOf(xs), width, [min, max]),
  ),

  scree_table: relation(["int[]", "par int[]"], (_, [xs, cells]) =>
    library.table(valuesOf(xs), rowsOf(cells, xs.length)),
  ),
  scree_regular: relation(["int[]", "par int[]", "par int", "par set"], (_, args) => accepts(...args)),

  scree_circuit: relation(["int[]", "par int"], (m, [xs, first]) => library.circuit(fromZero(m, xs, first)), KEPT),
  scree_subcircuit: relation(
    ["int[]", "par int"],
    (m, [xs, first]) => library.subcircuit(fromZero(m, xs, first)),
    KEPT,
  ),
  scree_inverse: relation(
    ["int[]", "par int", "int[]", "par int"],
    (m, [xs, firstOfXs, ys, firstOfYs]) =>
      xs.length === ys.length && library.inverse(fromZero(m, xs, firstOfYs), fromZero(m, ys, firstOfXs)),
    KEPT,
  ),

  scree_bin_capacities: relation(
    ["int[]", "par int", "par int[]", "par int[]"],
    (m, [bins, first, weights, capacities]) => library.binPacking(fromZero(m, bins, first), weights, { capacities }),
  ),
  scree_bin_loads: relation(["int[]", "par int", "par int[]", "int[]"], (m, [bins, first, weights, loads]) =>
    library.binPacking(fromZero(m, bins, first), weights, { loads: valuesOf(loads) }),
  ),
  scree_disjunctive: relation(["int[]", "int[]"], (m, [starts, lengths]) =>
    all(m, [...noneNegative(m, lengths), library.noOverlap(tasks(m, starts, lengths))]),
  ),
  scree_cumulative: relation(
    ["int[]", "int[]", "int[]", "int"],
    (m, [starts, lengths, demands, capacity]) =>
      all(m, [
        ...noneNegative(m, starts.length > 0 ? [capacity, ...lengths, ...demands] : []),
        library.cumulative(tasks(m, starts, lengths), valuesOf(demands), capacity.value),
      ]),
    { signs: [0, 0, 0, 1] },
  ),
  scree_diffn: relation(["int[]", "int[]", "int[]", "int[]"], (m, [xs, ys, widths, heights]) =>
    library.noOverlap2D(tasks(m, xs, widths), tasks(m, ys, heights)),
  ),
};
