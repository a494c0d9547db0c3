import { Reduce } from "../../../program.js";
import { atMostZero } from "../functions/comparisons.js";
import type { Context } from "../functions/context.js";
import { all, maximum, minimum } from "../functions/extremes.js";
import { chosen, either, product } from "../functions/products.js";
import {
  type Affine,
  constant,
  equals,
  isConstant,
  minus,
  negated,
  not,
  ONE,
  scaled,
  total,
  ZERO,
} from "../rows/affine.js";
import { always, definedness, number, type Term, UNDEFINED } from "./terms.js";

/** An index with up to this many values is followed value by value. */
const MOST_INDEXES = 5000;

/** A term of a fold, and whether it counts. */
export interface Step {
  readonly term: Term;
  readonly active: Affine;
}

/** Whether a count is above an index. */
export const reaches = (context: Context, count: Affine, index: number): Affine =>
  atMostZero(context, scaled(count, -1, index + 1));

/** The option that an index picks. Nothing if the index or one of the options is unknown. */
export function indexed(
  context: Context,
  index: Affine,
  optionAt: (value: number) => Term | undefined,
): Term | undefined {
  if (isConstant(index)) return optionAt(index.constant);
  const encoding = context.encodings.of(index, MOST_INDEXES);
  const options = encoding?.values.map(optionAt);
  if (!encoding || !options?.every((option) => option !== undefined)) return undefined;
  context.builder.spend(options.length);
  // An undefined option borrows a value, so as not to widen the bounds.
  const some = options.find(({ defined }) => !equals(defined, 0)) ?? UNDEFINED;
  const values = options.map(({ value, defined }) => (equals(defined, 0) ? some.value : value));
  const defined = options.every((option) => equals(option.defined, 1))
    ? ONE
    : chosen(
        context,
        encoding.literals,
        options.map((option) => option.defined),
      );
  return { value: chosen(context, encoding.literals, values), defined };
}

export function elementAt(context: Context, { value: count, sequence }: Term, index: Affine): Term | undefined {
  const most = context.builder.greatest(count);
  return indexed(context, index, (position) => {
    if (!(position >= 0 && position < most)) return UNDEFINED;
    const element = sequence?.at(position);
    return (
      element && { value: element.value, defined: definedness(context, [element], reaches(context, count, position)) }
    );
  });
}

export function reduce(context: Context, how: Reduce, steps: readonly Step[]): Term | undefined {
  const { builder } = context;
  const defined = all(
    context,
    steps.map(({ term, active }) => (equals(term.defined, 1) ? ONE : maximum(context, [term.defined, not(active)]))),
  );
  const or = (idle: number): Affine[] =>
    steps.map(({ term, active }) => either(context, active, term.value, constant(idle)));
  if (how === Reduce.Sum) return { value: total(or(0)), defined };
  if (how === Reduce.Prod) return { value: or(1).reduce((a, b) => product(context, a, b), ONE), defined };
  if (how === Reduce.Distinct) {
    const value = distinctCount(context, steps);
    return value && { value, defined };
  }
  if (steps.length === 0) return UNDEFINED;
  const sign = how === Reduce.Max ? 1 : -1;
  const far = steps.reduce((bound, { term }) => Math.min(bound, builder.range(scaled(term.value, sign))[0]), Infinity);
  if (far === -Infinity && !steps.every(({ active }) => equals(active, 1))) return undefined;
  const value = (sign > 0 ? maximum : minimum)(context, or(far === -Infinity ? 0 : sign * far));
  return {
    value,
    defined: all(context, [
      defined,
      maximum(
        context,
        steps.map(({ active }) => active),
      ),
    ]),
  };
}

function distinctCount(context: Context, steps: readonly Step[]): Affine | undefined {
  const byValue = new Map<number, Affine[]>();
  for (const { term, active } of steps) {
    const encoding = context.encodings.of(term.value, MOST_INDEXES);
    if (!encoding) return undefined;
    for (const [k, value] of encoding.values.entries()) {
      const holders = byValue.get(value) ?? [];
      holders.push(all(context, [active, encoding.literals[k]]));
      byValue.set(value, holders);
    }
  }
  return total(Array.from(byValue.values(), (holders) => maximum(context, holders)));
}

/** The indexes of a sequence in the stable ascending order of its elements, if those are fixed. */
export function order({ value: count, sequence }: Term): Term | undefined {
  if (!isConstant(count)) return undefined;
  const keys = Array.from({ length: count.constant }, (_, index) => sequence?.at(index));
  if (!keys.every((key) => key && isConstant(key.value) && isConstant(key.defined))) return undefined;
  if (keys.some((key) => equals((key as Term).defined, 0))) return UNDEFINED;
  const keyAt = (index: number): number => (keys[index] as Term).value.constant;
  const sorted = Array.from(keys.keys()).sort((a, b) => keyAt(a) - keyAt(b));
  return { ...always(count), sequence: { at: (index) => number(sorted[index]) } };
}

/** The first of some collections that holds a value, or −1. */
export function owner(context: Context, collections: readonly Term[], value: number, disjoint: boolean): Term {
  const holds = collections.map(({ sequence }) => sequence?.members?.[value] ?? ZERO);
  let earlier = ZERO;
  const firsts = holds.map((literal) => {
    const first = disjoint ? literal : all(context, [literal, not(earlier)]);
    earlier = disjoint ? earlier : maximum(context, [earlier, literal]);
    return first;
  });
  const none = disjoint ? minus(ONE, total(holds)) : not(earlier);
  const literals = [...firsts, none];
  const possible = Array.from(literals.keys()).filter((index) => !equals(literals[index], 0));
  return always(
    chosen(
      context,
      possible.map((index) => literals[index]),
      possible.map((index) => (index < holds.length ? constant(index) : negated(ONE))),
    ),
  );
}
