import type { Duration } from "@scree/core-model";
import { nearestWord, readOptions, show } from "@scree/core-model/backend";
import type { IslandOptions } from "./types.js";

const MAX_ISLANDS = 10_000;

export const ISLAND_OPTIONS = [
  "timeLimit",
  "iterationLimit",
  "stallLimit",
  "seed",
  "search",
  "linear",
  "threshold",
  "gapLimit",
  "initial",
  "pinned",
  "keep",
  "metaheuristic",
  "islands",
  "threads",
] satisfies (keyof IslandOptions)[];

export const WATCHING_OPTIONS = ["signal", "stopWhen", "onSolution", "onProgress"];

function isLocalOption(name: string): boolean {
  try {
    readOptions({ [name]: undefined });
    return true;
  } catch {
    return false;
  }
}

/** Refuses by name what `taker` cannot do, so that no option is ever ignored. */
export function checkNames(options: unknown, known: readonly string[], taker: string): void {
  // A URL in place of the options must not be quoted.
  if (typeof options !== "object" || options === null) throw new TypeError("options must be an object");
  for (const [name, value] of Object.entries(options)) {
    if (known.includes(name)) continue;
    if (!isLocalOption(name))
      throw new TypeError(`unknown option ${show(name)}; the nearest known one is ${nearestWord(name, [...known])}`);
    const reason = typeof value === "function" ? ": workers run data only, and it is a JavaScript function" : "";
    if (value !== undefined) throw new TypeError(`option ${name} cannot be given to ${taker}${reason}`);
  }
}

export function checkIslands(islands: number | undefined): void {
  if (islands === undefined || (Number.isInteger(islands) && islands >= 1 && islands <= MAX_ISLANDS)) return;
  throw new TypeError(`option islands must be an integer from 1 to ${MAX_ISLANDS}, but got ${show(islands)}`);
}

export const millisecondsOf = (timeLimit: Duration): number => readOptions({ timeLimit }).timeLimit;
