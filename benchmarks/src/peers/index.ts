import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { UsageError } from "../suite.js";
import { SCHEDULE_FORMATS } from "./schedule.js";

/** Another solver. */
interface Peer {
  /** The path of its module, or the program that runs it. Throws a `UsageError` that says how to install it. */
  locate(): string;
  /**
   * Takes a file with --format, --threads, --seed and --time-limit, and prints `status` and `objectives` as JSON, and
   * `peakMemory` if another process does the work.
   */
  readonly script: string;
  readonly formats: readonly string[];
}

function locateCpSat(): string {
  try {
    return createRequire(new URL("../../peers/", import.meta.url)).resolve("or-tools-wasm/cp-sat");
  } catch (cause) {
    throw new UsageError("or-tools-wasm is not installed; run npm run bench:peers", { cause });
  }
}

/** The Python that should have the package highspy. */
export const highsPython = (): string => process.env.SCREE_HIGHS_PYTHON || "python3";

function locateHighs(): string {
  const python = highsPython();
  if (spawnSync(python, ["-c", "import highspy"]).status === 0) return python;
  throw new UsageError(
    `highs is not installed: ${python} cannot import highspy; run micromamba create -p DIR -c conda-forge highspy, and set SCREE_HIGHS_PYTHON=DIR/bin/python`,
  );
}

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export const PEERS: Readonly<Record<string, Peer>> = {
  "or-tools-wasm": { locate: locateCpSat, script: beside("./or-tools-wasm.js"), formats: SCHEDULE_FORMATS },
  highs: { locate: locateHighs, script: beside("./highs.js"), formats: ["mps", "lp"] },
};
