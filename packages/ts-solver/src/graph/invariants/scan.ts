import type { Fold } from "@scree/core-model/backend";
import { same } from "../../util/numbers.js";
import type { Operators } from "../values/operators.js";
import { lengthOf, previousOf } from "../values/sequences.js";
import { Spans } from "../values/spans.js";
import type { Invariant, InvariantContext } from "./invariant.js";
import { OutdatedKeys } from "./outdated-keys.js";

/** An array from a lambda. It runs for the outdated elements, and on from each for as long as the results differ. */
export class ScanInvariant implements Invariant {
  readonly changed = new Spans();
  private readonly operators: Operators;
  private readonly fold: Fold;
  private readonly outdated: OutdatedKeys;

  constructor(
    context: InvariantContext,
    private readonly node: number,
  ) {
    const { program } = context.operators;
    this.operators = context.operators;
    this.fold = program.folds[program.nodes.parameter[node]];
    this.outdated = new OutdatedKeys(context, this.fold.reads, 0, this.fold.keyCount);
  }

  reset(): number {
    return this.operators.compute(this.node);
  }

  notify(input: number): void {
    this.outdated.notify(input);
  }

  update(): number {
    const { operators, node, fold, changed } = this;
    const { trail } = operators;
    const { keys } = this.outdated;
    const everything = !this.outdated.collect();
    const count = lengthOf(trail.values[fold.to]);
    const kept = everything ? 0 : lengthOf(trail.values[node]);
    let first = kept;
    let last = -1;
    for (let i = 0; i < keys.length; i++) {
      first = Math.min(first, keys.items[i]);
      last = Math.max(last, keys.items[i]);
    }
    changed.clear();
    for (let index = first, carried = false; index < count; index++) {
      if (!carried && index < kept && !keys.has(index)) {
        if (index > last) index = kept - 1;
        continue;
      }
      const cell = operators.cells[node] + index;
      const value = operators.run(fold.lambda, index, previousOf(operators, node, index));
      const differs = !same(trail.values[cell], value) || !(index < trail.values[node]);
      carried = differs && fold.lambda.second >= 0;
      if (!differs) continue;
      trail.set(cell, value);
      changed.add(index, index + 1);
    }
    changed.add(count, lengthOf(trail.values[node]));
    return trail.values[fold.to];
  }
}
