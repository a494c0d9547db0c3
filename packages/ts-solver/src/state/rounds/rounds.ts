import { type Incumbent, Method } from "@scree/core-model/backend";
import type { SearchParts } from "../search-parts.js";
import { Cooling } from "./cooling.js";
import type { Plan, RoundLeader, RoundPlanner } from "./planner.js";
import { RoundTimer } from "./round-timer.js";

/** Without an objective the weights do the escaping, and a little heat keeps them from cycling. */
const SATISFYING_TEMPERATURE = 0.15;
/** By this much of a round the search has left its start, which then no longer counts as the round's best. */
const DEPARTURE = 0.2;
/** The share of the remaining budget that a last round takes when later objectives follow: a leader's, and another. */
const LEADER_SHARE = 0.9;
const GENERAL_SHARE = 0.6;

/**
 * Runs the rounds of a subsolver that anneals: for each plan, one cooling on each objective that can still improve, in
 * their order. It loads the start, and sets the focus and the temperature. The subsolver makes the moves.
 */
export class Rounds {
  /** Whether the round is the leader's. */
  led = false;

  private readonly timer: RoundTimer;
  private readonly coolings: Cooling[];
  /** False if the user has chosen a metaheuristic, which steers for itself. */
  private readonly automatic: boolean;
  private plan: Plan | undefined = undefined;
  private departed = false;
  /** The one objective that this run is for, or −1; and whether the next round is due at once, from the best. */
  private only = -1;
  private restarting = false;
  /** The record's version when it was last looked at. */
  private noticed = -1;

  constructor(
    private readonly parts: SearchParts,
    private readonly planner: RoundPlanner,
    private readonly leader?: RoundLeader,
  ) {
    this.timer = new RoundTimer(parts.budget);
    this.coolings = parts.objectives.histograms.map((histogram) => new Cooling(histogram));
    this.automatic = parts.program.directions.method === Method.Automatic;
  }

  /** Call when a run starts. */
  begin(): void {
    const { budget, objectives } = this.parts;
    if (this.plan === undefined) this.beginFirstRound();
    this.timer.resume();
    // The first descent is on the first objective anyway.
    this.restarting ||= budget.focus !== this.only && (budget.focus > 0 || objectives.focus > 0);
    this.only = budget.focus;
  }

  /**
   * Sets the temperature for the next moves, and starts the next round when it is due. False if that would have
   * nothing for the leader to do.
   */
  steer(): boolean {
    const { coolings, leader } = this;
    const { record, objectives, annealer, evaluator } = this.parts;
    if (record.version !== this.noticed) coolings[objectives.focus]?.noteImprovement(annealer.temperature);
    let progress = this.timer.progress();
    this.restarting ||= evaluator.owner !== this;
    if (progress >= 1 || this.restarting || (this.led && leader?.useful === false)) {
      if (!this.turn()) return false;
      progress = 0;
    } else if (!this.departed && progress > DEPARTURE && coolings.length > 0 && this.automatic) {
      this.departed = true;
      this.forgetRecord();
    }
    this.noticed = record.version;
    if (leader && this.led) annealer.temperature = leader.steer(progress);
    else if (this.automatic)
      annealer.temperature = coolings[objectives.focus]?.temperature(progress) ?? SATISFYING_TEMPERATURE;
    return true;
  }

  private beginFirstRound(): void {
    const { program, evaluator } = this.parts;
    this.plan = { start: program.start, heat: 0, work: this.planner.firstWork };
    this.timer.planRound(this.plan.work);
    if (evaluator.owner !== undefined) return;
    evaluator.owner = this;
    this.setLed(this.leader !== undefined);
    if (this.leader) evaluator.concentrate(this.leader.objective, this.noLimits());
  }

  private turn(): boolean {
    const { leader } = this;
    const { record, objectives, evaluator, shared } = this.parts;
    if (this.led && evaluator.owner === this) leader?.handOver();
    shared.mailbox.waiting = false;
    const best = shared.best() as Incumbent;
    let start = record.toIncumbent();
    let open = this.openObjectives(start, (leader && this.led ? leader.objective : objectives.focus) + 1);
    let { assignment } = start;
    if (this.restarting || open.length === 0 || start.violation > 0) {
      open = this.openObjectives(best, 0);
      if (leader && !this.suitsLeader(open)) {
        this.led = false;
        this.restarting = true;
        return false;
      }
      this.plan = this.planner.nextPlan(start, best, open.length);
      start = best;
      assignment = this.restarting || !this.automatic ? best.assignment : this.plan.start;
    }
    this.beginRound(assignment, open, start.violation === 0 ? start.objectives : this.noLimits());
    return true;
  }

  private beginRound(assignment: Float64Array, open: readonly number[], limits: readonly number[]): void {
    const { objectives, evaluator, budget } = this.parts;
    const leader = this.suitsLeader(open) ? this.leader : undefined;
    const focus = leader?.objective ?? (this.only >= 0 ? this.only : (open[0] ?? 0));
    evaluator.owner = this;
    this.setLed(leader !== undefined);
    // A chosen metaheuristic is only told which objective's turn it is.
    if (this.automatic || focus !== objectives.focus) {
      evaluator.load(assignment);
      this.forgetRecord();
    }
    this.departed = false;
    this.restarting = false;
    evaluator.concentrate(focus, limits);
    const { work, heat } = this.plan as Plan;
    const last = leader ? open[open.length - 1] <= leader.objective : open.length < 2;
    const share = last ? 1 : leader ? LEADER_SHARE : GENERAL_SHARE;
    if (leader) leader.plan(work < Infinity ? work : share * budget.workLeft, work === Infinity);
    else if (this.automatic) this.coolings[focus]?.plan(heat);
    if (work < Infinity) this.timer.planRound(work);
    else this.timer.fitRound(share);
  }

  /** Only leaders read messages. */
  private setLed(led: boolean): void {
    this.led = this.parts.shared.mailbox.open = led;
  }

  private suitsLeader(open: readonly number[]): boolean {
    const { leader } = this;
    return leader?.useful === true && open.length > 0 && open[0] <= leader.objective;
  }

  private noLimits(): number[] {
    return this.coolings.map(() => Number.MAX_VALUE);
  }

  /** The objectives from `first` on that a solution does not have at their bounds. */
  private openObjectives({ violation, objectives }: Incumbent, first: number): number[] {
    return this.parts.program.objectives.flatMap(({ bound }, index) =>
      index >= first && (this.only < 0 || index === this.only) && (violation > 0 || objectives[index] > bound)
        ? [index]
        : [],
    );
  }

  /** Asking for the best first saves the record, if it is that. */
  private forgetRecord(): void {
    const { shared, record, penalties } = this.parts;
    shared.best();
    record.restart(penalties.violation);
  }
}
