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

/** By city: the work between reports to the graph, and the milliseconds between notes. */
const REPORT_WORK = 1000;
const MESSAGE_TIME = 0.003;

/** Chained Lin–Kernighan for a model whose one decision is a tour that should be short. */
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
  private readonly chains: LinKernighan;
  /** Whether the model has no constraints. */
  private readonly free: boolean;
  private readonly tour: Int32Array;
  private version = -1;
  private begun = false;
  private kicked = false;
  /** A crossover that is under way, during which the ring stays as it is. */
  private blending: Generator<void, void, void> | undefined = undefined;
  private hot = DOUBLE_ZERO;
  /** What the ring adds to the objective that the graph has. */
  private unsent = DOUBLE_ZERO;
  /** By city: the work until the next report. */
  private patience = DOUBLE_ZERO;
  private nextReport = DOUBLE_ZERO;
  private nextMessage = DOUBLE_ZERO;
  /** The share of recent reports that the graph refused. */
  private refusals = DOUBLE_ZERO;
  /** The work that general moves are owed, and have had. */
  private owed = DOUBLE_ZERO;
  private mended = DOUBLE_ZERO;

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
    this.firstWork = 2e4 * size;
    this.longestWork = 2e4 * size * size;
    this.weight = guide.weight;
    this.chains = new LinKernighan(parts.program, guide, size, this.meter);
    this.free = parts.program.constraints.node.length === 0;
    this.tour = new Int32Array(size);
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
    const effort = work / this.list.size / 1e6;
    this.hot = this.weight * this.chains.scale * 0.5 * Math.min(1, Math.sqrt(effort));
  }

  steer(progress: number): number {
    return this.hot * Math.max(0, 1 - progress / 0.9);
  }

  protected iterate(): void {
    if (this.list.version !== this.version) this.read();
    if (this.blending !== undefined) {
      if (this.blending.next().done) this.blending = undefined;
    } else if (this.penalties.broken.length > 0 && this.owed > 0) this.mend();
    else this.move();
  }

  override handOver(): void {
    if (this.kicked) this.chains.undo();
    this.kicked = false;
    if (this.list.version === this.version && this.unsent < 0) this.report();
  }

  private move(): void {
    const { chains, meter } = this;
    const before = meter.work;
    this.budget.iterations++;
    if (!chains.idle) chains.improveNext();
    else {
      this.kicked = true;
      chains.kick(this.random);
    }
    if (!this.kicked || chains.idle) this.conclude();
    if (this.penalties.broken.length > 0) this.owed += meter.work - before;
  }

  private read(): void {
    const { chains, list } = this;
    chains.keep();
    this.kicked = false;
    this.blending = undefined;
    chains.ring.load(list.items);
    for (let i = 0; !this.begun && i < list.size; i++) chains.wake(list.items[i]);
    this.begun = true;
    this.version = list.version;
    this.unsent = 0;
    this.meter.work += 10 * list.size;
  }

  /** Chains know nothing of constraints, so the general moves get half of the time while any is broken. */
  private mend(): void {
    const work = this.owed + 50 * this.list.size;
    this.makeGeneralMoves(work);
    this.owed = -50 * this.list.size;
    this.mended += work;
    if (this.mended > 10 * this.firstWork) this.useful = false;
  }

  private conclude(): void {
    const { chains, weight, free } = this;
    const change = weight * chains.change;
    this.kicked = false;
    if (change > 0 && (!free || change > this.annealer.drawAllowance())) {
      chains.undo();
      return;
    }
    chains.keep();
    this.unsent += change;
    if (this.unsent < -1e-9 * weight * chains.scale && this.meter.work >= this.nextReport) this.report();
    if (free && this.mailbox.count > 1 && chains.idle) this.exchangeMessages();
  }

  /** The ring, from the list's first city and mostly in its direction. */
  private writeTour(): void {
    const { tour } = this;
    const { ring } = this.chains;
    const { items, size } = this.list;
    let agreeing = 0;
    for (let i = 1; i < size; i++)
      agreeing += ring.next(items[i - 1]) === items[i] ? 1 : ring.next(items[i]) === items[i - 1] ? -1 : 0;
    tour[0] = items[0];
    for (let i = 1; i < size; i++) tour[i] = ring.step(tour[i - 1], agreeing >= 0 ? 1 : 0);
    this.meter.work += 10 * size;
  }

  /** Under constraints, it reports less and less often while the graph takes what it gets. */
  private report(): void {
    const { list } = this;
    this.writeTour();
    rewriteList(this.graph, list, this.tour, list.size);
    this.evaluator.evaluate();
    const taken = this.evaluator.conclude(this.penalties.nextViolation <= this.penalties.violation);
    if (!taken) this.patience /= 8;
    else this.patience = this.free ? REPORT_WORK : Math.min(REPORT_WORK, 1.2 * this.patience + 0.1);
    this.nextReport = this.meter.work + Math.floor(this.patience * list.size);
    this.refusals += ((taken ? 0 : 1) - this.refusals) / 200;
    if (this.refusals > 0.9) this.useful = false;
    this.version = taken ? list.version : -1;
    this.unsent = 0;
  }

  private exchangeMessages(): void {
    const { mailbox } = this;
    if (mailbox.inbox.length > 0) this.blending = this.blendWith(mailbox.inbox.splice(0));
    const now = performance.now();
    if (now < this.nextMessage) return;
    this.nextMessage = now + 20 + MESSAGE_TIME * this.list.size;
    this.writeTour();
    mailbox.outbox = new Float64Array(this.tour);
  }

  private *blendWith(messages: readonly Float64Array[]): Generator<void, void, void> {
    const { chains, tour, meter } = this;
    for (const message of messages) {
      this.writeTour();
      const blend = new PartitionCrossover(tour, message, chains.legs, meter);
      meter.work += 50 * tour.length;
      yield* blend.choose();
      if (blend.saved === 0) continue;
      blend.write(tour);
      const before = DEBUG ? checkedLength(chains.ring, chains.legs, tour.length) : 0;
      chains.ring.load(tour);
      if (DEBUG) chains.checkGain(blend.saved, before, "a partition crossover's saving");
      this.unsent -= this.weight * blend.saved;
    }
  }
}
