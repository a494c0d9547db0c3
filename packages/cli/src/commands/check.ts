import type { Command } from "commander";
import { ExitCode } from "../exit.js";
import { loadProblem, type ReadFlags, readOptions } from "../load.js";
import { formatNumber, harmless } from "../output/text.js";
import { checkFile, type Verdict } from "../verdict.js";

const MAX_LISTED_FAULTS = 20;

function verdictAsText({ faults, objectives, tolerance }: Verdict): string {
  const valid = tolerance ? `valid within ${tolerance.toExponential()}` : "valid";
  if (faults.length === 0)
    return objectives.length > 0 ? `${valid}, objective ${objectives.map(formatNumber).join(", ")}` : valid;
  const listed = faults.slice(0, MAX_LISTED_FAULTS).map(harmless);
  if (faults.length > listed.length) listed.push(`and ${faults.length - listed.length} more; --json gives all`);
  return [`not ${valid}`, ...listed].join("\n  ");
}

async function check(fileName: string, solution: string, flags: ReadFlags & { json?: boolean }): Promise<ExitCode> {
  const { problem, blame } = await loadProblem(fileName, flags);
  let verdict: Verdict;
  try {
    verdict = checkFile(problem, solution);
  } catch (error) {
    throw blame(error);
  }
  const valid = verdict.faults.length === 0;
  process.stdout.write(`${flags.json ? JSON.stringify({ valid, ...verdict }) : verdictAsText(verdict)}\n`);
  return valid ? ExitCode.success : ExitCode.noSolution;
}

export function addCheckCommand(program: Command, finish: (code: ExitCode) => void): void {
  const command = program
    .command("check")
    .description("check a solution, and recompute its objective")
    .argument("<file>", "the problem")
    .argument(
      "<solution>",
      "a solution in any form that solve --output writes, or for MPS and LP, lines of a name and a value",
    );
  for (const option of readOptions()) command.addOption(option);
  command
    .option("--json", "print the verdict as one JSON object")
    .addHelpText("after", "\nExit code: 0 if the solution is valid, 1 if it is not, 2 for bad input or usage.")
    .action(async (fileName: string, solution: string, flags: ReadFlags) =>
      finish(await check(fileName, solution, flags)),
    );
}
