// Solves one file with CP-SAT. It takes the flags of `scree solve` and prints the same fields.
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { parseTimeLimit } from "@scree/cli/dist/arguments.js";
import type { CpSat } from "./cp-sat.js";
import { PEERS } from "./index.js";
import { readSchedule } from "./schedule.js";
import { scheduleModel } from "./schedule-model.js";

const text = { type: "string", default: "" } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { format: text, threads: text, seed: text, "time-limit": text },
});

const cpSat = (await import(pathToFileURL(PEERS["or-tools-wasm"].locate()).href)) as CpSat;
const solver = new cpSat.CpSolver();
const numWorkers = Number(values.threads);

// The first solve compiles WebAssembly and starts threads, which should not use up the time limit.
const step = { modes: [{ duration: 1, demands: [1] }], successors: [] };
const warmUp = scheduleModel(cpSat, { tasks: [step, step, step], capacities: [1], budgets: [], release: 0 });
await solver.solve(warmUp, { maxTimeInSeconds: 60, numWorkers, randomSeed: 0 });

await solver.solve(scheduleModel(cpSat, readSchedule(positionals[0], values.format)), {
  maxTimeInSeconds: parseTimeLimit(values["time-limit"]) / 1000,
  numWorkers,
  randomSeed: Number(values.seed),
});
const status = solver.statusName().toLowerCase();
const objectives = status === "optimal" || status === "feasible" ? [solver.objectiveValue()] : [];
// Its workers would keep the process alive.
process.stdout.write(JSON.stringify({ status, objectives }), () => process.exit());
