import type { TourGuide } from "@scree/core-model/backend";
import { rewriteList } from "../../graph/list-edits.js";
import type { Collection } from "../../graph/values/collection.js";
import type { Operators } from "../../graph/values/operators.js";
import type { MoveGenerator } from "../../moves/move-generator.js";
import { makeGeneralMoves, type Specialist } from "../../state/specialist.js";
import type { Walk } from "../../state/walk.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import { LinKernighan } from "./lin-kernighan.js";
import { PartitionCrossover } from "./partition-crossover.js";

/** By city: the work between reports to the graph, and the milliseconds between notes. */
const REPORT_WORK = 1000;
const MESSAGE_TIME = 0.003;

/** Chained Lin–Kernighan for a model whose one decision is a tour that should be short. */
export class TourSearch implements Specialist {
  readonly objective = 0;
  useful = true;
  readonly firstWork: number;
  readonly longestWork: number;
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

  constructor(
    private readonly walk: Walk,
    private readonly mover: MoveGenerator,
    guide: TourGuide,
  ) {
    this.meter = walk.graph.operators;
    this.list = walk.graph.collections[guide.collection];
    const { size } = this.list;
    this.firstWork = 2e4 * size;
    this.longestWork = 2e4 * size * size;
    this.weight = guide.weight;
    this.chains = new LinKernighan(walk.program, guide, size, this.meter);
    this.free = walk.program.constraints.node.length === 0;
    this.tour = new Int32Array(size);
  }

  plan(work: number): void {
    const effort = work / this.list.size / 1e6;
    this.hot = this.weight * this.chains.scale * 0.5 * Math.min(1, Math.sqrt(effort));
  }

  steer(progress: number): number {
    return this.hot * Math.max(0, 1 - progress / 0.9);
  }

  step(): void {
    if (this.list.version !== this.version) this.read();
    if (this.blending !== undefined) {
      if (this.blending.next().done) this.blending = undefined;
    } else if (this.walk.penalties.broken.length > 0 && this.owed > 0) this.mend();
    else this.move();
  }

  flush(): void {
    if (this.kicked) this.chains.undo();
    this.kicked = false;
    if (this.list.version === this.version && this.unsent < 0) this.handOver();
  }

  private move(): void {
    const { walk, chains, meter } = this;
    const before = meter.work;
    walk.iterations++;
    if (!chains.idle) chains.improveNext();
    else {
      this.kicked = true;
      chains.kick(walk.random);
    }
    if (!this.kicked || chains.idle) this.conclude();
    if (walk.penalties.broken.length > 0) this.owed += meter.work - before;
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
    makeGeneralMoves(this.walk, this.mover, work);
    this.owed = -50 * this.list.size;
    this.mended += work;
    if (this.mended > 10 * this.firstWork) this.useful = false;
  }

  private conclude(): void {
    const { chains, walk, weight, free } = this;
    const change = weight * chains.change;
    this.kicked = false;
    if (change > 0 && (!free || change > walk.drawAllowance())) {
      chains.undo();
      return;
    }
    chains.keep();
    this.unsent += change;
    if (this.unsent < -1e-9 * weight * chains.scale && this.meter.work >= this.nextReport) this.handOver();
    if (free && walk.mailbox.count > 1 && chains.idle) this.exchangeMessages();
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
  private handOver(): void {
    const { walk, list } = this;
    this.writeTour();
    rewriteList(walk.graph, list, this.tour, list.size);
    walk.allowance = -1;
    walk.evaluate();
    const taken = walk.conclude(walk.penalties.nextViolation <= walk.penalties.violation);
    if (!taken) this.patience /= 8;
    else this.patience = this.free ? REPORT_WORK : Math.min(REPORT_WORK, 1.2 * this.patience + 0.1);
    this.nextReport = this.meter.work + Math.floor(this.patience * list.size);
    this.refusals += ((taken ? 0 : 1) - this.refusals) / 200;
    if (this.refusals > 0.9) this.useful = false;
    this.version = taken ? list.version : -1;
    this.unsent = 0;
  }

  private exchangeMessages(): void {
    const { mailbox } = this.walk;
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
      chains.ring.load(tour);
      this.unsent -= this.weight * blend.saved;
    }
  }
}
