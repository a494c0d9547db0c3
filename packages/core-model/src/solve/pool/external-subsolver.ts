import type { Compiled } from "../../compiler/compile.js";
import type { Hints } from "../../compiler/presolve/start.js";
import type { Problem } from "../../model/store.js";
import type { LinearSolver } from "../options/types.js";
import type { Score } from "../results/incumbent.js";
import type { NumericalProof } from "../results/numerical-proof.js";
import type { Duals } from "../results/sensitivity.js";
import type { Stats } from "../results/types.js";
import type { RunLimits } from "./backend.js";

/** How far a search has come and may go, over all the runs of a session so far. */
export interface Horizon {
  /** Milliseconds. With a limit on iterations, the clock must steer nothing, and this is `Infinity`. */
  readonly elapsed: number;
  readonly milliseconds: number;
  readonly iterations: number;
  readonly threads: number;
  /** Whether the event loop gets no turn during this run. */
  readonly blocking: boolean;
}

/**
 * A subsolver that lives outside the engines, and so works beside either. It borrows one of the solve's threads in
 * turns, and trades solutions and bounds as threads and cluster islands do. It may work on the calling thread, in
 * `advance`, or in a worker of its own. An assignment here has a value for every decision of the model.
 */
export interface ExternalSubsolver {
  /** Whether a turn is under way. It may end one early. */
  readonly busy: boolean;
  readonly proof: NumericalProof;
  /** What it adds to the result. */
  readonly stats?: Pick<Stats, "linear" | "linearFailure">;
  readonly duals?: Duals | undefined;
  /** Whether the result needs more of it, even if the engines have found the optimum. */
  readonly essential: boolean;
  /** Whether it wants to hear of the engines' best even while it wants no time. */
  readonly listening?: boolean;
  /** Whether all searches are to rest during its turn, as they have little chance and would slow it down. */
  readonly exclusive?: boolean;
  /** The share of a run that it wants after the engines have stopped, to rework their last solution. */
  readonly closingShare: number;
  /** Whether it is likely to keep a thread for most of a run of that length. */
  isDemanding?(milliseconds: number): boolean;
  /** How much of one thread it wants now, from 0 to 1. */
  share(horizon: Horizon): number;
  /** With a limit on iterations, a turn must do the same every time. */
  beginTurn(limits: RunLimits): void;
  /** Works for at most about that long. True if it did so on the calling thread. */
  advance(milliseconds: number): boolean;
  /** Its best solution, if that has changed since the last call. It is checked before it counts. */
  takeBest(): Float64Array | undefined;
  /** Tells it of the engines' best assignment, which need not be a solution. */
  offer(assignment: Float64Array, score: Score): void;
  /** Ends its turn at once, as the run is over. Another run may follow. */
  halt(): void;
  close(): void;
}

/** Gives a subsolver if it suits the model. It must be quick, and start nothing. */
export type ExternalSubsolverFactory = (
  problem: Problem,
  compiled: Compiled,
  seed: number,
) => ExternalSubsolver | undefined;

/** The option `linear` from inside. */
export interface LinearSubsolverSource extends LinearSolver {
  readonly create: ExternalSubsolverFactory;
  /** Starts to load, for a caller that knows of a linear model before it has been read. */
  warmUp(): void;
  /** Called before a model is compiled for a search of so many milliseconds, with a thread to spare meanwhile. */
  prepare(problem: Problem, pins: Hints, seed: number, milliseconds: number): void;
}
