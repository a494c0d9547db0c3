import { type Fold, Reduce } from "@scree/core-model/backend";
import { finite, same } from "../../util/numbers.js";
import type { Collection } from "../values/collection.js";
import { adds, combine, identityOf, type Operators } from "../values/operators.js";
import { SUM_CELLS, Sum } from "../values/sum.js";
import type { Invariant, InvariantContext } from "./invariant.js";
import { OutdatedKeys } from "./outdated-keys.js";
import { ValueCounts } from "./value-counts.js";

/** Marks the cell of an argument that is not in the domain. No term is infinite. */
const UNUSED = Infinity;

/**
 * A sum, product, minimum, maximum or count of distinct values over a range or a collection. It keeps the term of each
 * argument, and runs its lambda only for those that a move outdates. Sums and counts are updated by difference. A
 * minimum or maximum goes through the kept terms again only when it loses the one that held it, and a product always
 * does.
 */
export class FoldInvariant implements Invariant {
  readonly changed = undefined;
  private readonly operators: Operators;
  private readonly fold: Fold;
  private readonly collection: Collection | undefined;
  private readonly outdated: OutdatedKeys;
  /** Cells: the terms; the sum; the keys from and to which the range ran last. */
  private readonly termCells: number;
  private readonly sumCell: number;
  private readonly rangeCell: number;
  private readonly sum = new Sum();
  private readonly counts: ValueCounts | undefined;
  /** For reductions other than sums: the result so far, and whether the terms must be gone through again. */
  private result = 0.5;
  private rescan = false;

  constructor(
    context: InvariantContext,
    private readonly node: number,
  ) {
    const { operators } = context;
    const fold = operators.program.folds[operators.program.nodes.parameter[node]];
    this.operators = operators;
    this.fold = fold;
    this.collection = fold.collection < 0 ? undefined : operators.collectionOf(fold.collection);
    this.outdated = new OutdatedKeys(context, fold.reads, fold.firstKey, fold.keyCount);
    this.termCells = operators.trail.allocate(fold.keyCount);
    this.sumCell = operators.trail.allocate(SUM_CELLS);
    this.rangeCell = operators.trail.allocate(2);
    if (fold.reduce === Reduce.Distinct)
      this.counts = new ValueCounts(operators.trail, fold.least, fold.most, fold.keyCount);
  }

  reset(): number {
    const { values } = this.operators.trail;
    values.fill(UNUSED, this.termCells, this.rangeCell - SUM_CELLS);
    values.fill(0, this.sumCell, this.rangeCell + 2);
    this.counts?.clear();
    return this.refresh(true, true);
  }

  notify(input: number): void {
    this.outdated.notify(input);
  }

  update(): number {
    const some = this.outdated.collect();
    return this.refresh(!some, this.outdated.domainChanged);
  }

  private refresh(everything: boolean, domainChanged: boolean): number {
    const { operators, fold, collection, sum } = this;
    const { trail } = operators;
    if (fold.keyCount === 0) return operators.compute(this.node);
    sum.load(trail.values, this.sumCell);
    this.result = trail.values[this.node];
    this.rescan = everything || fold.reduce === Reduce.Prod || Number.isNaN(this.result);
    const defined = !Number.isNaN(trail.values[fold.from] + trail.values[fold.to]);
    if (!collection) this.followRange(defined, everything);
    else if (everything || domainChanged) this.followCollection(collection, everything);
    const { keys } = this.outdated;
    for (let i = 0; !everything && i < keys.length; i++) {
      if (trail.values[this.termCells + keys.items[i]] !== UNUSED) this.compute(keys.items[i]);
    }
    if (adds(fold.reduce) ? sum.unreliable : this.rescan) this.reduceAgain();
    if (adds(fold.reduce)) sum.store(trail, this.sumCell);
    if (!defined) return Number.NaN;
    return adds(fold.reduce) ? sum.total : finite(this.result);
  }

  private followRange(defined: boolean, everything: boolean): void {
    const { fold, rangeCell } = this;
    const { trail } = this.operators;
    const { values } = trail;
    const some = defined && values[fold.from] < values[fold.to];
    const from = some ? (values[fold.from] - fold.firstKey) | 0 : 0;
    const to = some ? (values[fold.to] - fold.firstKey) | 0 : 0;
    const oldFrom = values[rangeCell] | 0;
    const oldTo = values[rangeCell + 1] | 0;
    for (let key = oldFrom; key < Math.min(oldTo, from); key++) this.replace(key, UNUSED);
    for (let key = Math.max(oldFrom, to); key < oldTo; key++) this.replace(key, UNUSED);
    const keptFrom = everything ? to : Math.min(to, Math.max(from, oldFrom));
    for (let key = from; key < keptFrom; key++) this.compute(key);
    for (let key = Math.max(keptFrom, oldTo); key < to; key++) this.compute(key);
    if (from !== oldFrom) trail.set(rangeCell, from);
    if (to !== oldTo) trail.set(rangeCell + 1, to);
  }

  private followCollection(collection: Collection, everything: boolean): void {
    const { items, dropped, size, edited } = collection;
    for (let span = 0; edited && span < dropped.count; span++) {
      for (let i = dropped.from(span); i < dropped.to(span); i++) this.replace(items[i], UNUSED);
    }
    if (everything) for (let i = 0; i < collection.length; i++) this.compute(collection.at(i));
    else for (let i = 0; i < collection.freshCount; i++) this.compute(items[size + i]);
  }

  private compute(key: number): void {
    this.replace(key, this.operators.run(this.fold.lambda, this.fold.firstKey + key));
  }

  private replace(key: number, term: number): void {
    const { trail } = this.operators;
    const { reduce } = this.fold;
    const old = trail.values[this.termCells + key];
    if (same(old, term)) return;
    trail.set(this.termCells + key, term);
    if (adds(reduce)) {
      const { counts } = this;
      if (old !== UNUSED) this.sum.remove(!counts || Number.isNaN(old) ? old : Number(counts.add(old, -1) === 0));
      if (term !== UNUSED) this.sum.add(!counts || Number.isNaN(term) ? term : Number(counts.add(term, 1) === 1));
    } else if (old === this.result || Number.isNaN(old)) this.rescan = true;
    else if (term !== UNUSED) this.result = combine(reduce, this.result, term);
  }

  private reduceAgain(): void {
    const { collection, sum, operators } = this;
    const { values } = operators.trail;
    const { reduce } = this.fold;
    const from = collection ? 0 : values[this.rangeCell] | 0;
    const to = collection ? collection.length : values[this.rangeCell + 1] | 0;
    let result = identityOf(reduce);
    sum.reset(0);
    for (let i = from; i < to; i++) {
      const term = values[this.termCells + (collection ? collection.at(i) : i)];
      if (reduce === Reduce.Sum) sum.add(term);
      else result = combine(reduce, result, term);
    }
    this.result = result;
    operators.work += 2 * (to - from);
  }
}
