import type { QuadraticGuide } from "@scree/core-model/backend";
import { DEBUG } from "#debug";
import type { Graph } from "../graph/graph.js";
import { swapped } from "../graph/list-edits.js";
import type { Collection } from "../graph/values/collection.js";
import type { Annealer } from "../state/annealer.js";
import type { Budget } from "../state/budget.js";
import type { Objectives } from "../state/objectives.js";
import type { Move } from "./move.js";
import { checkQuadraticPrice } from "./price-checks.js";
import { DirectPrices, TablePrices } from "./quadratic-prices.js";

/** Swaps to price in one call. More would spread the cost of a call, and keep other moves waiting. */
const MOST_CANDIDATES = 512;
/** In temperatures: changes too large to pass, and so small that they would take most of the time for nothing. */
const HOPELESS = 8;
const TRIFLING = 0.1;
/** The weights of the past and of the last call in the running mean of how many swaps are tried for one that passes. */
const MEMORY = 0.98;
const NOVELTY = 0.02;

/**
 * Simulated annealing for the quadratic assignment problem: goes through the swaps in a fixed order (Connolly 1990),
 * and prices them without the graph. The first that the annealer admits goes to the graph, which knows what else the
 * model says. While many swaps pass they are priced directly, and once few do, from a table.
 */
export class QuadraticSwap implements Move {
  busy = false;
  private readonly list: Collection;
  private readonly direct: DirectPrices;
  private readonly table: TablePrices;
  private tabled = false;
  private version = -1;
  private triesPerPass = 0;
  private r = 0;
  private s = 0;

  constructor(
    private readonly graph: Graph,
    private readonly objectives: Objectives,
    private readonly annealer: Annealer,
    private readonly budget: Budget,
    private readonly guide: QuadraticGuide,
  ) {
    this.list = graph.collections[guide.collection];
    this.direct = new DirectPrices(graph.program.quadratics[guide.quadratic]);
    this.table = new TablePrices(graph.program.quadratics[guide.quadratic], this.list);
  }

  propose(): boolean {
    const { list } = this;
    this.busy = false;
    if (this.objectives.focus !== this.guide.objective) return false;
    // The table pays once so few swaps pass that its updates cost less than the passes that it saves.
    const tabled = this.triesPerPass > list.size * (this.tabled ? 0.5 : 1);
    if (this.version !== list.version || tabled !== this.tabled) {
      this.graph.operators.work += tabled ? this.table.follow(list) : this.direct.follow(list);
      this.busy = tabled && this.table.behind;
      if (this.busy) return false;
      this.tabled = tabled;
      this.version = list.version;
    }
    return this.scan(tabled ? 4 : 8 + (list.size >> 2));
  }

  private scan(work: number): boolean {
    const { guide, tabled, table, direct } = this;
    const { size } = this.list;
    const most = this.budget.candidatesAllowed(Math.min(MOST_CANDIDATES, size * size));
    const hopeless = HOPELESS * this.annealer.temperature;
    const trifling = TRIFLING * this.annealer.temperature;
    let { r, s } = this;
    let sample = 0;
    let passed = false;
    let tried = 0;
    for (; tried < most && !passed; tried++) {
      if (++s >= size) {
        r = r + 2 >= size ? 0 : r + 1;
        s = r + 1;
      }
      const delta = guide.weight * (tabled ? table.delta(r, s) : direct.delta(r, s));
      if (sample <= 0) sample = delta;
      if (delta > hopeless || (delta >= 0 && delta <= trifling)) continue;
      passed = this.annealer.admits(delta);
    }
    this.r = r;
    this.s = s;
    this.triesPerPass = Math.min(4 * size, (passed ? MEMORY : 1) * this.triesPerPass + NOVELTY * tried);
    this.budget.countCandidates(tried, work);
    this.objectives.sample(sample, tried);
    if (passed) this.graph.edit(swapped(this.list, r, s));
    if (DEBUG && passed)
      checkQuadraticPrice(
        this.list,
        this.graph.program.quadratics[guide.quadratic],
        (tabled ? table : direct).delta(r, s),
      );
    return passed;
  }
}
