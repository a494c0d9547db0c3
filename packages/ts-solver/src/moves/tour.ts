import type { Table, TourGuide } from "@scree/core-model/backend";
import { DEBUG } from "#debug";
import type { Graph } from "../graph/graph.js";
import { exchanged, reversed, Turn } from "../graph/list-edits.js";
import type { Collection } from "../graph/values/collection.js";
import { entryOf } from "../graph/values/tables.js";
import type { Annealer } from "../state/annealer.js";
import type { Budget } from "../state/budget.js";
import type { Objectives } from "../state/objectives.js";
import { MAX_EXPONENTIAL, type Random } from "../util/random.js";
import type { Move } from "./move.js";
import { checkTourPrice } from "./price-checks.js";

/** Edits to price in one call. More would spread the cost of a call, and keep other moves waiting. */
const MOST_CANDIDATES = 128;
/** The work of pricing one. */
const CANDIDATE_WORK = 20;

export const enum TourEdit {
  /** 2-opt (Croes 1958); for symmetric costs only. */
  Reverse,
  /** Or-opt (Or 1976). */
  MoveShortSegment,
  /** The 3-opt move that reverses nothing, with two of its new legs between neighbours. */
  ExchangeSegments,
}

/**
 * Local search on a list whose length is in the objective. It tries edits that put near neighbours side by side, and
 * prices each by the two or three legs that it replaces, without the graph. The first that the annealer admits goes to
 * the graph, which knows what else the model says.
 */
export class TourMove implements Move {
  private readonly list: Collection;
  private readonly costs: Table;
  /** The candidate: cuts before the positions p < q < r, or p < r for a reversal. */
  private p = 0;
  private q = 0;
  private r = 0;
  private turn = Turn.Neither;

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly objectives: Objectives,
    private readonly annealer: Annealer,
    private readonly budget: Budget,
    private readonly guide: TourGuide,
    private readonly edit: TourEdit,
  ) {
    this.list = graph.collections[guide.collection];
    this.costs = graph.program.tables[guide.table];
  }

  propose(): boolean {
    const { guide, list, edit } = this;
    if (this.objectives.focus !== guide.objective || list.count < 4) return false;
    const most = this.budget.candidatesAllowed(MOST_CANDIDATES);
    const hopeless = MAX_EXPONENTIAL * this.annealer.temperature;
    let sample = 0;
    let passed = false;
    let tried = 0;
    for (; tried < most && !passed; tried++) {
      const position = this.random.below(list.count);
      const near = this.nearPosition(position);
      if (near < 0 || !this.cut(position, near)) continue;
      const delta = guide.weight * (edit === TourEdit.Reverse ? this.reversalDelta() : this.exchangeDelta());
      if (sample <= 0) sample = delta;
      if (delta > hopeless) continue;
      passed = this.annealer.admits(delta);
    }
    this.budget.countCandidates(tried, CANDIDATE_WORK);
    this.objectives.sample(sample, tried);
    if (!passed) return false;
    this.graph.edit(
      edit === TourEdit.Reverse ? reversed(list, this.p, this.r) : exchanged(list, this.p, this.q, this.r, this.turn),
    );
    if (DEBUG) {
      const change = edit === TourEdit.Reverse ? this.reversalDelta() : this.exchangeDelta();
      checkTourPrice(this.graph, guide, guide.weight * change);
    }
    return true;
  }

  /** Where one of the near neighbours of the element at a position is; negative if it is not in the list. */
  private nearPosition(position: number): number {
    const { neighbours, width } = this.guide;
    const { items, positions } = this.list;
    // The parabola favours the nearest neighbours.
    const rank = this.random.fraction();
    return positions[neighbours[items[position] * width + ((rank * (0.4 + 0.6 * rank) * width) | 0)]];
  }

  /** Picks cuts that bring the elements at `i` and `j` together. False if they make no move. */
  private cut(i: number, j: number): boolean {
    const { random } = this;
    const { count } = this.list;
    const { symmetric, closed } = this.guide;
    const bits = random.bits();
    if (this.edit === TourEdit.Reverse) {
      this.p = Math.min(i, j) + (bits & 1);
      this.r = Math.max(i, j) + (bits & 1);
      return this.r - this.p > 1 && !(closed && this.r - this.p >= count - 1);
    }
    if (this.edit === TourEdit.ExchangeSegments) {
      const k = j > 0 ? this.nearPosition(j - 1) : -1;
      // The three legs must be cut in this order around the tour.
      const inOrder = (i + 1 < j ? 1 : 0) + (j < k ? 1 : 0) + (k < i + 1 ? 1 : 0) === 2;
      return k >= 0 && inOrder && this.sortCuts(i + 1, j, k, Turn.Neither);
    }
    // The segment starts or ends at i, and goes just before or just after j.
    const length = (bits & 3) === 3 ? 1 : 1 + (bits & 3);
    const startsAtI = symmetric && (bits & 4) !== 0;
    const goesAfter = symmetric && (bits & 8) !== 0;
    const from = startsAtI ? i : i + 1 - length;
    const to = from + length;
    const gap = goesAfter ? j + 1 : j;
    if (from < 0 || to > count || (gap >= from && gap <= to)) return false;
    return this.sortCuts(from, to, gap, startsAtI === goesAfter ? Turn.Neither : gap > to ? Turn.First : Turn.Second);
  }

  private sortCuts(a: number, b: number, c: number, turn: Turn): boolean {
    const p = Math.min(a, b, c);
    const r = Math.max(a, b, c);
    const q = a + b + c - p - r;
    this.p = p;
    this.q = q;
    this.r = r;
    this.turn = turn;
    return p < q && q < r && !(this.guide.closed && r - p === this.list.count);
  }

  private reversalDelta(): number {
    const { items } = this.list;
    const before = this.elementBefore(this.p);
    const after = this.elementAt(this.r);
    const first = items[this.p];
    const last = items[this.r - 1];
    return this.leg(before, last) + this.leg(first, after) - this.leg(before, first) - this.leg(last, after);
  }

  private exchangeDelta(): number {
    const { p, q, r, turn } = this;
    const { items } = this.list;
    const before = this.elementBefore(p);
    const after = this.elementAt(r);
    const cut = this.leg(before, items[p]) + this.leg(items[q - 1], items[q]) + this.leg(items[r - 1], after);
    const firstIn = items[turn === Turn.First ? q - 1 : p];
    const firstOut = items[turn === Turn.First ? p : q - 1];
    const secondIn = items[turn === Turn.Second ? r - 1 : q];
    const secondOut = items[turn === Turn.Second ? q : r - 1];
    return this.leg(before, secondIn) + this.leg(secondOut, firstIn) + this.leg(firstOut, after) - cut;
  }

  /** −1 past the ends of an open path. */
  private elementBefore(position: number): number {
    const { items, count } = this.list;
    return position > 0 ? items[position - 1] : this.guide.closed ? items[count - 1] : -1;
  }

  private elementAt(position: number): number {
    const { items, count } = this.list;
    return position < count ? items[position] : this.guide.closed ? items[0] : -1;
  }

  private leg(from: number, to: number): number {
    return (from | to) < 0 ? 0 : entryOf(this.costs, from, to);
  }
}
