// The subsolver for a model whose only decision is a closed, symmetric tour: chained Lin–Kernighan (Applegate, Cook and
// Rohe 2003). After each kick and descent, it keeps the tour by the annealer's rule or undoes both. Shorter tours are
// written to the graph at intervals, since that takes time in proportion to the cities.
//
// Chains know nothing of constraints. The graph rejects a tour that breaks more of them, and the search then goes on
// from the graph's tour. Without constraints, the searches of one solve send each other their tours for partition
// crossover.

import type { Program, TourGuide } from "@scree/core-model/backend";
import { DEBUG } from "#debug";
import type { Graph } from "../../graph/graph.js";
import { rewriteList } from "../../graph/list-edits.js";
import type { Collection } from "../../graph/values/collection.js";
import type { Operators } from "../../graph/values/operators.js";
import type { Annealer } from "../../state/annealer.js";
import type { Evaluator } from "../../state/evaluator.js";
import type { Mailbox } from "../../state/mailbox.js";
import type { Penalties } from "../../state/penalties.js";
import { type GeneralMoves, Specialist } from "../../state/rounds/specialist.js";
import type { SearchParts } from "../../state/search-parts.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import type { Random } from "../../util/random.js";
import { checkedLength } from "./checks.js";
import { LinKernighan } from "./lin-kernighan.js";
import { PartitionCrossover } from "./partition-crossover.js";

/** By city: the work of the first descent; by city squared, that beyond which restarts do more than a longer round. */
const WORK_PER_CITY = 20000;
/**
 * In legs to neighbours: the first temperature of a round with at least the usual work for each city. A shorter round
 * starts cooler, as it could not repair as much. It reaches 0 at the progress `FREEZE`.
 */
const HOT = 0.5;
const USUAL_WORK = 1e6;
const FREEZE = 0.9;
/** By city: the most work between reports to the graph. More costs less, but a rejection then loses more. */
const REPORT_WORK = 1000;
/** Under constraints, that interval grows by a factor and a step with each report taken, and is cut by a rejection. */
const INTERVAL_GROWTH = 1.2;
const INTERVAL_STEP = 0.1;
const INTERVAL_CUT = 8;
/** Once the graph rejects this share of about so many reports, the general moves do better and take over. */
const MOST_REJECTIONS = 0.9;
const REJECTION_MEMORY = 200;
/** By city: the least work of a repair, after which the tour must be read again. */
const REPAIR_BATCH = 50;
/** In first descents: the work of repairs after which the general moves take over. */
const MOST_REPAIR = 10;
/** The milliseconds between messages: the least, and more by city. Fewer spread gains sooner, but cost crossovers. */
const LEAST_MESSAGE_TIME = 20;
const MESSAGE_TIME = 0.003;

export class TourSearch extends Specialist {
  private readonly graph: Graph;
  private readonly random: Random;
  private readonly penalties: Penalties;
  private readonly evaluator: Evaluator;
  private readonly annealer: Annealer;
  private readonly mailbox: Mailbox;
  private readonly meter: Pick<Operators, "work">;
  private readonly list: Collection;
  private readonly weight: number = 0.5;
  private readonly linKernighan: LinKernighan;
  /** Whether the model has no constraints. */
  private readonly unconstrained: boolean;
  private readonly cities: Int32Array;
  private version = -1;
  private begun = false;
  private kicked = false;
  /** A crossover that is under way, during which the tour stays as it is. */
  private pendingCrossover: Generator<void, void, void> | undefined = undefined;
  private startTemperature = DOUBLE_ZERO;
  /** What the tour adds to the objective that the graph has. */
  private unreported = DOUBLE_ZERO;
  /** By city: the work until the next report. */
  private reportInterval = DOUBLE_ZERO;
  private nextReport = DOUBLE_ZERO;
  private nextMessage = DOUBLE_ZERO;
  /** The share of recent reports that the graph rejected. */
  private rejectionRate = DOUBLE_ZERO;
  /** The work that is owed to repairs by general moves, and that they have had. */
  private repairDebt = DOUBLE_ZERO;
  private repairWork = DOUBLE_ZERO;

  constructor(parts: SearchParts, moves: GeneralMoves) {
    super(parts, moves);
    this.graph = parts.graph;
    this.random = parts.random;
    this.penalties = parts.penalties;
    this.evaluator = parts.evaluator;
    this.annealer = parts.annealer;
    this.mailbox = parts.shared.mailbox;
    const guide = parts.program.tourGuides.find(({ alone }) => alone) as TourGuide;
    this.meter = parts.graph.operators;
    this.list = parts.graph.collections[guide.collection];
    const { size } = this.list;
    this.firstWork = WORK_PER_CITY * size;
    this.longestWork = WORK_PER_CITY * size * size;
    this.weight = guide.weight;
    this.linKernighan = new LinKernighan(parts.program, guide, size, this.meter);
    this.unconstrained = parts.program.constraints.node.length === 0;
    this.cities = new Int32Array(size);
  }

  static suits({ variables, collections, directions, tourGuides }: Program): boolean {
    return (
      variables.node.length === 0 &&
      collections.length === 1 &&
      directions.poolSize === 1 &&
      tourGuides.some(({ alone }) => alone)
    );
  }

  plan(work: number): void {
    const effort = work / this.list.size / USUAL_WORK;
    this.startTemperature = this.weight * this.linKernighan.scale * HOT * Math.min(1, Math.sqrt(effort));
  }

