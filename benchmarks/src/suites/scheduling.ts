import { runInOwnProcess } from "../child.js";
import { readBestKnown } from "../files/best-known.js";
import { compareVariants } from "../files/compare.js";
import { select } from "../files/instance.js";
import { gapOf } from "../files/measure.js";
import { LARGE_SCRIPT, type LargeRun } from "../scheduling/large.js";
import { SPELLINGS, SPELLINGS_SCRIPT } from "../scheduling/spellings.js";
import { type Settings, type Suite, UsageError } from "../suite.js";
import { openTable } from "../table.js";

const SIZE = /^[1-9]\d{0,3}x[1-9]\d{0,2}$/;
const DEFAULT_SIZE = "1000x100";
const LARGE_TIME_LIMIT = "60s";

function measureGenerated(sizes: readonly string[], settings: Settings): boolean {
  const limit = settings.timeLimitGiven ? settings.timeLimit : LARGE_TIME_LIMIT;
  console.log(`\ngenerated job shops, ${limit} a run`);
  const printRow = openTable([
    { title: "size", width: 8, alignLeft: true },
    ...["backend", "threads", "seed", "first", "bound", "found", "gap"].map((title) => ({ title, width: 8 })),
    { title: "peak memory", width: 11 },
  ]);
  const measure = (cells: string[]): boolean => {
    const outcome = runInOwnProcess<LargeRun>(LARGE_SCRIPT, [...cells, limit]);
    if ("failure" in outcome) {
      printRow(cells, `FAILED: ${outcome.failure}`);
      return false;
    }
    const { bound, first, makespan } = outcome.output;
    const memory = `${Math.round(outcome.peakMemory / 1e6)} MB`;
    if (first === null || makespan === null) {
      printRow([...cells, "", String(bound), "", "", memory], "FAILED: no solution");
      return false;
    }
    const gap = `${gapOf(makespan, bound).toFixed(2)}%`;
    printRow([...cells, `${(first / 1000).toFixed(2)} s`, String(bound), String(makespan), gap, memory]);
    return true;
  };
  const { backends, threads, seeds } = settings;
  const runs = backends.flatMap((backend) => threads.flatMap((count) => seeds.map((seed) => [backend, count, seed])));
  return sizes.flatMap((size) => runs.map((run) => measure([size, ...run.map(String)]))).every(Boolean);
}

/** Job shop files written in two ways and with an extra rule, then a very large generated one. */
export const scheduling: Suite = {
  takesFolder: true,
  run(settings) {
    const { folder, best, only } = settings;
    const sizes = only.length === 0 ? [DEFAULT_SIZE] : only.filter((name) => SIZE.test(name));
    const sets = folder === undefined ? [] : readBestKnown(folder, best);
    const instances = select(sets, only)
      .filter(({ name }) => sets.length === 1 || name === "jobshop")
      .flatMap((set) => set.instances);
    if (instances.length + sizes.length === 0)
      throw new UsageError(
        `no instance is left to run; name files of the set jobshop, or a size such as ${DEFAULT_SIZE}`,
      );
    const variants = { suite: "scheduling", script: SPELLINGS_SCRIPT, titles: SPELLINGS };
    const compared = instances.length === 0 || compareVariants(variants, instances, settings);
    return (sizes.length === 0 || measureGenerated(sizes, settings)) && compared;
  },
};
