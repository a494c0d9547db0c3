import { ModelError, show } from "../support/errors.js";
import { Kind } from "./kinds.js";

/** What is known about an external function beside its code. */
export interface ExternalOptions {
  /** Bounds on its results. For integers they are ±10^12 unless given. A result outside them is an error. */
  readonly min?: number;
  readonly max?: number;
  /** Remembers results by their arguments: `true` for about 100,000 of them, or how many. */
  readonly cache?: boolean | number;
  /** The most elements that an array result has; 1,000 unless given. */
  readonly maxLength?: number;
}

/** State that follows the values of some variables through a search. */
export interface SharedData {
  /** The search has jumped to these values: build the state from them. */
  reset?(values: readonly number[]): void;
  /** `values[index]` is about to become `value`. */
  update?(values: readonly number[], index: number, value: number): void;
}

interface Incremental extends SharedData {
  /** How much `current` would change if each `values[indexes[k]]` became `candidates[k]`. It must change nothing. */
  delta?(values: readonly number[], indexes: readonly number[], candidates: readonly number[], current: number): number;
}

/** The least and the greatest value that a number can still have. */
export interface Bounds {
  min: number;
  max: number;
}

/** Numbers that go back to what they were when the search does. */
export interface ReversibleState {
  get(key: string | number): number | undefined;
  set(key: string | number, value: number): void;
}

/** A constraint of your own. */
export interface CustomConstraint extends Incremental {
  /** 0 when the values satisfy it, otherwise how far off they are, or just 1. It goes by the values alone. */
  error(values: readonly number[]): number;
  /** For complete search: narrows the bounds without losing a solution, or returns false if none lies within them. */
  // biome-ignore lint/suspicious/noConfusingVoidType: one that never fails need not return anything
  propagate?(bounds: readonly Bounds[], state: ReversibleState): boolean | void;
}

/** A number of your own, such as an objective. */
export interface CustomCost extends Incremental {
  /** It goes by the values alone. */
  cost(values: readonly number[]): number;
}

const DEFAULT_INTEGER_BOUND = 1e12;
const DEFAULT_CACHE_SIZE = 100_000;
const DEFAULT_MAX_LENGTH = 1000;
const MAX_LENGTH = 10_000_000;
const OPTIONS = ["min", "max", "cache", "maxLength"];

/** A user's function with what the model knows of it. Every call goes through here, and has its result checked. */
export class UserFunction {
  readonly min: number;
  readonly max: number;
  readonly maxLength: number;
  /** Whose values the user's state follows now. */
  syncedWith: object | undefined;
  private readonly cacheSize: number;
  /** Two generations, of which the older is dropped when the younger is full. */
  private recent = new Map<string, number | Float64Array>();
  private older = this.recent;

  constructor(
    readonly name: string,
    readonly kind: Kind,
    private readonly code: (...values: never[]) => unknown,
    options: ExternalOptions,
    /** The object of a custom constraint or cost, or of shared data. */
    readonly owner?: Incremental & Pick<CustomConstraint, "propagate">,
    /** Whether it has no result to give. */
    readonly silent = false,
  ) {
    const fail = (message: string): never => {
      throw new ModelError(`${name}: ${message}`);
    };
    for (const key of Object.keys(options)) {
      if (!OPTIONS.includes(key)) fail(`unknown option ${show(key)}; use ${OPTIONS.join(", ")}`);
    }
    const whole = kind % Kind.Array === Kind.Int;
    const widest = whole ? DEFAULT_INTEGER_BOUND : Infinity;
    const { min = -widest, max = widest, cache = false, maxLength = DEFAULT_MAX_LENGTH } = options;
    const isBound = (bound: number): boolean => (whole ? Number.isSafeInteger(bound) : typeof bound === "number");
    if (!(isBound(min) && isBound(max) && min <= max && min < Infinity && max > -Infinity))
      fail(`min and max must be ${whole ? "integers" : "numbers"} in order, but are ${show(min)} and ${show(max)}`);
    this.cacheSize = cache === true ? DEFAULT_CACHE_SIZE : Number(cache);
    if (!(this.cacheSize >= 0 && this.cacheSize <= MAX_LENGTH))
      fail(`cache must be a boolean or a count up to ${MAX_LENGTH}, but got ${show(cache)}`);
    if (!(Number.isInteger(maxLength) && maxLength >= 0 && maxLength <= MAX_LENGTH))
      fail(`maxLength must be an integer from 0 to ${MAX_LENGTH}, but got ${show(maxLength)}`);
    this.min = min;
    this.max = max;
    this.maxLength = maxLength;
  }

  call(values: readonly unknown[]): number | Float64Array {
    if (this.cacheSize === 0) return this.compute(values);
    const key = JSON.stringify(values);
    const known = this.recent.get(key);
    if (known !== undefined) return known;
    const result = this.older.get(key) ?? this.compute(values);
    if (this.recent.size >= this.cacheSize) [this.older, this.recent] = [this.recent, new Map()];
    this.recent.set(key, result);
    return result;
  }

  private checked(result: unknown, values: readonly unknown[]): number {
    const whole = this.kind % Kind.Array === Kind.Int;
    const value = whole && typeof result === "boolean" ? Number(result) : (result as number);
    if (!(whole ? Number.isInteger(value) : Number.isFinite(value)))
      this.refuse(result, values, `it must return ${whole ? "an integer" : "a finite number"}`);
    if (value < this.min || value > this.max) {
      const why = `that is outside its bounds, ${this.min} to ${this.max}; the options min and max set them`;
      this.refuse(result, values, this.owner ? "an error cannot be negative" : why);
    }
    return value + 0;
  }

  private compute(values: readonly unknown[]): number | Float64Array {
    // Without a `reset`, this call is where the user builds state, now for these values.
    if (!this.owner?.reset) this.syncedWith = undefined;
    const result = this.code(...(values as never[]));
    if (this.kind < Kind.Array) return this.checked(result, values);
    if (typeof result !== "object" || result === null || !(Symbol.iterator in result))
      this.refuse(result, values, "it must return an array");
    const elements: number[] = [];
    for (const element of result as Iterable<unknown>) {
      if (elements.push(this.checked(element, values)) > this.maxLength)
        this.refuse(result, values, `it has more than ${this.maxLength} elements; the option maxLength allows more`);
    }
    return Float64Array.from(elements);
  }

  private refuse(result: unknown, values: readonly unknown[], why: string): never {
    throw new ModelError(`${this.name} returned ${show(result)} for ${showValues(values)}: ${why}`);
  }
}

export function showValues(values: readonly unknown[]): string {
  const text = JSON.stringify(values).slice(1, -1).replaceAll(",", ", ");
  return `(${text.length > 400 ? `${text.slice(0, 400)}…` : text})`;
}
