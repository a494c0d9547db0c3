import type { Program } from "../../program.js";
import { type Incumbent, isUnbeatable } from "../results/incumbent.js";
import { boundsMet, credibleBeside, isOptimalBy, isUnboundedBy } from "../results/numerical-proof.js";
import type { Proof } from "../results/proof.js";
import type { PoolSettings, RunLimits, SearchPool } from "./backend.js";
import type { ExternalSubsolver, Horizon } from "./external-subsolver.js";
import { SolutionExchange } from "./solution-exchange.js";

/** A turn takes this share of the time so far, and at least these milliseconds. Longer turns switch less often. */
const TURN_SHARE = 0.1;
const SHORTEST_TURN = 40;
/** With one thread, the engines keep at least this share of it. */
const ENGINES_SHARE = 0.25;
/** With a limit on iterations: the share of them that the engines make before the subsolver's first turn. */
const OPENING_SHARE = 1 / 8;
/** Milliseconds of checking at a time, once the run is over. */
const LAST_CHECKS = 4;

/** With a limit on iterations, turns come in this order and never overlap, so that a run is repeatable. */
const enum Turn {
  EnginesOpen,
  ExternalFirst,
  EnginesRest,
  ExternalLast,
  Over,
}

interface CombinedSettings extends Pick<PoolSettings, "threads" | "codec"> {
  /** Whether the user has named values that are good enough, and so waits for nothing beyond them. */
  readonly satisficing: boolean;
}

/** The engines' searches and an external subsolver as one pool. While the subsolver has a turn, one search rests. */
export class CombinedPool implements SearchPool {
  private readonly exchange: SolutionExchange;
  private limits: RunLimits = { milliseconds: 0, iterations: 0, focus: -1 };
  private blocking = false;
  private beganAt = 0;
  private beganWithIterations = 0;
  /** Of the runs before this one. */
  private pastMilliseconds = 0;
  /** Set only with a limit on iterations; and whether that turn has begun. */
  private turn: Turn | undefined = undefined;
  private turnBegun = false;
  /** The milliseconds that the subsolver is owed, and when that was last brought up to date. */
  private credit = 0;
  private creditedAt = 0;
  /** The searches that an outer pool has told to rest. */
  private resting = 0;
  private hasRun = false;
  /** Whether the exchange has nothing left to carry. */
  private quiet = true;
  private halted = true;

  constructor(
    private readonly engines: SearchPool,
    private readonly subsolver: ExternalSubsolver,
    private readonly program: Program,
    private readonly settings: CombinedSettings,
  ) {
    this.exchange = new SolutionExchange(engines, subsolver, settings.codec);
  }

  get iterations(): number {
    return this.engines.iterations;
  }

  get threads(): number {
    return Math.min(this.settings.threads, this.engines.threads + Number(this.hasRun));
  }

  get proof(): Proof {
    const { proof } = this.engines;
    const numerical = credibleBeside(this.subsolver.proof, this.exchange.best);
    const silent = numerical.bounds.length === 0 && !numerical.infeasible && !numerical.unbounded;
    return silent ? proof : { ...proof, numerical };
  }

  get finished(): boolean {
    const { subsolver, engines } = this;
    if (!this.quiet) return false;
    if (this.turn !== undefined) return this.turn === Turn.Over;
    if (this.isAwaited() && this.share > 0) return false;
    const closing = (subsolver.busy || this.share > 0) && subsolver.closingShare > 0;
    return this.isProved() || (engines.finished && !closing);
  }

  begin(limits: RunLimits, blocking = false): void {
    this.limits = limits;
    this.blocking = blocking;
    this.beganAt = this.creditedAt = performance.now();
    this.beganWithIterations = this.iterations;
    this.halted = this.turnBegun = false;
    const wanted = this.shareAt(Infinity) > 0;
    this.turn = limits.iterations < Infinity && wanted ? Turn.EnginesOpen : undefined;
    if (this.turn !== undefined) return;
    const closingShare = wanted ? this.subsolver.closingShare : 0;
    this.engines.begin({ ...limits, milliseconds: (1 - closingShare) * limits.milliseconds }, blocking);
    this.grantTurn();
    this.lend(this.resting);
  }

  advance(milliseconds: number): boolean {
    const { engines, subsolver } = this;
    if (this.turn !== undefined) return this.advanceInOrder(milliseconds);
    const searched = engines.advance(milliseconds);
    const worked = subsolver.advance(milliseconds);
    const listening = subsolver.listening !== false || this.share > 0;
    this.quiet = this.exchange.advance(milliseconds, !listening ? "never" : engines.finished ? "now" : "due");
    this.grantTurn();
    this.lend(this.resting);
    return searched || worked || !this.quiet;
  }

