import { cpSync } from "node:fs";
import { build } from "vite";
import { beforeAll, describe, expect, test } from "vitest";
import { lacksChromium, open, pathOf, project, STRICT_POLICY, served } from "./helpers.js";

/** What docs/browser.md gives. */
const POLICY = `${STRICT_POLICY.replace("script-src 'self'", "script-src 'self' 'wasm-unsafe-eval'")}; connect-src 'self'`;
const PROVED = { status: "optimal", linear: "whole" };
const UNUSED = { status: "feasible", linear: "unused" };
const failed = (cause) => ({ status: "feasible", linear: "failed", failure: expect.stringMatching(cause) });

describe.skipIf(lacksChromium())("the linear solver, bundled by Vite with no configuration", () => {
  let root;
  beforeAll(async () => {
    root = project("linear-app");
    cpSync(pathOf("linear-app"), root, { recursive: true });
    await build({ root, logLevel: "silent" });
  }, 60_000);

  const runnerOn = async (policy, options) => {
    const page = await open(await served(root, policy), options);
    return (name) => page.evaluate((which) => window.cases[which](), name);
  };

  test("works only when asked for, and not while the page is blocked", async () => {
    const run = await runnerOn(POLICY);
    expect(await run("without")).toEqual(UNUSED);
    for (const name of ["counted", "timed", "threads"]) expect(await run(name)).toEqual(PROVED);
    expect(await run("blocking")).toEqual(UNUSED);
    expect(await run("cutOff")).toEqual({ status: "feasible", linear: "whole" });
    expect(await run("counted")).toEqual(PROVED);
  });

  test.each([
    ["WebAssembly is not allowed", STRICT_POLICY, "counted", /^HiGHS did not load/],
    ["workers are not allowed", POLICY.replace("worker-src 'self'", "worker-src 'none'"), "counted", /worker-src/],
    ["its code is not where it was said to be", POLICY, "misplaced", /^HiGHS did not load/],
  ])("leaves the search to the engine if %s", async (_, policy, name, cause) => {
    const run = await runnerOn(policy, { mayComplain: true });
    expect(await run(name)).toEqual(failed(cause));
  });
});
