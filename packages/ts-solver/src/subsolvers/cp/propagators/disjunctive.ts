import { ascending, sortByKeys } from "../../../util/sorting.js";
import { Propagator } from "./propagator.js";

/**
 * Tasks that cannot overlap: overload checking and edge finding (Nuijten 1994) and detectable precedences (Vilím 2004),
 * explained after Vilím (2005). Each finds a set of tasks that must all come before another, and raises that one's
 * start to the earliest time at which the set can be done.
 *
 * It takes quadratic time, and lowers deadlines by running again on the mirrored schedule. Only tasks that are known to
 * be active take part.
 */
export class Disjunctive extends Propagator {
  override readonly slow = true;
  override readonly optional = true;
  private readonly size = ((this.end - this.first) / 3) | 0;
  /** All tasks by their releases as they were last time, forwards and mirrored. */
  private readonly orders = [ascending(this.size), ascending(this.size)];
  private readonly keys = new Float64Array(this.size);
  /** The active ones, earliest first: where their pairs lie, the views of their starts, and their times. */
  private count = 0;
  private readonly pairs = new Int32Array(this.size);
  private readonly starts = new Int32Array(this.size);
  private readonly offsets = new Float64Array(this.size);
  private readonly lengths = new Float64Array(this.size);
  private readonly releases = new Float64Array(this.size);
  private readonly deadlines = new Float64Array(this.size);
  /** For one deadline: the earliest that the tasks from this one on that end by it are done, and the first of those that make it so. */
  private readonly dones = new Float64Array(this.size);
  private readonly heads = new Int32Array(this.size);

  propagate(): boolean {
    for (let flip = 0; flip < 2; flip++) {
      this.measure(flip);
      const { count } = this;
      this.trail.work += 5 * count * (5 + count);
      for (let task = 0; task < count; task++) if (!this.findEdges(task) || !this.detectPrecedences(task)) return false;
    }
    return true;
  }

  private measure(flip: number): void {
    const { trail, sides, numbers, first, size, keys } = this;
    const order = this.orders[flip];
    for (let task = 0; task < size; task++) {
      const at = first + 3 * task;
      keys[task] = trail.min(sides[at] ^ flip, flip === 0 ? numbers[at] : 0 - numbers[at] - numbers[at + 1]);
    }
    sortByKeys(order, size, keys);
    let count = 0;
    for (let place = 0; place < size; place++) {
      const at = first + 3 * order[place];
      if (!trail.holds(sides[at + 2], numbers[at + 2])) continue;
      const start = sides[at] ^ flip;
      const offset = keys[order[place]] - trail.lows[start];
      this.pairs[count] = at;
      this.starts[count] = start;
      this.offsets[count] = offset;
      this.lengths[count] = numbers[at + 1];
      this.releases[count] = keys[order[place]];
      this.deadlines[count++] = trail.max(start, offset) + numbers[at + 1];
    }
    this.count = count;
  }

  private becauseFrom(task: number, release: number): void {
    const active = this.pairs[task] + 2;
    this.trail.because(this.sides[active], this.numbers[active]);
    this.trail.because(this.starts[task], release - this.offsets[task]);
  }

  private becauseWithin(task: number, release: number, deadline: number): void {
    this.becauseFrom(task, release);
    this.trail.because(this.starts[task] ^ 1, this.offsets[task] - deadline + this.lengths[task]);
  }

  /** The tasks that must start before one can end all go before it. */
  private detectPrecedences(task: number): boolean {
    const { trail, count, lengths, releases, deadlines } = this;
    const end = releases[task] + lengths[task];
    let done = -Infinity;
    let head = 0;
    for (let other = 0; other < count; other++) {
      if (other === task || deadlines[other] - lengths[other] >= end) continue;
      if (releases[other] >= done) {
        head = other;
        done = releases[other];
      }
      done += lengths[other];
    }
    if (done <= trail.min(this.starts[task], this.offsets[task])) return true;
    let latest = -Infinity;
    for (let other = head; other < count; other++) {
      const start = deadlines[other] - lengths[other];
      if (other !== task && start < end && start > latest) latest = start;
    }
    for (let other = head; other < count; other++) {
      if (other !== task && deadlines[other] - lengths[other] < end)
        this.becauseWithin(other, releases[head], latest + lengths[other]);
    }
    this.becauseFrom(task, latest + 1 - lengths[task]);
    return trail.imply(this.starts[task], done - this.offsets[task]);
  }

  /** A task that cannot end by the deadline of `last` together with those that must goes after them all. */
  private findEdges(last: number): boolean {
    const { count, lengths, releases, deadlines, dones, heads } = this;
    const deadline = deadlines[last];
    let load = 0;
    let done = -Infinity;
    let head = 0;
    for (let task = count - 1; task >= 0; task--) {
      if (deadlines[task] <= deadline) {
        load += lengths[task];
        if (releases[task] + load > done) {
          done = releases[task] + load;
          head = task;
        }
      }
      if (done > deadline) {
        this.explain(head, head, deadline, done - 1);
        return this.trail.refute();
      }
      dones[task] = done;
      heads[task] = head;
    }
    for (let task = 0; task < count; task++) {
      if (deadlines[task] <= deadline) load -= lengths[task];
      else if (head < task && done + lengths[task] > deadline) {
        if (!this.follow(task, head, last)) return false;
      } else if (releases[task] + load + lengths[task] > deadline && !this.follow(task, task, last)) return false;
    }
    return true;
  }

  /** The tasks from `setStart` on that end no later than `last` leave no room for one. */
  private follow(task: number, setStart: number, last: number): boolean {
    const { trail } = this;
    const bound = this.dones[setStart] - this.offsets[task];
    if (trail.holds(this.starts[task], bound)) return true;
    this.explain(setStart, this.heads[setStart], this.deadlines[last], this.deadlines[last]);
    this.becauseFrom(task, this.releases[setStart]);
    return trail.imply(this.starts[task], bound);
  }

  private explain(setStart: number, head: number, deadline: number, stated: number): void {
    for (let task = setStart; task < this.count; task++)
      if (this.deadlines[task] <= deadline)
        this.becauseWithin(task, this.releases[task < head ? setStart : head], stated);
  }
}
