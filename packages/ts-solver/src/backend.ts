import { type Backend, WorkerPool } from "@scree/core-model/backend";
import { linear } from "#linear";
import { EngineProbe } from "./portfolio/probe.js";
import { Search } from "./portfolio/search.js";
import { workerModule } from "./worker-module.js";

export const backend: Backend = {
  name: "ts",
  createPool: (program, settings) =>
    new WorkerPool(program, settings, (...given) => new Search(...given), workerModule),
  createProbe: (program, seed, host) => new EngineProbe(program, seed, host),
  linear,
};