  lend(count: number): void {
    const { busy, exclusive } = this.subsolver;
    this.resting = count;
    this.engines.lend?.(busy && exclusive ? this.settings.threads : count + Number(busy));
  }

  takeBest(): Incumbent | undefined {
    return this.exchange.takeBest();
  }

  offer(incumbent: Incumbent): void {
    this.exchange.offer(incumbent);
  }

  takeSolutions(): Incumbent[] {
    return this.engines.takeSolutions();
  }

  halt(): boolean {
    const { engines, subsolver } = this;
    if (!this.halted) {
      this.halted = true;
      this.pastMilliseconds += performance.now() - this.beganAt;
      subsolver.halt();
      engines.lend?.(this.resting);
    }
    const stopped = engines.halt();
    this.quiet = this.exchange.advance(LAST_CHECKS, "never");
    return stopped && this.quiet;
  }

  close(): void {
    this.subsolver.close();
    this.engines.close();
  }

  private get timeLeft(): number {
    return Math.max(0, this.limits.milliseconds - (performance.now() - this.beganAt));
  }

  private get share(): number {
    if (this.limits.iterations < Infinity) return 0;
    return this.shareAt(this.pastMilliseconds + performance.now() - this.beganAt);
  }

  private shareAt(elapsed: number): number {
    const { limits, blocking } = this;
    const horizon: Horizon = {
      elapsed,
      milliseconds: this.pastMilliseconds + limits.milliseconds,
      iterations: this.beganWithIterations + limits.iterations,
      threads: this.settings.threads,
      blocking,
    };
    return this.resting < horizon.threads ? this.subsolver.share(horizon) : 0;
  }

  private isAwaited(): boolean {
    return !this.settings.satisficing && this.subsolver.essential;
  }

  /** Whether nothing is left to find for this run. */
  private isProved(): boolean {
    const { program } = this;
    const { best } = this.exchange;
    const { settled, numerical } = this.proof;
    if (settled || numerical?.infeasible) return true;
    if (best === undefined || program.directions.poolSize > 1) return false;
    if (isUnbeatable(best, program)) return true;
    if (numerical === undefined) return false;
    const { focus } = this.limits;
    return (
      isOptimalBy(numerical, best) ||
      isUnboundedBy(numerical, best) ||
      (focus >= 0 && boundsMet(numerical, best) > focus)
    );
  }

  /** The subsolver earns its share of each millisecond, and has a turn whenever it is not in debt. */
  private grantTurn(): void {
    const { subsolver, engines } = this;
    const now = performance.now();
    const share =
      this.settings.threads > 1 || subsolver.exclusive ? this.share : Math.min(this.share, 1 - ENGINES_SHARE);
    const length = Math.max(SHORTEST_TURN, TURN_SHARE * (this.pastMilliseconds + now - this.beganAt));
    this.credit = Math.min(length, this.credit + (share - Number(subsolver.busy)) * (now - this.creditedAt));
    this.creditedAt = now;
    const alone = (share === 1 && this.settings.threads > 1) || engines.finished;
    if (subsolver.busy || share === 0 || !this.quiet || (this.credit < 0 && !alone) || this.finished) return;
    this.hasRun = true;
    subsolver.beginTurn({ ...this.limits, milliseconds: Math.min(this.timeLeft, alone ? Infinity : length) });
  }

  private advanceInOrder(milliseconds: number): boolean {
    const { engines, subsolver, exchange, turn } = this;
    const enginesTurn = turn === Turn.EnginesOpen || turn === Turn.EnginesRest;
    if (turn === Turn.Over) return false;
    if (!this.turnBegun) this.beginInOrder(enginesTurn);
    const worked = (enginesTurn ? engines : subsolver).advance(milliseconds);
    if (enginesTurn ? !(engines.finished && engines.halt()) : subsolver.busy) return worked;
    if (!exchange.advance(milliseconds, "now")) return true;
    const over = this.isProved() && !this.isAwaited();
    this.turn = over ? Turn.Over : (turn as Turn) + 1;
    this.turnBegun = false;
    return true;
  }

  private beginInOrder(enginesTurn: boolean): void {
    const { iterations, focus } = this.limits;
    const milliseconds = this.timeLeft;
    this.turnBegun = true;
    if (enginesTurn) {
      const left = iterations - (this.iterations - this.beganWithIterations);
      const own = this.turn === Turn.EnginesOpen ? Math.ceil(OPENING_SHARE * iterations) : left;
      this.engines.begin({ milliseconds, iterations: own, focus }, this.blocking);
    } else if (this.shareAt(Infinity) > 0) {
      this.hasRun = true;
      this.subsolver.beginTurn({ milliseconds, iterations: Math.ceil(iterations / 2), focus });
    }
  }
}
