import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "./workspace.js";

/** The command that starts the checkout's pinned pnpm. */
export const PNPM: readonly string[] = [process.execPath, join(ROOT, "node_modules/pnpm/bin/pnpm.cjs")];

export interface Output {
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a command, and throws with all that it printed if it does not end with the expected code. */
export function run(folder: string, [command, ...args]: readonly string[], expectedCode = 0): Output {
  // Windows starts npm, which is a batch file there, only through a shell.
  const shell = process.platform === "win32" && command === "npm";
  const words = shell ? args.map((word) => `"${word}"`) : args;
  const { error, status, stdout, stderr } = spawnSync(command, words, { cwd: folder, encoding: "utf8", shell });
  if (error) throw error;
  if (status !== expectedCode)
    throw new Error(`${command} ${args.join(" ")} ended with ${status} in ${folder}\n${stdout}${stderr}`);
  return { stdout, stderr };
}

/** A new folder outside the checkout, which goes when the process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "scree-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
