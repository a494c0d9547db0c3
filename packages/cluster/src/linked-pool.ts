// A worker's side of a cluster solve: its backend's `SearchPool`, wrapped so that solutions and bounds migrate in and
// out.

import {
  type Incumbent,
  isUnbeatable,
  type Program,
  type Proof,
  type RunLimits,
  type SearchPool,
  type SolutionCodec,
} from "@scree/core-model/backend";
import { Migration } from "./migration.js";
import type { SolveStore } from "./solve-store.js";

/** The searches of one island, which also receive the other islands' solutions and bounds. */
export class LinkedPool implements SearchPool {
  readonly migration: Migration;
  /** The best bound of any island. */
  sharedBound = -Infinity;
  /** Once it is closed: the proof that it had then. */
  lastProof: Proof | undefined;

  constructor(
    private readonly own: SearchPool,
    private readonly program: Program,
    store: SolveStore,
    codec: SolutionCodec,
  ) {
    this.migration = new Migration(store, codec, (incumbent) => {
      if (!this.closed && incumbent.violation === 0) own.offer(incumbent);
    });
  }

  get closed(): boolean {
    return this.lastProof !== undefined;
  }

  get iterations(): number {
    return this.own.iterations;
  }

  get threads(): number {
    return this.own.threads;
  }

  get proof(): Proof {
    const { proof } = this.own;
    const bound = Math.max(proof.bound, this.migration.unlessRefuted(this.sharedBound));
    return { ...proof, bound, settled: proof.settled || this.meetsBound };
  }

  get finished(): boolean {
    const { program } = this;
    const { best } = this.migration;
    const unbeatable = best !== undefined && program.directions.poolSize === 1 && isUnbeatable(best, program);
    return this.own.finished || unbeatable || this.meetsBound;
  }

  /** One island's solution and another's bound can make a proof that neither has. */
  private get meetsBound(): boolean {
    const { best } = this.migration;
    if (best?.violation !== 0 || best.objectives.length !== 1 || this.program.directions.poolSize > 1) return false;
    return best.objectives[0] === this.sharedBound;
  }

  begin(limits: RunLimits): void {
    this.own.begin(limits);
  }

  advance(milliseconds: number): boolean {
    return this.own.advance(milliseconds);
  }

  /** Hands the searches' best to the migration. */
  gather(): void {
    const latest = this.own.takeBest();
    const numerical = latest?.complete ? this.own.proof.numerical : undefined;
    this.migration.add(latest);
    if (latest && numerical) this.migration.prefer(latest, numerical);
  }

  takeBest(): Incumbent | undefined {
    this.gather();
    return this.migration.takeBest();
  }

  offer(incumbent: Incumbent): void {
    this.own.offer(incumbent);
  }

  takeSolutions(): Incumbent[] {
    return this.own.takeSolutions();
  }

  halt(): boolean {
    return this.own.halt();
  }

  close(): void {
    try {
      this.lastProof = this.proof;
    } finally {
      this.own.close();
    }
  }
}
