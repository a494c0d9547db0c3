import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { PEERS } from "./peers/index.js";
import { type BackendName, type Settings, UsageError } from "./suite.js";
import { SUITES } from "./suites/index.js";

type Flags = Omit<Settings, "folder" | "timeLimitGiven"> & { readonly suite?: keyof typeof SUITES };

const BACKENDS: readonly BackendName[] = ["native", "ts"];

function listOf<T>(parseItem: (item: string) => T): (text: string) => T[] {
  return (text) => [...new Set(text.split(",").map((item) => parseItem(item.trim())))];
}

function backend(text: string): BackendName {
  const name = BACKENDS.find((each) => each === text);
  if (name) return name;
  throw new InvalidArgumentError(`The backends are ${BACKENDS.join(" and ")}.`);
}

function peer(text: string): string {
  if (Object.hasOwn(PEERS, text)) return text;
  throw new InvalidArgumentError(`The peers are: ${Object.keys(PEERS).join(", ")}.`);
}

function integerFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Write whole numbers of at least ${least}, separated by commas.`);
  };
}

/** npm runs scripts in the project's root, and keeps the user's own folder in INIT_CWD. */
const usersPath = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);

const program: Command = new Command("npm run bench --")
  .description("Measures Scree, with each run in a process of its own.")
  .argument("[folder]", "instances and their best-known.json; without it, generated instances", usersPath)
  .addOption(new Option("--suite <name>", "what to measure").choices(Object.keys(SUITES)))
  .option("--best <file>", "the best known values, if not the folder's best-known.json", usersPath)
  .addOption(
    new Option("--only <list>", "sets, or beginnings of file names").argParser(listOf(String)).default([], "all"),
  )
  .option("--backends <list>", "backends to run", listOf(backend), [...BACKENDS])
  .option("--solvers <list>", "for the suite minizinc: other solvers to run, each with its flags", listOf(String), [])
  .option("--peers <list>", "other solvers to run on the same files", listOf(peer), [])
  .option("--seeds <list>", "seeds to run", listOf(integerFrom(0)), [1])
  .option("--threads <list>", "thread counts to run", listOf(integerFrom(1)), [Math.min(2, availableParallelism())])
  .option("--time-limit <time>", "for each run, as scree solve takes it", "10s")
  .exitOverride()
  .action((folder: string | undefined, { suite, ...flags }: Flags) => {
    const name = suite ?? (folder === undefined ? "generated" : "files");
    if (folder !== undefined && !SUITES[name].takesFolder) throw new UsageError(`the suite ${name} takes no folder`);
    if (flags.peers.length > 0 && name !== "files") throw new UsageError("--peers works only with the suite files");
    for (const each of flags.peers) PEERS[each].locate();
    const timeLimitGiven: boolean = program.getOptionValueSource("timeLimit") !== "default";
    process.exitCode = SUITES[name].run({ folder, timeLimitGiven, ...flags }) ? 0 : 1;
  });

try {
  program.parse();
} catch (error) {
  if (error instanceof UsageError) console.error(`error: ${error.message}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
