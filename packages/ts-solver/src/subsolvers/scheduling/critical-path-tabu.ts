// Tabu search for the makespan of a job shop, flexible or not. Only a change on a critical path can shorten a schedule,
// so each step takes one such path and cuts it into blocks, which are its tasks in a row on one machine.
//
// A task moves to or from an end of its block (the neighbourhood N7 of Zhang, Li, Guan and Rao 2007), or to another
// machine (after Mastrolilli and Gambardella 2000). Moves are compared by estimates from the heads and tails (Balas and
// Vazacopoulos 1998), and only the chosen one is computed exactly. Putting two tasks back in their old order is then
// tabu for a few steps.

import type { Scheduling } from "@scree/core-model/backend";
import type { Operators } from "../../graph/values/operators.js";
import { larger, NEVER, type Timetable } from "../../moves/timetables/timetable.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import type { Random } from "../../util/random.js";
import { DisjunctiveGraph } from "./disjunctive-graph.js";

/**
 * The fewest steps for which a move may not be undone, the range of the random steps that are added, and that of more
 * for a change of mode. Longer tenures escape from deeper optima, but forbid more good moves.
 */
const TENURE = 3;
const TENURE_SPREAD = 6;
const MODE_TENURE_SPREAD = 9;
const LONGER_THAN_ANY_TENURE = 1000;
/** The size of the hash table of tabu pairs. A collision only makes another move tabu for a while. */
const PAIR_SLOTS = 1 << 14;
/** No task passes more than this many others, or a long block would take quadratic time to estimate. */
const MOST_SHIFT = 32;
/** With setups, a shift inside a block can gain too. Each task tries one, past at most so many others. */
const MOST_INNER_SHIFT = 7;
/** The share of a change of duration that is added to an estimate, which favours modes that leave less work. */
const WORKLOAD_WEIGHT = 0.5;

const slotOf = (first: number, second: number): number =>
  Math.imul(Math.imul(first, 0x85ebca6b) + second, 0x9e3779b1) >>> 18;

/** A move of a task to between two others. Within a block, it passes the tasks of the path from `from` to `to`. */
class Candidate {
  task = -1;
  mode = 0;
  before = 0;
  after = 0;
  from = 0;
  to = 0;

  set(task: number, mode: number, before: number, after: number, from: number, to: number): void {
    this.task = task;
    this.mode = mode;
    this.before = before;
    this.after = after;
    this.from = from;
    this.to = to;
  }
}

export class CriticalPathTabu {
  readonly graph: DisjunctiveGraph;
  /** By the slot of two tasks: until when the first may not come before the second again. */
  private readonly pairTabu = new Float64Array(PAIR_SLOTS);
  /** By mode: until when its task may not go back to it. */
  private readonly modeTabu: Float64Array;
  private iteration = DOUBLE_ZERO;
  private readonly path: Int32Array;
  private pathLength = 0;
  private aspiration = Infinity;
  private readonly best = new Candidate();
  /** A random one of the tabu moves. */
  private readonly fallback = new Candidate();
  /** The estimates of the best candidate and of the one that is being offered. */
  private bestEstimate = Infinity;
  private estimate = Infinity;
  private ties = 0;
  private offers = 0;

  constructor(
    private readonly scheduling: Scheduling,
    private readonly random: Random,
    private readonly meter: Operators,
  ) {
    this.graph = new DisjunctiveGraph(scheduling, meter);
    this.modeTabu = new Float64Array(scheduling.modes.duration.length);
    this.path = new Int32Array(scheduling.tails.length);
  }

  begin(timetable: Timetable, target: number): void {
    this.graph.load(timetable, target);
    this.iteration += LONGER_THAN_ANY_TENURE;
  }

  /**
   * Makes the best move that is not tabu or is estimated below `aspiration`, or else a random tabu one. False if there is
   * no move.
   */
  step(aspiration: number): boolean {
    const { path, best, fallback } = this;
    const { next, modes } = this.graph;
    const { modeStart } = this.scheduling;
    this.aspiration = aspiration;
    this.bestEstimate = Infinity;
    best.task = fallback.task = -1;
    this.ties = this.offers = 0;
    this.iteration++;
    this.findPath();
    const { pathLength } = this;
    for (let first = 0, last = 0; first < pathLength; first = ++last) {
      while (last + 1 < pathLength && next[path[last]] === path[last + 1]) last++;
      this.tryBlock(first, last);
    }
    for (let i = 0; i < pathLength; i++) {
      const task = path[i];
      for (let mode = modeStart[task]; mode < modeStart[task + 1]; mode++)
        if (mode !== modes[task]) this.tryMode(task, mode);
    }
    const chosen = best.task >= 0 ? best : fallback;
    if (chosen.task < 0) return false;
    this.make(chosen);
    return true;
  }

  private findPath(): void {
    const { graph, random, path } = this;
    const { sources, releases, tails, durations, setups, none } = graph;
    const { start, tasks, lags } = this.scheduling.successors;
    let length = 0;
    let task = -1;
    let seen = 0;
    for (let i = 0; i < sources.length; i++) {
      const source = sources[i];
      if (releases[source] + tails[source] === graph.makespan && random.below(++seen) === 0) task = source;
    }
    while (task >= 0) {
      path[length++] = task;
      const rest = tails[task] - durations[task];
      const after = graph.next[task];
      seen = after !== none && tails[after] + setups[after] === rest ? 1 : 0;
      let next = seen === 1 ? after : -1;
      for (let arc = start[task]; arc < start[task + 1]; arc++)
        if (tails[tasks[arc]] + lags[arc] === rest && (++seen === 1 || random.below(seen) === 0)) next = tasks[arc];
      task = next;
    }
    this.pathLength = length;
    this.meter.work += 15 * length + sources.length;
  }

