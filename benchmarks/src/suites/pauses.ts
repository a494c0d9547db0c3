import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type ReadOptions, readProblem } from "@scree/problems";
import { runInOwnProcess } from "../child.js";
import { readBestKnown } from "../files/best-known.js";
import { select } from "../files/instance.js";
import { loadBackend, timeLimitOf } from "../load-backend.js";
import { type BackendName, type Suite, UsageError } from "../suite.js";
import { openTable } from "../table.js";

const THIS_FILE = fileURLToPath(import.meta.url);

interface Job {
  readonly path: string;
  readonly reading: Pick<ReadOptions, "format" | "rounding">;
  readonly backend: BackendName;
  readonly threads: number;
  readonly seed: number;
  readonly limit: string;
}

/** The most milliseconds that a timer of 1 ms waits for its turn while `work` goes on. */
export async function longestPause(work: () => Promise<unknown>): Promise<number> {
  let [longest, last] = [0, performance.now()];
  const tick = (): void => {
    const now = performance.now();
    longest = Math.max(longest, now - last);
    last = now;
  };
  const timer = setInterval(tick, 1);
  try {
    await work();
  } finally {
    clearInterval(timer);
  }
  tick();
  return longest;
}

async function measure({ path, reading, backend, threads, seed, limit }: Job): Promise<number> {
  const { solve } = await loadBackend(backend);
  const { model } = readProblem(readFileSync(path), { fileName: path, ...reading });
  return longestPause(() => solve(model, { timeLimit: timeLimitOf(limit), threads, seed }));
}

/** How long the first `solve` of a process holds up the event loop. */
export const pauses: Suite = {
  takesFolder: true,
  run({ folder, best, only, backends, threads, seeds, timeLimit, timeLimitGiven }) {
    if (folder === undefined) throw new UsageError("the suite pauses needs a folder");
    const limit = timeLimitGiven ? timeLimit : "2s";
    const sets = select(readBestKnown(folder, best), only);
    const files = sets.flatMap(({ format, rounding, instances }) =>
      instances.map(({ name, path }) => ({ name, path, reading: { format, ...(rounding && { rounding }) } })),
    );
    if (files.length === 0) throw new UsageError("no instance is left to run");
    const printRow = openTable([
      { title: "instance", width: Math.max(8, ...files.map(({ name }) => name.length)), alignLeft: true },
      ...["backend", "threads", "seed", "longest pause"].map((title) => ({ title, width: title.length })),
    ]);
    const runs = files.flatMap((file) =>
      backends.flatMap((backend) =>
        threads.flatMap((count) => seeds.map((seed) => ({ ...file, backend, threads: count, seed, limit }))),
      ),
    );
    const worked = runs.map((run) => {
      const cells = [run.name, run.backend, `${run.threads}`, `${run.seed}`];
      const outcome = runInOwnProcess<number>(THIS_FILE, [JSON.stringify(run)]);
      if ("failure" in outcome) printRow(cells, `FAILED: ${outcome.failure}`);
      else printRow([...cells, `${outcome.output.toFixed(0)} ms`]);
      return !("failure" in outcome);
    });
    return worked.every(Boolean);
  },
};

if (process.argv[1] === THIS_FILE) console.log(await measure(JSON.parse(process.argv[2]) as Job));
