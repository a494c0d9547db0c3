import type { Lambda } from "@scree/core-model/backend";
import type { Collection } from "../values/collection.js";
import type { Operators } from "../values/operators.js";
import { SUM_CELLS, Sum } from "../values/sum.js";
import type { Invariant, InvariantContext } from "./invariant.js";

/** A sum over a collection whose terms depend on the elements alone, so that none need be kept. */
export class PureSumInvariant implements Invariant {
  readonly changed = undefined;
  private readonly operators: Operators;
  private readonly lambda: Lambda;
  private readonly collection: Collection;
  private readonly cell: number;
  private readonly sum = new Sum();

  constructor({ operators }: InvariantContext, node: number) {
    const fold = operators.program.folds[operators.program.nodes.parameter[node]];
    this.operators = operators;
    this.lambda = fold.lambda;
    this.collection = operators.collectionOf(fold.collection);
    this.cell = operators.trail.allocate(SUM_CELLS);
  }

  reset(): number {
    const { operators, lambda, collection, sum } = this;
    sum.reset(0);
    for (let i = 0; i < collection.length; i++) sum.add(operators.run(lambda, collection.at(i)));
    sum.store(operators.trail, this.cell);
    return sum.total;
  }

  notify(): void {}

  update(): number {
    const { operators, lambda, sum } = this;
    const { items, dropped, size, freshCount } = this.collection;
    sum.load(operators.trail.values, this.cell);
    for (let span = 0; span < dropped.count; span++) {
      for (let i = dropped.from(span); i < dropped.to(span); i++) sum.remove(operators.run(lambda, items[i]));
    }
    for (let i = 0; i < freshCount; i++) sum.add(operators.run(lambda, items[size + i]));
    if (sum.unreliable) return this.reset();
    sum.store(operators.trail, this.cell);
    return sum.total;
  }
}