  private tryBlock(first: number, last: number): void {
    const { path } = this;
    const { hasSetups, heads, tails, durations } = this.graph;
    // Without setups, only a change at an end of a block that meets another can shorten the path.
    const front = hasSetups || heads[path[first]] > this.graph.origin;
    const back = hasSetups || tails[path[last]] !== durations[path[last]];
    for (let i = Math.max(first, last - MOST_SHIFT); i < last && (back || i === first); i++) {
      this.tryShift(i, last);
      if (i + 1 < last) this.tryShift(last, i);
    }
    for (let i = first + 1; front && i < Math.min(last, first + MOST_SHIFT); i++) {
      this.tryShift(first, i);
      if (i > first + 1) this.tryShift(i, first);
    }
    for (let i = first + 1; hasSetups && i + 1 < last; i++)
      this.tryShift(i, Math.min(last - 1, i + this.random.scaleFree(MOST_INNER_SHIFT)) | 0);
  }

  /** Moves the task at one index of the path just past that at another. */
  private tryShift(from: number, to: number): void {
    const { graph, path, pairTabu, iteration } = this;
    const { ends, tails, jobHeads, jobTails, durations, modes, previous, next, hasSetups } = graph;
    const task = path[from];
    const passed = path[to];
    const later = to > from;
    const low = later ? from : to;
    const high = later ? to : from;
    if (high - low > 1 && (later ? tails[passed] < jobTails[task] : ends[passed] < jobHeads[task])) return;
    let neighbour = previous[path[low]];
    let end = ends[neighbour];
    let estimate = NEVER;
    let tabu = false;
    // The estimate is the longest path through any of the reordered tasks.
    for (let k = low; k <= high; k++) {
      const each = k === to ? task : path[later ? k + 1 : k - 1];
      if (hasSetups) end += graph.setupBetween(modes[neighbour], modes[each]);
      end = larger(jobHeads[each], end) + durations[each];
      estimate = larger(estimate, end + jobTails[each]);
      tabu ||= k !== to && pairTabu[later ? slotOf(each, task) : slotOf(task, each)] > iteration;
      neighbour = each;
    }
    const after = next[path[high]];
    this.estimate = larger(estimate, end + graph.setupBetween(modes[neighbour], modes[after]) + tails[after]);
    this.meter.work += 15 + 6 * (high - low + 1);
    this.offer(tabu)?.set(
      task,
      modes[task],
      later ? passed : previous[passed],
      later ? next[passed] : passed,
      from,
      to,
    );
  }

  private tryMode(task: number, mode: number): void {
    const { graph } = this;
    const { ends, tails, modes, machines, next, none } = graph;
    const machine = machines[mode];
    const duration = this.scheduling.modes.duration[mode];
    const growth = duration - graph.durations[task];
    const jobHead = graph.jobHeads[task];
    const jobTail = graph.jobTails[task];
    const head = larger(jobHead, this.scheduling.modes.release[mode]);
    const stays = machine === machines[modes[task]];
    let least = stays ? graph.heads[task] + tails[task] + growth : Infinity;
    let bestBefore = graph.previous[task];
    let bestAfter = next[task];
    let work = 0;
    for (let before = none, after = machine < 0 ? none : graph.firsts[machine]; !stays; after = next[after]) {
      const tail = tails[after];
      work += 4;
      const mustPrecede = tail > jobTail && ends[after] <= jobHead;
      if (!mustPrecede) {
        const start = larger(head, ends[before] + graph.setupBetween(modes[before], mode));
        const estimate = start + duration + larger(jobTail, tail + graph.setupBetween(mode, modes[after]));
        if (estimate < least) {
          least = estimate;
          bestBefore = before;
          bestAfter = after;
        }
        if (after === none || tail <= jobTail) break;
      }
      before = after;
    }
    this.meter.work += work;
    this.estimate = least + growth * WORKLOAD_WEIGHT;
    this.offer(this.modeTabu[mode] > this.iteration)?.set(task, mode, bestBefore, bestAfter, 0, 0);
  }

  /** Where to describe the move that has just been estimated, if it is to be kept. */
  private offer(tabu: boolean): Candidate | undefined {
    const { estimate, random } = this;
    if (tabu && estimate >= this.aspiration)
      return this.best.task < 0 && random.below(++this.offers) === 0 ? this.fallback : undefined;
    if (estimate < this.bestEstimate) this.ties = 0;
    if (estimate > this.bestEstimate || random.below(++this.ties) !== 0) return undefined;
    this.bestEstimate = estimate;
    return this.best;
  }

  private make({ task, mode, before, after, from, to }: Candidate): void {
    const { graph, random, path } = this;
    const until = this.iteration + TENURE + random.below(TENURE_SPREAD);
    const left = graph.modes[task];
    const done = graph.move(task, mode, before, after);
    // A move that would have made a cycle becomes tabu itself, in place of its reverse.
    if (mode !== left) this.modeTabu[done ? left : mode] = until + random.below(MODE_TENURE_SPREAD);
    for (let i = Math.min(from, to); i <= Math.max(from, to); i++)
      if (i !== from) this.pairTabu[to > from === done ? slotOf(task, path[i]) : slotOf(path[i], task)] = until;
  }
}
