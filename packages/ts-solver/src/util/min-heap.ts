/** A binary heap of integers: the least key first, and of equal keys the least item. */
export class MinHeap {
  length = 0;
  private keys = new Float64Array(16);
  private items = new Int32Array(16);

  get leastKey(): number {
    return this.keys[0];
  }

  push(key: number, item: number): void {
    if (this.length === this.items.length) this.grow();
    let at = this.length++;
    for (; at > 0 && !this.precedes((at - 1) >> 1, key, item); at = (at - 1) >> 1) this.copy((at - 1) >> 1, at);
    this.keys[at] = key;
    this.items[at] = item;
  }

  pop(): number {
    const { keys, items } = this;
    const least = items[0];
    const last = --this.length;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && this.precedes(child + 1, keys[child], items[child])) child++;
      if (!this.precedes(child, keys[last], items[last])) break;
      this.copy(child, at);
      at = child;
    }
    this.copy(last, at);
    return least;
  }

  private precedes(at: number, key: number, item: number): boolean {
    return this.keys[at] < key || (this.keys[at] === key && this.items[at] < item);
  }

  private copy(from: number, to: number): void {
    this.keys[to] = this.keys[from];
    this.items[to] = this.items[from];
  }

  private grow(): void {
    const { keys, items } = this;
    this.keys = new Float64Array(2 * keys.length);
    this.items = new Int32Array(2 * items.length);
    this.keys.set(keys);
    this.items.set(items);
  }
}
