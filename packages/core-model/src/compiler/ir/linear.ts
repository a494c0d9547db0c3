// Linear nodes: a constant plus weighted operands, in a normal form so that equal sums are shared.
//
// Integer sums are regrouped freely as long as every partial sum stays exact in a double. Float sums are not, since
// their result must be rounded as the reference evaluator rounds it.

import { Op } from "../../program.js";
import { CompensatedSum } from "../../support/compensated-sum.js";
import type { Facts, Ir } from "./ir.js";

/** Operands this short are copied into the sums that use them. Longer ones are merged later, if used once. */
const INLINED_TERMS = 2;
/** Up to this length, insertion sort ends before the built-in sort has started. */
const LONGEST_INSERTION_SORT = 16;

/** Integer terms up to this magnitude can be regrouped in any way. */
export const SAFE_MAGNITUDE = 2 ** 51;

/** The indexes of some numbers from the least to the greatest. */
function ascendingOrder(numbers: readonly number[]): number[] {
  const order = numbers.map((_, i) => i);
  if (order.length > LONGEST_INSERTION_SORT) return order.sort((a, b) => numbers[a] - numbers[b]);
  for (let next = 1; next < order.length; next++) {
    let at = next;
    for (; at > 0 && numbers[order[at - 1]] > numbers[next]; at--) order[at] = order[at - 1];
    order[at] = next;
  }
  return order;
}

const termMagnitude = (ir: Ir, node: number, coefficient: number): number =>
  Math.abs(coefficient) * (ir.isBinary(node) ? 1 : Math.max(1, -ir.lo[node], ir.hi[node]));

/** A constant plus weighted nodes. */
export class Terms {
  constant = 0;

  constructor(
    readonly nodes: number[] = [],
    readonly coefficients: number[] = [],
  ) {}

  push(node: number, coefficient: number): void {
    this.nodes.push(node);
    this.coefficients.push(coefficient);
  }

  /** The same sum with each node once, in ascending order. Exact for integers. */
  merged(ir: Ir): Terms {
    const { nodes, coefficients } = this;
    let tidy = 0;
    while (tidy < nodes.length && coefficients[tidy] !== 0 && (tidy === 0 || nodes[tidy - 1] < nodes[tidy])) tidy++;
    if (tidy === nodes.length) return this;
    const order = ascendingOrder(nodes);
    const merged = new Terms();
    merged.constant = this.constant;
    for (let i = 0; i < order.length; ) {
      const node = nodes[order[i]];
      let coefficient = 0;
      while (i < order.length && nodes[order[i]] === node) coefficient += coefficients[order[i++]];
      // Zero times something undefined is still undefined.
      if (coefficient !== 0 || ir.isPartial(node)) merged.push(node, coefficient);
    }
    return merged;
  }

  /** The most that the terms' absolute values add up to. */
  magnitude(ir: Ir): number {
    const { nodes, coefficients } = this;
    let sum = Math.abs(this.constant);
    for (let i = 0; i < nodes.length; i++) sum += termMagnitude(ir, nodes[i], coefficients[i]);
    return sum;
  }

  /** `integer` holds only if the terms add up exactly in any order, so that an engine can add differences. */
  facts(ir: Ir): Facts {
    const lo = new CompensatedSum();
    const hi = new CompensatedSum();
    lo.add(this.constant);
    hi.add(this.constant);
    let below = Math.min(0, this.constant);
    let above = Math.max(0, this.constant);
    let integer = Number.isInteger(this.constant);
    let partial = false;
    for (let i = 0; i < this.nodes.length; i++) {
      const node = this.nodes[i];
      const coefficient = this.coefficients[i];
      const plain = coefficient === 0 || ir.isBinary(node);
      const atLeast = plain ? 0 : coefficient * ir.lo[node];
      const atMost = plain ? coefficient : coefficient * ir.hi[node];
      const low = Math.min(atLeast, atMost);
      const high = Math.max(atLeast, atMost);
      lo.add(low);
      hi.add(high);
      below += Math.min(0, low);
      above += Math.max(0, high);
      integer &&= Number.isInteger(coefficient) && ir.isInteger(node);
      partial ||= ir.isPartial(node);
    }
    integer &&= Math.max(-below, above) <= Number.MAX_SAFE_INTEGER;
    if (Number.isFinite(above - below)) return { lo: lo.total, hi: hi.total, integer, partial };
    if (!ir.open) return { lo: below, hi: above, integer, partial: true };
    const [least, most] = [lo.total, hi.total];
    return { lo: Number.isFinite(least) ? least : below, hi: Number.isFinite(most) ? most : above, integer, partial };
  }
}

