import { AUDITOR, evaluateAt, Operator } from "@scree/core-model/backend";
import { between, combinations, intervals, lexicographicLeast, lists, subsets } from "../brute-force.js";
import { times } from "../random.js";

const upToSize = (largest, valuesOf) =>
  times(largest + 1, (size) => valuesOf(size).map((elements) => Float64Array.from(elements)));
/** By size. Larger ones have too many values. */
const COLLECTIONS = { list: upToSize(5, lists), set: upToSize(8, subsets) };

/** Every value that a decision was declared with; nothing if those are floats or too many. */
function domainOf({ store }, node) {
  const kind = Operator[store.operators[node]];
  const [first, second] = store.operandsOf(node).map((limit) => store.numbers[limit]);
  if (kind === "float" || kind in COLLECTIONS) return COLLECTIONS[kind]?.[first];
  if (kind === "bool") return [0, 1];
  if (kind === "int") return store.tables.has(node) ? [...store.tableOf(node).data] : between(first, second);
  return kind === "interval" ? intervals(first, second) : [null, ...intervals(first, second)];
}

/** So that 0.1 + 0.2 ties with 0.3, as it does within the tolerance. */
const rounded = (cost) => (Number.isInteger(cost) ? cost : Number(cost.toFixed(9))) + 0;

/** Equal for equal values of decisions, however they are held. */
export const keyOf = (values) =>
  JSON.stringify(values, (_, value) =>
    typeof value === "boolean" ? Number(value) : ArrayBuffer.isView(value) ? [...value] : value,
  );

const domainsOf = (m) => m.decisions.map(({ index }) => domainOf(m.builder, index));

export const countAssignments = (m) => domainsOf(m).reduce((ways, domain) => ways * (domain?.length ?? Infinity), 1);

/** Random values for a model's decisions. Floats often lie on a bound or a round number, where comparisons tie. */
export function sampleOf(m, random) {
  const { store } = m.builder;
  return m.decisions.map(({ index }) => {
    const kind = Operator[store.operators[index]];
    const [min, max] = store.operandsOf(index).map((limit) => store.numbers[limit]);
    const within = (value) => Math.min(max, Math.max(min, value));
    const anywhere = () => min + (max - min) * random.fraction();
    if (store.tables.has(index)) return random.pick(store.tableOf(index).data);
    if (kind === "float") return random.pick([min, max, anywhere(), within(Math.round(2 * anywhere()) / 2)]);
    if (!(kind in COLLECTIONS)) return random.pick(domainOf(m.builder, index));
    const elements = times(min, (value) => [random.fraction(), value]).filter(() => random.chance(0.7));
    return Float64Array.from(kind === "set" ? elements : elements.sort(([a], [b]) => a - b), ([, value]) => value);
  });
}

/** A model's solutions and its least costs, by the reference evaluator. */
export function truthOf(m) {
  const all = combinations(domainsOf(m)).flatMap((values) => {
    const { feasible, costs } = evaluateAt(m, values);
    return feasible ? [{ values, key: keyOf(values), costs: costs.map(rounded) }] : [];
  });
  return { all, least: all.length > 0 ? lexicographicLeast(all.map(({ costs }) => costs)) : undefined };
}

export const costsOf = (m, { objectives }) =>
  objectives.map((value, index) => (m.objectives[index].direction === "minimize" ? value : -value)).map(rounded);

/** The values of some expressions in each solution of a listing. */
export async function collect(listing, expressions) {
  const found = [];
  for await (const solution of listing) found.push(solution.value(expressions));
  return found;
}

/** An option under which even a model with a handful of assignments goes to the engine. */
export const SEARCHED = { [AUDITOR]: () => {} };
