// Solves one file with native HiGHS, by way of Python. It takes the flags of `scree solve` and prints the same fields.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { gunzipSync } from "node:zlib";
import { parseTimeLimit } from "@scree/cli/dist/arguments.js";
import { highsPython } from "./index.js";

const SCRIPT = fileURLToPath(new URL("../../peers/run_highs.py", import.meta.url));

const text = { type: "string", default: "" } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { format: text, threads: text, seed: text, "time-limit": text },
});
const [path] = positionals;
const seconds = parseTimeLimit(values["time-limit"]) / 1000;

// HiGHS goes by the extension, and not every build of it unpacks files.
const folder = mkdtempSync(join(tmpdir(), "scree-highs-"));
try {
  const copy = join(folder, `model.${values.format}`);
  writeFileSync(copy, /\.gz$/i.test(path) ? gunzipSync(readFileSync(path)) : readFileSync(path));
  const flags = [SCRIPT, copy, String(seconds), values.threads, values.seed];
  process.exitCode = spawnSync(highsPython(), flags, { stdio: "inherit" }).status ?? 2;
} finally {
  rmSync(folder, { recursive: true });
}
