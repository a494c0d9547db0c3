import {
  Approach,
  type Incumbent,
  isBetter,
  isUnbeatable,
  NO_PROOF,
  type Program,
  type Proof,
  type Score,
} from "@scree/core-model/backend";
import { DOUBLE_ZERO } from "../util/numbers.js";
import type { Mailbox } from "./mailbox.js";
import type { RecordKeeper } from "./record-keeper.js";
import type { SolutionPool } from "./solution-pool.js";

/** Where the subsolvers of a search meet: the best solutions, the bounds, and the mailbox to other searches. */
export class SharedState {
  readonly proof: { -readonly [Key in keyof Proof]: Proof[Key] } = { ...NO_PROOF };
  /** How many levels recent learnt clauses span, or 0 before the first. The fewer, the nearer a proof tends to be. */
  glue = DOUBLE_ZERO;
  /** For a listing: the solutions that have not been taken. */
  readonly listed: Incumbent[] = [];

  private incumbent: Incumbent | undefined = undefined;
  private record: RecordKeeper | undefined = undefined;
  /** The record's version when it was last looked at. */
  private copied = -1;

  constructor(
    private readonly program: Program,
    readonly pool: SolutionPool,
    readonly mailbox: Mailbox,
  ) {}

  /** From now on the record counts as offered. It is copied only when the best is asked for, so moves pay nothing. */
  follow(record: RecordKeeper): void {
    this.record = record;
  }

  /** The best assignment of all subsolvers and searches. It stays the same object until a better one comes. */
  best(): Incumbent | undefined {
    const { record } = this;
    if (record !== undefined && record.version !== this.copied) {
      if (isBetter(record, this.incumbent)) this.incumbent = record.toIncumbent();
      this.copied = record.version;
    }
    return this.incumbent;
  }

  /** The best, if it breaks no constraint. */
  solution(): Incumbent | undefined {
    const best = this.best();
    return best?.violation === 0 ? best : undefined;
  }

  /** True if it is the new best. */
  offer(incumbent: Incumbent): boolean {
    if (!isBetter(incumbent, this.best())) return false;
    this.incumbent = incumbent;
    return true;
  }

  /** Whether complete search has done as many branches, failures or solutions as the user allows. */
  get atLimit(): boolean {
    const { branches, failures, solutions } = this.proof;
    const { branchLimit, failureLimit, solutionLimit } = this.program.directions;
    return branches >= branchLimit || failures >= failureLimit || solutions >= solutionLimit;
  }

  /** Whether a run on one objective, or with −1 on all, has nothing left to find. */
  isFinished(focus: number): boolean {
    const { program, proof, record, incumbent } = this;
    const { approach, poolSize } = program.directions;
    if (proof.settled || (proof.stopped && this.atLimit)) return true;
    if (approach === Approach.Listing) return this.listed.length >= poolSize;
    if (poolSize > 1 && (focus < 0 || record === undefined)) return this.pool.isUnbeatable();
    if (record === undefined) return incumbent !== undefined && isUnbeatable(incumbent, program);
    // The record is looked at first, as asking for the best may copy it.
    if (!this.reaches(record, focus) && !this.reaches(incumbent, focus)) return false;
    return this.reaches(this.best(), focus);
  }

  private reaches(score: Score | undefined, focus: number): boolean {
    if (score?.violation !== 0) return false;
    return focus < 0
      ? isUnbeatable(score, this.program)
      : score.objectives[focus] <= this.program.objectives[focus].bound;
  }
}
