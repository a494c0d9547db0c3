import type { Context } from "../functions/context.js";
import { all } from "../functions/extremes.js";
import { type Affine, constant, ONE, ZERO } from "../rows/affine.js";

/** A node's value, and a literal for whether it has one. Where it has none, `value` is some number within its bounds. */
export interface Term {
  readonly value: Affine;
  readonly defined: Affine;
  /** For a sequence, whose value is its count. */
  readonly sequence?: Sequence;
}

export interface Sequence {
  /** The element at an index below the greatest count, whether or not the count reaches it. Nothing if unknown. */
  at(index: number): Term | undefined;
  /** For a collection, by value: whether it is there. */
  readonly members?: readonly Affine[];
  /** For a collection: the position of a value, or −1. Nothing if unknown. */
  positionOf?(value: number): Affine | undefined;
}

export const UNDEFINED: Term = { value: ZERO, defined: ZERO };
export const always = (value: Affine): Term => ({ value, defined: ONE });
export const number = (value: number): Term => (Number.isFinite(value) ? always(constant(value)) : UNDEFINED);

/** Whether all the terms are defined, and all the literals hold. */
export function definedness(context: Context, terms: readonly Term[], ...literals: Affine[]): Affine {
  const open = literals;
  for (const { defined } of terms) if (defined !== ONE && !open.includes(defined)) open.push(defined);
  return open.length === 0 ? ONE : all(context, open);
}
