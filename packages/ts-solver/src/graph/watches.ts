import { type Nodes, Op, Update } from "@scree/core-model/backend";
import { Stack } from "../util/stack.js";
import type { Agenda } from "./agenda.js";
import type { Collection } from "./values/collection.js";
import type { Spans } from "./values/spans.js";

/** A sequence with this few watchers wakes them all, which is cheaper than going through what changed. */
const FEW = 6;

/** The watchers of one sequence by one kind of key: positions, or values. */
class WatchList {
  readonly watchers: number[] = [];
  /** The first watcher of each key; only kept when there are more than a few. */
  heads = new Int32Array(0);
}

/**
 * Wakes the nodes that read one place of a sequence when that place changes, so that an edit of a long list does not
 * recompute every read of it. Such a node is a watcher, and the position or value that it reads is its key.
 *
 * Watchers are filed under their keys in the committed state. One whose key changes during a move is filed anew on
 * commit, so a rollback has nothing to undo.
 */
export class Watches {
  /** Watchers whose key may have changed in this move. They are filed again when it is committed. */
  private readonly rekeyed = new Stack();
  private readonly byPosition = new Map<number, WatchList>();
  private readonly byValue = new Map<number, WatchList>();
  /** By watcher: its list if that files it by key, the key, and its neighbours under that key. */
  private readonly lists: (WatchList | undefined)[] = [];
  private readonly keys: Int32Array;
  private readonly nexts: Int32Array;
  private readonly previous: Int32Array;

  constructor(
    private readonly nodes: Nodes,
    private readonly agenda: Agenda,
  ) {
    const { update, op, operands, operandStart, capacity } = nodes;
    for (let node = 0; node < op.length; node++) {
      if (update[node] !== Update.Watch) continue;
      const lists = op[node] === Op.IndexOf ? this.byValue : this.byPosition;
      const sequence = operands[operandStart[node]];
      if (!lists.has(sequence)) lists.set(sequence, new WatchList());
      lists.get(sequence)?.watchers.push(node);
    }
    const busy = [...this.byPosition, ...this.byValue].filter(([, list]) => list.watchers.length > FEW);
    const size = busy.length > 0 ? op.length : 0;
    this.lists = new Array(size).fill(undefined);
    this.keys = new Int32Array(size);
    this.nexts = new Int32Array(size);
    this.previous = new Int32Array(size);
    for (const [sequence, list] of busy) {
      list.heads = new Int32Array(capacity[sequence]);
      for (const watcher of list.watchers) this.lists[watcher] = list;
    }
  }

  /** Files every watcher under the key it reads now. */
  reset(values: Float64Array): void {
    this.rekeyed.clear();
    for (const list of [...this.byPosition.values(), ...this.byValue.values()]) {
      if (list.watchers.length <= FEW) continue;
      list.heads.fill(-1);
      for (const watcher of list.watchers) this.file(watcher, list, this.keyOf(watcher, list, values));
    }
  }

  /** Notes a watcher that has just been computed. */
  noteComputed(watcher: number, values: Float64Array): void {
    const list = watcher < this.lists.length ? this.lists[watcher] : undefined;
    if (list && this.keyOf(watcher, list, values) !== this.keys[watcher]) this.rekeyed.push(watcher);
  }

  /** Before a further step of the same move: watchers that read a new place are not filed there yet. */
  wakeRekeyed(): void {
    const { rekeyed } = this;
    for (let i = 0; i < rekeyed.length; i++) this.agenda.add(rekeyed.items[i]);
    rekeyed.clear();
  }

  wakePositions(sequence: number, changed: Spans): void {
    const list = this.byPosition.get(sequence);
    if (!list || this.wakeFew(list)) return;
    for (let span = 0; span < changed.count; span++) {
      for (let position = changed.from(span); position < changed.to(span); position++) this.wake(list, position);
    }
  }

  wakeValues(collection: Collection): void {
    const list = this.byValue.get(collection.node);
    if (!list || this.wakeFew(list)) return;
    const { changed, items, count, size } = collection;
    for (let span = 0; span < changed.count; span++) {
      for (let position = changed.from(span); position < Math.min(count, changed.to(span)); position++)
        this.wake(list, items[position]);
    }
    for (let i = 0; i < collection.freshCount; i++) this.wake(list, items[size + i]);
  }

  commit(values: Float64Array): void {
    const { rekeyed, keys, nexts, previous } = this;
    for (let i = 0; i < rekeyed.length; i++) {
      const watcher = rekeyed.items[i];
      const list = this.lists[watcher] as WatchList;
      if (keys[watcher] >= 0) {
        if (previous[watcher] < 0) list.heads[keys[watcher]] = nexts[watcher];
        else nexts[previous[watcher]] = nexts[watcher];
        if (nexts[watcher] >= 0) previous[nexts[watcher]] = previous[watcher];
      }
      this.file(watcher, list, this.keyOf(watcher, list, values));
    }
    rekeyed.clear();
  }

  rollback(): void {
    this.rekeyed.clear();
  }

  private wakeFew({ watchers }: WatchList): boolean {
    if (watchers.length > FEW) return false;
    for (let i = 0; i < watchers.length; i++) this.agenda.add(watchers[i]);
    return true;
  }

  private wake(list: WatchList, key: number): void {
    for (let watcher = list.heads[key]; watcher >= 0; watcher = this.nexts[watcher]) this.agenda.add(watcher);
  }

  /** −1 for a place that the sequence can never have. */
  private keyOf(watcher: number, list: WatchList, values: Float64Array): number {
    const key = values[this.nodes.operands[this.nodes.operandStart[watcher] + 1]];
    return key >= 0 && key < list.heads.length ? key | 0 : -1;
  }

  private file(watcher: number, list: WatchList, key: number): void {
    this.keys[watcher] = key;
    if (key < 0) return;
    const head = list.heads[key];
    this.previous[watcher] = -1;
    this.nexts[watcher] = head;
    if (head >= 0) this.previous[head] = watcher;
    list.heads[key] = watcher;
  }
}
