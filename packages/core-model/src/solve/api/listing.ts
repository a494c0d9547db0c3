// Lists all solutions. It drives one complete search on the calling thread, a batch at a time, and verifies each
// solution before it hands it over.

import { platform } from "#platform";
import type { Model } from "../../language/model.js";
import type { Problem } from "../../model/store.js";
import { Approach } from "../../program.js";
import { readSomeOptions, type Settings } from "../options/options.js";
import type { SolveOptions } from "../options/types.js";
import type { Backend, SearchPool } from "../pool/backend.js";
import type { Solution, Stats, StopReason } from "../results/types.js";
import { Clock } from "../running/clock.js";
import { countReached } from "../running/limits.js";
import type { Counts } from "../running/result.js";
import type { SearchSession } from "../running/search-session.js";
import { NO_COUNTS, Solver } from "../running/solver.js";
import { verify } from "../verification/checked.js";
import { sourceOf, TURN } from "./solve.js";

/** The most solutions that are found before they are asked for. */
const BATCH = 64;

const OPTIONS = [
  "timeLimit",
  "iterationLimit",
  "branchLimit",
  "failureLimit",
  "solutionLimit",
  "signal",
  "phases",
  "initial",
  "pinned",
  "seed",
  "threads",
  "search",
  "checkDeltas",
] as const;

/** The options of `solutions`. It has no time limit unless given one, and never uses more than the calling thread. */
export type ListingOptions = Pick<SolveOptions, (typeof OPTIONS)[number]>;

/** Every solution of a model, each once, found as they are asked for. */
export interface Listing extends AsyncIterableIterator<Solution> {
  /** Once it has ended: `"proved"` if there are no others, and otherwise what cut it short. */
  readonly stopReason: StopReason | undefined;
  readonly stats: Stats;
}

/** A task that also yields solutions. */
type Steps = Generator<Solution | number | undefined, StopReason, void>;

class Lister {
  stopReason: StopReason | undefined;
  private readonly clock = new Clock();
  private readonly solver: Solver;
  private readonly problem: Problem;
  private counts: Counts = NO_COUNTS;
  private lastStats: Stats | undefined;

  constructor(
    backend: Backend,
    model: Model,
    private readonly settings: Settings,
  ) {
    this.solver = new Solver(backend, sourceOf(model), settings);
    this.problem = model.builder.store.snapshot();
  }

  get stats(): Stats {
    return this.lastStats ?? this.solver.stats(this.counts, this.clock);
  }

  async *solutions(): AsyncGenerator<Solution, void> {
    const steps = this.steps();
    let step: IteratorResult<Solution | number | undefined, StopReason> | undefined;
    try {
      // Awaiting a solution does not let timers run, so the caller's time counts towards a turn too.
      let resumed = performance.now();
      for (step = steps.next(); !step.done; step = steps.next()) {
        if (typeof step.value === "object") yield step.value;
        if (performance.now() - resumed < TURN) continue;
        await platform.pause(0);
        resumed = performance.now();
      }
    } finally {
      this.stopReason = step?.done ? step.value : "aborted";
      this.lastStats = this.stats;
      this.solver.close(false);
    }
  }

  private *steps(): Steps {
    const { settings, problem } = this;
    const session = yield* this.solver.open(problem, settings, this.clock, Approach.Listing);
    if (!session) return this.interruption() ?? "timeLimit";
    const { infeasible, box } = session.compiled;
    if (infeasible) return "proved";
    return box?.empty ? "rangeLimit" : yield* this.search(session);
  }

  private *search(session: SearchSession): Steps {
    const { settings, problem } = this;
    const pool = session.openPool(true);
    for (;;) {
      this.advance(pool);
      const { proof, iterations } = pool;
      this.counts = { iterations, branches: proof.branches, failures: proof.failures, restarts: proof.restarts };
      for (const claim of pool.takeSolutions()) {
        const { checked } = yield* verify(problem, session.compiled, claim);
        const interruption = this.interruption();
        if (interruption) return interruption;
        if (checked.feasible) yield checked.toSolution();
      }
      if (proof.settled) return "proved";
      if (proof.boxExhausted) return "rangeLimit";
      if (proof.stopped) return countReached(proof, settings) ?? "memoryLimit";
      const stopReason = iterations >= settings.iterationLimit ? "iterationLimit" : this.interruption();
      if (stopReason) return stopReason;
      yield;
    }
  }

  /** Searches for one turn, or until the batch is full. */
  private advance(pool: SearchPool): void {
    const end = performance.now() + TURN;
    pool.begin({ milliseconds: Infinity, iterations: this.settings.iterationLimit - pool.iterations, focus: -1 });
    for (let left = TURN; left > 0; left = pool.finished ? 0 : end - performance.now()) pool.advance(left);
    pool.halt();
  }

  private interruption(): StopReason | undefined {
    if (this.settings.signal?.aborted) return "aborted";
    return this.clock.elapsed >= this.settings.timeLimit ? "timeLimit" : undefined;
  }
}

export function solutionsOn(backend: Backend, model: Model, options?: ListingOptions): Listing {
  const given = readSomeOptions("solutions", OPTIONS, options, Infinity);
  if (given.search === "local") throw new TypeError('solutions needs complete search, which search "local" leaves out');
  const lister = new Lister(backend, model, { ...given, search: "complete", threads: 1, keep: BATCH });
  return Object.defineProperties(lister.solutions(), {
    stopReason: { get: () => lister.stopReason },
    stats: { get: () => lister.stats },
  }) as AsyncGenerator<Solution, void> & Listing;
}
