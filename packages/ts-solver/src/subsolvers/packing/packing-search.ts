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

const TEMPERATURE = 1e-5;
const STEPS_PER_NUDGE = 800;
const NUDGES_PER_AMNESTY = 50;
const GRUDGE = 3;

/** Empties bins by trades that make full ones fuller, and turns out the items that linger in roomy ones. */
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
  private readonly trade: BinExchange;
  /** The bins that may differ from the graph's. */
  private readonly unsent: IndexSet;
  /** Whether the bins know the whole model, so that the graph need only hear of new bests. */
  private trusted: boolean;
  private compacted = false;
  private untilNudge = STEPS_PER_NUDGE;
  private seen = -1;
  /** Of what the graph holds. */
  private best = Infinity;
  private fewestFaults = 0;
  /** The work that general moves have yet to get. */
  private owed = DOUBLE_ZERO;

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
    this.trade = new BinExchange(this.bins, parts.random, parts.graph.operators);
    this.unsent = new IndexSet(this.bins.count);
    this.trusted =
      packing.complete &&
      directions.poolSize === 1 &&
      variables.node.length === packing.variables.length &&
      collections.length === packing.collections.length;
    this.firstWork = 1e4 * this.bins.itemCount;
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
    if (this.owed > 100 * bins.itemCount) {
      this.penalties.price = Math.max(this.penalties.price, 100 * bins.scale);
      this.makeGeneralMoves(this.owed);
      this.owed = 0;
    } else this.tryTrade();
  }

  private tryTrade(): void {
    const { bins, trade } = this;
    const { operators } = this.graph;
    const before = operators.work;
    this.budget.iterations++;
    if (--this.untilNudge === 0) this.nudge();
    if (trade.find(this.annealer.drawAllowance())) {
      trade.make();
      this.unsent.add(trade.ours.bin);
      this.unsent.add(trade.theirs.bin);
      const faults = bins.faulty.length;
      if (!this.trusted) this.consult();
      else if (faults === 0 ? bins.cost < this.best : faults < this.fewestFaults) this.report(false);
    }
    if (!this.trusted) this.owed += (operators.work - before) * (this.penalties.broken.length === 0 ? 0.05 : 1);
  }

  /** The result counts only if it beats the start. */
  private construct(): void {
    this.graph.operators.work += this.firstFit.placeNext();
    if (!this.firstFit.done) return;
    for (let bin = 0; bin < this.bins.count; bin++) this.unsent.add(bin);
    this.budget.iterations++;
    if (!this.report(true)) this.seen = -1;
  }

  /** Items that stay in roomy bins get heavier on the score, until a trade puts others there. */
  private nudge(): void {
    const { bins, random } = this;
    this.untilNudge = STEPS_PER_NUDGE;
    if (random.below(NUDGES_PER_AMNESTY) === 0) {
      bins.grudges.fill(0);
      for (let bin = 0; bin < bins.count; bin++) bins.settle(bin);
    }
    const { bin } = this.trade.ours;
    if (!bins.uneven.has(bin)) return;
    const { items, length } = bins.contents[bin];
    // A bin without a limit is all free.
    const free = bins.room(bin) < bins.capacities[bin] ? Math.max(0, bins.room(bin) / bins.capacities[bin]) : 1;
    bins.grudges[items[random.below(length)]] += GRUDGE * free;
    bins.settle(bin);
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
    this.synchronised();
  }

  private put(item: number, bin: number): void {
    const { bins } = this;
    const old = bins.homes[item];
    if (old === bin) return;
    bins.move(item, bin);
    bins.settle(old);
    bins.settle(bin);
  }

  private synchronised(): void {
    const { faulty, cost } = this.bins;
    this.unsent.clear();
    this.seen = this.evaluator.version;
    this.best = faulty.length === 0 ? cost : Infinity;
    this.fewestFaults = faulty.length;
  }

  /** False, with nothing done, if a set cannot hold so many. */
  private write(): boolean {
    const { graph, unsent } = this;
    const { contents } = this.bins;
    const { collections, variables, firstBin, ordered } = this.packing;
    if (ordered && this.bins.cost < this.best) this.compact();
    for (let i = 0; collections.length > 0 && i < unsent.length; i++) {
      const bin = unsent.items[i];
      if (contents[bin].length > graph.collections[collections[bin]].declaration.maxCount) return false;
    }
    for (let i = 0; i < unsent.length; i++) {
      const bin = unsent.items[i];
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
      else if (bins.used.has(low) || !bins.isSound(low, bins.scoreWith(low, NOTHING, content))) low++;
      else {
        while (content.length > 0) bins.move(content.items[0], low);
        bins.settle(low);
        bins.settle(high);
        this.unsent.add(low);
        this.unsent.add(high);
        this.compacted = true;
      }
    }
  }

  private report(onlyIfBetter: boolean): boolean {
    const written = this.write();
    const taken =
      written && this.evaluator.conclude(!onlyIfBetter || this.record.isBeatenBy(this.penalties.nextViolation));
    if (taken) this.synchronised();
    if (!written || (taken && this.bins.faulty.length === 0 && this.penalties.broken.length > 0)) this.trusted = false;
    if (!written) this.seen = -1;
    return taken;
  }

  private consult(): void {
    this.compacted = false;
    if (this.write() && this.evaluator.conclude(this.penalties.delta <= 0)) this.synchronised();
    else if (this.compacted) this.read();
    else {
      this.trade.make();
      this.unsent.clear();
    }
  }
}
