import type { Duration, Model, RunOptions, SolveOptions } from "@scree/core-model";

interface RedisOption {
  /** `redis://[[user]:password@]host[:port][/database]`, or `rediss://` for TLS. By default `SCREE_REDIS_URL`. */
  readonly redis?: string | URL;
}

/** The options that are data, and so can go to workers. */
export interface IslandOptions
  extends Pick<
    SolveOptions,
    | "timeLimit"
    | "iterationLimit"
    | "stallLimit"
    | "seed"
    | "search"
    | "threshold"
    | "gapLimit"
    | "initial"
    | "pinned"
    | "keep"
    | "metaheuristic"
  > {
  /** `false` turns the workers' linear solver off. */
  readonly linear?: false;
  /** Searches side by side, each on a worker of its own. By default the workers present, or 1 in a batch. */
  readonly islands?: number;
  /** The most threads for each island. By default all that its worker has. */
  readonly threads?: number;
}

type Watching = Pick<RunOptions, "signal" | "stopWhen" | "onSolution" | "onProgress">;

/** How long and how to search on a cluster. */
export interface ClusterOptions extends RedisOption, IslandOptions, Watching, Pick<SolveOptions, "postProcess"> {}

/** One solve of a batch: a model, alone or with options that replace the batch's. */
export type BatchItem = Model | (IslandOptions & { readonly model: Model });

/** What the solves of a batch have in common. Their time limits count from when a worker starts on them. */
export interface BatchOptions extends RedisOption, IslandOptions {
  /** How long Redis keeps a solve after it was last submitted, worked on or collected; 24 hours by default. */
  readonly retention?: Duration;
}

/** How to wait for a solve of a batch. `signal` and `stopWhen` end its search for good. */
export interface CollectOptions extends RedisOption, Watching {
  /** The model that was submitted, so that the result takes its expressions. By default it is loaded from Redis. */
  readonly model?: Model;
}
