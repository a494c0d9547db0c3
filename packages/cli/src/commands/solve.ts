import type { SolveOptions } from "@scree/core-model";
import { type Command, Option } from "commander";
import { parseIslands, parseSeed, parseThreads, parseTimeLimit } from "../arguments.js";
import { BACKENDS, type BackendName, explainResult, warmUpLinearSolver } from "../backends.js";
import { type ClusterFlags, solverFor } from "../cluster.js";
import { ExitCode } from "../exit.js";
import { interruptible } from "../interrupt.js";
import { loadProblem, type ReadFlags, readOptions } from "../load.js";
import { withoutDoubtfulProof } from "../minizinc/files.js";
import { openProgressDisplay } from "../output/progress.js";
import { type OutputFlags, Recorder } from "../output/recorder.js";
import { hasSolution, resultAsJson, resultAsText } from "../output/result.js";
import { notify } from "../output/text.js";
import { readInitial } from "../verdict.js";

interface SolveFlags extends ReadFlags, OutputFlags, ClusterFlags {
  readonly backend?: BackendName;
  readonly timeLimit: number;
  readonly threads?: number;
  readonly seed?: number;
  readonly search?: SolveOptions["search"];
  readonly json?: boolean;
}

const DEFAULT_TIME_LIMIT = "10s";
const MAX_WIDTH = 100;

const EPILOGUE = `
Ctrl-C prints the best solution so far; a second Ctrl-C exits at once.
Exit code: 0 with a solution, 1 without one or if unbounded, 2 for bad input or usage.

Examples:
  scree solve cities.tsp --time-limit 3s
  scree solve stops.csv --capacity 100 --speed 40 --output plan.csv
  scree solve cities.tsp --initial best.tour --output best.tour --report best.html
  scree solve plan.mps.gz --output plan.sol
  scree solve model.js
  scree solve layout.txt --format qap --json > answer.json`;

const LINEAR_FILE = /\.(mps|qps|lp)(\.gz)?$/i;

async function solveFile(fileName: string, flags: SolveFlags): Promise<ExitCode> {
  const { backend, timeLimit: deadline, threads, seed, search } = flags;
  const solve = solverFor(flags);
  const isLocalAndAutomatic = flags.redis === undefined && (search ?? "auto") === "auto";
  if (isLocalAndAutomatic && threads !== 1 && LINEAR_FILE.test(fileName)) await warmUpLinearSolver(backend);
  const loaded = await loadProblem(fileName, flags);
  const { problem, flat, blame } = loaded;
  const recorder = new Recorder(problem, fileName, flags);
  const initial = flags.initial === undefined ? undefined : readInitial(problem, flags.initial);
  const display = await openProgressDisplay(deadline);
  const { result, explanation } = await interruptible(async (signal) => {
    const request = { deadline, threads, seed, search, signal };
    const found = await solve(loaded, {
      ...request,
      ...(search !== "local" && flat && flags.redis === undefined && { phases: flat.search.phases }),
      backend,
      initial,
      onSolution: recorder.onSolution,
      onProgress: display.update,
      onFallback: notify,
    });
    const result = flat ? withoutDoubtfulProof(flat, found) : found;
    return { result, explanation: await explainResult(result, request) };
  })
    .catch((error: unknown) => {
      recorder.flush();
      throw blame(error);
    })
    .finally(display.clear);

  if (result.stats.linearFailure) notify(`${result.stats.linearFailure}; the search went on without the linear solver`);
  const width = Math.min(process.stdout.columns || MAX_WIDTH, MAX_WIDTH);
  const output = flags.json
    ? resultAsJson(problem, result, explanation)
    : resultAsText(problem, result, performance.now(), width, explanation);
  process.stdout.write(`${output}\n`);
  recorder.finish(result);
  return hasSolution(result) && result.status !== "unbounded" ? ExitCode.success : ExitCode.noSolution;
}

export function addSolveCommand(program: Command, finish: (code: ExitCode) => void): void {
  const command = program
    .command("solve")
    .description("solve the problem in a file")
    .argument("<file>", "the problem, or a JavaScript module whose default export is a model");
  for (const option of readOptions()) command.addOption(option);
  command
    .addOption(
      new Option("--backend <name>", "the engine; by default native, or ts if that cannot load").choices(
        Object.keys(BACKENDS),
      ),
    )
    .addOption(
      new Option("--time-limit <time>", "counted from the start: 500ms, 10s, 2m, 1h, or a number of seconds")
        .argParser(parseTimeLimit)
        .default(parseTimeLimit(DEFAULT_TIME_LIMIT), DEFAULT_TIME_LIMIT),
    )
    .option("--threads <n>", "searches side by side (default: the cores available)", parseThreads)
    .option("--seed <n>", "the seed of the random choices (default: 0)", parseSeed)
    .addOption(
      new Option("--search <kind>", "local finds, complete proves; by default auto, which runs both").choices([
        "auto",
        "local",
        "complete",
      ]),
    )
    .option("--redis [url]", "search on the workers of a Redis (default URL: $SCREE_REDIS_URL)")
    .option("--islands <n>", "with --redis: searches side by side (default: the workers present)", parseIslands)
    .option("--initial <file>", "start from a saved solution")
    .option("--output <file>", "save the best solution as it improves, as .sol, .tour, .csv or .json")
    .option("--report <file>", "write an HTML page with pictures of the result")
    .option("--json", "print the result as one JSON object")
    .addHelpText("after", EPILOGUE)
    .action(async (fileName: string, flags: SolveFlags) => finish(await solveFile(fileName, flags)));
}
