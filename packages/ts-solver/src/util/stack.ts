/** A list of integers that keeps its memory when emptied. */
export class Stack {
  items = new Int32Array(16);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) {
      const longer = new Int32Array(2 * this.length);
      longer.set(this.items);
      this.items = longer;
    }
    this.items[this.length++] = item;
  }

  clear(): void {
    this.length = 0;
  }
}

/**
 * A sparse set of small integers (Briggs and Torczon 1993): insertion, removal, sampling and clearing take constant
 * time.
 */
export class IndexSet {
  readonly items: Int32Array;
  length = 0;
  private readonly places: Int32Array;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.places = new Int32Array(capacity);
  }

  has(item: number): boolean {
    const place = this.places[item];
    return place < this.length && this.items[place] === item;
  }

  add(item: number): void {
    if (this.has(item)) return;
    this.places[item] = this.length;
    this.items[this.length++] = item;
  }

  remove(item: number): void {
    if (!this.has(item)) return;
    const last = this.items[--this.length];
    this.items[this.places[item]] = last;
    this.places[last] = this.places[item];
  }

  clear(): void {
    this.length = 0;
  }
}
