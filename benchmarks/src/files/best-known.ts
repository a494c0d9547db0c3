import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { formatNames } from "@scree/problems";
import { UsageError } from "../suite.js";
import type { Instance, InstanceSet } from "./instance.js";

type Values = Record<string, number>;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isValues = (value: unknown): value is Values => isRecord(value) && Object.values(value).every(Number.isFinite);

export function readJson(path: string): unknown {
  try {
    // The decoder drops a byte-order mark, which JSON.parse would reject.
    return JSON.parse(new TextDecoder().decode(readFileSync(path)));
  } catch (error) {
    throw new UsageError(`cannot read the best known values in ${path}: ${(error as Error).message}`);
  }
}

type Reading = Pick<InstanceSet, "format" | "rounding">;

/** Families that are not named after their format. */
const READINGS: ReadonlyMap<string, Reading> = new Map([
  ["cvrp", { format: "vrp" }],
  ["vrptw", { format: "vrp", rounding: "dimacs" }],
  ["linear", { format: "mps" }],
]);

/** A linear solver proves an optimum to a millionth, and the published ones have about as many digits. */
const LINEAR_TOLERANCE = 2e-4;

const toleranceOf = (family: string): Pick<Instance, "tolerance"> =>
  ["linear", "mps", "lp"].includes(family) ? { tolerance: LINEAR_TOLERANCE } : {};

const readingOf = (family: string): Reading =>
  READINGS.get(family) ?? { format: formatNames.find((format) => format === family) };

/** A set named `tsp-large` is of the family `tsp`, which may name its format and its folder. */
function namedSet(folder: string, name: string, values: Values): InstanceSet {
  const [family] = name.split("-");
  const instances = Object.entries(values).map(([file, best]) => {
    const places = [name, family, "."].map((subfolder) => join(folder, subfolder, file));
    return { name: file, path: places.find((place) => existsSync(place)) ?? places[0], best, ...toleranceOf(family) };
  });
  return { name, ...readingOf(family), instances };
}

/** Reads `{ file: value }` as one set, or `{ set: { file: value } }` as several. */
export function readBestKnown(folder: string, path = join(folder, "best-known.json")): InstanceSet[] {
  const json = readJson(path);
  if (isValues(json)) {
    const name = basename(folder);
    const instances = Object.entries(json).map(([file, best]) => ({
      name: file,
      path: join(folder, file),
      best,
      ...toleranceOf(name),
    }));
    return [{ name, ...readingOf(name), instances }];
  }
  if (isRecord(json) && Object.values(json).every(isValues)) {
    return Object.entries(json).map(([name, values]) => namedSet(folder, name, values as Values));
  }
  throw new UsageError(`${path} must hold either { "file": number } or { "set": { "file": number } }`);
}
