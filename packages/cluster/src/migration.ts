// Migration between islands. The topology is a star: every process writes its best assignment to the solve's store, and
// reads the store's best whenever that beats its own.
//
// Only the values of decisions travel, as two processes may compile one model differently. The reference evaluator
// checks each assignment on its way out and on its way in, and an entry that fails is removed. The searches' own
// messages stay within a worker: engines do not check them, and their epochs need one clock.

import {
  credibleBeside,
  drive,
  type Incumbent,
  isBetter,
  isOptimalBy,
  type NumericalProof,
  type SolutionCodec,
} from "@scree/core-model/backend";
import { checkEntry, entryOf, rankIn } from "./entries.js";
import { NO_RANK, type SolveStore, type StoreState, type StoreUpdate } from "./solve-store.js";

/** Checking takes a core from the search, so this many times as long passes before the next. */
const CHECK_SPACING = 30;

/** Keeps the best assignment of one process and that of a store in step. Nothing comes in unchecked. */
export class Migration {
  /** From here or from the store. */
  best: Incumbent | undefined;
  /** Whether the last exchange brought a false entry, behind which a true one may lie. */
  sawInvalidEntry = false;
  checking = false;
  private untaken = false;
  private unwritten: Incumbent | undefined;
  private unsent: string | undefined;
  /** The best rank that has been written or accepted. */
  private rank = NO_RANK;
  private nextCheck = 0;
  /** The proof that the best is optimal, if it was preferred for that. */
  private provedBy: NumericalProof | undefined;

  constructor(
    private readonly store: SolveStore,
    private readonly codec: SolutionCodec,
    private readonly onImport: (incumbent: Incumbent) => void = () => {},
  ) {}

  /** Takes in an assignment of this process, to publish it if it is the best. */
  add(incumbent: Incumbent | undefined): void {
    if (incumbent && this.consider(incumbent)) this.unwritten = incumbent;
  }

  /**
   * Takes a checked solution that a proof shows to be optimal as the best, unless the best refutes that proof. Another
   * may beat it by a hair, as constraints hold within a tolerance, and that must not outweigh the later objectives.
   */
  prefer(solution: Incumbent, proof: NumericalProof): void {
    if (this.provedBy || proof.bounds.length === 0 || !isOptimalBy(proof, solution)) return;
    if (credibleBeside(proof, this.best) !== proof) return;
    this.untaken ||= this.best !== solution;
    this.best = solution;
    this.provedBy = proof;
  }

  /** The same for an entry, which is checked first. */
  async preferEntry(entry: string, proof: NumericalProof): Promise<void> {
    const solution = await this.paced(() => checkEntry(entry, this.codec));
    if (solution) this.prefer(solution, proof);
  }

  /** The best, if that has improved since the last call. */
  takeBest(): Incumbent | undefined {
    const best = this.untaken ? this.best : undefined;
    this.untaken = false;
    return best;
  }

  /** A bound from the network, unless a checked solution refutes it. */
  unlessRefuted(bound: number): number {
    return this.best?.violation === 0 && this.best.objectives[0] < bound ? -Infinity : bound;
  }

  /**
   * Gives nothing while Redis is away; what was not sent then goes with the next. `urgent` checks and sends even if
   * that is not due.
   */
  async exchange(update: StoreUpdate, urgent = false): Promise<StoreState | undefined> {
    const due = urgent || performance.now() >= this.nextCheck;
    if (due) await this.write();
    const entries = this.unsent === undefined ? [] : [this.unsent];
    const state = await this.store.exchange({ ...update, entries, below: due ? this.rank : undefined }).catch(() => {});
    if (!state) return undefined;
    this.unsent = undefined;
    this.sawInvalidEntry = false;
    if (state.entry !== undefined) await this.read(state.entry);
    return state;
  }

  /** All solutions in the store that pass the check. */
  async fetchSolutions(): Promise<Incumbent[]> {
    const solutions: Incumbent[] = [];
    for (const entry of await this.store.allEntries().catch(() => [])) {
      const member = await this.paced(() => checkEntry(entry, this.codec));
      if (member?.violation === 0) solutions.push(member);
    }
    return solutions;
  }

  private async write(): Promise<void> {
    const claim = this.unwritten;
    this.unwritten = undefined;
    if (!claim || claim !== this.best) return;
    const { score, saved } = await this.paced(() => drive(this.codec.write(claim)));
    const entry = entryOf(score, saved);
    if (rankIn(entry) >= this.rank) return;
    this.rank = rankIn(entry);
    this.unsent = entry;
  }

  private async read(entry: string): Promise<void> {
    const incumbent = await this.paced(() => checkEntry(entry, this.codec));
    if (incumbent) {
      this.rank = rankIn(entry);
      if (this.consider(incumbent)) this.onImport(incumbent);
    } else {
      this.sawInvalidEntry = true;
      await this.store.removeEntry(entry).catch(() => {});
    }
  }

  private consider(candidate: Incumbent): boolean {
    const { provedBy } = this;
    if (!isBetter(candidate, this.best) || (provedBy && credibleBeside(provedBy, candidate) === provedBy)) return false;
    this.provedBy = undefined;
    this.best = candidate;
    this.untaken = true;
    return true;
  }

  private async paced<T>(check: () => Promise<T>): Promise<T> {
    const began = performance.now();
    this.checking = true;
    const outcome = await check().finally(() => {
      this.checking = false;
    });
    this.nextCheck = Math.max(this.nextCheck, began) + CHECK_SPACING * (performance.now() - began);
    return outcome;
  }
}
