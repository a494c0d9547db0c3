import { gzipSync } from "node:zlib";
import { ModelError } from "@scree/core-model";
import { writeLp, writeMps } from "@scree/problems";
import type { Command } from "commander";
import { ExitCode, UsageError } from "../exit.js";
import { loadProblem, type ReadFlags, readOptions } from "../load.js";
import { OutputFile } from "../output/file.js";

async function convert(fileName: string, path: string, flags: ReadFlags): Promise<ExitCode> {
  const [, format, packed] = /\.(mps|lp)(\.gz)?$/.exec(path.toLowerCase()) ?? [];
  if (!format) throw new UsageError(`cannot write ${path}: its name must end in .mps, .lp, .mps.gz or .lp.gz`);
  const { problem, flat, blame } = await loadProblem(fileName, flags);
  if (flat) throw new UsageError(`cannot convert ${fileName}: FlatZinc is read with bounds that it may not state`);
  const output = new OutputFile(path, fileName);
  try {
    const text = (format === "mps" ? writeMps : writeLp)(problem.model);
    output.replace(packed ? gzipSync(text) : text);
  } catch (error) {
    throw blame(error instanceof ModelError ? new ModelError(error.message.replace(/^write\w+: /, "")) : error);
  }
  return ExitCode.success;
}

export function addConvertCommand(program: Command, finish: (code: ExitCode) => void): void {
  const command = program
    .command("convert")
    .description("write a linear model as an MPS or an LP file")
    .argument("<file>", "the problem, or a JavaScript module whose default export is a model")
    .argument("<output>", "the file to write: .mps or .lp, also with .gz");
  for (const option of readOptions()) command.addOption(option);
  command.action(async (fileName: string, output: string, flags: ReadFlags) =>
    finish(await convert(fileName, output, flags)),
  );
}
