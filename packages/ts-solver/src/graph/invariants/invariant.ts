import type { Random } from "../../util/random.js";
import type { Operators } from "../values/operators.js";
import type { Spans } from "../values/spans.js";

export interface WantedChange {
  /** A change of value; 0 when it is unknown. */
  wanted: number;
  readonly random: Random;
}

/** What an invariant sees of the graph. */
export interface InvariantContext {
  readonly operators: Operators;
  /** The positions of a sequence that its latest update changed. */
  changesOf(sequence: number): Spans;
  /** Asks, once in a move, for a call of the `end` of a node's invariant. */
  awaitEnd(node: number): void;
}

/**
 * A node that keeps state of its own in order to follow changes quickly. The graph calls `notify` for each input that
 * has changed and then `update`, which must give what `reset` would. That may happen several times in one move.
 *
 * The state lives in cells of the graph's trail, which undo themselves, so an invariant needs no commit and no
 * rollback.
 */
export interface Invariant {
  /** For a sequence: the positions that the latest update changed. */
  readonly changed: Spans | undefined;
  /** Computes the value from scratch. */
  reset(): number;
  /** Hears that an input has changed. `update` follows. */
  notify(input: number, old: number, value: number): void;
  update(): number;
  /**
   * Projects the change that is wanted of it, or of its element at an index, onto an operand. Gives that
   * operand's index and sets what is wanted of it, or gives −1.
   */
  project?(change: WantedChange, index: number): number;
  /** For an invariant with state elsewhere. */
  end?(committed: boolean): void;
}
