import { type Nodes, Op, Update } from "@scree/core-model/backend";
import { Stack } from "../util/stack.js";
import type { Agenda } from "./agenda.js";
import type { Collection } from "./values/collection.js";
import type { Spans } from "./values/spans.js";

/** A sequence with this few watchers wakes them all, which is cheaper than walking what changed. */
const FEW = 6;

/** The watchers of one sequence by one kind of key: positions, or values. */
class Board {
  readonly watchers: number[] = [];
  /** The first watcher of each key; only kept when there are more than a few. */
  heads = new Int32Array(0);
}

/** Wakes the nodes that read one place of a sequence when that place changes. */
export class Watches {
  /** Watchers whose key may have changed in this move. They are filed again when it is committed. */
  private readonly stirred = new Stack();
  private readonly byPosition = new Map<number, Board>();
  private readonly byValue = new Map<number, Board>();
  /** By watcher: its board if that files it by key, the key, and its neighbours under that key. */
  private readonly boards: (Board | undefined)[] = [];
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
      const boards = op[node] === Op.IndexOf ? this.byValue : this.byPosition;
      const sequence = operands[operandStart[node]];
      if (!boards.has(sequence)) boards.set(sequence, new Board());
      boards.get(sequence)?.watchers.push(node);
    }
    const busy = [...this.byPosition, ...this.byValue].filter(([, board]) => board.watchers.length > FEW);
    const size = busy.length > 0 ? op.length : 0;
    this.boards = new Array(size).fill(undefined);
    this.keys = new Int32Array(size);
    this.nexts = new Int32Array(size);
    this.previous = new Int32Array(size);
    for (const [sequence, board] of busy) {
      board.heads = new Int32Array(capacity[sequence]);
      for (const watcher of board.watchers) this.boards[watcher] = board;
    }
  }

  /** Files every watcher under the key it reads now. */
  reset(values: Float64Array): void {
    this.stirred.clear();
    for (const board of [...this.byPosition.values(), ...this.byValue.values()]) {
      if (board.watchers.length <= FEW) continue;
      board.heads.fill(-1);
      for (const watcher of board.watchers) this.file(watcher, board, this.keyOf(watcher, board, values));
    }
  }

  /** Notes a watcher that has just been computed. */
  stir(watcher: number, values: Float64Array): void {
    const board = watcher < this.boards.length ? this.boards[watcher] : undefined;
    if (board && this.keyOf(watcher, board, values) !== this.keys[watcher]) this.stirred.push(watcher);
  }

  /** Before a further step of the same move: watchers that read a new place are not filed there yet. */
  wakeStirred(): void {
    const { stirred } = this;
    for (let i = 0; i < stirred.length; i++) this.agenda.add(stirred.items[i]);
    stirred.clear();
  }

  wakePositions(sequence: number, changed: Spans): void {
    const board = this.byPosition.get(sequence);
    if (!board || this.wakeFew(board)) return;
    for (let span = 0; span < changed.count; span++) {
      for (let position = changed.from(span); position < changed.to(span); position++) this.wake(board, position);
    }
  }

  wakeValues(collection: Collection): void {
    const board = this.byValue.get(collection.node);
    if (!board || this.wakeFew(board)) return;
    const { changed, items, count, size } = collection;
    for (let span = 0; span < changed.count; span++) {
      for (let position = changed.from(span); position < Math.min(count, changed.to(span)); position++)
        this.wake(board, items[position]);
    }
    for (let i = 0; i < collection.freshCount; i++) this.wake(board, items[size + i]);
  }

  commit(values: Float64Array): void {
    const { stirred, keys, nexts, previous } = this;
    for (let i = 0; i < stirred.length; i++) {
      const watcher = stirred.items[i];
      const board = this.boards[watcher] as Board;
      if (keys[watcher] >= 0) {
        if (previous[watcher] < 0) board.heads[keys[watcher]] = nexts[watcher];
        else nexts[previous[watcher]] = nexts[watcher];
        if (nexts[watcher] >= 0) previous[nexts[watcher]] = previous[watcher];
      }
      this.file(watcher, board, this.keyOf(watcher, board, values));
    }
    stirred.clear();
  }

  rollback(): void {
    this.stirred.clear();
  }

  private wakeFew({ watchers }: Board): boolean {
    if (watchers.length > FEW) return false;
    for (let i = 0; i < watchers.length; i++) this.agenda.add(watchers[i]);
    return true;
  }

  private wake(board: Board, key: number): void {
    for (let watcher = board.heads[key]; watcher >= 0; watcher = this.nexts[watcher]) this.agenda.add(watcher);
  }

  /** −1 for a place that the sequence can never have. */
  private keyOf(watcher: number, board: Board, values: Float64Array): number {
    const key = values[this.nodes.operands[this.nodes.operandStart[watcher] + 1]];
    return key >= 0 && key < board.heads.length ? key | 0 : -1;
  }

  private file(watcher: number, board: Board, key: number): void {
    this.keys[watcher] = key;
    if (key < 0) return;
    const head = board.heads[key];
    this.previous[watcher] = -1;
    this.nexts[watcher] = head;
    if (head >= 0) this.previous[head] = watcher;
    board.heads[key] = watcher;
  }
}
