import { type BoolLike, type IntLike, type Model, ModelError } from "@scree/core-model";
import { Ranges } from "../parse/ranges.js";

/** The most values that a set may have to list. */
const MAX_MEMBERS = 1_000_000;

/** A number or a truth in the model, with bounds. A float passes as an integer here; the model knows better. */
export interface Amount {
  readonly value: IntLike;
  readonly min: number;
  readonly max: number;
  /** All the values that it can take, if they are known and few. */
  readonly among?: readonly number[] | undefined;
  /** For a computed float, the bounds that it has in a solution. */
  readonly domain?: Ranges;
  /** Whether it is held within bounds that the file does not have, so as to stay an exact integer. */
  readonly capped?: boolean;
}

/** A set in the model: for each value, a truth that says whether it is there. */
export class Members {
  private listed: number[] | undefined;

  constructor(
    /** The values that it may hold. */
    readonly universe: Ranges,
    /** Without them, it holds its whole universe. */
    private readonly flags?: ReadonlyMap<number, BoolLike>,
  ) {}

  static over(universe: Ranges, has: (value: number) => BoolLike): Members {
    return new Members(universe, new Map(new Members(universe).candidates.map((value) => [value, has(value)])));
  }

  get constant(): boolean {
    return this.flags === undefined;
  }

  /** The universe, written out. */
  get candidates(): readonly number[] {
    if (!this.listed && this.universe.size > MAX_MEMBERS)
      throw new ModelError(`a set variable, or a set that meets one, needs a domain of at most ${MAX_MEMBERS} values`);
    this.listed ??= this.universe.integers();
    return this.listed;
  }

  has(value: number): BoolLike {
    return this.flags ? (this.flags.get(value) ?? false) : this.universe.has(value);
  }
}

export type Value = Amount | Members;

/** An integer expression can leave the range that doubles hold exactly. */
export class TooWide extends ModelError {}

/** Where a bound is infinite, the compiler sees to it that the values searched are exact. */
export function integer(value: IntLike, min: number, max: number): Amount {
  const magnitude = Math.max(-min, max);
  if (magnitude <= Number.MAX_SAFE_INTEGER || magnitude === Infinity) return { value, min, max };
  throw new TooWide("this can leave the range of exact integers, ±(2^53 − 1); narrow its variables' domains");
}

export const constant = (value: number | boolean): Amount => ({ value, min: Number(value), max: Number(value) });
export const truth = (value: BoolLike): Amount =>
  typeof value === "boolean" ? constant(value) : { value, min: 0, max: 1 };
/** Floats do not overflow, so their bounds are not worth following. */
export const float = (value: unknown): Amount => ({ value: value as IntLike, min: -Infinity, max: Infinity });

export const valuesOf = (amounts: readonly Amount[]): IntLike[] => amounts.map(({ value }) => value);

/** A value that is one of some amounts. */
export function oneOf(value: IntLike, amounts: readonly Amount[]): Amount {
  let [min, max] = [Infinity, -Infinity];
  for (const each of amounts) {
    min = Math.min(min, each.min);
    max = Math.max(max, each.max);
  }
  return { value, min, max };
}

export const universeOf = (sets: readonly Members[]): Ranges =>
  Ranges.of(
    sets.flatMap(({ universe }) => universe.pairs),
    true,
  );

// These leave constants out, so that the compiler sees a lone condition as what it is.

export const not = (m: Model, a: BoolLike): BoolLike => (typeof a === "boolean" ? !a : m.not(a));

function join(m: Model, operator: "and" | "or", parts: readonly BoolLike[]): BoolLike {
  const decisive = operator === "or";
  if (parts.includes(decisive)) return decisive;
  const open = parts.includes(!decisive) ? parts.filter((part) => part !== !decisive) : parts;
  return open.length > 1 ? m[operator](open) : (open[0] ?? !decisive);
}

export const all = (m: Model, parts: readonly BoolLike[]): BoolLike => join(m, "and", parts);
export const any = (m: Model, parts: readonly BoolLike[]): BoolLike => join(m, "or", parts);
export const implies = (m: Model, a: BoolLike, b: BoolLike): BoolLike => any(m, [not(m, a), b]);

export function same(m: Model, a: BoolLike, b: BoolLike): BoolLike {
  if (typeof a === "boolean") return a ? b : not(m, b);
  return typeof b === "boolean" ? same(m, b, a) : m.eq(a, b);
}

export function between(m: Model, x: Amount, min: number, max: number): BoolLike {
  if (min > x.max || max < x.min || min > max) return false;
  if (min <= x.min && x.max <= max) return true;
  if (min === max) return m.eq(x.value, min);
  return all(m, [min <= x.min || m.geq(x.value, min), x.max <= max || m.leq(x.value, max)]);
}

export const isIn = (m: Model, x: Amount, set: Ranges): BoolLike =>
  any(
    m,
    set.within(x.min, x.max).pairs.map(([min, max]) => between(m, x, min, max)),
  );

/** The nearest value from `min` to `max`. Reading there keeps an error defined and graded while `x` is outside. */
export function clamped(m: Model, x: Amount, min: number, max: number): IntLike {
  const above = x.min < min ? m.max(x.value, min) : x.value;
  return x.max > max ? m.min(above, max) : above;
}

export const shifted = (m: Model, x: IntLike, by: number): IntLike =>
  by === 0 ? x : typeof x === "object" ? m.sum(x, by) : Number(x) + by;
