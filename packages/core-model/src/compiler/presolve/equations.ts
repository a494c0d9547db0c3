// Finds the decisions that equalities define, so that they are computed rather than searched. The definitions must not
// form a cycle: a depth-first search orders them, and drops each one that would close one.

import { isNumeric, Kind } from "../../model/kinds.js";
import { isDecision, Operator } from "../../model/operators.js";
import type { Store } from "../../model/store.js";
import { Pacer, type Task } from "../../support/task.js";
import { Terms } from "../ir/linear.js";
import type { Domains, Equation } from "./domains.js";
import { sidesOf } from "./terms.js";

/** The work that ordering may spend. More keeps more definitions of a model with many cycles, and takes longer. */
const STEPS_PER_OPERAND = 20;

function isOpen(domains: Domains, node: number): boolean {
  const { store } = domains;
  if (!isDecision(store.operators[node]) || !isNumeric(store.kinds[node])) return false;
  const { min, max } = domains.of(node);
  return min < max;
}

/** The decisions that an equality has alone on one side, later ones first, each with what it then equals. */
export function bareEquations(domains: Domains, constraint: number): [decision: number, Equation][] {
  const { store } = domains;
  const sides = store.operandsOf(constraint).sort((a, b) => b - a);
  return sides.flatMap((decision, side): [number, Equation][] => {
    const other = sides[1 - side];
    const continuous = store.operators[decision] === Operator.float && !store.tables.has(decision);
    const exact = store.kinds[decision] !== Kind.Float && store.kinds[other] !== Kind.Float;
    if (!isOpen(domains, decision) || !(continuous || exact) || store.operators[other] === Operator.constant) return [];
    const terms = new Terms();
    terms.push(other, 1);
    return [[decision, { constraint, terms }]];
  });
}

/**
 * An integer equality solved for a decision, if one is wider than the others or there are only a few.
 * A narrow one would turn the equality into a tight pair of bounds, which is no easier to search.
 */
export function solvedEquation(
  domains: Domains,
  constraint: number,
  isFree: (decision: number) => boolean,
): [number, Equation] | undefined {
  const { store } = domains;
  if (store.operandsOf(constraint).some((side) => store.kinds[side] === Kind.Float)) return undefined;
  const { nodes, coefficients, constant } = sidesOf(store, constraint);
  const widths = nodes.map((node, i) =>
    isOpen(domains, node) ? Math.abs(coefficients[i]) * (domains.of(node).max - domains.of(node).min) : 0,
  );
  let best = -1;
  for (const [i, node] of nodes.entries()) {
    if (widths[i] > (widths[best] ?? 0) && Math.abs(coefficients[i]) === 1 && isFree(node)) best = i;
  }
  const isRival = (width: number, i: number): boolean =>
    i !== best && (nodes.length > 3 ? width >= widths[best] : width > widths[best]);
  if (best < 0 || nodes.length < 2 || widths.some(isRival) || !Number.isSafeInteger(constant)) return undefined;
  const terms = new Terms();
  terms.constant = -constant * coefficients[best];
  for (const [i, node] of nodes.entries()) if (i !== best) terms.push(node, -coefficients[i] * coefficients[best]);
  return [nodes[best], { constraint, terms }];
}

const enum Visit {
  Never,
  Open,
  Done,
}

/** All of a store's nodes, each after what it is computed from. Drops the equations that would close a cycle. */
export function* orderWithEquations(store: Store, equations: Map<number, Equation>): Task<Int32Array> {
  const order = new Int32Array(store.size);
  const visits = new Uint8Array(store.size);
  const path: number[] = [];
  const cursors: number[] = [];
  const pacer = new Pacer();
  // Each cycle costs a walk back down; past this many steps, no further equation is followed.
  let patience = STEPS_PER_OPERAND * store.operandStart[store.size] + 1000;
  for (let root = 0, size = 0; root < store.size; root++) {
    if (visits[root] === Visit.Never) {
      path.push(root);
      cursors.push(0);
      visits[root] = Visit.Open;
    }
    for (let top = path.length - 1; top >= 0; top = path.length - 1) {
      const node = path[top];
      if (--patience < 0) equations.delete(node);
      const inputs = isDecision(store.operators[node]) ? (equations.get(node)?.terms.nodes ?? []) : undefined;
      if (cursors[top] >= (inputs?.length ?? store.arity(node))) {
        visits[node] = Visit.Done;
        order[size++] = node;
        path.pop();
        cursors.pop();
        continue;
      }
      const input = inputs ? inputs[cursors[top]++] : store.operand(node, cursors[top]++);
      if (visits[input] === Visit.Never) {
        path.push(input);
        cursors.push(0);
        visits[input] = Visit.Open;
      } else if (visits[input] === Visit.Open) {
        while (!isDecision(store.operators[path[path.length - 1]])) {
          visits[path.pop() as number] = Visit.Never;
          cursors.pop();
        }
        equations.delete(path[path.length - 1]);
      }
      if (pacer.due()) yield;
    }
  }
  return order;
}
