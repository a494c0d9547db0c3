// Bounds the elements of a recursion without unrolling it. Each node of the body is bounded by max(previous + gain,
// cap), a form that is closed under adding, minima and maxima. After n steps an element is then at most max(first, cap)
// + n · gain.

import { lambdaBody } from "../../model/scopes.js";
import { Op } from "../../program.js";
import type { Facts, Ir } from "./ir.js";

/** A node is at most the greater of the previous element plus `gain`, and `cap`. */
interface Reach {
  readonly gain: number;
  readonly cap: number;
}

/** How far a node can go in the direction of `sign`, given the same for the nodes that follow the previous element. */
function reachOf(ir: Ir, node: number, sign: number, known: ReadonlyMap<number, Reach>): Reach | undefined {
  const bound = (operand: number, towards: number): number => (towards > 0 ? ir.hi[operand] : ir.lo[operand]);
  const plain = (operand: number): Reach => known.get(operand) ?? { gain: -Infinity, cap: sign * bound(operand, sign) };
  const operands = ir.operandsOf(node);
  const followers = operands.filter((operand) => known.has(operand));
  const op: Op = ir.ops[node];
  if (followers.length === 0) return undefined;
  if (op === Op.Linear) {
    const coefficients = ir.coefficientsOf(node);
    if (followers.length > 1 || coefficients[operands.indexOf(followers[0])] !== 1) return undefined;
    const add = (sum: number, operand: number, i: number): number =>
      known.has(operand) || coefficients[i] === 0
        ? sum
        : sum + coefficients[i] * bound(operand, sign * coefficients[i]);
    const shift = sign * operands.reduce(add, ir.parameters[node]);
    const { gain, cap } = plain(followers[0]);
    return { gain: gain + shift, cap: cap + shift };
  }
  // A minimum goes no higher than any one of its operands.
  if (op === (sign > 0 ? Op.Min : Op.Max)) return followers.length < operands.length ? undefined : plain(followers[0]);
  if (op !== Op.Min && op !== Op.Max && op !== Op.Iif) return undefined;
  const options = operands.slice(op === Op.Iif ? 1 : 0).map(plain);
  return { gain: Math.max(...options.map(({ gain }) => gain)), cap: Math.max(...options.map(({ cap }) => cap)) };
}

/**
 * Bounds on the elements of a recursion that adds to the previous one and takes minima and maxima, as
 * times and loads along a route do. Of any other, they are as wide as those that `result` was built with.
 */
export function recursionBounds(
  ir: Ir,
  previous: number,
  result: number,
  first: Facts,
  steps: number,
): { lo: number; hi: number } {
  const body = lambdaBody(ir, previous, result);
  const farthest = (sign: number): number => {
    const known = new Map<number, Reach>([[previous, { gain: 0, cap: -Infinity }]]);
    for (const node of body) {
      const reach = reachOf(ir, node, sign, known);
      if (reach) known.set(node, reach);
    }
    const { gain, cap } = known.get(result) ?? { gain: 0, cap: sign > 0 ? ir.hi[result] : -ir.lo[result] };
    const base = Math.max(cap, sign > 0 ? first.hi : -first.lo);
    const growth = Math.max(0, gain) * steps;
    return base + growth + (first.integer ? 0 : 1e-6 * (growth + (gain > 0 ? Math.abs(base) : 0)));
  };
  return { lo: -farthest(-1), hi: farthest(1) };
}
