// The engines of a model with infinite bounds, seen from outside their search box. They are given no assignment from
// beyond it, where their program may read past its tables. What they prove is passed on only once the box is shown to
// hold every solution that is as good as the best one.

import type { SearchBox } from "../../compiler/box/search-box.js";
import { Approach, type Program } from "../../program.js";
import { finish } from "../../support/task.js";
import { type Incumbent, isBetter, isUnbeatable } from "../results/incumbent.js";
import { NO_PROOF, type Proof } from "../results/proof.js";
import { roundingAllowance } from "../verification/checked.js";
import type { RunLimits, SearchPool } from "./backend.js";
import type { ExternalSubsolver } from "./external-subsolver.js";

/** A check of the box takes the calling thread's time, so the next waits this many times as long. */
const CHECK_SPACING = 50;

/** In place of the engines, where the box holds nothing that has not been tried. */
export const NO_ENGINES: SearchPool = {
  iterations: 0,
  threads: 1,
  proof: { ...NO_PROOF, settled: true },
  finished: true,
  begin() {},
  advance: () => false,
  takeBest: () => undefined,
  offer() {},
  takeSolutions: () => [],
  halt: () => true,
  close() {},
};

/** A program whose searches stop at what nothing in the box can beat. */
export const boundedBy = (box: SearchBox, program: Program): Program => ({
  ...program,
  objectives: program.objectives.map((each, index) => ({ ...each, bound: Math.max(each.bound, box.bounds[index]) })),
});

interface BoxedSettings {
  readonly threads: number;
  /** Those that see the true bounds. */
  readonly subsolvers: readonly ExternalSubsolver[];
}

export class BoxedPool implements SearchPool {
  private best: Incumbent | undefined = undefined;
  private untaken: Incumbent | undefined = undefined;
  /** The box holds every solution whose first objective is at most this. */
  private coveredUpTo: number | undefined = undefined;
  private lastChecked: Incumbent | undefined = undefined;
  private nextCheck = 0;
  private limits: RunLimits = { milliseconds: 0, iterations: 0, focus: -1 };
  private blocking = false;

  constructor(
    private readonly engines: SearchPool,
    private readonly box: SearchBox,
    private readonly program: Program,
    private readonly settings: BoxedSettings,
  ) {}

  get iterations(): number {
    return this.engines.iterations;
  }

  get threads(): number {
    return this.engines.threads;
  }

  get proof(): Proof {
    const { proof } = this.engines;
    if (!this.box.assumed) return proof;
    const exhausted = proof.settled || this.isAtBoxBounds();
    if (exhausted || (proof.bound > -Infinity && performance.now() >= this.nextCheck)) this.checkBox();
    const { coveredUpTo } = this;
    if (coveredUpTo === undefined) return { ...proof, settled: false, bound: -Infinity, boxExhausted: exhausted };
    return { ...proof, settled: exhausted, bound: Math.min(Math.max(proof.bound, this.box.bounds[0]), coveredUpTo) };
  }

  get finished(): boolean {
    return this.engines.finished && !(this.proof.boxExhausted && this.isWaiting());
  }

  begin(limits: RunLimits, blocking = false): void {
    this.limits = limits;
    this.blocking = blocking;
    this.engines.begin(limits, blocking);
  }

  advance(milliseconds: number): boolean {
    return !this.engines.finished && this.engines.advance(milliseconds);
  }

  lend(count: number): void {
    this.engines.lend?.(count);
  }

  takeBest(): Incumbent | undefined {
    this.gather();
    const { untaken } = this;
    this.untaken = undefined;
    return untaken;
  }

  offer(incumbent: Incumbent): void {
    if (isBetter(incumbent, this.best)) this.best = incumbent;
    if (this.box.holds(incumbent.assignment)) this.engines.offer(incumbent);
  }

  takeSolutions(): Incumbent[] {
    return this.engines.takeSolutions();
  }

  halt(): boolean {
    // The result must not depend on when the last check was.
    this.nextCheck = 0;
    return this.engines.halt();
  }

  close(): void {
    this.engines.close();
  }

  private get isListing(): boolean {
    return this.program.directions.approach === Approach.Listing;
  }

  private gather(): void {
    const latest = this.engines.takeBest();
    this.untaken = latest ?? this.untaken;
    if (latest && isBetter(latest, this.best)) this.best = latest;
  }

  private isAtBoxBounds(): boolean {
    if (this.isListing || !this.engines.finished) return false;
    this.gather();
    return (
      this.best?.violation === 0 && this.box.bounds.every((bound, at) => (this.best?.objectives[at] ?? 0) <= bound)
    );
  }

  /** Whether a subsolver may yet prove what the engines cannot. With a limit on iterations, it gets its turns anyway. */
  private isWaiting(): boolean {
    const { limits, blocking, best, program } = this;
    const { threads, subsolvers } = this.settings;
    if (limits.iterations < Infinity || (best && isUnbeatable(best, program))) return false;
    const horizon = { elapsed: Infinity, milliseconds: limits.milliseconds, iterations: Infinity, threads, blocking };
    return subsolvers.some((subsolver) => subsolver.busy || subsolver.share(horizon) > 0);
  }

  private checkBox(): void {
    // A listing wants the worse solutions too.
    if (this.isListing || this.coveredUpTo !== undefined) return;
    this.gather();
    const { best } = this;
    if (best?.violation !== 0 || best.objectives.length === 0 || best === this.lastChecked) return;
    this.lastChecked = best;
    const began = performance.now();
    const [cost] = best.objectives;
    // A solution that is worse by a rounding error can still win by a later objective.
    if (finish(this.box.holdsAllUpTo(cost + 2 * roundingAllowance(cost, 0)))) this.coveredUpTo = cost;
    this.nextCheck = began + CHECK_SPACING * (performance.now() - began);
  }
}
