// Evaluates a custom constraint or cost by its `delta`. It keeps the committed values, so that a move sends only what
// it changes.
//
// The user's object has one state, which several searches and the reference evaluator share. `syncedWith` says whose
// values that describes, and any other user first rebuilds it. Fractional deltas drift, so their sum is computed afresh
// from time to time.

import { showValues, type UserFunction } from "../../model/user-function.js";
import { ModelError, show } from "../../support/errors.js";

/** A sum of fractional deltas is computed afresh after this many commits, and whenever it comes this near to 0. */
const FRESH_EVERY = 256;
const NEAR_ZERO = 1e-7;

/** Keeps a user's constraint, cost or data in step with the committed values of one search. */
export class IncrementalFunction {
  private values: number[] = [];
  private result = 0;
  private undefinedCount = 0;
  /** The pending change, and what it would make of the result and of the count of undefined values. */
  private indexes: number[] = [];
  private candidates: number[] = [];
  private nextResult = 0;
  private nextUndefinedCount = 0;
  private commits = 0;

  constructor(
    private readonly userFunction: UserFunction,
    private readonly checking: boolean,
  ) {}

  reset(values: number[]): number {
    this.values = values;
    this.undefinedCount = values.filter(Number.isNaN).length;
    this.userFunction.syncedWith = undefined;
    this.result = Number.NaN;
    this.resync();
    return this.userFunction.silent ? 0 : this.result;
  }

  /** Whether the user's state can describe the committed values. */
  get defined(): boolean {
    return this.undefinedCount === 0;
  }

  /** Builds the user's state again if something else has used it: a check, or another search. */
  resync(): void {
    const { userFunction, values } = this;
    if (userFunction.syncedWith === this || this.undefinedCount > 0) return;
    userFunction.owner?.reset?.(values);
    this.result = userFunction.call([values]) as number;
    userFunction.syncedWith = this;
  }

  /** Without `byDelta`, data that a delta may read is out of date. */
  change(pairs: Float64Array, length: number, byDelta: boolean): number {
    const { values } = this;
    this.indexes = [];
    this.candidates = [];
    this.nextUndefinedCount = this.undefinedCount;
    for (let at = 0; at < length; at += 2) {
      const index = pairs[at] | 0;
      const candidate = pairs[at + 1] + 0;
      if (Object.is(candidate, values[index])) continue;
      this.indexes.push(index);
      this.candidates.push(candidate);
      this.nextUndefinedCount += Number(Number.isNaN(candidate)) - Number(Number.isNaN(values[index]));
    }
    this.nextResult =
      this.nextUndefinedCount > 0 ? Number.NaN : this.indexes.length === 0 ? this.result : this.price(byDelta);
    // Shared data is no constraint, so it may follow values that are undefined.
    return this.userFunction.silent ? 0 : this.nextResult;
  }

  commit(): number {
    const { userFunction, values, indexes, candidates } = this;
    const following = userFunction.owner?.update && this.nextUndefinedCount === 0 && this.undefinedCount === 0;
    if (following) this.resync();
    else if (
      indexes.length > 0 &&
      (userFunction.owner?.reset || this.undefinedCount > 0 || this.nextUndefinedCount > 0)
    )
      userFunction.syncedWith = undefined;
    for (let k = 0; k < indexes.length; k++) {
      if (following) userFunction.owner?.update?.(values, indexes[k], candidates[k]);
      values[indexes[k]] = candidates[k];
    }
    this.result = this.nextResult;
    this.undefinedCount = this.nextUndefinedCount;
    this.commits++;
    return 0;
  }

  private price(byDelta: boolean): number {
    const { userFunction, values, indexes, candidates } = this;
    if (userFunction.silent) return 0;
    if (!byDelta || !userFunction.owner?.delta || this.undefinedCount > 0) return this.recompute();
    this.resync();
    const current = this.result;
    const delta = userFunction.owner.delta(values, indexes, candidates, current);
    const where = (): string =>
      `values ${showValues(values)}, indexes ${showValues(indexes)} and candidates ${showValues(candidates)}`;
    if (!Number.isFinite(delta))
      throw new ModelError(`the delta of ${userFunction.name} returned ${show(delta)} for ${where()}`);
    const next = current + delta;
    const near = NEAR_ZERO * Math.max(1, Math.abs(current));
    const exact = Number.isInteger(current) && Number.isInteger(delta);
    if (!this.checking && next >= userFunction.min && (exact || (Math.abs(next) > near && this.commits < FRESH_EVERY)))
      return next;
    const truth = this.recompute();
    this.commits = 0;
    if (Math.abs(truth - next) <= near) return truth;
    throw new ModelError(
      `the delta of ${userFunction.name} is ${delta}, but its result goes from ${current} to ${truth}, for ${where()}`,
    );
  }

  private recompute(): number {
    const values = this.values.slice();
    for (const [k, index] of this.indexes.entries()) values[index] = this.candidates[k];
    return this.userFunction.call([values]) as number;
  }
}