  steer(progress: number): number {
    return this.startTemperature * Math.max(0, 1 - progress / FREEZE);
  }

  protected iterate(): void {
    if (this.list.version !== this.version) this.read();
    if (this.pendingCrossover !== undefined) {
      if (this.pendingCrossover.next().done) this.pendingCrossover = undefined;
    } else if (this.penalties.broken.length > 0 && this.repairDebt > 0) this.repair();
    else this.move();
  }

  override handOver(): void {
    if (this.kicked) this.linKernighan.undo();
    this.kicked = false;
    if (this.list.version === this.version && this.unreported < 0) this.report();
  }

  private move(): void {
    const { linKernighan, meter } = this;
    const before = meter.work;
    this.budget.iterations++;
    if (!linKernighan.idle) linKernighan.improveNext();
    else {
      this.kicked = true;
      linKernighan.kick(this.random);
    }
    if (!this.kicked || linKernighan.idle) this.conclude();
    if (this.penalties.broken.length > 0) this.repairDebt += meter.work - before;
  }

  private read(): void {
    const { linKernighan, list } = this;
    linKernighan.keep();
    this.kicked = false;
    this.pendingCrossover = undefined;
    linKernighan.tour.load(list.items);
    for (let i = 0; !this.begun && i < list.size; i++) linKernighan.activate(list.items[i]);
    this.begun = true;
    this.version = list.version;
    this.unreported = 0;
    this.meter.work += 10 * list.size;
  }

  /** Chains know nothing of constraints, so the general moves get half of the time while any is broken. */
  private repair(): void {
    const work = this.repairDebt + REPAIR_BATCH * this.list.size;
    this.makeGeneralMoves(work);
    this.repairDebt = -REPAIR_BATCH * this.list.size;
    this.repairWork += work;
    if (this.repairWork > MOST_REPAIR * this.firstWork) this.useful = false;
  }

  private conclude(): void {
    const { linKernighan, weight, unconstrained } = this;
    const change = weight * linKernighan.change;
    this.kicked = false;
    if (change > 0 && (!unconstrained || change > this.annealer.drawAllowance())) {
      linKernighan.undo();
      return;
    }
    linKernighan.keep();
    this.unreported += change;
    if (this.unreported < -1e-9 * weight * linKernighan.scale && this.meter.work >= this.nextReport) this.report();
    if (unconstrained && this.mailbox.count > 1 && linKernighan.idle) this.exchangeMessages();
  }

  /**
   * Writes the tour to `cities`, from the list's first city and mostly in its direction, so that the list changes
   * little.
   */
  private writeTour(): void {
    const { cities } = this;
    const { tour } = this.linKernighan;
    const { items, size } = this.list;
    let agreeing = 0;
    for (let i = 1; i < size; i++)
      agreeing += tour.next(items[i - 1]) === items[i] ? 1 : tour.next(items[i]) === items[i - 1] ? -1 : 0;
    cities[0] = items[0];
    for (let i = 1; i < size; i++) cities[i] = tour.step(cities[i - 1], agreeing >= 0 ? 1 : 0);
    this.meter.work += 10 * size;
  }

  /** Offers the tour to the graph, which takes it unless it breaks more constraints. */
  private report(): void {
    const { list } = this;
    this.writeTour();
    rewriteList(this.graph, list, this.cities, list.size);
    this.evaluator.evaluate();
    const taken = this.evaluator.conclude(this.penalties.nextViolation <= this.penalties.violation);
    if (!taken) this.reportInterval /= INTERVAL_CUT;
    else
      this.reportInterval = this.unconstrained
        ? REPORT_WORK
        : Math.min(REPORT_WORK, INTERVAL_GROWTH * this.reportInterval + INTERVAL_STEP);
    this.nextReport = this.meter.work + Math.floor(this.reportInterval * list.size);
    this.rejectionRate += ((taken ? 0 : 1) - this.rejectionRate) / REJECTION_MEMORY;
    if (this.rejectionRate > MOST_REJECTIONS) this.useful = false;
    this.version = taken ? list.version : -1;
    this.unreported = 0;
  }

  private exchangeMessages(): void {
    const { mailbox } = this;
    if (mailbox.inbox.length > 0) this.pendingCrossover = this.crossWith(mailbox.inbox.splice(0));
    const now = performance.now();
    if (now < this.nextMessage) return;
    this.nextMessage = now + LEAST_MESSAGE_TIME + MESSAGE_TIME * this.list.size;
    this.writeTour();
    mailbox.outbox = new Float64Array(this.cities);
  }

  private *crossWith(messages: readonly Float64Array[]): Generator<void, void, void> {
    const { linKernighan, cities, meter } = this;
    for (const message of messages) {
      this.writeTour();
      const crossover = new PartitionCrossover(cities, message, linKernighan.legs, meter);
      meter.work += 50 * cities.length;
      yield* crossover.choose();
      if (crossover.saved === 0) continue;
      crossover.write(cities);
      const before = DEBUG ? checkedLength(linKernighan.tour, linKernighan.legs, cities.length) : 0;
      linKernighan.tour.load(cities);
      if (DEBUG) linKernighan.checkGain(crossover.saved, before, "a partition crossover's saving");
      this.unreported -= this.weight * crossover.saved;
    }
  }
}
