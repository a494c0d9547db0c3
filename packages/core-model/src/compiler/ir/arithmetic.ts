// Builds the nodes of products, quotients, extremes and conditionals. Each function derives the node's bounds by
// interval arithmetic, and drops the operands that those show cannot matter.

import { Op } from "../../program.js";
import type { Facts, Ir } from "./ir.js";
import { linear, SAFE_MAGNITUDE } from "./linear.js";

/** Long minima and maxima become trees of this width, so that one change costs a logarithm. */
const FAN_IN = 8;

/** Zero times an unbounded factor is zero, as values are finite. */
export const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

export const magnitudeOf = (ir: Ir, node: number): number => Math.max(-ir.lo[node], ir.hi[node]);
const mayBeZero = (ir: Ir, node: number): boolean => ir.lo[node] <= 0 && ir.hi[node] >= 0;

/** A node that is undefined when an operand is. `partial` says whether it can be so for reasons of its own. */
export function strict(ir: Ir, op: Op, operands: readonly number[], facts: Facts, parameter = 0): number {
  if (operands.some((operand) => ir.isUndefined(operand))) return ir.undefined();
  const partial = facts.partial || operands.some((operand) => ir.isPartial(operand));
  return ir.node(op, operands, { lo: facts.lo, hi: facts.hi, integer: facts.integer, partial }, parameter);
}

function productFacts(ir: Ir, a: Facts, b: Facts): Facts {
  const corners = [times(a.lo, b.lo), times(a.lo, b.hi), times(a.hi, b.lo), times(a.hi, b.hi)];
  const [lo, hi] = [Math.min(...corners), Math.max(...corners)];
  const integer = a.integer && b.integer && Math.max(-lo, hi) <= Number.MAX_SAFE_INTEGER;
  return { lo, hi, integer, partial: a.partial || b.partial || !(ir.open || Number.isFinite(hi - lo)) };
}

export function prod(ir: Ir, factors: readonly number[]): number {
  if (factors.length === 0) return ir.constant(1);
  if (factors.length === 1) return factors[0];
  if (factors.length === 2) {
    const constant = ir.isConstant(factors[0]) ? 0 : ir.isConstant(factors[1]) ? 1 : -1;
    if (constant >= 0) return linear(ir, [factors[1 - constant]], [ir.parameters[factors[constant]]]);
  }
  const facts = factors.map((factor) => ir.facts(factor)).reduce((a, b) => productFacts(ir, a, b));
  const constants = factors.filter((factor) => ir.isConstant(factor));
  // Regrouping three or more floats would change their rounding.
  if (constants.length > 0 && facts.integer && magnitudeProduct(ir, factors) <= Number.MAX_SAFE_INTEGER) {
    const coefficient = constants.reduce((product, constant) => product * ir.parameters[constant], 1);
    return linear(
      ir,
      [
        prod(
          ir,
          factors.filter((factor) => !ir.isConstant(factor)),
        ),
      ],
      [coefficient],
    );
  }
  if (factors.length > 2) return strict(ir, Op.Prod, factors, facts);
  const [a, b] = factors;
  const lo = a === b ? Math.max(0, facts.lo) : facts.lo;
  return strict(ir, Op.Prod, a < b ? [a, b] : [b, a], { ...facts, lo });
}

const magnitudeProduct = (ir: Ir, factors: readonly number[]): number =>
  factors.reduce((product, factor) => product * Math.max(1, magnitudeOf(ir, factor)), 1);

export function extreme(ir: Ir, op: Op.Min | Op.Max, given: readonly number[]): number {
  if (given.length === 0) return ir.undefined();
  const pick = op === Op.Min ? Math.min : Math.max;
  const lo = given.reduce((bound, node) => pick(bound, ir.lo[node]), ir.lo[given[0]]);
  const hi = given.reduce((bound, node) => pick(bound, ir.hi[node]), ir.hi[given[0]]);
  const mayDecide = (node: number): boolean =>
    ir.isPartial(node) || (op === Op.Min ? ir.lo[node] <= hi : ir.hi[node] >= lo);
  const operands = given.filter(mayDecide);
  if (operands.length === 1) return operands[0];
  if (operands.length > FAN_IN) {
    const groups = Array.from({ length: Math.ceil(operands.length / FAN_IN) }, (_, group) =>
      extreme(ir, op, operands.slice(group * FAN_IN, (group + 1) * FAN_IN)),
    );
    return extreme(ir, op, groups);
  }
  const integer = operands.every((node) => ir.isInteger(node));
  return strict(
    ir,
    op,
    operands.sort((a, b) => a - b),
    { lo, hi, integer, partial: false },
  );
}

