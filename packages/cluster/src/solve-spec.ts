// Turns a model and its options into the JSON that workers get, and that back into the options of a local solve.

import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { Model, ModelError, type SolveOptions } from "@scree/core-model";
import {
  checkAgainstObjectives,
  type PlainStart,
  packStart,
  readOptions,
  show,
  unpackStart,
} from "@scree/core-model/backend";
import { checkIslands, millisecondsOf } from "./options.js";
import type { IslandOptions } from "./types.js";
import { RELEASE } from "./worker-registry.js";

/** One for the whole search or one for each objective. Null is no limit, as JSON has no `Infinity`. */
type Limit = number | null | readonly (number | null)[];

/** The options of a solve as JSON. */
interface PortableOptions extends Pick<SolveOptions, "threads" | "search" | "metaheuristic" | "gapLimit"> {
  readonly release: string;
  readonly linear?: false;
  readonly timeLimit: Limit;
  readonly iterationLimit: Limit;
  readonly stallLimit: number | null;
  readonly threshold: readonly (number | null)[];
  readonly seed: number;
  readonly keep: number;
  readonly start: PlainStart;
}

/** A solve as workers get it. */
export interface SolveSpec extends PortableOptions {
  readonly islands: number;
  /** Milliseconds for which Redis keeps its keys after the last use. */
  readonly retention: number;
  /** Whether a caller waits for it, so that it ends when the caller has gone. */
  readonly attended: boolean;
  /** On Redis's clock. Without one, the time limit counts from each island's start. */
  readonly deadline?: number;
}

/** A model and its options, checked and written down. */
export interface PreparedSolve {
  readonly json: string;
  readonly portable: PortableOptions;
  /** In milliseconds, over all objectives. */
  readonly timeLimit: number;
}

function savedForm(model: Model): ReturnType<Model["toJSON"]> {
  const refusal = "workers run data only";
  if (model instanceof URL) throw new ModelError(`${refusal}, so they cannot build a model from a module`);
  if (!(model instanceof Model)) throw new TypeError(`expected a Model to solve, but got ${show(model)}`);
  try {
    return model.toJSON();
  } catch (cause) {
    if (!(cause instanceof ModelError)) throw cause;
    throw new ModelError(`${refusal}, and ${cause.message.replace(/, or keep the module.*/, "")}`, { cause });
  }
}

export function prepareSolve(model: Model, { islands, ...options }: IslandOptions): PreparedSolve {
  checkIslands(islands);
  if (options.linear !== undefined && options.linear !== false)
    throw new TypeError("option linear can only be false on a cluster: each worker has a linear solver of its own");
  const settings = readOptions(options);
  const saved = savedForm(model);
  checkAgainstObjectives(settings, saved.objectives.length);
  const portable: PortableOptions = {
    release: RELEASE,
    timeLimit: Array.isArray(options.timeLimit) ? options.timeLimit.map(millisecondsOf) : settings.timeLimit,
    iterationLimit: options.iterationLimit ?? null,
    stallLimit: settings.stallLimit,
    threshold: settings.threshold.map((goal) => goal ?? null),
    seed: settings.seed,
    keep: settings.keep,
    start: packStart(model, options),
    threads: options.threads,
    search: options.search,
    linear: options.linear,
    gapLimit: options.gapLimit,
    metaheuristic: options.metaheuristic,
  };
  return { json: JSON.stringify(saved), portable, timeLimit: settings.timeLimit };
}

export const compress = (json: string): Promise<Buffer> => promisify(gzip)(json, { level: 1 });

export const expand = async (packed: Buffer): Promise<string> =>
  (await promisify(gunzip)(packed, { maxOutputLength: 2 ** 29 })).toString();

/** The options that say what is asked for, which the caller and every island must share. */
export function goalsOf(model: Model, { start, keep, threshold, gapLimit }: PortableOptions): SolveOptions {
  const goals = threshold.length > 0 ? threshold.map((goal) => goal ?? undefined) : undefined;
  return { ...unpackStart(model, start), keep, threshold: goals, gapLimit };
}

export const totalOf = (limit: Limit): number => [limit].flat().reduce<number>((sum, n) => sum + (n ?? Infinity), 0);

/** A limit shrunk to a total, with each objective's part in proportion. */
export function cutTo(limit: Limit, total: number): number | number[] {
  const left = Math.max(0, Math.floor(total));
  if (limit === null || typeof limit === "number") return left;
  const whole = totalOf(limit);
  return limit.map((part) => (whole > left ? Math.floor(((part as number) * left) / whole) : (part ?? Infinity)));
}
