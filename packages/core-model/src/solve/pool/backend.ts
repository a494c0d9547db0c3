import type { Program } from "../../program.js";
import type { Host } from "../hosting/host.js";
import type { ModelModule } from "../hosting/model-module.js";
import type { LinearSolver } from "../options/types.js";
import type { Incumbent } from "../results/incumbent.js";
import type { Proof } from "../results/proof.js";
import type { Stats } from "../results/types.js";
import type { SolutionCodec } from "../verification/solution-codec.js";
import type { ExternalSubsolver, ExternalSubsolverFactory } from "./external-subsolver.js";

/** What one run may spend. Either may be `Infinity`. */
export interface RunLimits {
  readonly milliseconds: number;
  readonly iterations: number;
  /** The one objective to work on, or −1 for all. */
  readonly focus: number;
}

/** What sets one search apart from the others of a solve. */
export interface SearchSettings {
  readonly seed: number;
  /** Its place among them, which picks its strategy. */
  readonly index: number;
  /** How many searches pass messages to each other. */
  readonly count: number;
  readonly host?: Host | undefined;
}

/** One search that runs on the calling thread, a slice at a time. */
export interface Searcher {
  readonly iterations: number;
  readonly proof: Proof;
  begin(limits: RunLimits): void;
  /** Searches for about that long. True once the budget is spent or nothing better can exist. */
  run(milliseconds: number): boolean;
  /** Its best assignment, if that has improved since the last call. */
  takeBest(): Incumbent | undefined;
  /** Tells it of another search's best. */
  offer(incumbent: Incumbent): void;
  /** For searches that share out one problem: what it has to tell the others, and what one of those has told. */
  takeMessage?(): Float64Array | undefined;
  offerMessage?(message: Float64Array): void;
  /** The best distinct solutions that it has met, if more than one was asked for. */
  solutions(): Incumbent[];
  close(): void;
}

export interface WorkerModule extends ModelModule {
  readonly fingerprint: number;
  readonly checkDeltas: boolean;
}

export interface PoolSettings {
  readonly seed: number;
  readonly threads: number;
  /** Whether the calling thread is there to search, rather than to be kept free. */
  readonly blocking: boolean;
  /** Whether one evaluation from scratch would hold up an event loop. */
  readonly large: boolean;
  /** Runs users' code for the search on the calling thread. */
  readonly host?: Host | undefined;
  /** From which other threads get that code. */
  readonly module?: WorkerModule | undefined;
  /** The index of its first search, when other pools have those before. */
  readonly first?: number;
  /** For a pool that trades assignments with more than engines. */
  readonly codec: SolutionCodec;
}

/** All the searches of one solve, wherever they run. */
export interface SearchPool {
  readonly iterations: number;
  readonly proof: Proof;
  /** How many of its searches have run. */
  readonly threads: number;
  /** Whether every search has ended, or one has found what nothing can beat. */
  readonly finished: boolean;
  /** The iterations are shared out among the searches. */
  begin(limits: RunLimits, blocking?: boolean): void;
  /** Works for at most about that long. True if it did so on the calling thread, false if that may rest. */
  advance(milliseconds: number): boolean;
  /** Lets so many of its searches rest, the last ones, while their threads are lent out. */
  lend?(count: number): void;
  /** The best assignment of all, if that has improved since the last call. */
  takeBest(): Incumbent | undefined;
  /** Tells the searches of a solution from elsewhere. */
  offer(incumbent: Incumbent): void;
  /** The kept solutions of all searches, once they have been halted. */
  takeSolutions(): Incumbent[];
  /** Asks the searches to stop. True once they all have; until then, call it again. */
  halt(): boolean;
  close(): void;
}

export interface Backend {
  readonly name: Stats["backend"];
  createPool(program: Program, settings: PoolSettings): SearchPool;
  createProbe(program: Program, seed: number, host?: Host): Probe;
  /** Those that work beside the engines in the automatic search. */
  readonly subsolvers?: readonly ExternalSubsolverFactory[];
  /** The default of the option `linear`. */
  readonly linear?: LinearSolver | undefined;
  /** Whether its pool stands for whole solves elsewhere, each with a search box of its own. */
  readonly remote?: boolean;
  /** Lets a pool, with those in it, take part in a wider search. */
  link?(pool: SearchPool, program: Program, codec: SolutionCodec, subsolvers: readonly ExternalSubsolver[]): SearchPool;
}

/**
 * A move as numbers: how many variables it sets, and each with its value. Then for each collection that it edits, its
 * index, a count of steps, and the steps that spell out its new elements. A step is either a value that is put in, as
 * −1 less that value, or a run of the old elements: its start, its end, and 1 if it is reversed or else 0.
 */
export type EncodedMove = Float64Array;

/** An engine's state, driven one move at a time. */
export interface Probe {
  /** Makes and evaluates a move. False if the kind of move that was picked found nothing to do. */
  propose(): boolean;
  /** The move that awaits a commit or a rollback. Without one, a move that changes nothing. */
  pendingMove(): EncodedMove;
  /** Makes and evaluates a move that a probe of either engine made from the same state. No other may be pending. */
  replay(move: EncodedMove): void;
  commit(): void;
  rollback(): void;
  /** Gives a variable the value that the host picks among those that leave the state exactly as good. */
  breakTie(variable: number): void;
  /** The state as it stands, with a proposed move included. Undefined objectives are NaN. */
  read(): Incumbent;
  /** A copy of each node's value, with a proposed move included. Those of nodes inside lambdas mean nothing. */
  values(): Float64Array;
}
