import type { Program, Scheduling } from "@scree/core-model/backend";
import type { Operators } from "../../graph/values/operators.js";
import { DispatchRule } from "../../moves/timetables/dispatch-rule.js";
import { ScheduleCodec } from "../../moves/timetables/schedule-codec.js";
import { SerialScheduler } from "../../moves/timetables/serial-scheduler.js";
import { Timetable } from "../../moves/timetables/timetable.js";
import type { Annealer } from "../../state/annealer.js";
import type { Evaluator } from "../../state/evaluator.js";
import type { Mailbox } from "../../state/mailbox.js";
import type { Penalties } from "../../state/penalties.js";
import type { RecordKeeper } from "../../state/record-keeper.js";
import { type GeneralMoves, Specialist } from "../../state/rounds/specialist.js";
import type { SearchParts } from "../../state/search-parts.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import type { Random } from "../../util/random.js";
import { CriticalPathTabu } from "./critical-path-tabu.js";
import { DisjunctiveGraph } from "./disjunctive-graph.js";
import { ElitePool } from "./elite-pool.js";

/** For each task: the work of a glance by the general moves, and the work between two. */
const GLANCE = 2e3;
const BETWEEN_GLANCES = 1e5;

/**
 * Breeds short schedules. Each child is improved by tabu search where all resources are machines, and otherwise by
 * justification. One that the graph refuses is left to the general moves to mend.
 */
export class MakespanSearch extends Specialist {
  private readonly random: Random;
  private readonly penalties: Penalties;
  private readonly record: RecordKeeper;
  private readonly evaluator: Evaluator;
  private readonly annealer: Annealer;
  private readonly mailbox: Mailbox;
  private readonly meter: Operators;
  private readonly scheduling: Scheduling;
  private readonly size: number;
  private readonly codec: ScheduleCodec;
  private readonly scheduler: SerialScheduler;
  private readonly dispatch: DispatchRule;
  private readonly elite: ElitePool;
  private readonly tabu: CriticalPathTabu | undefined;
  /** The best of the present run, and room for what the graph holds. */
  private readonly child: Timetable;
  private readonly held: Timetable;
  /** A typical duration, and the latest end that any task may have. */
  private scale = DOUBLE_ZERO;
  private horizon = -Infinity;
  /** The greatest makespan that would beat what the graph has taken, and the cost that the child must beat to be reported. */
  private target = Infinity;
  private reported = -Infinity;
  private progress = DOUBLE_ZERO;
  private runWork = DOUBLE_ZERO;
  private running = false;
  private loads = -1;
  private endOfRun = DOUBLE_ZERO;
  private nextReport = DOUBLE_ZERO;
  /** The work of a spell of mending, and what is left of it. */
  private burst = DOUBLE_ZERO;
  private mending = DOUBLE_ZERO;
  private refusals = 0;
  private nextMending = DOUBLE_ZERO;
  private nextGlance = DOUBLE_ZERO;
  private recordBefore = 0;

  constructor(parts: SearchParts, moves: GeneralMoves) {
    super(parts, moves);
    this.random = parts.random;
    this.penalties = parts.penalties;
    this.record = parts.record;
    this.evaluator = parts.evaluator;
    this.annealer = parts.annealer;
    this.mailbox = parts.shared.mailbox;
    const [scheduling] = parts.program.schedulings;
    this.scheduling = scheduling;
    this.meter = parts.graph.operators;
    this.size = scheduling.tails.length;
    this.codec = new ScheduleCodec(parts.graph, parts.random, parts.penalties, parts.objectives, scheduling);
    this.scheduler = new SerialScheduler(scheduling, this.meter);
    this.dispatch = new DispatchRule(scheduling, parts.random);
    this.elite = new ElitePool(scheduling, parts.random);
    this.tabu = DisjunctiveGraph.suits(scheduling)
      ? new CriticalPathTabu(scheduling, parts.random, this.meter)
      : undefined;
    this.child = new Timetable(scheduling);
    this.held = new Timetable(scheduling);
    this.firstWork = 1e4 * this.size;
    this.runWork = this.firstWork / 2;
    this.nextGlance = BETWEEN_GLANCES * this.size;
    const { duration, absent, latest } = scheduling.modes;
    for (let mode = 0; mode < duration.length; mode++) {
      this.scale += duration[mode] / duration.length;
      if (absent[mode] === 0) this.horizon = Math.max(this.horizon, latest[mode] + duration[mode]);
    }
  }

  static suits({ schedulings, directions }: Program): boolean {
    return schedulings.length > 0 && schedulings[0].makespan && directions.poolSize === 1;
  }

  plan(work: number): void {
    const { tabu, size, elite } = this;
    const total = work * (tabu ? this.mailbox.count : 1);
    // More time goes partly to more runs of tabu search, and partly to longer ones.
    const runs = tabu ? (total / (300 * size * size)) ** 0.75 : total / (400 * size);
    elite.reset(runs < 8 ? 1 : Math.min(tabu ? 50 : 400, (tabu ? 0.8 : 0.3) * Math.sqrt(runs)) | 0);
    this.runWork = elite.capacity === 1 ? work : total / runs;
    this.endOfRun = Math.min(this.endOfRun, this.meter.work);
  }

