import {
  Approach,
  type Incumbent,
  type Program,
  type Proof,
  type RunLimits,
  type Searcher,
  type SearchSettings,
} from "@scree/core-model/backend";
import { CALL_WORK } from "../graph/values/sequences.js";
import type { Budget } from "../state/budget.js";
import { Mailbox } from "../state/mailbox.js";
import { createParts } from "../state/search-parts.js";
import type { SharedState } from "../state/shared-state.js";
import { Random } from "../util/random.js";
import type { Arm } from "./arm.js";
import { createArms, isSpecial } from "./registry.js";
import { Scheduler } from "./scheduler.js";

/** Work between looks at the clock: some microseconds. */
const BATCH = 3000;

/** What one thread runs: the subsolvers that suit the program, in turns. */
export class Search implements Searcher {
  private readonly budget: Budget;
  private readonly shared: SharedState;
  private readonly arms: readonly Arm[];
  private readonly scheduler: Scheduler;
  private readonly batch: number;
  private taken: Incumbent | undefined = undefined;

  constructor(
    private readonly program: Program,
    { seed, index, count, host }: SearchSettings,
  ) {
    const parts = createParts(program, new Random(seed, index), host, new Mailbox(index, count));
    const { approach, poolSize } = program.directions;
    this.budget = parts.budget;
    this.shared = parts.shared;
    this.arms = createArms(parts);
    this.arms[0].prepare();
    this.scheduler = new Scheduler(this.arms, program, parts.shared, isSpecial(program));
    // A call of users' code can take any time.
    this.batch = host ? CALL_WORK : BATCH;
    if (approach === Approach.Portfolio) this.shared.follow(parts.record);
    // The start counts in complete search too, unless the user's phases are to find the first solution.
    else if (program.formulas[0].branchings.length === 0 && poolSize === 1)
      this.shared.offer(parts.record.toIncumbent());
  }

  /** A copy, which stays true to the best that is taken with it. */
  get proof(): Proof {
    return { ...this.shared.proof };
  }

  get iterations(): number {
    return this.budget.iterations;
  }

  begin(limits: RunLimits): void {
    this.budget.begin(limits, performance.now());
    for (const arm of this.arms) arm.begin();
  }

  run(milliseconds: number): boolean {
    const { budget, shared, scheduler } = this;
    const { mailbox } = shared;
    const end = performance.now() + milliseconds;
    for (;;) {
      budget.now = performance.now();
      const subsolver = budget.spent || shared.isFinished(budget.focus) ? undefined : scheduler.next();
      if (subsolver === undefined) break;
      if (budget.now >= end) return false;
      scheduler.account(subsolver.step(this.batch));
      // Messages come and go only between runs, and others may be waiting for this one's.
      if (mailbox.waiting || mailbox.outbox) return false;
    }
    for (const arm of this.arms) arm.flush();
    return true;
  }

  takeBest(): Incumbent | undefined {
    const best = this.shared.best();
    if (best === this.taken) return undefined;
    this.taken = best;
    return best;
  }

  offer(incumbent: Incumbent): void {
    if (this.shared.offer(incumbent)) this.scheduler.discountBest();
  }

  takeMessage(): Float64Array | undefined {
    return this.shared.mailbox.collect();
  }

  offerMessage(message: Float64Array): void {
    this.shared.mailbox.deliver(message);
  }

  solutions(): Incumbent[] {
    const { listed, pool } = this.shared;
    return this.program.directions.approach === Approach.Listing ? listed.splice(0) : pool.members.slice();
  }

  close(): void {}
}
