import type { EncodedMove, Host, Incumbent, Program, Proof } from "@scree/core-model/backend";
import { loadBinary } from "./binary.js";
import type { Chunk } from "./encode.js";

/** The violation, the objectives and the assignment, in that order. */
type Packed = Float64Array;

/** native/src/portfolio/search-pool.hpp explains these. */
export interface AddonPool {
  begin(milliseconds: number, iterations: number, focus: number): void;
  runHere(milliseconds: number): boolean;
  spawn(first: number): void;
  lend(count: number): void;
  halt(): boolean;
  finished(): boolean;
  iterations(): number;
  started(): number;
  /** Whether it is settled and whether it has stopped; the bound; the branches, failures, restarts and solutions. */
  proof(): Float64Array;
  takeBest(): Packed | undefined;
  offer(incumbent: Packed): void;
  takeSolutions(): Packed[];
  close(): void;
}

interface AddonProbe {
  propose(): boolean;
  pendingMove(): EncodedMove;
  replay(move: EncodedMove): void;
  commit(): void;
  rollback(): void;
  breakTie(variable: number): void;
  read(): Packed;
  values(): Float64Array;
}

interface Addon {
  readonly SearchPool: new (
    words: Float64Array,
    chunks: Chunk[],
    seed: number,
    host: Host | undefined,
    first: number,
    size: number,
  ) => AddonPool;
  readonly Probe: new (words: Float64Array, chunks: Chunk[], seed: number, host: Host | undefined) => AddonProbe;
}

let addon: Addon | undefined;

/** Loaded on first use, so that importing the package works on any platform. */
export function loadAddon(): Addon {
  addon ??= loadBinary() as Addon;
  return addon;
}

export function proofOf(engine: AddonPool): Proof {
  const [settled, stopped, bound, branches, failures, restarts, solutions] = engine.proof();
  return { settled: settled === 1, stopped: stopped === 1, bound, branches, failures, restarts, solutions };
}

export function unpack(packed: Packed, { objectives }: Program): Incumbent {
  return {
    violation: packed[0],
    objectives: objectives.map((_, index) => packed[1 + index]),
    assignment: packed.subarray(1 + objectives.length),
  };
}

export function pack({ violation, objectives, assignment }: Incumbent): Packed {
  const packed = new Float64Array(1 + objectives.length + assignment.length);
  packed.set([violation, ...objectives]);
  packed.set(assignment, 1 + objectives.length);
  return packed;
}
