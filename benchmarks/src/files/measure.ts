import { createRequire } from "node:module";
import type { Stats, Status } from "@scree/core-model";
import { runInOwnProcess } from "../child.js";
import { PEERS } from "../peers/index.js";
import { type Settings, UsageError } from "../suite.js";
import { type Column, openTable } from "../table.js";
import type { Instance, InstanceSet } from "./instance.js";

export const SCREE = createRequire(import.meta.url).resolve("@scree/cli/bin/scree.js");

interface Answer {
  readonly status: Status;
  readonly objectives: readonly number[];
  /** Peers give none. */
  readonly stats?: Stats;
  /** From a peer that works in another process. */
  readonly peakMemory?: number;
}

interface Configuration {
  readonly title: string;
  /** A script and its first arguments. */
  readonly command: readonly string[];
  readonly threads: number;
}

interface Figures {
  /** In percent. */
  readonly gap: number;
  readonly movesPerSecond: number;
  readonly peakMemory: number;
}

type Run =
  | (Figures & { readonly cost: number; readonly status: Status; readonly seconds: number })
  | { readonly failure: string };

/** The gap, in percent, that rounding alone can explain. */
const EXACT = 1e-6;

const FIGURE_COLUMNS: readonly Column[] = [
  { title: "gap", width: 8 },
  { title: "moves/s", width: 11 },
  { title: "peak memory", width: 11 },
];

/** In percent of the best known value, or of 1 where that is 0. */
export const gapOf = (cost: number, best: number): number => (100 * (cost - best)) / (Math.abs(best) || 1);

function figureCells({ gap, movesPerSecond, peakMemory }: Figures): string[] {
  const moves = Number.isNaN(movesPerSecond) ? "" : Math.round(movesPerSecond).toLocaleString("en");
  return [`${gap.toFixed(2)}%`, moves, `${Math.round(peakMemory / 1e6)} MB`];
}

function meanOf(runs: readonly Figures[]): Figures {
  const mean = (key: keyof Figures): number => runs.reduce((sum, run) => sum + run[key], 0) / runs.length;
  return { gap: mean("gap"), movesPerSecond: mean("movesPerSecond"), peakMemory: mean("peakMemory") };
}

function speedOf({ elapsed, compileTime, iterations }: Stats): number {
  return elapsed > compileTime ? (1000 * iterations) / (elapsed - compileTime) : 0;
}

type Flags = Record<string, string | number | undefined>;

export const argumentsOf = (flags: Flags): string[] =>
  Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}=${value}`]));

/** Goes through the command line, so that start-up and reading count as they do for a user. */
export function solve(
  { path, best, tolerance = EXACT }: Instance,
  flags: Flags,
  [script, ...first]: readonly string[] = [SCREE, "solve", "--json"],
): Run {
  const start = performance.now();
  const outcome = runInOwnProcess<Answer>(script, [...first, path, ...argumentsOf(flags)]);
  if ("failure" in outcome) return outcome;
  const { status, objectives, stats, peakMemory = outcome.peakMemory } = outcome.output;
  if (objectives.length === 0) return { failure: `no solution (${status})` };
  if (status === "unbounded") return { failure: "called unbounded" };
  const [cost] = objectives;
  const gap = gapOf(cost, best);
  if (status === "optimal" && gap > tolerance) return { failure: `called ${cost} optimal, but ${best} is known` };
  const movesPerSecond = stats ? speedOf(stats) : Number.NaN;
  const seconds = (performance.now() - start) / 1000;
  return { cost, status, seconds, gap, movesPerSecond, peakMemory };
}

function measureSet(
  set: InstanceSet,
  { title, command, threads }: Configuration,
  { seeds, timeLimit }: Settings,
): boolean {
  console.log(`\n${set.name}: ${title}, ${threads} ${threads === 1 ? "thread" : "threads"}, ${timeLimit} a run`);
  const printRow = openTable([
    { title: "instance", width: Math.max(8, ...set.instances.map(({ name }) => name.length)), alignLeft: true },
    { title: "seed", width: 4 },
    { title: "best known", width: 11 },
    { title: "found", width: 11 },
    ...FIGURE_COLUMNS,
  ]);
  const solved: Figures[] = [];
  let proved = 0;
  for (const instance of set.instances) {
    for (const seed of seeds) {
      const run = solve(
        instance,
        {
          format: set.format,
          rounding: set.rounding,
          threads,
          seed,
          "time-limit": timeLimit,
        },
        command,
      );
      const cells = [instance.name, String(seed), String(instance.best)];
      if ("failure" in run) printRow(cells, `FAILED: ${run.failure}`);
      else {
        const note =
          run.gap < -(instance.tolerance ?? EXACT)
            ? "below the best known"
            : run.status === "optimal"
              ? `proved in ${run.seconds.toFixed(1)} s`
              : "";
        printRow([...cells, String(Number(run.cost.toPrecision(15))), ...figureCells(run)], note);
        solved.push(run);
        if (run.status === "optimal") proved++;
      }
    }
  }
  const failed = set.instances.length * seeds.length - solved.length;
  const note = failed > 0 ? `leaves out ${failed} that failed` : "";
  if (solved.length > 0) printRow(["mean", "", "", "", ...figureCells(meanOf(solved))], note);
  if (/-proof$|^linear\b/.test(set.name)) console.log(`proved ${proved} of ${solved.length + failed}`);
  return failed === 0;
}

function configurationsFor({ name, format }: InstanceSet, { backends, peers, threads }: Settings): Configuration[] {
  const solvers = backends.map((backend) => ({
    title: `${backend} backend`,
    command: [SCREE, "solve", "--json", `--backend=${backend}`],
  }));
  for (const peer of peers) {
    const { formats, script } = PEERS[peer];
    if (format && formats.includes(format)) solvers.push({ title: peer, command: [script] });
    else console.log(`\n${name}: ${peer} is left out, because it has models only for ${formats.join(", ")}`);
  }
  return solvers.flatMap((solver) => threads.map((count) => ({ ...solver, threads: count })));
}

/** Prints a table for each set, solver and thread count, and says whether every run gave a solution. */
export function measureSets(sets: readonly InstanceSet[], settings: Settings): boolean {
  if (sets.length === 0) throw new UsageError("no instance is left to run");
  const worked = sets.flatMap((set) => configurationsFor(set, settings).map((each) => measureSet(set, each, settings)));
  return worked.every(Boolean);
}
