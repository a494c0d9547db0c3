// The subsolver for the makespan: a memetic algorithm. Where all resources are machines, a child comes from path
// relinking and is improved by tabu search (Peng, Lü and Cheng 2015). Otherwise it comes from a crossover and is
// justified.
//
// The graph evaluates each schedule that beats those before it. One that breaks a rule which the compiler did not
// understand is left to the general moves to repair. Those also get a small share of the work in any case, since the
// model may allow schedules that the compiler did not see.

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
import * as tuning from "./tuning.js";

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
  private readonly dispatchRule: DispatchRule;
  private readonly pool: ElitePool;
  private readonly tabu: CriticalPathTabu | undefined;
  /** The best of the present run, and room for what the graph holds. */
  private readonly child: Timetable;
  private readonly inGraph: Timetable;
  /** A typical duration, and the latest end that any task may have. */
  private scale = DOUBLE_ZERO;
  private horizon = -Infinity;
  /** The greatest makespan that would beat what the graph has taken; and what a child must beat to be reported. */
  private target = Infinity;
  private reported = -Infinity;
  private progress = DOUBLE_ZERO;
  private runWork = DOUBLE_ZERO;
  private running = false;
  private loads = -1;
  private endOfRun = DOUBLE_ZERO;
  private nextReport = DOUBLE_ZERO;
  /** The work of the general moves' present turn, and what is left of it. */
  private repairWork = DOUBLE_ZERO;
  private repairLeft = DOUBLE_ZERO;
  private rejections = 0;
  private nextRepair = DOUBLE_ZERO;
  private nextGeneralTurn = DOUBLE_ZERO;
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
    this.dispatchRule = new DispatchRule(scheduling, parts.random);
    this.pool = new ElitePool(scheduling, parts.random);
    this.tabu = DisjunctiveGraph.suits(scheduling)
      ? new CriticalPathTabu(scheduling, parts.random, this.meter)
      : undefined;
    this.child = new Timetable(scheduling);
    this.inGraph = new Timetable(scheduling);
    this.firstWork = tuning.FIRST_WORK * this.size;
    this.runWork = this.firstWork / 2;
    this.nextGeneralTurn = tuning.GENERAL_INTERVAL * this.size;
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
    const { tabu, size, pool } = this;
    const total = work * (tabu ? this.mailbox.count : 1);
    const runs = tabu
      ? (total / (tuning.RUN_WORK * size * size)) ** tuning.RUN_GROWTH
      : total / (tuning.CHILD_WORK * size);
    pool.reset(
      runs < tuning.LEAST_RUNS
        ? 1
        : Math.min(
            tabu ? tuning.TABU_POOL : tuning.LIST_POOL,
            (tabu ? tuning.TABU_POOL_GROWTH : tuning.LIST_POOL_GROWTH) * Math.sqrt(runs),
          ) | 0,
    );
    this.runWork = pool.capacity === 1 ? work : total / runs;
    this.endOfRun = Math.min(this.endOfRun, this.meter.work);
  }

  steer(progress: number): number {
    this.progress = progress;
    return 0;
  }

  protected iterate(): void {
    const { tabu, child, meter } = this;
    if (this.repairLeft > 0) {
      this.repair();
      return;
    }
    this.budget.iterations++;
    if (!tabu || !this.running) this.beginChild();
    else if (meter.work >= this.endOfRun || !tabu.step(child.cost)) this.endChild();
    else if (tabu.graph.makespan < child.cost) tabu.graph.store(child);
    if (meter.work >= this.nextReport) this.handOver();
    if (meter.work >= this.nextGeneralTurn && this.repairLeft <= 0) this.startGeneralTurn();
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
    } else this.createChild();
    this.loads = this.evaluator.loads;
    this.reported = this.target + 1;
    meter.work += 60 * this.size;
    if (!tabu) {
      this.justify();
      return;
    }
    tabu.begin(child, Math.min(this.target, this.horizon));
    tabu.graph.store(child);
    this.running = true;
    this.endOfRun = meter.work + this.runWork;
  }

  private createChild(): void {
    const { pool, tabu, child, dispatchRule } = this;
    const first = pool.members.length === 0;
    if (!pool.full) {
      if (tabu || this.scheduling.modes.duration.length > this.size) dispatchRule.run(child, first ? 0 : 1);
      if (!tabu) dispatchRule.sort(child, first ? 0 : this.random.fraction());
    } else if (!tabu) pool.crossover(child);
    else if (pool.capacity === 1) child.copy(pool.best());
    else pool.relink(child);
  }

  private makespanOfGraph(): number {
    const { modes, starts } = this.inGraph;
    const { absent, duration } = this.scheduling.modes;
    this.codec.read(this.inGraph);
    let makespan = -Infinity;
    for (let task = 0; task < this.size; task++) {
      if (absent[modes[task]] === 0)
        makespan = Math.max(makespan, starts[task] + duration[modes[task]] + this.scheduling.tails[task]);
    }
    return makespan;
  }

  private justify(): void {
    const { scheduler, child, pool } = this;
    scheduler.build(child);
    scheduler.justify(child);
    pool.admit(child, this.progress);
    this.meter.work += 30 * pool.capacity;
    if (this.rejections === 0) this.handOver();
  }

  /** Searches send each other every child of tabu search, as an order and modes, and so share one population. */
  private endChild(): void {
    const { child, pool, size, mailbox } = this;
    this.running = false;
    this.handOver();
    pool.admit(child, this.progress);
    if (mailbox.count === 1) return;
    mailbox.outbox = new Float64Array(2 * size);
    mailbox.outbox.set(child.order);
    mailbox.outbox.set(child.modes, size);
    for (const message of mailbox.inbox.splice(0)) {
      child.order.set(message.subarray(0, size));
      child.modes.set(message.subarray(size));
      this.scheduler.build(child);
      pool.admit(child, this.progress);
    }
  }

  /** Offers the child to the graph, and starts a repair if that rejects it. */
  private report(): void {
    const { meter, child } = this;
    const before = meter.work;
    this.reported = child.cost;
    let feasible = false;
    if (this.codec.write(child)) {
      this.evaluator.evaluate();
      feasible = this.penalties.nextViolation === 0;
      // Every second repair starts from the rejected schedule, and the others go on from where the last one ended.
      this.evaluator.conclude(feasible || this.rejections % 2 === 0);
    }
    this.nextReport = meter.work + tuning.REPORT_SPACING * (meter.work - before);
    if (feasible) this.target = Math.min(this.target, child.cost - 1);
    if (feasible || meter.work < this.nextRepair) return;
    this.repairWork = this.repairLeft =
      (meter.work - before + tuning.REPORT_OVERHEAD * this.size) *
      tuning.REPAIR_LENGTH *
      tuning.REPAIR_GROWTH ** Math.min(++this.rejections, tuning.MOST_REPAIR_GROWTHS);
    this.recordBefore = this.record.version;
  }

  /** Gives the general moves a short turn, though nothing has been rejected. */
  private startGeneralTurn(): void {
    this.repairWork = this.repairLeft = tuning.GENERAL_WORK * this.size;
    this.nextGeneralTurn = this.meter.work + tuning.GENERAL_INTERVAL * this.size;
    this.recordBefore = this.record.version;
  }

  /** One general move of a short annealing. The next repair waits until the children have had as much work. */
  private repair(): void {
    const { meter } = this;
    const before = meter.work;
    this.annealer.temperature =
      (tuning.REPAIR_HEAT * this.scale * Math.min(this.rejections, tuning.MOST_HEAT_STEPS) * this.repairLeft) /
      this.repairWork;
    this.penalties.price = Math.max(this.penalties.price, this.scale);
    this.moves.step();
    this.repairLeft -= meter.work - before;
    this.endOfRun += meter.work - before;
    if (this.record.version !== this.recordBefore && this.penalties.broken.length === 0) {
      const makespan = this.makespanOfGraph();
      if (makespan <= this.target) this.rejections >>= 1;
      this.target = Math.min(this.target, makespan - 1);
      if (makespan <= this.reported) this.repairLeft = 0;
    }
    this.recordBefore = this.record.version;
    if (this.repairLeft <= 0) this.nextRepair = meter.work + this.repairWork;
  }
}
