import { Access, type Read } from "@scree/core-model/backend";
import { IndexSet } from "../../util/stack.js";
import type { InvariantContext } from "./invariant.js";

/** For which arguments a lambda must run again, going by how the compiler saw it read each input that has changed. */
export class OutdatedKeys {
  /** Counted from `firstKey`. */
  readonly keys: IndexSet;
  domainChanged = false;
  private readonly inputs: IndexSet;

  constructor(
    private readonly context: InvariantContext,
    private readonly reads: readonly Read[],
    private readonly firstKey: number,
    private readonly keyCount: number,
  ) {
    this.keys = new IndexSet(keyCount);
    this.inputs = new IndexSet(reads.length);
  }

  notify(input: number): void {
    this.inputs.add(input);
  }

  /** Fills `keys` for the inputs heard of since the last call. False if every argument is outdated. */
  collect(): boolean {
    const { inputs } = this;
    this.keys.clear();
    this.domainChanged = false;
    let some = this.keyCount > 0;
    for (let i = 0; some && i < inputs.length; i++) {
      const read = this.reads[inputs.items[i]];
      if (read.access === Access.Whole) some = false;
      else if (read.access === Access.Domain) this.domainChanged = true;
      else if (read.access === Access.ByValue) this.addByValue(read);
      else this.addByPosition(read);
    }
    inputs.clear();
    return some;
  }

  private addByPosition({ source, access, offset, list }: Read): void {
    const changed = this.context.changesOf(source);
    const through = access === Access.ThroughList ? this.context.operators.collectionOf(list) : undefined;
    for (let span = 0; span < changed.count; span++) {
      for (let index = changed.from(span); index < changed.to(span); index++) {
        const position = !through ? index : index < through.size ? through.indexOf(index) : -1;
        if (position >= 0) this.add(position - offset);
      }
    }
  }

  private addByValue({ source, offset }: Read): void {
    const { changed, items, count, size, freshCount } = this.context.operators.collectionOf(source);
    for (let span = 0; span < changed.count; span++) {
      for (let i = changed.from(span); i < Math.min(count, changed.to(span)); i++) this.add(items[i] - offset);
    }
    for (let i = 0; i < freshCount; i++) this.add(items[size + i] - offset);
  }

  private add(argument: number): void {
    const key = argument - this.firstKey;
    if (key >= 0 && key < this.keyCount) this.keys.add(key | 0);
  }
}
