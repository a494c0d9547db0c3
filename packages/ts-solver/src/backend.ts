import { type Backend, WorkerPool } from "@scree/core-model/backend";
import { WalkProbe } from "./search/probe.js";
import { Search } from "./search/search.js";
import { workerModule } from "./worker-module.js";

export const backend: Backend = {
  name: "ts",
  createPool: (program, settings) =>
    new WorkerPool(program, settings, (...given) => new Search(...given), workerModule),
  createProbe: (program, seed, host) => new WalkProbe(program, seed, host),
};