  steer(progress: number): number {
    this.progress = progress;
    return 0;
  }

  protected iterate(): void {
    const { tabu, child, meter } = this;
    if (this.mending > 0) {
      this.mend();
      return;
    }
    this.budget.iterations++;
    if (!tabu || !this.running) this.beginChild();
    else if (meter.work >= this.endOfRun || !tabu.step(child.cost)) this.endChild();
    else if (tabu.shop.makespan < child.cost) tabu.shop.store(child);
    if (meter.work >= this.nextReport) this.handOver();
    if (meter.work >= this.nextGlance && this.mending <= 0) this.glance();
  }

  override handOver(): void {
    if (this.child.cost < this.reported) this.report();
  }

  private beginChild(): void {
    const { tabu, child, meter } = this;
    if (this.loads !== this.evaluator.loads && this.penalties.broken.length === 0) {
      this.codec.read(child);
      this.scheduler.build(child);
      this.target = Math.min(this.target, this.makespanOfGraph() - 1);
    } else this.breed();
    this.loads = this.evaluator.loads;
    this.reported = this.target + 1;
    meter.work += 60 * this.size;
    if (!tabu) {
      this.justify();
      return;
    }
    tabu.begin(child, Math.min(this.target, this.horizon));
    tabu.shop.store(child);
    this.running = true;
    this.endOfRun = meter.work + this.runWork;
  }

  private breed(): void {
    const { elite, tabu, child, dispatch } = this;
    const first = elite.members.length === 0;
    if (!elite.full) {
      if (tabu || this.scheduling.modes.duration.length > this.size) dispatch.run(child, first ? 0 : 1);
      if (!tabu) dispatch.sort(child, first ? 0 : this.random.fraction());
    } else if (!tabu) elite.splice(child);
    else if (elite.capacity === 1) child.copy(elite.best());
    else elite.relink(child);
  }

  private makespanOfGraph(): number {
    const { modes, starts } = this.held;
    const { absent, duration } = this.scheduling.modes;
    this.codec.read(this.held);
    let makespan = -Infinity;
    for (let task = 0; task < this.size; task++) {
      if (absent[modes[task]] === 0)
        makespan = Math.max(makespan, starts[task] + duration[modes[task]] + this.scheduling.tails[task]);
    }
    return makespan;
  }

  private justify(): void {
    const { scheduler, child, elite } = this;
    scheduler.build(child);
    scheduler.justify(child);
    elite.admit(child, this.progress);
    this.meter.work += 30 * elite.capacity;
    if (this.refusals === 0) this.handOver();
  }

  /** The searches tell each other of every child, and so share one population. */
  private endChild(): void {
    const { child, elite, size, mailbox } = this;
    this.running = false;
    this.handOver();
    elite.admit(child, this.progress);
    if (mailbox.count === 1) return;
    mailbox.outbox = new Float64Array(2 * size);
    mailbox.outbox.set(child.order);
    mailbox.outbox.set(child.modes, size);
    for (const message of mailbox.inbox.splice(0)) {
      child.order.set(message.subarray(0, size));
      child.modes.set(message.subarray(size));
      this.scheduler.build(child);
      elite.admit(child, this.progress);
    }
  }

  /** Reports take a tenth of the time at most. */
  private report(): void {
    const { meter, child } = this;
    const before = meter.work;
    this.reported = child.cost;
    let sound = false;
    if (this.codec.write(child)) {
      this.evaluator.evaluate();
      sound = this.penalties.nextViolation === 0;
      // After many refusals, mending goes on from where it was as often as from a new schedule.
      this.evaluator.conclude(sound || this.refusals % 2 === 0);
    }
    this.nextReport = meter.work + 10 * (meter.work - before);
    if (sound) this.target = Math.min(this.target, child.cost - 1);
    if (sound || meter.work < this.nextMending) return;
    this.burst = this.mending = (meter.work - before + 100 * this.size) * 20 * 1.3 ** Math.min(++this.refusals, 30);
    this.recordBefore = this.record.version;
  }

  /** The model may allow schedules that the compiler did not see, which only the general moves can reach. */
  private glance(): void {
    this.burst = this.mending = GLANCE * this.size;
    this.nextGlance = this.meter.work + BETWEEN_GLANCES * this.size;
    this.recordBefore = this.record.version;
  }

  /** A short annealing, which gets longer each time that it fails. Breeding then gets as much time. */
  private mend(): void {
    const { meter } = this;
    const before = meter.work;
    this.annealer.temperature = (0.02 * this.scale * Math.min(this.refusals, 10) * this.mending) / this.burst;
    this.penalties.price = Math.max(this.penalties.price, this.scale);
    this.moves.step();
    this.mending -= meter.work - before;
    this.endOfRun += meter.work - before;
    if (this.record.version !== this.recordBefore && this.penalties.broken.length === 0) {
      const makespan = this.makespanOfGraph();
      if (makespan <= this.target) this.refusals >>= 1;
      this.target = Math.min(this.target, makespan - 1);
      if (makespan <= this.reported) this.mending = 0;
    }
    this.recordBefore = this.record.version;
    if (this.mending <= 0) this.nextMending = meter.work + this.burst;
  }
}
