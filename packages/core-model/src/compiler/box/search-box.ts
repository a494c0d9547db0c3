// Engines search finite domains, so a decision with an infinite bound gets a side in a box. A side is what the
// constraints imply, cut where that is still too wide. The graph that is lowered within the box has comparisons folded
// by those sides, and so says nothing of any assignment outside it. What holds for the model itself comes from a second
// graph, lowered with the true bounds.

import type { Task } from "../../support/task.js";
import type { Domain } from "../ir/domain.js";
import type { ImpliedBounds } from "./implied-bounds.js";

/** The range in which one decision is searched. */
export interface BoxSide extends Domain {
  /** The decision's place in an assignment. */
  readonly slot: number;
  /** Its node in the graph with the true bounds. */
  readonly node: number;
}

/** What is known of a model with its true bounds. */
export interface OpenModel {
  readonly implied: ImpliedBounds;
  /** The nodes of the objectives, as minimised. */
  readonly objectives: readonly number[];
}

const holdsAll = (sides: readonly BoxSide[], { lo, hi }: ImpliedBounds): boolean =>
  sides.every(({ node, min, max }) => lo[node] >= min && hi[node] <= max);

/** The finite ranges that the engines search in place of infinite ones. */
export class SearchBox {
  /** Whether there may be solutions outside it. */
  readonly assumed: boolean;

  constructor(
    private readonly sides: readonly BoxSide[],
    /** Missing if the model cannot be lowered with its true bounds. */
    private readonly open: OpenModel | undefined,
    /** Whether the compiler has shown that it holds no solution. */
    readonly empty: boolean,
    /** What each objective, as minimised, cannot go below inside it. */
    readonly bounds: readonly number[],
  ) {
    this.assumed = !open || !(open.implied.empty || holdsAll(sides, open.implied));
  }

  /** Whether the model itself is shown to have no solution. */
  get infeasible(): boolean {
    return !this.assumed && (this.empty || this.open?.implied.empty === true);
  }

  holds(assignment: Float64Array): boolean {
    return this.sides.every(({ slot, min, max }) => assignment[slot] >= min && assignment[slot] <= max);
  }

  /** Moves an assignment to the nearest one inside. */
  pullIn(assignment: Float64Array): void {
    for (const { slot, min, max } of this.sides) assignment[slot] = Math.min(max, Math.max(min, assignment[slot]));
  }

  /** Whether it is shown to hold every solution whose first objective, as minimised, is at most `cost`. */
  *holdsAllUpTo(cost: number): Task<boolean> {
    const { open, sides } = this;
    if (!this.assumed) return true;
    if (!open || open.objectives.length === 0) return false;
    return holdsAll(sides, yield* open.implied.given(open.objectives[0], cost));
  }

  /** What an objective, as minimised, cannot go below anywhere. */
  boundOf(objective: number): number {
    if (!this.assumed) return this.bounds[objective];
    return this.open ? this.open.implied.lo[this.open.objectives[objective]] : -Infinity;
  }
}
