import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const IN_PROCESS = "packages/{conformance,core-model,examples,global-constraints,problems}/test/**/*.test.{js,ts}";
const CHECKED = "packages/{ts-solver/test,conformance/test/checked}/**/*.test.js";
const ALL = "{packages/*,benchmarks,tools}/test/**/*.test.{js,ts}";

export default defineConfig({
  test: {
    testTimeout: 120_000,
    maxWorkers: availableParallelism(),
    // Tests run the built packages as Node would, workers and addon included.
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      // These files share their processes, so that the packages are loaded and warmed up once.
      { extends: true, test: { name: "libraries", include: [IN_PROCESS], exclude: [CHECKED], isolate: false } },
      {
        extends: true,
        test: { name: "programs", include: [ALL], exclude: [IN_PROCESS, CHECKED, "**/node_modules/**"] },
      },
      // The TypeScript engine's debug build, in which it checks its own work.
      {
        extends: true,
        ssr: { resolve: { conditions: ["scree-debug", "node"] } },
        test: { name: "debug", include: [CHECKED], isolate: false, execArgv: ["--conditions=scree-debug"] },
      },
    ],
  },
});
