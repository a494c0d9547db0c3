import {
  Approach,
  type Budget,
  type Incumbent,
  isBetter,
  isUnbeatable,
  NO_PROOF,
  type Program,
  type Proof,
  type Searcher,
  type SearchSettings,
} from "@scree/core-model/backend";
import { CALL_WORK } from "../graph/values/sequences.js";
import { MoveGenerator } from "../moves/move-generator.js";
import { Mailbox } from "../state/mailbox.js";
import { RoundTimer } from "../state/round-timer.js";
import { Rounds } from "../state/rounds.js";
import { Walk } from "../state/walk.js";
import { Prover } from "../subsolvers/cp/branch-and-bound.js";
import type { Metaheuristic } from "../subsolvers/local/metaheuristic.js";
import { createMetaheuristic } from "../subsolvers/local/metaheuristics.js";
import { DOUBLE_ZERO } from "../util/numbers.js";
import { Random } from "../util/random.js";
import { createSpecialist } from "./registry.js";
import { Arm, Portfolio } from "./scheduler.js";

/** Work between looks at the clock: some microseconds. */
const BATCH = 3000;

const isGuided = ({ tourGuides, quadraticGuides, windowGuides }: Program): boolean =>
  tourGuides.length + quadraticGuides.length + windowGuides.length > 0;

/** One search: rounds of local moves, and where there is a formula, complete search between or in place of them. */
export class Search implements Searcher {
  private readonly walk: Walk;
  private readonly mover: MoveGenerator;
  private readonly stepper: Metaheuristic;
  private readonly schedule: RoundTimer;
  private readonly rounds: Rounds;
  /** Whether local search takes part. */
  private readonly local: boolean;
  private readonly portfolio: Portfolio;
  /** Made at its first turn, which many searches end before. */
  private prover: Prover | undefined = undefined;
  private arm: Arm;
  /** The arm's work when its slice began, and the best then, or from elsewhere since. */
  private sliceStart = DOUBLE_ZERO;
  private sliceBest: Incumbent | undefined = undefined;
  private taken: Incumbent | undefined = undefined;

  constructor(program: Program, { seed, index, count, host }: SearchSettings) {
    this.walk = new Walk(program, new Random(seed, index), host, new Mailbox(index, count));
    this.mover = new MoveGenerator(this.walk);
    this.stepper = createMetaheuristic(this.walk, this.mover) ?? this.mover;
    this.schedule = new RoundTimer(this.walk);
    const specialist = createSpecialist(this.walk, this.mover);
    this.rounds = new Rounds(this.walk, this.schedule, specialist);
    this.local = program.directions.approach === Approach.Portfolio;
    this.portfolio = new Portfolio(this.walk, specialist !== undefined || isGuided(program));
    this.arm = this.local ? Arm.Local : Arm.Whole;
    if (this.local) return;
    const [formula] = program.formulas;
    this.prover = new Prover(this.walk, formula);
    // The first solution of a user's phases should be their own.
    if (formula.branchings.length === 0 && program.directions.poolSize === 1) this.prover.offer(this.rounds.best());
  }

  /** A copy, which stays true to the best that is taken with it. */
  get proof(): Proof {
    return this.prover ? { ...this.prover.proof } : NO_PROOF;
  }

  private get workOfArm(): number {
    return this.arm === Arm.Local ? this.walk.graph.operators.work : (this.prover as Prover).work;
  }

  get iterations(): number {
    return this.walk.iterations;
  }

  begin(budget: Budget): void {
    this.schedule.begin(budget, performance.now());
    this.rounds.begin(budget.focus);
  }

  run(milliseconds: number): boolean {
    const { mailbox, program } = this.walk;
    const shared = this.local && program.formulas.length > 0;
    const end = performance.now() + milliseconds;
    for (;;) {
      const now = performance.now();
      if (this.schedule.isSpent(now) || this.isDone()) break;
      if (now >= end) return false;
      if (this.arm === Arm.Local) this.runLocally(now);
      else this.runProver(this.prover as Prover);
      if (shared && this.isSliceOver()) this.turn();
      // Notes come and go only between runs, and others may be waiting for this one's.
      if (mailbox.waiting || mailbox.outbox) return false;
    }
    if (this.local) this.rounds.leader?.flush?.();
    return true;
  }

  takeBest(): Incumbent | undefined {
    const best = this.local ? this.rounds.best() : this.prover?.best;
    if (best === this.taken) return undefined;
    this.taken = best;
    return best;
  }

  offer(incumbent: Incumbent): void {
    if (this.local && isBetter(incumbent, this.rounds.best())) this.sliceBest = incumbent;
    this.rounds.offer(incumbent);
    this.prover?.offer(incumbent);
  }

  takeMessage(): Float64Array | undefined {
    const { mailbox } = this.walk;
    const message = mailbox.outbox;
    mailbox.outbox = undefined;
    return message;
  }

  offerMessage(message: Float64Array): void {
    if (this.rounds.leader) this.walk.mailbox.inbox.push(message);
  }

  solutions(): Incumbent[] {
    const { program, pool } = this.walk;
    return program.directions.approach === Approach.Listing
      ? (this.prover as Prover).found.splice(0)
      : pool.members.slice();
  }

  close(): void {}

  private isDone(): boolean {
    const { prover, local } = this;
    const { program, pool } = this.walk;
    if (prover) {
      const { approach, poolSize } = program.directions;
      if (prover.proof.settled || prover.isAtLimit || (!local && prover.done)) return true;
      if (approach === Approach.Listing) return prover.found.length >= poolSize;
      if (poolSize > 1 && !local) return pool.isUnbeatable();
      if (prover.best && isUnbeatable(prover.best, program)) return true;
    }
    return local && (this.rounds.isDone() || this.mover.idle);
  }

  private runLocally(now: number): void {
    const { walk } = this;
    this.rounds.steer(now);
    const stepper = this.rounds.leader ?? this.stepper;
    const { operators } = walk.graph;
    // A call of users' code can take any time.
    const end = operators.work + (walk.host ? CALL_WORK : BATCH);
    while (operators.work < end && walk.iterations < walk.iterationLimit) stepper.step();
  }

  private runProver(prover: Prover): void {
    const { walk } = this;
    const end = prover.work + (walk.host ? CALL_WORK : BATCH);
    const { best, found } = prover;
    const count = found.length;
    while (
      prover.work < end &&
      walk.iterations < walk.iterationLimit &&
      !prover.done &&
      prover.best === best &&
      found.length === count
    )
      prover.step(this.arm === Arm.Nearby);
    if (this.local && prover.best) this.rounds.offer(prover.best);
  }

  private isSliceOver(): boolean {
    return (
      this.workOfArm - this.sliceStart >= this.portfolio.slice ||
      (this.arm !== Arm.Local && (this.prover as Prover).done)
    );
  }

  /** Ends the arm's slice, and starts that of the next. */
  private turn(): void {
    const { walk, portfolio } = this;
    const leader = this.rounds.best();
    const solved = leader.violation === 0;
    portfolio.account(this.arm, this.workOfArm - this.sliceStart, solved && leader !== this.sliceBest);
    this.sliceBest = leader;
    this.arm = this.prover?.done ? Arm.Local : portfolio.pick(solved, this.prover?.glue ?? 0);
    if (this.arm !== Arm.Local) this.prover ??= new Prover(walk, walk.program.formulas[0]);
    this.prover?.offer(leader);
    this.sliceStart = this.workOfArm;
  }
}
