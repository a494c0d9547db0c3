import type { Task } from "../../support/task.js";
import { type Incumbent, isBetter } from "../results/incumbent.js";
import { credibleBeside, isOptimalBy } from "../results/numerical-proof.js";
import type { SolutionCodec } from "../verification/solution-codec.js";
import type { SearchPool } from "./backend.js";
import type { ExternalSubsolver } from "./external-subsolver.js";

/** Passing the engines' best on takes the calling thread's time, so it waits this many times as long as it took. */
const SPACING = 20;

/** Carries solutions between the engines and an external subsolver, and keeps the best of both. */
export class SolutionExchange {
  best: Incumbent | undefined = undefined;
  private untaken = false;
  /** Whether the subsolver has yet to hear of the best, and when it may next be told. */
  private unsent = false;
  private nextOffer = 0;
  /** The subsolver's last solution, and whether its own proof has settled on it. */
  private external: Incumbent | undefined = undefined;
  private settled = false;
  private task: Task<void> | undefined = undefined;

  constructor(
    private readonly engines: SearchPool,
    private readonly subsolver: ExternalSubsolver,
    private readonly codec: SolutionCodec,
  ) {}

  takeBest(): Incumbent | undefined {
    this.gather();
    const best = this.untaken ? this.best : undefined;
    this.untaken = false;
    return best;
  }

  /** A solution from elsewhere, which need not be handed back. */
  offer(incumbent: Incumbent): void {
    const { untaken } = this;
    this.consider(incumbent);
    this.untaken = untaken;
    this.engines.offer(incumbent);
  }

  /**
   * Works for about that long. True once nothing is left to carry. `sending` says whether the subsolver is to hear of
   * the engines' best: at once, when that is due, or not at all.
   */
  advance(milliseconds: number, sending: "now" | "due" | "never"): boolean {
    for (const end = performance.now() + milliseconds; ; ) {
      this.task ??= this.nextTask(sending);
      if (this.task === undefined) break;
      if (this.task.next().done) this.task = undefined;
      else if (performance.now() >= end) return false;
    }
    this.preferProved();
    return true;
  }

  private nextTask(sending: "now" | "due" | "never"): Task<void> | undefined {
    const values = this.subsolver.takeBest();
    if (values) return this.receive(values);
    if (sending === "never" || (sending === "due" && performance.now() < this.nextOffer)) return undefined;
    const began = performance.now();
    this.gather();
    return this.unsent ? this.send(this.best as Incumbent, began) : undefined;
  }

  private gather(): void {
    const latest = this.engines.takeBest();
    if (latest) this.consider(latest);
  }

  private consider(incumbent: Incumbent): void {
    if (!isBetter(incumbent, this.best)) return;
    const { proof } = this.subsolver;
    if (this.settled && credibleBeside(proof, incumbent) === proof) return;
    this.settled = false;
    this.best = incumbent;
    this.untaken = this.unsent = true;
  }

  private *receive(values: Float64Array): Task<void> {
    const solution = yield* this.codec.adopt(values);
    if (!solution) return;
    this.external = solution;
    this.consider(solution);
    if (this.best !== solution) return;
    this.unsent = false;
    this.engines.offer(solution);
  }

  private *send(incumbent: Incumbent, began: number): Task<void> {
    this.unsent = false;
    this.subsolver.offer(yield* this.codec.complete(incumbent), incumbent);
    const now = performance.now();
    this.nextOffer = now + SPACING * (now - began);
  }

  /**
   * An engine can beat the optimum by a hair, as constraints hold within a tolerance. That must not outweigh the later
   * objectives, nor give 2.9999999995 for 3.
   */
  private preferProved(): void {
    const { proof } = this.subsolver;
    const { external, best } = this;
    if (this.settled || proof.bounds.length === 0 || !isOptimalBy(proof, external)) return;
    if (credibleBeside(proof, best) !== proof) return;
    this.untaken ||= best !== external;
    this.best = external;
    this.settled = true;
  }
}
