// A backward pass from the constraints and objectives that marks what is needed of each node: its value, or its error
// in either polarity. Lowering builds only that, and skips the nodes that nothing needs.

import { isComparison, isDecision, isFamily, isPrimitive, Operator } from "../../model/operators.js";
import type { Problem, Store } from "../../model/store.js";
import { Pacer, type Task } from "../../support/task.js";
import type { Domains } from "./domains.js";

/** What the constraints and objectives need of a node: any of these bits. */
export const enum Need {
  Value = 1,
  /** How far it is from being true. */
  ErrorOfTrue = 2,
  /** How far it is from being false. */
  ErrorOfFalse = 4,
  /** Of a constant times something: only those two, which a sum takes as one term. */
  Factors = 8,
}

const opposite = (need: number): number =>
  (need & Need.Value) |
  (need & Need.ErrorOfTrue ? Need.ErrorOfFalse : 0) |
  (need & Need.ErrorOfFalse ? Need.ErrorOfTrue : 0);

const NONE: readonly number[] = [];
const LOGIC = [
  Operator.not,
  Operator.and,
  Operator.or,
  Operator.implies,
  Operator.global,
  Operator.iif,
  Operator.andOver,
  Operator.orOver,
];

/** Whether an operator is defined by its error. */
export const isGraded = (operator: Operator): boolean =>
  isFamily(operator) ||
  (isPrimitive(operator) && operator !== Operator.histogram) ||
  operator === Operator.rearranges ||
  operator === Operator.custom;

/** Whether an operator's error has degrees. That of any other boolean is 0 or 1. */
export const hasOwnError = (operator: Operator): boolean =>
  isComparison(operator) || isGraded(operator) || LOGIC.includes(operator);

/** What a node needs of one of its operands. Logic builds its error from theirs; all else builds on values. */
function needOfOperand(operator: Operator, need: number, index: number): number {
  switch (operator) {
    case Operator.not:
      return opposite(need);
    case Operator.and:
    case Operator.or:
      return need;
    case Operator.implies:
      return index === 0 ? opposite(need) : need;
    case Operator.global:
      return index === 0 ? need : Need.Value;
    case Operator.violation:
      return Need.ErrorOfTrue;
    case Operator.iif:
      return index === 0 ? Need.Value : need;
    case Operator.andOver:
    case Operator.orOver:
      return index === 2 ? need : Need.Value;
    default:
      return Need.Value;
  }
}

/** Which of the two operands of a product is a constant; −1 for neither, and for any other node. */
export function constantFactor(store: Store, node: number): number {
  if (store.operators[node] !== Operator.prod || store.arity(node) !== 2) return -1;
  if (store.operators[store.operand(node, 0)] === Operator.constant) return 0;
  return store.operators[store.operand(node, 1)] === Operator.constant ? 1 : -1;
}

/** The needs of every node, and the needed nodes outside lambdas, in order. */
export function* findNeeds(
  { store, decisions, constraints, objectives, sharedData }: Problem,
  everyDecision = false,
  domains?: Domains,
): Task<{ needs: Uint8Array; order: Int32Array }> {
  const needs = new Uint8Array(store.size);
  for (const { node } of constraints) needs[node] |= Need.ErrorOfTrue;
  for (const { node } of objectives) needs[node] |= Need.Value;
  for (const node of everyDecision ? sharedData.concat(decisions) : sharedData) needs[node] |= Need.Value;
  const pacer = new Pacer();
  const order = new Int32Array(store.size);
  let first = needs.length;
  const sequence = domains?.order;
  for (let place = (sequence ?? needs).length - 1; place >= 0; place--) {
    const node = sequence ? sequence[place] : place;
    if (needs[node] === 0) continue;
    for (const input of (sequence && domains.equations.get(node)?.terms.nodes) ?? NONE) needs[input] |= Need.Value;
    if (store.scopes[node] === 0) order[--first] = node;
    // A decision's operands are its limits, which nothing computes with.
    const arity = isDecision(store.operators[node]) ? 0 : store.arity(node);
    const operator: Operator = store.operators[node];
    for (let index = 0; index < arity; index++) {
      const operand = store.operand(node, index);
      // Where the kinds agree, the sum's check of its range covers the product's.
      const absorbed =
        operator === Operator.sum && constantFactor(store, operand) >= 0 && store.kinds[operand] === store.kinds[node];
      needs[operand] |= absorbed ? Need.Factors : needOfOperand(operator, needs[node], index);
    }
    if (pacer.due(arity)) yield;
  }
  return { needs, order: order.subarray(first) };
}
