import { addPrimitive } from "@scree/core-model/backend";
import { times, upTo } from "../random.js";
import { ints, watch } from "./parts.js";

const errorOf = (m, primitive, ...operands) => m.violation(addPrimitive(m, primitive, operands));

/** Tasks that share a resource, with demands in multiples of `unit`. */
const resource = (count, unit) => (m, random) => {
  const tasks = times(count, () => m.interval(0, 30));
  const demands = times(count, (i) => m.prod(unit, i % 3 === 0 ? m.int(0, 4) : random.int(1, 4)));
  m.constraint(addPrimitive(m, "cumulative", [tasks, demands, m.prod(unit, m.int(4, 9))]));
  watch(m, errorOf(m, "cumulative", tasks, demands, 3 * unit));
  m.maximize(m.sum(tasks.map((task) => task.length())));
};

/** The global constraints that have invariants of their own. */
export const PRIMITIVES = {
  "queens on a large board"(m) {
    const rows = m.permutation(upTo(70));
    for (const slope of [1, -1])
      m.constraint(addPrimitive(m, "allDifferent", [rows.map((row, column) => row.plus(slope * column))]));
  },
  "different values, but for one that may repeat"(m) {
    const xs = ints(m, 12, 0, 9);
    m.constraint(addPrimitive(m, "allDifferent", [xs, 0]));
    m.maximize(m.sum(xs));
    watch(m, errorOf(m, "allDifferent", [...xs.slice(1), m.intDiv(12, xs[0])]));
  },
  "a word that an automaton must accept"(m, random) {
    const word = ints(m, 25, 0, 2);
    const transitions = upTo(5).flatMap((state) => [0, 1].map((k) => [state, (state + k) % 3, (state + k + 1) % 5]));
    m.constraint(addPrimitive(m, "regular", [word, transitions, 0, [0, 2]]));
    watch(m, m.scalar(random.ints(25, -9, 9), word));
  },
  "loads of bins"(m, random) {
    const bins = ints(m, 20, -1, 5);
    for (const unit of [1, 0.1]) {
      const weights = times(20, (i) => m.prod(unit, i % 4 === 0 ? m.int(1, 9) : random.int(1, 9)));
      const loads = addPrimitive(m, "histogram", [bins, weights, 0, 5]);
      for (const bin of upTo(5)) m.constraint(loads.at(bin).leq(15 * unit));
      m.maximize(m.sum(loads));
    }
  },
  "tasks on a resource": resource(12, 1),
  "many tasks with float demands on a resource": resource(40, 0.1),
};
