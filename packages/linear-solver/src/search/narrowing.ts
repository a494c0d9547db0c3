// People declare amounts with no bound or a huge one, and then no big M can be found for a rule about them, or none
// that can be trusted. Only better solutions matter, though, and those mostly lie in narrow ranges. So once there is a
// solution, the model is written again within the ranges that its objective implies.

import { type Linearisation, type LinearSource, linearise } from "@scree/core-model/backend";
import { withObjective } from "../programme/programme.js";
import { isWellScaled } from "../programme/scaling.js";
import type { Stage } from "./polisher.js";

/** A decision counts as wide from this range on. */
const WIDE = 1e5;
/** The cutoff lies this share above the solution, so that rounding does not lose it. */
const ROOM = 1e-6;
/** It tries again once the objective has fallen by this share, and at most so often. */
const PROGRESS = 0.3;
const MOST_TRIES = 8;

/** Exact outranks well scaled. */
function rankOf({ exact, model }: Linearisation): number {
  return exact ? 1 + Number(isWellScaled(withObjective(model, model.objectives[0]))) : 0;
}

export class Narrowing {
  private readonly linearisation: Linearisation;
  private readonly rank: number;
  private triesLeft: number;
  private nextCost = Infinity;
  private found: Linearisation | undefined = undefined;

  constructor(
    private readonly source: LinearSource,
    private readonly limit: number,
    { linearisation }: Stage,
  ) {
    const { slots, model } = linearisation;
    const wide = slots.some((slot, column) => slot >= 0 && model.upper[column] - model.lower[column] >= WIDE);
    this.linearisation = linearisation;
    this.rank = rankOf(linearisation);
    this.triesLeft = wide && this.rank < 2 && model.objectives.length > 0 ? MOST_TRIES : 0;
  }

  get hopeful(): boolean {
    return this.triesLeft > 0;
  }

  /** A better linearisation that keeps every solution of at most this cost, if there is one. */
  below(cost: number | undefined): Linearisation | undefined {
    if (this.found || !this.hopeful || cost === undefined || cost >= this.nextCost) return this.found;
    this.triesLeft--;
    this.nextCost = cost - PROGRESS * Math.abs(cost);
    const ranges = this.linearisation.rangesWithin(cost + ROOM * (1 + Math.abs(cost)));
    const narrowed = linearise(this.source, { limit: this.limit, ranges });
    if (narrowed && rankOf(narrowed) > this.rank) this.found = narrowed;
    return this.found;
  }
}