export function termsOf(ir: Ir, node: number): Terms {
  const terms = new Terms();
  if (ir.isConstant(node)) terms.constant = ir.parameters[node];
  else if (ir.ops[node] !== Op.Linear) terms.push(node, 1);
  else {
    terms.constant = ir.parameters[node];
    for (let at = ir.starts[node]; at < ir.ends[node]; at++) terms.push(ir.operands[at], ir.coefficients[at]);
  }
  return terms;
}

/** The magnitude of `termsOf`, without the copy, which is large for a large objective. */
export function magnitudeOfTerms(ir: Ir, node: number): number {
  if (ir.ops[node] !== Op.Linear) return termsOf(ir, node).magnitude(ir);
  let sum = Math.abs(ir.parameters[node]);
  for (let at = ir.starts[node]; at < ir.ends[node]; at++)
    sum += termMagnitude(ir, ir.operands[at], ir.coefficients[at]);
  return sum;
}

function integerTerms(ir: Ir, given: Terms): Terms {
  if (given.nodes.every((node) => ir.isBinary(node))) return given;
  const terms = new Terms();
  terms.constant = given.constant;
  for (let i = 0; i < given.nodes.length; i++) {
    const node = given.nodes[i];
    const coefficient = given.coefficients[i];
    if (ir.ops[node] === Op.Constant) terms.constant += coefficient * ir.parameters[node];
    else if (ir.ops[node] === Op.Linear && ir.arity(node) <= INLINED_TERMS) {
      terms.constant += coefficient * ir.parameters[node];
      for (let at = ir.starts[node]; at < ir.ends[node]; at++)
        terms.push(ir.operands[at], coefficient * ir.coefficients[at]);
    } else terms.push(node, coefficient);
  }
  return terms;
}

/** Takes in only what leaves each term rounded exactly as the reference evaluator rounds it. */
function floatTerms(ir: Ir, given: Terms): Terms {
  const terms = new Terms();
  terms.constant = given.constant;
  for (let i = 0; i < given.nodes.length; i++) {
    const node = given.nodes[i];
    const coefficient = given.coefficients[i];
    const scaled = ir.ops[node] === Op.Linear && ir.arity(node) === 1 && ir.parameters[node] === 0;
    if (ir.ops[node] === Op.Constant && terms.constant === 0) terms.constant = coefficient * ir.parameters[node];
    else if (scaled && Math.abs(coefficient) === 1)
      terms.push(ir.operand(node, 0), coefficient * ir.coefficients[ir.starts[node]]);
    else terms.push(node, coefficient);
  }
  return terms;
}

export function linearOf(ir: Ir, given: Terms): number {
  let facts = given.facts(ir);
  if (facts.partial && given.nodes.some((node) => ir.isUndefined(node))) return ir.undefined();
  let terms = facts.integer ? integerTerms(ir, given) : floatTerms(ir, given);
  if (facts.integer) {
    // Inlining x − y can bring in terms too large to add exactly, though their difference is small.
    const plain = terms;
    const small = terms.magnitude(ir) <= SAFE_MAGNITUDE;
    terms = small ? terms.merged(ir) : given;
    if (small && (terms.nodes.length !== given.nodes.length || plain !== given)) facts = terms.facts(ir);
  }
  if (terms.nodes.length === 1 && terms.coefficients[0] === 1 && terms.constant === 0) return terms.nodes[0];
  if (terms.nodes.length === 0) return ir.constant(terms.constant);
  return ir.node(Op.Linear, terms.nodes, facts, terms.constant + 0, terms.coefficients);
}

/** `constant + Σ coefficients[i] · nodes[i]`; the coefficients are 1 unless given. */
export function linear(ir: Ir, nodes: readonly number[], coefficients?: ArrayLike<number>, constant = 0): number {
  const terms = new Terms();
  terms.constant = constant;
  for (let i = 0; i < nodes.length; i++) terms.push(nodes[i], coefficients ? coefficients[i] : 1);
  return linearOf(ir, terms);
}

export const difference = (ir: Ir, a: number, b: number): number => linear(ir, [a, b], [1, -1]);
export const shifted = (ir: Ir, node: number, by: number): number => linear(ir, [node], undefined, by);
export const negated = (ir: Ir, truth: number): number => linear(ir, [truth], [-1], 1);

/** `node`, made undefined where `guard` is. */
export const guardedBy = (ir: Ir, node: number, guard: number): number =>
  ir.isPartial(guard) ? linear(ir, [node, guard], [1, 0]) : node;

/** `node` as `base + offset` with a constant offset. For a constant, the base is −1. */
export function splitOffset(ir: Ir, node: number): { base: number; offset: number } {
  if (ir.isConstant(node)) return { base: -1, offset: ir.parameters[node] };
  const plain = ir.ops[node] === Op.Linear && ir.arity(node) === 1 && ir.coefficients[ir.starts[node]] === 1;
  return plain ? { base: ir.operand(node, 0), offset: ir.parameters[node] } : { base: node, offset: 0 };
}
