import type { Collection as Declaration } from "@scree/core-model/backend";
import { Stack } from "../../util/stack.js";
import { Spans } from "./spans.js";

/** No move describes an edit in more pieces than this. */
const MAX_PIECES = 8;

/**
 * A list or set decision. A move describes the new elements as pieces: runs of the old ones, perhaps reversed, and runs
 * of new values. That costs the same however long the pieces are, and elements move only when the move is committed.
 * Until then `at` and `indexOf` read through the pieces, and an invariant can price the edit by the joints between
 * them.
 */
export class Collection {
  readonly node: number;
  readonly size: number;
  /** The committed elements. From `size` on: the values that the pending edit puts in. */
  readonly items: Int32Array;
  /** By value: its committed position, or −1. */
  readonly positions: Int32Array;
  count = 0;
  /** Rises with every committed change. */
  version = 0;

  edited = false;
  nextCount = 0;
  pieceCount = 0;
  /** Where in `items` a piece's lowest index is, how long it is, and whether it runs backwards. */
  readonly pieceStarts = new Int32Array(MAX_PIECES);
  readonly pieceLengths = new Int32Array(MAX_PIECES);
  readonly pieceReversed = new Uint8Array(MAX_PIECES);
  freshCount = 0;
  /** The positions whose element may differ, and the committed positions that no piece keeps. */
  readonly changed = new Spans();
  readonly dropped = new Spans();

  private readonly freshPlaces: Int32Array;
  private readonly moved = new Stack();

  constructor(readonly declaration: Declaration) {
    this.node = declaration.node;
    this.size = declaration.size;
    this.items = new Int32Array(2 * this.size);
    this.positions = new Int32Array(this.size).fill(-1);
    this.freshPlaces = new Int32Array(this.size);
  }

  load(assignment: Float64Array): void {
    const { items, positions } = this;
    const { slot } = this.declaration;
    for (let i = 0; i < this.count; i++) positions[items[i]] = -1;
    this.count = assignment[slot] | 0;
    for (let i = 0; i < this.count; i++) {
      items[i] = assignment[slot + 1 + i];
      positions[items[i]] = i;
    }
    this.edited = false;
    this.version++;
  }

  /** Writes the committed elements into an assignment. */
  store(assignment: Float64Array): void {
    const { slot } = this.declaration;
    assignment[slot] = this.count;
    for (let i = 0; i < this.count; i++) assignment[slot + 1 + i] = this.items[i];
  }

  /** The first value from this one on, going round, that the committed elements lack. They must lack one. */
  absentFrom(start: number): number {
    let value = start;
    while (this.positions[value] >= 0) value = value + 1 === this.size ? 0 : value + 1;
    return value;
  }

  /** The count with the pending edit. */
  get length(): number {
    return this.edited ? this.nextCount : this.count;
  }

  /** The element at a position below `length`, with the pending edit. */
  at(position: number): number {
    if (!this.edited) return this.items[position];
    let piece = 0;
    let offset = position;
    while (offset >= this.pieceLengths[piece]) offset -= this.pieceLengths[piece++];
    return this.inPiece(piece, offset);
  }

  inPiece(piece: number, offset: number): number {
    return this.items[
      this.pieceStarts[piece] + (this.pieceReversed[piece] ? this.pieceLengths[piece] - 1 - offset : offset)
    ];
  }

  /** The position of a value below `size`, with the pending edit; −1 if it is absent. */
  indexOf(value: number): number {
    let source = this.positions[value];
    if (!this.edited) return source;
    const place = this.freshPlaces[value];
    if (place < this.freshCount && this.items[this.size + place] === value) source = this.size + place;
    for (let piece = 0, position = 0; piece < this.pieceCount; position += this.pieceLengths[piece++]) {
      const offset = source - this.pieceStarts[piece];
      const length = this.pieceLengths[piece];
      if (offset >= 0 && offset < length) return position + (this.pieceReversed[piece] ? length - 1 - offset : offset);
    }
    return -1;
  }

  /** Starts an edit from an empty list. */
  begin(): this {
    this.pieceCount = 0;
    this.freshCount = 0;
    this.nextCount = 0;
    return this;
  }

  /** Appends the committed elements from `from` up to but excluding `to`. */
  keep(from: number, to: number, reversed = false): this {
    if (from >= to) return this;
    const piece = this.pieceCount++;
    this.pieceStarts[piece] = from;
    this.pieceLengths[piece] = to - from;
    this.pieceReversed[piece] = reversed && to - from > 1 ? 1 : 0;
    this.nextCount += to - from;
    return this;
  }

  /** Appends a value that no kept piece holds. */
  put(value: number): this {
    const source = this.size + this.freshCount;
    this.items[source] = value;
    this.freshPlaces[value] = this.freshCount++;
    if (this.pieceCount === 0 || this.pieceStarts[this.pieceCount - 1] < this.size)
      return this.keep(source, source + 1);
    this.pieceLengths[this.pieceCount - 1]++;
    this.nextCount++;
    return this;
  }

  /** Ends an edit, and works out what it changes. */
  seal(): void {
    const { changed, dropped, pieceStarts, pieceLengths } = this;
    this.edited = true;
    changed.clear();
    dropped.clear();
    for (let piece = 0, position = 0; piece < this.pieceCount; position += pieceLengths[piece++]) {
      if (pieceStarts[piece] !== position || this.pieceReversed[piece])
        changed.add(position, position + pieceLengths[piece]);
    }
    changed.add(this.nextCount, this.count);
    if (this.nextCount - this.freshCount === this.count) return;
    for (let from = 0; from < this.count; ) {
      let kept = this.count;
      let length = 0;
      for (let piece = 0; piece < this.pieceCount; piece++) {
        if (pieceStarts[piece] < from || pieceStarts[piece] >= kept) continue;
        kept = pieceStarts[piece];
        length = pieceLengths[piece];
      }
      dropped.add(from, kept);
      from = kept + length;
    }
  }

  /** Applies the pending edit, and gives the number of positions written. */
  commit(): number {
    const { items, positions, changed, dropped, moved } = this;
    for (let span = 0; span < dropped.count; span++) {
      for (let i = dropped.from(span); i < dropped.to(span); i++) positions[items[i]] = -1;
    }
    moved.clear();
    for (let piece = 0, position = 0; piece < this.pieceCount; position += this.pieceLengths[piece++]) {
      if (this.pieceStarts[piece] === position && !this.pieceReversed[piece]) continue;
      for (let offset = 0; offset < this.pieceLengths[piece]; offset++) moved.push(this.inPiece(piece, offset));
    }
    for (let span = 0, next = 0; span < changed.count; span++) {
      for (let i = changed.from(span), to = Math.min(changed.to(span), this.nextCount); i < to; i++) {
        const value = moved.items[next++];
        items[i] = value;
        positions[value] = i;
      }
    }
    this.count = this.nextCount;
    this.edited = false;
    this.version++;
    return moved.length;
  }
}
