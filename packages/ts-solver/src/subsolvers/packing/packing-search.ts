// The packing subsolver. It starts from first fit decreasing, and empties bins by exchanges that make full bins fuller.
// Items that stay in roomy bins get penalties, as in guided local search (Voudouris and Tsang 1999), until an exchange
// puts other items there.
//
// If the bins know the whole model, only a new best packing is written to the graph. Otherwise the graph evaluates each
// exchange, and one that adds to its errors is undone. A bin differs from the graph's only while it is marked as dirty.

import type { Packing, Program } from "@scree/core-model/backend";
import type { Graph } from "../../graph/graph.js";
import { rewriteList } from "../../graph/list-edits.js";
import type { Annealer } from "../../state/annealer.js";
import type { Evaluator } from "../../state/evaluator.js";
import type { Penalties } from "../../state/penalties.js";
import type { RecordKeeper } from "../../state/record-keeper.js";
import { type GeneralMoves, Specialist } from "../../state/rounds/specialist.js";
import type { SearchParts } from "../../state/search-parts.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import type { Random } from "../../util/random.js";
import { IndexSet } from "../../util/stack.js";
import { BinExchange } from "./bin-exchange.js";
import { Bins, NOTHING } from "./bins.js";
import { FirstFit } from "./first-fit.js";

/** By item: the work of the first descent. */
const FIRST_WORK = 10000;
/**
 * In costs of a typical bin. It is near 0, since the penalties lead out of local optima and heat would undo full bins.
 */
const TEMPERATURE = 1e-5;
/**
 * The steps between penalties, and a penalty for a bin that is all free. More pressure leaves a local optimum sooner,
 * but searches it less well.
 */
const STEPS_PER_PENALTY = 800;
const PENALTY = 3;
/** All penalties are dropped after about so many, before most items have one and they cancel out. */
const PENALTIES_PER_RESET = 50;
/**
 * Unless the bins know the whole model, general moves get this share of the work; or as much while a constraint is
 * broken.
 */
const GENERAL_SHARE = 0.05;
/** By item: the work of a batch of general moves, after which the bins must be read again. */
const GENERAL_BATCH = 100;
/**
 * In costs of a typical bin: the least price of the graph's errors, so that general moves do not buy bins with them.
 */
const GRAPH_PRICE = 100;

export class PackingSearch extends Specialist {
  private readonly graph: Graph;
  private readonly random: Random;
  private readonly penalties: Penalties;
  private readonly record: RecordKeeper;
  private readonly evaluator: Evaluator;
  private readonly annealer: Annealer;
  private readonly packing: Packing;
  private readonly bins: Bins;
  private readonly firstFit: FirstFit;
  private readonly exchange: BinExchange;
  /** The bins that may differ from the graph's. */
  private readonly dirty: IndexSet;
  /** Whether the bins know the whole model, so that only new bests go to the graph. */
  private exact: boolean;
  private compacted = false;
  private untilPenalty = STEPS_PER_PENALTY;
  private seen = -1;
  /** The cost of the packing in the graph, and how many of its bins are infeasible. */
  private best = Infinity;
  private fewestInfeasible = 0;
  /** The work that is owed to general moves. */
  private generalDebt = DOUBLE_ZERO;

  constructor(parts: SearchParts, moves: GeneralMoves) {
    super(parts, moves);
    this.graph = parts.graph;
    this.random = parts.random;
    this.penalties = parts.penalties;
    this.record = parts.record;
    this.evaluator = parts.evaluator;
    this.annealer = parts.annealer;
    const [packing] = parts.program.packings;
    this.packing = packing;
    const { directions, variables, collections } = parts.program;
    this.bins = new Bins(packing);
    this.firstFit = new FirstFit(this.bins);
    this.exchange = new BinExchange(this.bins, parts.random, parts.graph.operators);
    this.dirty = new IndexSet(this.bins.count);
    this.exact =
      packing.complete &&
      directions.poolSize === 1 &&
      variables.node.length === packing.variables.length &&
      collections.length === packing.collections.length;
    this.firstWork = FIRST_WORK * this.bins.itemCount;
  }

  static suits({ packings }: Program): boolean {
    return packings.length > 0;
  }

  plan(): void {}

  steer(): number {
    return TEMPERATURE * this.bins.scale;
  }

  protected iterate(): void {
    const { bins } = this;
    if (!this.firstFit.done) {
      this.construct();
      return;
    }
    if (this.seen !== this.evaluator.version) this.read();
    if (this.generalDebt > GENERAL_BATCH * bins.itemCount) {
      this.penalties.price = Math.max(this.penalties.price, GRAPH_PRICE * bins.scale);
      this.makeGeneralMoves(this.generalDebt);
      this.generalDebt = 0;
    } else this.tryExchange();
  }

