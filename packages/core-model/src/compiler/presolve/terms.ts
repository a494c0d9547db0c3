import { Operator } from "../../model/operators.js";
import type { Store } from "../../model/store.js";
import { Terms } from "../ir/linear.js";
import { constantFactor } from "./needs.js";

/** Sums in sums are opened only this often, as shared ones could multiply. */
const MOST_OPENED = 64;

/** A weighted sum of a model's nodes, with its sums, differences and constant multiples opened up. */
export function openSum(store: Store, nodes: readonly number[], factors: readonly number[]): Terms {
  const terms = new Terms();
  let opened = 0;
  const add = (node: number, factor: number): void => {
    const operator: Operator = store.operators[node];
    const constant = constantFactor(store, node);
    if (operator === Operator.constant) terms.constant += factor * store.numbers[node];
    else if (constant >= 0)
      terms.push(store.operand(node, 1 - constant), factor * store.numbers[store.operand(node, constant)]);
    else if ((operator === Operator.sum || operator === Operator.sub) && opened++ < MOST_OPENED) {
      for (let i = 0; i < store.arity(node); i++)
        add(store.operand(node, i), operator === Operator.sub && i > 0 ? -factor : factor);
    } else if (operator !== Operator.scalar || !addScalar(node, factor)) terms.push(node, factor);
  };
  const addScalar = (node: number, factor: number): boolean => {
    const [table, array] = store.operandsOf(node).sort((a, b) => store.operators[a] - store.operators[b]);
    if (store.operators[table] !== Operator.table || store.operators[array] !== Operator.array) return false;
    for (const [i, weight] of store.tableOf(table).data.entries()) add(store.operand(array, i), factor * weight);
    return true;
  };
  for (const [index, node] of nodes.entries()) add(node, factors[index]);
  return terms;
}

/** The left side of a comparison less the right. */
export const sidesOf = (store: Store, comparison: number): Terms =>
  openSum(store, store.operandsOf(comparison), [1, -1]);
