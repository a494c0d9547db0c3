/**
 * Every number that a move can change: the nodes' values, then the invariants' cells. Changes go on a
 * trail, so that one mechanism undoes them all.
 */
export class ValueTrail {
  values: Float64Array;
  private size: number;
  private slots = new Int32Array(64);
  private olds = new Float64Array(64);
  private length = 0;

  constructor(nodeCount: number) {
    this.size = nodeCount;
    this.values = new Float64Array(0);
  }

  /** Reserves cells, before `open`. */
  allocate(count: number): number {
    this.size += count;
    return this.size - count;
  }

  open(): void {
    this.values = new Float64Array(this.size);
  }

  /** Remembers a cell that is about to be written directly. */
  save(slot: number): void {
    if (this.length === this.slots.length) this.grow();
    this.slots[this.length] = slot;
    this.olds[this.length++] = this.values[slot];
  }

  set(slot: number, value: number): void {
    this.save(slot);
    this.values[slot] = value;
  }

  commit(): void {
    this.length = 0;
  }

  rollback(): void {
    const { values, slots, olds } = this;
    for (let at = this.length - 1; at >= 0; at--) values[slots[at]] = olds[at];
    this.length = 0;
  }

  private grow(): void {
    const { slots, olds } = this;
    this.slots = new Int32Array(2 * slots.length);
    this.olds = new Float64Array(2 * olds.length);
    this.slots.set(slots);
    this.olds.set(olds);
  }
}
