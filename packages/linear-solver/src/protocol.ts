// The messages between a solve and its worker. A worker is loaded once, and then opens one problem after another.

import type { Duals, Hints, NumericalProof, PortableProblem, Score } from "@scree/core-model/backend";

export interface Load {
  readonly kind: "load";
  readonly wasmUrl: string | undefined;
  /** What an earlier worker compiled. */
  readonly module: WebAssembly.Module | undefined;
  /** Counts the commands. With it, a worker hears of them in the middle of a run, and can sleep there. */
  readonly doorbell: Int32Array | undefined;
}

export interface Open {
  readonly kind: "open";
  readonly problem: PortableProblem;
  readonly pins: Hints;
  readonly seed: number;
  /** As in `Profile`. */
  readonly algebraic: boolean;
}

export interface Turn {
  readonly kind: "turn";
  readonly id: number;
  readonly milliseconds: number;
  /** Whether those are estimated from the work done, which makes the turn repeatable, or read off the clock. */
  readonly counted: boolean;
  /** The one objective to work on, or −1 for all. */
  readonly focus: number;
  /** The milliseconds that the whole search may take, as far as that is known. */
  readonly horizon: number;
}

export interface Offer {
  readonly kind: "offer";
  readonly assignment: Float64Array;
  readonly score: Score;
}

export type Command = Load | Open | Turn | Offer | { readonly kind: "halt" } | { readonly kind: "close" };

/** How the search is doing. Shares are of the time of all the solve's threads. */
export interface Standing {
  readonly use: "whole" | "part" | "unused";
  /** What it wants for its own work, and what for reworking an assignment that it has yet to see. */
  readonly appetite: number;
  readonly appetiteForOffers: number;
  /** Whether it wants the engines to rest for now. */
  readonly exclusive: boolean;
}

export type Report =
  | { readonly kind: "loaded"; readonly module: WebAssembly.Module | undefined }
  | { readonly kind: "standing"; readonly standing: Standing }
  | { readonly kind: "solution"; readonly assignment: Float64Array }
  | { readonly kind: "proof"; readonly proof: NumericalProof; readonly duals: Duals | undefined }
  | { readonly kind: "rest"; readonly turn: number }
  | { readonly kind: "closed" }
  | { readonly kind: "failed"; readonly message: string };
