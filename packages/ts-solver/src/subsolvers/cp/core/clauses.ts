import type { Formula } from "@scree/core-model/backend";
import { DOUBLE_ZERO } from "../../../util/numbers.js";
import { sortByKeys } from "../../../util/sorting.js";
import { Stack } from "../../../util/stack.js";
import { grown, Lists, Literals } from "./stores.js";
import { Reason, type Trail } from "./trail.js";

/** For one side. More lists skip more watchers in a wide domain, and take more memory. */
const MOST_LISTS = 128;
/** Added to the age of each clause when they are ranked, so that among recent ones the glue decides. */
const LEAST_AGE = 300;

/**
 * A watcher. At the threshold of its list's side the watched literal is false. The blocker is another of the clause's
 * literals; while that holds, there is nothing to do.
 */
const enum Watcher {
  Threshold = 0,
  BlockerBound = 1,
  /** Among the integers. */
  BlockerSide = 4,
  /** Complemented for a clause of two in the formula, of which the watcher says all. */
  Clause = 5,
  Width = 3,
}

/**
 * The formula's clauses and the learnt ones, with two watched literals each (Moskewicz et al. 2001). A clause is
 * visited only when one of those two becomes false. As literals are bounds, a side's watchers are kept in several lists
 * by the threshold at which that happens, and a new bound visits only the lists that it has passed.
 */
export class Clauses {
  learntCount = 0;
  literals: Literals;
  /** By clause: where its literals lie. One that has been dropped has none. */
  starts: Int32Array;
  sizes: Int32Array;

  private glues: Int32Array;
  /** How many clauses had been added when it last took part in a conflict. */
  private uses: Float64Array;
  private count = 0;
  private clock = DOUBLE_ZERO;
  private readonly free = new Stack();
  /** Where `reduce` moves the literals to. */
  private spare = new Literals();
  private readonly watchers: Lists;
  private readonly initial: Float64Array;
  /** By side: the lists of its watchers by their thresholds, and how many lists there are to a value. */
  private readonly firstLists: Int32Array;
  private readonly listCounts: Uint8Array;
  private readonly densities: Float64Array;

  constructor(
    { lows: initial, kinds, sides }: Formula,
    private readonly trail: Trail,
  ) {
    this.initial = initial;
    this.literals = new Literals(sides.length);
    this.starts = new Int32Array(kinds.length + 1);
    this.sizes = new Int32Array(kinds.length + 1);
    this.glues = new Int32Array(kinds.length + 1);
    this.uses = new Float64Array(kinds.length + 1);
    this.watchers = new Lists(0, Watcher.Width, 2 * kinds.length);
    this.firstLists = new Int32Array(initial.length);
    this.listCounts = new Uint8Array(initial.length);
    this.densities = new Float64Array(initial.length);
  }

  /** The first two are watched. `glue` is 0 for a clause of the formula, and otherwise how many levels it spans. */
  add({ sides, bounds, length }: Literals, glue: number): number {
    const { free, literals } = this;
    const clause = free.length > 0 ? free.items[--free.length] : this.count++;
    if (clause === this.starts.length) this.grow();
    this.starts[clause] = literals.length;
    this.sizes[clause] = length;
    this.glues[clause] = glue;
    this.uses[clause] = ++this.clock;
    for (let at = 0; at < length; at++) literals.push(sides[at], bounds[at]);
    const tag = glue === 0 && length === 2 ? ~clause : clause;
    for (let k = 0; k < 2; k++) this.watch(tag, this.starts[clause] + k, this.starts[clause] + 1 - k);
    if (glue > 0) this.learntCount++;
    return clause;
  }

  noteUse(clause: number): void {
    this.uses[clause] = this.clock;
  }

  /** Visits the clauses that an entry's bound makes a watched literal of false. */
  propagate(entry: number): boolean {
    const { trail, watchers } = this;
    const { lows, entries } = trail;
    const side = entries.sides[entry];
    if (this.listCounts[side] === 0) return true;
    const old = entries.olds[entry];
    const bound = entries.bounds[entry];
    for (let list = this.listOf(side, old + 1), last = this.listOf(side, bound); list <= last; list++) {
      let { doubles, ints } = watchers;
      let at = watchers.starts[list];
      let end = watchers.ends[list];
      trail.work += 2 + end - at;
      while (at < end) {
        const threshold = doubles[at + Watcher.Threshold];
        if (
          threshold > bound ||
          threshold <= old ||
          lows[ints[2 * at + Watcher.BlockerSide]] >= doubles[at + Watcher.BlockerBound]
        ) {
          at += Watcher.Width;
        } else if (ints[2 * at + Watcher.Clause] >= 0 && this.rewatch(at, side)) {
          ({ doubles, ints } = watchers);
          end -= Watcher.Width;
          watchers.ends[list] = end;
          this.copyWatcher(end, at);
        } else {
          const blocker = ints[2 * at + Watcher.BlockerSide];
          const tag = ints[2 * at + Watcher.Clause];
          const clause = tag < 0 ? ~tag : tag;
          if (!trail.set(blocker, doubles[at + Watcher.BlockerBound], Reason.Clause, clause, 0)) return false;
          at += Watcher.Width;
        }
      }
    }
    return true;
  }

