import { readFileSync } from "node:fs";
import { ModelError } from "@scree/core-model";
import { InputError } from "@scree/problems";
import { Command, CommanderError } from "commander";
import { addCheckCommand } from "./commands/check.js";
import { addConvertCommand } from "./commands/convert.js";
import { addMiniZincCommand } from "./commands/minizinc.js";
import { addSolveCommand } from "./commands/solve.js";
import { addWorkerCommand } from "./commands/worker.js";
import { codeOf, ExitCode, UsageError } from "./exit.js";
import { harmless, notify, withoutPasswords } from "./output/text.js";

/** Each adds one command to the program, and reports through `finish` how it ended. */
const COMMANDS: readonly ((program: Command, finish: (code: ExitCode) => void) => void)[] = [
  addSolveCommand,
  addCheckCommand,
  addConvertCommand,
  addWorkerCommand,
  addMiniZincCommand,
];

function version(): string {
  const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

/** A reader such as `head` may leave before the output ends. */
function ignoreClosedPipe(error: Error): void {
  if (codeOf(error) !== "EPIPE") throw error;
}

/** Runs the `scree` command. Only a fault in Scree itself is thrown. */
export async function main(args: readonly string[]): Promise<ExitCode> {
  process.stdout.on("error", ignoreClosedPipe);
  process.stderr.on("error", ignoreClosedPipe);
  const program = new Command("scree")
    .description("Finds very good solutions to optimisation problems within a time limit.")
    .version(version())
    .configureOutput({
      outputError: (text, write) =>
        write(
          withoutPasswords(text)
            .replace(/^error/, "scree")
            .split("\n")
            .map(harmless)
            .join("\n"),
        ),
    })
    .exitOverride();
  let exitCode: ExitCode = ExitCode.success;
  for (const addCommand of COMMANDS) {
    addCommand(program, (code) => {
      exitCode = code;
    });
  }
  try {
    await program.parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitCode.success : ExitCode.badInput;
    if (!(error instanceof InputError || error instanceof ModelError || error instanceof UsageError)) throw error;
    notify(error.message);
    return ExitCode.badInput;
  }
}
