import { Stack } from "../../util/stack.js";

/** Runs of positions, each from a start up to but excluding an end. */
export class Spans {
  private readonly ends = new Stack();

  get count(): number {
    return this.ends.length >> 1;
  }

  from(span: number): number {
    return this.ends.items[2 * span];
  }

  to(span: number): number {
    return this.ends.items[2 * span + 1];
  }

  add(from: number, to: number): void {
    if (from >= to) return;
    const { ends } = this;
    if (ends.length > 0 && ends.items[ends.length - 1] === from) ends.items[ends.length - 1] = to;
    else {
      ends.push(from);
      ends.push(to);
    }
  }

  clear(): void {
    this.ends.clear();
  }
}
