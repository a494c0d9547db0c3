import { type Backend, WorkerPool } from "@scree/core-model/backend";
import { linearSolver } from "@scree/linear-solver";
import { NativePool } from "./pool.js";
import { createProbe } from "./probe.js";
import { NativeSearcher } from "./searcher.js";

const workerModule = { url: new URL("./worker.js", import.meta.url) };

export const backend: Backend = {
  name: "native",
  // Users' code runs only on JavaScript threads, so with it the engine runs on those too.
  createPool: (program, settings) =>
    settings.host
      ? new WorkerPool(program, settings, (...given) => new NativeSearcher(...given), workerModule)
      : new NativePool(program, settings),
  createProbe,
  linear: linearSolver(),
};