export function abs(ir: Ir, node: number): number {
  if (ir.lo[node] >= 0) return node;
  if (ir.hi[node] <= 0) return linear(ir, [node], [-1]);
  return strict(ir, Op.Abs, [node], { ...ir.facts(node), lo: 0, hi: magnitudeOf(ir, node) });
}

function quotientFacts(ir: Ir, a: number, b: number): Facts {
  const partial = mayBeZero(ir, b);
  const reach = ir.isInteger(b) ? magnitudeOf(ir, a) : Infinity;
  const corners = partial ? [-reach, reach] : [ir.lo[a], ir.hi[a]].flatMap((x) => [x / ir.lo[b], x / ir.hi[b]]);
  if (corners.some(Number.isNaN)) corners.splice(0, 4, -Infinity, Infinity);
  const lo = Math.min(...corners);
  return {
    lo: ir.lo[a] >= 0 && ir.lo[b] >= 0 ? Math.max(0, lo) : lo,
    hi: Math.max(...corners),
    integer: false,
    partial,
  };
}

export function div(ir: Ir, a: number, b: number): number {
  return strict(ir, Op.Div, [a, b], quotientFacts(ir, a, b));
}

export function intDiv(ir: Ir, a: number, b: number): number {
  const [x, y] = [ir.parameters[a], ir.parameters[b]];
  if (ir.isConstant(a) && ir.isConstant(b)) return ir.constant((x - (x % y)) / y);
  const { lo, hi, partial } = quotientFacts(ir, a, b);
  return strict(ir, Op.IntDiv, [a, b], { lo: Math.trunc(lo), hi: Math.trunc(hi), integer: true, partial });
}

export function mod(ir: Ir, a: number, b: number): number {
  if (ir.isConstant(a) && ir.isConstant(b)) return ir.constant(ir.parameters[a] % ir.parameters[b]);
  const reach = Math.max(0, magnitudeOf(ir, b) - 1);
  const lo = Math.max(-reach, Math.min(0, ir.lo[a]));
  const hi = Math.min(reach, Math.max(0, ir.hi[a]));
  return strict(ir, Op.Mod, [a, b], { lo, hi, integer: true, partial: mayBeZero(ir, b) });
}

/** What holds for a value that is one of these nodes. */
export function eitherFacts(ir: Ir, nodes: readonly number[]): Facts {
  let [lo, hi, integer, partial] = [Infinity, -Infinity, true, false];
  for (const node of nodes) {
    partial ||= ir.isPartial(node);
    if (ir.isUndefined(node)) continue;
    lo = Math.min(lo, ir.lo[node]);
    hi = Math.max(hi, ir.hi[node]);
    integer &&= ir.isInteger(node);
  }
  return lo <= hi ? { lo, hi, integer, partial } : { lo: 0, hi: 0, integer, partial: true };
}

export function iif(ir: Ir, condition: number, ifTrue: number, ifFalse: number): number {
  if (ir.isUndefined(condition)) return condition;
  if (ir.isConstant(condition)) return ir.parameters[condition] === 1 ? ifTrue : ifFalse;
  const facts = eitherFacts(ir, [ifTrue, ifFalse]);
  if (
    ir.isConstant(ifTrue) &&
    ir.isConstant(ifFalse) &&
    facts.integer &&
    Math.max(-facts.lo, facts.hi) < SAFE_MAGNITUDE
  ) {
    return linear(ir, [condition], [ir.parameters[ifTrue] - ir.parameters[ifFalse]], ir.parameters[ifFalse]);
  }
  return ir.node(Op.Iif, [condition, ifTrue, ifFalse], { ...facts, partial: facts.partial || ir.isPartial(condition) });
}
