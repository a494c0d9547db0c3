import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { longestPause } from "../dist/suites/pauses.js";

const MAIN = fileURLToPath(new URL("../dist/main.js", import.meta.url));

test("work that never gives the timer a turn is one pause", async () => {
  const block = async () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  expect(await longestPause(block)).toBeGreaterThan(45);
});

test("each file has a row with its pause, and one that is missing fails the command", () => {
  const folder = mkdtempSync(join(tmpdir(), "scree-pauses-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "best-known.json"), JSON.stringify({ "a.dat": 30, "absent.dat": 1 }));
  writeFileSync(join(folder, "a.dat"), "2\n0 3\n3 0\n0 5\n5 0\n");
  const args = [MAIN, folder, "--suite", "pauses", "--backends", "ts", "--threads", "1"];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(stdout).toMatch(/^a\.dat +ts +1 +1 +\d+ ms\nabsent\.dat .* FAILED: .*no such file/m);
  expect(status).toBe(1);
});
