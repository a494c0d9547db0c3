import { fileURLToPath } from "node:url";
import { runInOwnProcess } from "../child.js";
import type { ClusterRun } from "../cluster/run.js";
import { readBestKnown } from "../files/best-known.js";
import { type InstanceSet, select } from "../files/instance.js";
import { argumentsOf, gapOf, solve } from "../files/measure.js";
import { type BackendName, type Settings, type Suite, UsageError } from "../suite.js";
import { openTable } from "../table.js";

const SCRIPT = fileURLToPath(new URL("../cluster/run.js", import.meta.url));
const FLEETS = [100, 1000];

/** Each column's title and decimals. Rates are for one island, over the whole solve and without the model. */
const COLUMNS = {
  local: ["local gap %", 2],
  cluster: ["cluster gap %", 2],
  behind: ["behind", 2],
  commands: ["commands/s", 1],
  sent: ["sent kB/s", 1],
  received: ["received kB/s", 1],
  mostReceived: ["at most", 1],
  model: ["model kB", 1],
  caller: ["caller kB/s", 1],
} as const;
type Row = Record<keyof typeof COLUMNS, number>;
const NAMES = Object.keys(COLUMNS) as (keyof Row)[];

function rowOf(local: number, cluster: number, { seconds, workers, caller }: ClusterRun, islands: number): Row {
  const rate = (total: number): number => total / islands / seconds;
  const received = rate(workers.received - islands * workers.model) / 1000;
  return {
    local,
    cluster,
    behind: cluster - local,
    commands: rate(workers.commands),
    sent: rate(workers.sent) / 1000,
    received,
    // Among many islands, every exchange may bring a better solution.
    mostReceived: received + rate(workers.transactions * workers.solution) / 1000,
    model: workers.model / 1000,
    caller: (caller.sent + caller.received - workers.model) / seconds / 1000,
  };
}

function printFleets({ commands, sent, mostReceived, model }: Row): void {
  for (const fleet of FLEETS) {
    const megabytes = (kilobytes: number): string => `${((fleet * kilobytes) / 1000).toFixed(1)} MB`;
    console.log(
      `${fleet} workers, by multiplication: ${Math.round(fleet * commands)} commands/s, ${megabytes(sent)}/s into Redis, ` +
        `at most ${megabytes(mostReceived)}/s out of it, and ${megabytes(model)} of models at the start`,
    );
  }
}

function compare(set: InstanceSet, backend: BackendName, islands: number, { seeds, timeLimit }: Settings): boolean {
  console.log(
    `\n${set.name}: ${backend} backend, ${islands} local threads against ${islands} workers, ${timeLimit} a run`,
  );
  const printRow = openTable([
    { title: "instance", width: Math.max(8, ...set.instances.map(({ name }) => name.length)), alignLeft: true },
    ...["seed", ...NAMES.map((name) => COLUMNS[name][0])].map((title) => ({ title, width: title.length })),
  ]);
  const cellsOf = (row: Row): string[] => NAMES.map((name) => row[name].toFixed(COLUMNS[name][1]));
  const rows: Row[] = [];
  for (const instance of set.instances) {
    for (const seed of seeds) {
      const flags = { format: set.format, rounding: set.rounding, seed, "time-limit": timeLimit };
      const local = solve(instance, { ...flags, backend, threads: islands });
      const remote = runInOwnProcess<ClusterRun>(SCRIPT, [
        String(islands),
        backend,
        instance.path,
        ...argumentsOf(flags),
      ]);
      const cells = [instance.name, String(seed)];
      if ("failure" in local) printRow(cells, `FAILED locally: ${local.failure}`);
      else if ("failure" in remote) printRow(cells, `FAILED: ${remote.failure}`);
      else {
        const row = rowOf(local.gap, gapOf(remote.output.cost, instance.best), remote.output, islands);
        printRow([...cells, ...cellsOf(row)]);
        rows.push(row);
      }
    }
  }
  if (rows.length === 0) return false;
  const meanOf = (name: keyof Row): number => rows.reduce((sum, row) => sum + row[name], 0) / rows.length;
  const mean = Object.fromEntries(NAMES.map((name) => [name, meanOf(name)])) as Row;
  printRow(["mean", "", ...cellsOf(mean)]);
  printFleets(mean);
  return rows.length === set.instances.length * seeds.length;
}

/** Workers of one thread each against one local run with as many threads, and what the islands ask of Redis. */
export const cluster: Suite = {
  takesFolder: true,
  run(settings) {
    const { folder, best, only, backends, threads } = settings;
    if (folder === undefined) throw new UsageError("the suite cluster needs a folder");
    const known = readBestKnown(folder, best);
    const sets = select(known, only.length > 0 || known.length === 1 ? only : ["cvrp"]);
    if (sets.length === 0) throw new UsageError("no instance is left to run");
    return sets
      .flatMap((set) => backends.flatMap((backend) => threads.map((each) => compare(set, backend, each, settings))))
      .every(Boolean);
  },
};
