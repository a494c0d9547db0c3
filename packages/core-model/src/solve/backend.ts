import type { Program } from "../program.js";
import { ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE } from "../reference/comparisons.js";
import type { Host } from "./host.js";
import type { ModelModule } from "./model-module.js";
import type { Translator } from "./translator.js";
import type { Stats } from "./types.js";

/** The best assignment of a search, with what the engine believes about it. */
export interface Incumbent {
  readonly assignment: Float64Array;
  /** The constraints' errors added up, each in its own unit; 0 for a solution. */
  readonly violation: number;
  /** As the program minimises them. */
  readonly objectives: readonly number[];
}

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

/** What complete search has found out, and done. */
export interface Proof {
  /** Whether nothing beats the best assignment that has been handed over; or if that is no solution, that there is none. */
  readonly settled: boolean;
  /** Whether it has reached a limit of its own, or given up. */
  readonly stopped: boolean;
  /** What the first objective cannot go below. */
  readonly bound: number;
  readonly branches: number;
  readonly failures: number;
  readonly restarts: number;
  /** The most that one search has found. Outside a listing, only better ones count. */
  readonly solutions: number;
}

export const NO_PROOF: Proof = {
  settled: false,
  stopped: false,
  bound: -Infinity,
  branches: 0,
  failures: 0,
  restarts: 0,
  solutions: 0,
};

export const joinProofs = (a: Proof, b: Proof): Proof => ({
  settled: a.settled || b.settled,
  stopped: a.stopped || b.stopped,
  bound: Math.max(a.bound, b.bound),
  branches: a.branches + b.branches,
  failures: a.failures + b.failures,
  restarts: a.restarts + b.restarts,
  solutions: Math.max(a.solutions, b.solutions),
});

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
  /** For a pool that trades assignments with other processes. */
  readonly translator: Translator;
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
}

/** What assignments are compared by. */
export interface Score {
  readonly violation: number;
  readonly objectives: ArrayLike<number>;
}

/** Whether two floats are equal within the tolerance, as 0.1 + 0.2 and 0.3 are. */
const isRoundingApart = (a: number, b: number): boolean =>
  Math.abs(a - b) <= ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.min(Math.abs(a), Math.abs(b)) &&
  !(Number.isInteger(a) && Number.isInteger(b));

/** A rounding error in one objective does not outweigh those after it. */
export function isBetter(candidate: Score, best: Score | undefined): boolean {
  if (!best) return true;
  if (candidate.violation !== best.violation) return candidate.violation < best.violation;
  for (let index = 0; index < candidate.objectives.length; index++) {
    const value = candidate.objectives[index];
    const other = best.objectives[index];
    if (value !== other && !(index + 1 < candidate.objectives.length && isRoundingApart(value, other)))
      return value < other;
  }
  return false;
}

/** Whether nothing can beat it: a solution with every objective at its bound. */
export function isUnbeatable({ violation, objectives }: Score, program: Pick<Program, "objectives">): boolean {
  if (violation !== 0) return false;
  for (let index = 0; index < objectives.length; index++) {
    if (!(objectives[index] <= program.objectives[index].bound)) return false;
  }
  return true;
}

/** An engine's state, driven one move at a time. */
export interface Probe {
  /** Makes and evaluates a move. False if the kind of move that was picked found nothing to do. */
  propose(): boolean;
  commit(): void;
  rollback(): void;
  /** Gives a variable the value that the host picks among those that leave the state exactly as good. */
  breakTie(variable: number): void;
  /** The state as it stands, with a proposed move included. Undefined objectives are NaN. */
  read(): Incumbent;
}