  /** Drops the half of the learnt clauses that have gone unused longest, for their glue (Audemard and Simon 2009). */
  reduce(): void {
    const { sizes, glues, count } = this;
    const { entries } = this.trail;
    const locked = new Uint8Array(count);
    for (let entry = 0; entry < entries.length; entry++)
      if (entries.reasons[entry] === Reason.Clause) locked[entries.firsts[entry]] = 1;
    const ranks = new Float64Array(count);
    const ranked = new Int32Array(this.learntCount);
    let length = 0;
    for (let clause = 0; clause < count; clause++) {
      if (sizes[clause] === 0 || glues[clause] === 0 || locked[clause] === 1) continue;
      ranks[clause] = -(this.clock - this.uses[clause] + LEAST_AGE) * glues[clause] * glues[clause];
      ranked[length++] = clause;
    }
    sortByKeys(ranked, length, ranks);
    for (let at = 0; at < length >> 1; at++) {
      sizes[ranked[at]] = 0;
      this.free.push(ranked[at]);
    }
    this.learntCount -= length >> 1;
    this.sweepWatchers();
    this.sweepLiterals();
    this.trail.work += 10 * this.literals.length;
  }

  private sweepWatchers(): void {
    const { starts, ends, ints, count } = this.watchers;
    for (let list = 0; list < count; list++) {
      let kept = starts[list];
      for (let at = kept; at < ends[list]; at += Watcher.Width) {
        const clause = ints[2 * at + Watcher.Clause];
        if (clause >= 0 && this.sizes[clause] === 0) continue;
        this.copyWatcher(at, kept);
        kept += Watcher.Width;
      }
      ends[list] = kept;
    }
  }

  private sweepLiterals(): void {
    const { starts, sizes, literals, spare } = this;
    spare.length = 0;
    for (let clause = 0; clause < this.count; clause++) {
      const start = starts[clause];
      starts[clause] = spare.length;
      for (let at = start; at < start + sizes[clause]; at++) spare.push(literals.sides[at], literals.bounds[at]);
    }
    this.literals = spare;
    this.spare = literals;
  }

  private grow(): void {
    this.starts = grown(this.starts, 0);
    this.sizes = grown(this.sizes, 0);
    this.glues = grown(this.glues, 0);
    this.uses = grown(this.uses, 0);
  }

  private copyWatcher(from: number, to: number): void {
    const { doubles, ints } = this.watchers;
    doubles[to + Watcher.Threshold] = doubles[from + Watcher.Threshold];
    doubles[to + Watcher.BlockerBound] = doubles[from + Watcher.BlockerBound];
    ints[2 * to + Watcher.BlockerSide] = ints[2 * from + Watcher.BlockerSide];
    ints[2 * to + Watcher.Clause] = ints[2 * from + Watcher.Clause];
  }

  private listOf(side: number, threshold: number): number {
    const last = this.listCounts[side] - 1;
    if (last === 0) return this.firstLists[side];
    const index = (threshold - this.initial[side] - 1) * this.densities[side];
    return this.firstLists[side] + (index < last ? index | 0 : last);
  }

  private openLists(side: number): void {
    const width = Math.max(1, -this.initial[side ^ 1] - this.initial[side]);
    this.listCounts[side] = Math.min(width, MOST_LISTS);
    this.firstLists[side] = this.watchers.open(this.listCounts[side]);
    this.densities[side] = this.listCounts[side] / width;
  }

  /** `watched` and `blocker` are places among the literals. */
  private watch(clause: number, watched: number, blocker: number): void {
    const { watchers } = this;
    const { sides, bounds } = this.literals;
    const side = sides[watched] ^ 1;
    const threshold = 1 - bounds[watched];
    if (this.listCounts[side] === 0) this.openLists(side);
    const at = watchers.append(this.listOf(side, threshold));
    const { doubles, ints } = watchers;
    doubles[at + Watcher.Threshold] = threshold;
    doubles[at + Watcher.BlockerBound] = bounds[blocker];
    ints[2 * at + Watcher.BlockerSide] = sides[blocker];
    ints[2 * at + Watcher.Clause] = clause;
  }

  /** True if the clause now watches another literal. Otherwise the blocker is the one that must hold. */
  private rewatch(watcher: number, side: number): boolean {
    const { trail, literals } = this;
    const { lows } = trail;
    const { sides, bounds } = literals;
    const { doubles, ints } = this.watchers;
    const clause = ints[2 * watcher + Watcher.Clause];
    const first = this.starts[clause];
    if (sides[first] === (side ^ 1)) literals.swap(first, first + 1);
    ints[2 * watcher + Watcher.BlockerSide] = sides[first];
    doubles[watcher + Watcher.BlockerBound] = bounds[first];
    trail.work += 12;
    if (lows[sides[first]] >= bounds[first]) return false;
    const end = first + this.sizes[clause];
    let at = first + 2;
    while (at < end && lows[sides[at] ^ 1] + bounds[at] > 0) at++;
    trail.work += at - first - (at < end ? 1 : 2);
    if (at === end) return false;
    literals.swap(first + 1, at);
    this.watch(clause, first + 1, first);
    return true;
  }
}
