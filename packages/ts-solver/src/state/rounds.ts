import { type Incumbent, isBetter, isUnbeatable, Method, type Score } from "@scree/core-model/backend";
import { type Plan, Strategy } from "../subsolvers/local/strategy.js";
import { Cooling } from "./cooling.js";
import type { RoundTimer } from "./round-timer.js";
import type { Specialist } from "./specialist.js";
import type { Walk } from "./walk.js";

/** Without an objective the weights do the escaping, and a little heat keeps them from cycling. */
const SATISFYING_TEMPERATURE = 0.15;
/** By this much of a round the walk has left its start, which then no longer counts as the round's best. */
const DEPARTURE = 0.2;

/** Runs the rounds that a strategy plans: one cooling for each objective that can still improve, in their order. */
export class Rounds {
  /** The specialist, while the round is its own. */
  leader: Specialist | undefined;
  private incumbent: Incumbent | undefined;
  private readonly strategy: Strategy;
  private readonly coolings: Cooling[];
  private plan: Plan;
  private departed = false;
  /** The one objective that this run is for, or −1; and whether a round on it has yet to start. */
  private only = -1;
  private refocusing = false;
  /** The record's version when it was last copied, and when it was last looked at. */
  private copied = -1;
  private noticed = -1;

  constructor(
    private readonly walk: Walk,
    private readonly schedule: RoundTimer,
    private readonly specialist: Specialist | undefined,
  ) {
    this.strategy = new Strategy(walk.program, walk.random, walk.mailbox.rank);
    this.coolings = walk.magnitudes.map((magnitudes) => new Cooling(magnitudes));
    this.plan = { start: walk.program.start, heat: 0, work: specialist?.firstWork ?? this.strategy.work };
    this.leader = specialist;
    schedule.planRound(this.plan.work);
    if (specialist) walk.concentrate(specialist.objective, this.noLimits());
  }

  private get automatic(): boolean {
    return this.walk.program.directions.method === Method.Automatic;
  }

  best(): Incumbent {
    const { record } = this.walk;
    if (record.version !== this.copied && isBetter(record, this.incumbent)) this.offer(record.toIncumbent());
    this.copied = record.version;
    return this.incumbent as Incumbent;
  }

  offer(incumbent: Incumbent): void {
    if (isBetter(incumbent, this.incumbent)) this.incumbent = incumbent;
  }

  begin(focus: number): void {
    // The first descent is on the first objective anyway.
    this.refocusing = focus !== this.only && (focus > 0 || this.walk.focus > 0);
    this.only = focus;
  }

  /** Whether nothing is left to gain in this run. */
  isDone(): boolean {
    const { only } = this;
    const { record, program, pool } = this.walk;
    if (only < 0) return pool.capacity > 1 ? pool.isUnbeatable() : isUnbeatable(record, program);
    const reaches = ({ violation, objectives }: Score): boolean =>
      violation === 0 && objectives[only] <= program.objectives[only].bound;
    return reaches(record) && reaches(this.best());
  }

  /** Sets the temperature for the next moves, and starts the next round when it is due. */
  steer(now: number): void {
    const { walk, schedule, coolings } = this;
    if (walk.record.version !== this.noticed) coolings[walk.focus]?.noteImprovement(walk.temperature);
    let progress = schedule.progress(now);
    if (progress >= 1 || this.refocusing || this.leader?.useful === false) {
      this.turn(now);
      progress = 0;
    } else if (!this.departed && progress > DEPARTURE && coolings.length > 0 && this.automatic) {
      this.departed = true;
      this.forgetRecord();
    }
    this.noticed = walk.record.version;
    if (this.leader) walk.temperature = this.leader.steer(progress);
    else if (this.automatic)
      walk.temperature = coolings.length > 0 ? coolings[walk.focus].temperature(progress) : SATISFYING_TEMPERATURE;
  }

  private turn(now: number): void {
    const { walk, schedule, strategy } = this;
    this.leader?.flush?.();
    walk.mailbox.waiting = false;
    const best = this.best();
    let start = walk.record.toIncumbent();
    let open = this.openObjectives(start, (this.leader?.objective ?? walk.focus) + 1);
    let { assignment } = start;
    if (this.refocusing || open.length === 0 || start.violation > 0) {
      open = this.openObjectives(best, 0);
      const specialist = this.specialistFor(open);
      const workLeft = schedule.workLeft(now);
      this.plan = specialist
        ? strategy.nextFor(specialist, best, workLeft)
        : strategy.next(start, best, workLeft / Math.max(1, open.length), schedule.moveWork);
      start = best;
      assignment = this.refocusing || !this.automatic ? best.assignment : this.plan.start;
    }
    const leader = this.specialistFor(open);
    this.leader = leader;
    const focus = leader?.objective ?? (this.only >= 0 ? this.only : (open[0] ?? 0));
    // A chosen method steers for itself, and is only told which objective's turn it is.
    if (this.automatic || focus !== walk.focus) {
      walk.load(assignment);
      this.forgetRecord();
    }
    this.departed = false;
    this.refocusing = false;
    walk.concentrate(focus, start.violation === 0 ? start.objectives : this.noLimits());
    const { work, heat } = this.plan;
    const last = leader ? open[open.length - 1] <= leader.objective : open.length < 2;
    const share = last ? 1 : leader ? 0.9 : 0.6;
    if (leader) leader.plan(work < Infinity ? work : share * schedule.workLeft(now), work === Infinity);
    else if (this.automatic) this.coolings[focus]?.plan(heat);
    if (work < Infinity) schedule.planRound(work);
    else schedule.fitRound(share, now);
  }

  private specialistFor(open: readonly number[]): Specialist | undefined {
    const { specialist } = this;
    return specialist?.useful && open.length > 0 && open[0] <= specialist.objective ? specialist : undefined;
  }

  private noLimits(): number[] {
    return this.coolings.map(() => Number.MAX_VALUE);
  }

  /** The objectives from `first` on that a solution does not have at their bounds. */
  private openObjectives({ violation, objectives }: Incumbent, first: number): number[] {
    return this.walk.program.objectives.flatMap(({ bound }, index) =>
      index >= first && (this.only < 0 || index === this.only) && (violation > 0 || objectives[index] > bound)
        ? [index]
        : [],
    );
  }

  private forgetRecord(): void {
    this.best();
    this.walk.record.restart(this.walk.penalties.violation);
  }
}
