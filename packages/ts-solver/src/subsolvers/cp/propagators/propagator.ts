import type { Formula } from "@scree/core-model/backend";
import type { Trail } from "../core/trail.js";

/**
 * A rule of the formula that narrows bounds. It is woken when any of its variables changes, and reads them afresh, so
 * it has nothing to undo on a backtrack.
 *
 * It names the premises of each bound with `because` and then sets it with `imply`. The premises must hold at that
 * time, and with the rule alone they must imply the bound, as clauses are learnt from them. A view is at least a value
 * by the literal `side, value - offset`, and at most one by `side ^ 1, offset - value`.
 */
export abstract class Propagator {
  /** Whether it should wait until the quick ones have nothing left to do. */
  readonly slow: boolean = false;
  /** Whether other rules say the same, so that it may be skipped while it finds nothing. */
  readonly optional: boolean = false;

  /** The formula's pairs, of which its own lie from `first` up to `end`. */
  protected readonly sides: Int32Array;
  protected readonly numbers: Float64Array;
  protected readonly first: number;
  protected readonly end: number;

  constructor(
    formula: Formula,
    rule: number,
    protected readonly trail: Trail,
  ) {
    this.sides = formula.sides;
    this.numbers = formula.numbers;
    this.first = formula.starts[rule];
    this.end = formula.starts[rule + 1];
  }

  /** False for a conflict. */
  abstract propagate(): boolean;
}
