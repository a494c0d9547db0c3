import { Operator } from "../../model/operators.js";
import { Op } from "../../program.js";
import { extreme, mod } from "./arithmetic.js";
import { leq } from "./comparisons.js";
import type { Ir } from "./ir.js";
import { linear } from "./linear.js";

/**
 * From this many operands, `and` and `or` count the true ones, so that a change costs the same however many there are.
 */
const COUNTED_FROM = 5;

/** `and`, `or` or `xor` of truths. Engines have no logic of their own: it is arithmetic on 0 and 1. */
export function connect(ir: Ir, operator: Operator, truths: readonly number[]): number {
  if (operator === Operator.xor) return mod(ir, linear(ir, truths), ir.constant(2));
  const all = operator === Operator.and;
  if (truths.length > 0 && truths.length < COUNTED_FROM) return extreme(ir, all ? Op.Min : Op.Max, truths);
  return leq(ir, ir.constant(all ? truths.length : 1), linear(ir, truths));
}

/** The error of a condition that needs all of some others, or any one of them, given their errors. */
export function joinErrors(ir: Ir, needsAll: boolean, errors: readonly number[]): number {
  if (needsAll) return linear(ir, errors);
  return errors.length === 0 ? ir.constant(1) : extreme(ir, Op.Min, errors);
}
