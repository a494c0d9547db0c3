// Gives the floats of the engines' best assignment their best values, with all its other decisions fixed. A model over
// lists or intervals is then often linear, though it is not as a whole.

import { Kind, type Linearisation, type LinearSource, linearise } from "@scree/core-model/backend";
import type { Runner } from "../highs/runner.js";
import { hasIntegers, type Programme, withObjective } from "../programme/programme.js";
import type { Incumbent } from "./incumbent.js";
import type { Polisher, Stage } from "./polisher.js";

/** The most columns and entries, and the most nodes where comparisons of floats still leave binaries. */
const SIZE_LIMIT = 3_000_000;
const NODE_LIMIT = 200;
/** It gives up after this many tries in a row that were not linear in the floats and gained nothing. */
const PATIENCE = 4;

export class FloatFitter {
  /** By place in an assignment. */
  private readonly isFloat: Uint8Array;
  private readonly mixed: boolean;
  private last: Float64Array | undefined = undefined;
  private failures = 0;

  constructor(
    private readonly source: LinearSource,
    private readonly runner: Runner,
    private readonly polisher: Polisher,
    private readonly incumbent: Incumbent,
  ) {
    const { store, decisions, assignmentLength } = source.problem;
    const floats = decisions.filter((decision) => store.kinds[decision] === Kind.Float);
    this.isFloat = new Uint8Array(assignmentLength);
    for (const decision of floats) this.isFloat[store.numbers[decision]] = 1;
    this.mixed = floats.length > 0 && floats.length < decisions.length;
  }

  get useful(): boolean {
    return this.mixed && this.failures < PATIENCE;
  }

  /** `stage` is the whole model's, if there is one. Where that is exact, it need not be written again. */
  fit(assignment: Float64Array, stage: Stage | undefined): void {
    const { isFloat, last, incumbent } = this;
    if (stage?.linearisation.exact) {
      if (isFloat.includes(1) && hasIntegers(stage.programme))
        this.polisher.refit(stage, stage.linearisation.pointOf(assignment));
      return;
    }
    if (!this.useful || (last && isFloat.every((free, slot) => free || last[slot] === assignment[slot]))) return;
    this.last = assignment;
    const fixing = { assignment, isFree: (slot: number): boolean => isFloat[slot] === 1 };
    const linearisation = linearise(this.source, { limit: SIZE_LIMIT, fixing });
    const { version } = incumbent;
    if (linearisation) this.solve(linearisation);
    const hosted = this.source.problem.store.functions.length > 0;
    this.failures = linearisation?.exact || hosted || incumbent.version !== version ? 0 : this.failures + 1;
  }

  private solve(linearisation: Linearisation): void {
    const { model } = linearisation;
    const programme = withoutStrayCosts(withObjective(model, model.objectives[0]), linearisation.slots);
    const stage = { linearisation, programme, level: 0 };
    if (!hasIntegers(programme)) {
      this.polisher.refit(stage, linearisation.pointOf(this.last as Float64Array));
      return;
    }
    const { point } = this.runner.run(programme, { options: { mip_max_nodes: NODE_LIMIT } });
    if (point) this.polisher.submit(stage, point, true);
  }
}

/** A term of the objective that rows cannot follow may have no bound, and has no say in the other columns. */
function withoutStrayCosts(programme: Programme, slots: Int32Array): Programme {
  const costs = programme.costs.map((cost, column) => (slots[column] >= 0 ? cost : 0));
  for (const column of programme.indices) costs[column] = programme.costs[column];
  return { ...programme, costs };
}
