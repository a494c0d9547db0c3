import { type Bounds, type ReversibleState, showValues, type UserFunction } from "../../model/user-function.js";
import { ModelError, show } from "../../support/errors.js";

type Key = string | number;

/** Runs a custom constraint's `propagate` for one search, and keeps its state in step with that. */
export class UserPropagator {
  private readonly numbers = new Map<Key, number | undefined>();
  /** What each change replaced, oldest first. */
  private readonly trail: { readonly level: number; readonly key: Key; readonly old: number | undefined }[] = [];
  private level = 0;
  private readonly state: ReversibleState = {
    get: (key) => this.numbers.get(key),
    set: (key, value) => {
      this.trail.push({ level: this.level, key, old: this.numbers.get(key) });
      this.numbers.set(key, value);
    },
  };

  constructor(private readonly userFunction: UserFunction) {}

  /** Answers `Request.Propagate`. */
  run(buffer: Float64Array, length: number): number {
    const { userFunction, trail, numbers } = this;
    for (let last = trail.at(-1); last && last.level > buffer[1]; last = trail.at(-1)) {
      numbers.set(last.key, last.old);
      trail.pop();
    }
    this.level = buffer[0];
    const given = buffer.subarray(2, length);
    const bounds: Bounds[] = [];
    for (let at = 0; at < given.length; at += 2) bounds.push({ min: given[at] + 0, max: given[at + 1] + 0 });
    const values = bounds.every(({ min, max }) => min === max) ? bounds.map(({ min }) => min) : undefined;
    if (userFunction.owner?.propagate?.(bounds, this.state) !== false && this.narrow(given, bounds)) return 1;
    if (values && userFunction.call([values]) === 0)
      throw new ModelError(`the propagate of ${userFunction.name} rules out ${showValues(values)}, whose error is 0`);
    return 0;
  }

  /** False if nothing is left of some domain. */
  private narrow(given: Float64Array, bounds: readonly Bounds[]): boolean {
    for (let at = 0; at < given.length; at += 2) {
      const { min, max }: Partial<Bounds> = bounds[at / 2] ?? {};
      if (typeof min !== "number" || typeof max !== "number" || Number.isNaN(min) || Number.isNaN(max)) {
        throw new ModelError(
          `the propagate of ${this.userFunction.name} gave variable ${at / 2} the bounds ${show(min)} and ${show(max)}`,
        );
      }
      given[at] = Math.max(given[at], Math.ceil(min));
      given[at + 1] = Math.min(given[at + 1], Math.floor(max));
      if (given[at] > given[at + 1]) return false;
    }
    return true;
  }
}
