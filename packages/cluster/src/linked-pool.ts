import {
  type Incumbent,
  isUnbeatable,
  type Program,
  type Proof,
  type RunLimits,
  type SearchPool,
  type SolutionCodec,
} from "@scree/core-model/backend";
import type { Board } from "./board.js";
import { Trader } from "./trader.js";

/** The searches of one island, which also hear of the other islands' solutions and bounds. */
export class LinkedPool implements SearchPool {
  readonly trader: Trader;
  /** The best bound of any island. */
  sharedBound = -Infinity;
  closed = false;

  constructor(
    private readonly own: SearchPool,
    private readonly program: Program,
    board: Board,
    codec: SolutionCodec,
  ) {
    this.trader = new Trader(board, codec, (incumbent) => {
      if (!this.closed && incumbent.violation === 0) own.offer(incumbent);
    });
  }

  get iterations(): number {
    return this.own.iterations;
  }

  get threads(): number {
    return this.own.threads;
  }

  get proof(): Proof {
    const { proof } = this.own;
    const bound = Math.max(proof.bound, this.trader.credible(this.sharedBound));
    return { ...proof, bound, settled: proof.settled || this.meetsBound };
  }

  get finished(): boolean {
    const { program } = this;
    const { best } = this.trader;
    const unbeatable = best !== undefined && program.directions.poolSize === 1 && isUnbeatable(best, program);
    return this.own.finished || unbeatable || this.meetsBound;
  }

  /** One island's solution and another's bound can make a proof that neither has. */
  private get meetsBound(): boolean {
    const { best } = this.trader;
    if (best?.violation !== 0 || best.objectives.length !== 1 || this.program.directions.poolSize > 1) return false;
    return best.objectives[0] === this.sharedBound;
  }

  begin(limits: RunLimits): void {
    this.own.begin(limits);
  }

  advance(milliseconds: number): boolean {
    return this.own.advance(milliseconds);
  }

  /** Hands the searches' best to the trader. */
  gather(): void {
    this.trader.add(this.own.takeBest());
  }

  takeBest(): Incumbent | undefined {
    this.gather();
    return this.trader.takeBest();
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
    this.closed = true;
    this.own.close();
  }
}
