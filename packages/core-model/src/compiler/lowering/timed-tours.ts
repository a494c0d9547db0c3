import { limitOf } from "../../model/assignment.js";
import { Operator } from "../../model/operators.js";
import type { Lowering } from "./lowering.js";

const found = new WeakMap<Lowering, ReadonlySet<number>>();

/** The lists that hold every value and have a recursion over their legs, and those recursions, as the model's nodes. */
function findTimedTours({ store, domains }: Lowering): Set<number> {
  const nodes = new Set<number>();
  const isRead = (node: number): boolean =>
    store.operators[node] === Operator.at && store.scopes[store.operand(node, 1)] !== 0;
  const isTour = (node: number): boolean =>
    store.operators[node] === Operator.list && domains.of(node).min === Math.max(4, limitOf(store, node, 0));
  for (let node = 0; node < store.size; node++) {
    if (store.operators[node] !== Operator.recursionOver || store.scopes[node] !== 0) continue;
    const sources = store
      .bodyOf(node)
      .filter(isRead)
      .map((read) => store.operand(read, 0));
    const tour = sources.find(isTour);
    // A leg is a read of a row that has itself been read.
    if (tour !== undefined && sources.some(isRead)) nodes.add(tour).add(node);
  }
  return nodes;
}

/**
 * Whether a node with a lambda runs along a tour with times. It must then stay a loop though its length is
 * fixed, as only loops can be sampled with short routes.
 */
export function followsTimedTour(lowering: Lowering, node: number): boolean {
  const { store } = lowering;
  const nodes = found.get(lowering) ?? findTimedTours(lowering);
  found.set(lowering, nodes);
  const reads = (each: number): boolean => store.arity(each) > 0 && nodes.has(store.operand(each, 0));
  return nodes.size > 0 && (reads(node) || store.bodyOf(node).some(reads));
}
