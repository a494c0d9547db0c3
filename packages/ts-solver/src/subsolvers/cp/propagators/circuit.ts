import { Propagator } from "./propagator.js";

const enum State {
  Open,
  Entered,
  Visited,
}

/**
 * Successors that must form one circuit: it follows each path of fixed successors, and forbids the arc that would close
 * it before it holds every value (Francis and Stuckey 2014). The arcs of the path are the explanation. Other rules keep
 * the successors different.
 */
export class Circuit extends Propagator {
  private readonly size = Math.sqrt(this.end - this.first) | 0;
  private readonly states = new Uint8Array(this.size);

  propagate(): boolean {
    const { states, size } = this;
    states.fill(State.Open);
    for (let value = 0; value < size; value++) {
      const next = this.nextOf(value);
      if (next >= 0) states[next] = State.Entered;
    }
    this.trail.work += 15 * size;
    // What is left once the paths have been visited lies on cycles.
    for (let from = State.Open; from <= State.Entered; from++) {
      for (let head = 0; head < size; head++)
        if (states[head] === from && this.nextOf(head) >= 0 && !this.keepOpen(head)) return false;
    }
    return true;
  }

  /** Where the literal lies that one value follows another. */
  private arc(from: number, to: number): number {
    return this.first + this.size * (1 + from) + to;
  }

  private nextOf(value: number): number {
    const { trail, sides, numbers, first } = this;
    const next = trail.min(sides[first + value], numbers[first + value]) | 0;
    const arc = this.arc(value, next);
    return trail.holds(sides[arc], numbers[arc]) ? next : -1;
  }

  private keepOpen(head: number): boolean {
    const { trail, sides, numbers, states } = this;
    let last = head;
    let length = 0;
    for (let next = head; next >= 0 && states[next] !== State.Visited; next = this.nextOf(last)) {
      last = next;
      states[last] = State.Visited;
      length++;
    }
    const closing = this.arc(last, head);
    if (length === this.size || trail.fails(sides[closing], numbers[closing])) return true;
    for (let value = head; value !== last; value = this.nextOf(value)) {
      const arc = this.arc(value, this.nextOf(value));
      trail.because(sides[arc], numbers[arc]);
    }
    return trail.imply(sides[closing] ^ 1, 1 - numbers[closing]);
  }
}