  private tryExchange(): void {
    const { bins, exchange } = this;
    const { operators } = this.graph;
    const before = operators.work;
    this.budget.iterations++;
    if (--this.untilPenalty === 0) this.penalise();
    if (exchange.find(this.annealer.drawAllowance())) {
      exchange.make();
      this.dirty.add(exchange.ours.bin);
      this.dirty.add(exchange.theirs.bin);
      const infeasibleCount = bins.infeasible.length;
      if (!this.exact) this.judge();
      else if (infeasibleCount === 0 ? bins.cost < this.best : infeasibleCount < this.fewestInfeasible)
        this.report(false);
    }
    if (!this.exact)
      this.generalDebt += (operators.work - before) * (this.penalties.broken.length === 0 ? GENERAL_SHARE : 1);
  }

  /** Places one item of the first packing, which is kept only if it beats the start. */
  private construct(): void {
    this.graph.operators.work += this.firstFit.placeNext();
    if (!this.firstFit.done) return;
    for (let bin = 0; bin < this.bins.count; bin++) this.dirty.add(bin);
    this.budget.iterations++;
    if (!this.report(true)) this.seen = -1;
  }

  /** Penalises a random item of the bin that was last tried, by the share of that bin that is free. */
  private penalise(): void {
    const { bins, random } = this;
    this.untilPenalty = STEPS_PER_PENALTY;
    if (random.below(PENALTIES_PER_RESET) === 0) {
      bins.itemPenalties.fill(0);
      for (let bin = 0; bin < bins.count; bin++) bins.refresh(bin);
    }
    const { bin } = this.exchange.ours;
    if (!bins.notFull.has(bin)) return;
    const { items, length } = bins.contents[bin];
    // A bin without a limit is all free.
    const free = bins.room(bin) < bins.capacities[bin] ? Math.max(0, bins.room(bin) / bins.capacities[bin]) : 1;
    bins.itemPenalties[items[random.below(length)]] += PENALTY * free;
    bins.refresh(bin);
  }

  private read(): void {
    const { graph } = this;
    const { variables, collections, firstBin } = this.packing;
    const { node } = graph.program.variables;
    for (let item = 0; item < variables.length; item++)
      this.put(item, (graph.values[node[variables[item]]] - firstBin) | 0);
    for (let bin = 0; bin < collections.length; bin++) {
      const { items, count } = graph.collections[collections[bin]];
      for (let i = 0; i < count; i++) this.put(items[i], bin);
    }
    graph.operators.work += 10 * this.bins.itemCount;
    this.markInSync();
  }

  private put(item: number, bin: number): void {
    const { bins } = this;
    const old = bins.binOf[item];
    if (old === bin) return;
    bins.move(item, bin);
    bins.refresh(old);
    bins.refresh(bin);
  }

  private markInSync(): void {
    const { infeasible, cost } = this.bins;
    this.dirty.clear();
    this.seen = this.evaluator.version;
    this.best = infeasible.length === 0 ? cost : Infinity;
    this.fewestInfeasible = infeasible.length;
  }

  /**
   * Writes the dirty bins as the graph's pending move. False, with nothing written, if a set cannot hold so many items.
   */
  private write(): boolean {
    const { graph, dirty } = this;
    const { contents } = this.bins;
    const { collections, variables, firstBin, ordered } = this.packing;
    if (ordered && this.bins.cost < this.best) this.compact();
    for (let i = 0; collections.length > 0 && i < dirty.length; i++) {
      const bin = dirty.items[i];
      if (contents[bin].length > graph.collections[collections[bin]].declaration.maxCount) return false;
    }
    for (let i = 0; i < dirty.length; i++) {
      const bin = dirty.items[i];
      const { items, length } = contents[bin];
      if (collections.length > 0) rewriteList(graph, graph.collections[collections[bin]], items, length);
      else for (let k = 0; k < length; k++) graph.setVariable(variables[items[k]], firstBin + bin);
    }
    this.evaluator.evaluate();
    return true;
  }

  /** Where the highest bin in use counts, its items go to the lowest empty one that holds them. */
  private compact(): void {
    const { bins } = this;
    for (let low = 0, high = bins.count - 1; low < high; ) {
      const content = bins.contents[high];
      if (content.length === 0) high--;
      else if (bins.used.has(low) || !bins.isFeasible(low, bins.scoreWith(low, NOTHING, content))) low++;
      else {
        while (content.length > 0) bins.move(content.items[0], low);
        bins.refresh(low);
        bins.refresh(high);
        this.dirty.add(low);
        this.dirty.add(high);
        this.compacted = true;
      }
    }
  }

  private report(onlyIfBetter: boolean): boolean {
    const written = this.write();
    const taken =
      written && this.evaluator.conclude(!onlyIfBetter || this.record.isBeatenBy(this.penalties.nextViolation));
    if (taken) this.markInSync();
    if (!written || (taken && this.bins.infeasible.length === 0 && this.penalties.broken.length > 0))
      this.exact = false;
    if (!written) this.seen = -1;
    return taken;
  }

  private judge(): void {
    this.compacted = false;
    if (this.write() && this.evaluator.conclude(this.penalties.delta <= 0)) this.markInSync();
    else if (this.compacted) this.read();
    else {
      this.exchange.make();
      this.dirty.clear();
    }
  }
}
