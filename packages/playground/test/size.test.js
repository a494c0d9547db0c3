import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { beforeAll, expect, test } from "vitest";
import { project } from "./helpers.js";

/** In gzipped bytes. The page's bundle misses the goal, and the ceiling keeps it from growing unnoticed. */
const GOAL = 120_000;
const CEILING = 195_000;

let page;
let worker;

beforeAll(async () => {
  const root = project("everything");
  const imports = 'import * as core from "@scree/core-model"; import * as solver from "@scree/ts-solver";';
  writeFileSync(join(root, "index.html"), `<script type="module">${imports} window.scree = [core, solver];</script>`);
  const { output } = await build({ root, logLevel: "silent" });
  const sizeOf = (files) => files.reduce((sum, { code, source }) => sum + gzipSync(code ?? source).length, 0);
  page = sizeOf(output.filter(({ type }) => type === "chunk"));
  worker = sizeOf(output.filter(({ fileName }) => /worker-.*\.js$/.test(fileName)));
  process.stdout.write(`Gzipped bytes: ${page} in the page, and ${worker} in the worker that threads load.\n`);
}, 60_000);

test("all of core-model and ts-solver stays under the ceiling, and the worker under the goal", () => {
  expect(page).toBeLessThan(CEILING);
  expect(worker).toBeLessThan(GOAL);
  expect(Math.min(page, worker)).toBeGreaterThan(GOAL / 10);
});
