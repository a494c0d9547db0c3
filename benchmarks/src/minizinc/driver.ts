import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { UsageError } from "../suite.js";
import { isBetter, type MiniZincProblem, type Score } from "./problems.js";

const GECODE = ["--solver", "gecode", "-G", "std"];
const CHECK_MILLISECONDS = 120_000;
/** For compiling the model, beyond the solver's own limit. */
const SPARE_MILLISECONDS = 600_000;

export interface Attempt extends Score {
  /** The solver's own, without compiling to FlatZinc. */
  readonly seconds: number;
  readonly failure?: string | undefined;
}

interface Message {
  readonly type: string;
  readonly status?: string;
  readonly message?: string;
  readonly output?: { readonly dzn?: string; readonly raw?: string };
  readonly statistics?: { readonly flatTime?: number };
}

/** An attempt, with its last solution as a data file. */
function drive(args: readonly string[], files: readonly string[], milliseconds: number): Attempt & { data: string } {
  const flags = ["--json-stream", "--output-mode", "dzn", "--output-objective", "--compiler-statistics"];
  const began = performance.now();
  const run = spawnSync("minizinc", [...args, ...flags, "--solver-time-limit", String(milliseconds), ...files], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    timeout: milliseconds + SPARE_MILLISECONDS,
  });
  if ((run.error as NodeJS.ErrnoException | undefined)?.code === "ENOENT")
    throw new UsageError("the suite minizinc needs the program minizinc on the path");
  const messages = run.stdout.split("\n").flatMap((line) => {
    return /^\{"type": "(solution|status|error|statistics)"/.test(line) ? [JSON.parse(line) as Message] : [];
  });
  const last = (type: string): Message | undefined => messages.findLast((message) => message.type === type);
  const [output, status] = [last("solution")?.output, last("status")?.status];
  const text = output?.dzn ?? output?.raw ?? "";
  const objective = /^_objective = (.*);$/m.exec(text);
  const crashed = run.status !== 0 || status === "ERROR";
  const cause =
    last("error")?.message ?? /^(scree|\w*Error)\b.*/m.exec(run.stderr)?.[0] ?? run.stderr.trim().split("\n")[0];
  const flatTime = messages.find(({ statistics }) => statistics?.flatTime)?.statistics?.flatTime ?? 0;
  return {
    solved: output !== undefined,
    value: objective ? Number(objective[1]) : null,
    proved: status === "OPTIMAL_SOLUTION" || status === "UNSATISFIABLE",
    seconds: (performance.now() - began) / 1000 - flatTime,
    failure: crashed
      ? `crashed: ${cause || (run.error?.message ?? run.signal ?? `exit code ${run.status}`)}`
      : undefined,
    data: text.replace(objective?.[0] ?? "", ""),
  };
}

function withFile<T>(name: string, text: string, use: (path: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "scree-minizinc-"));
  try {
    writeFileSync(join(folder, name), text);
    return use(join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What is wrong with a solution, if Gecode does not find the same with its variables fixed. */
export function faultOf({ files, goal }: MiniZincProblem, score: Score, data: string): string | undefined {
  return withFile("solution.dzn", data, (path) => {
    const check = drive(GECODE, [...files, path], CHECK_MILLISECONDS);
    if (check.proved && !check.solved) return "wrong answer: Gecode rejects the solution";
    if (!check.solved) return `not confirmed: Gecode ${check.failure ?? "ran out of time"}`;
    const differs = isBetter(goal, score, check) || isBetter(goal, check, score);
    return differs ? `wrong answer: Gecode values the solution at ${check.value}` : undefined;
  });
}

/** Runs a solver, given by the driver's arguments, and confirms its solution. */
export function attempt(problem: MiniZincProblem, args: readonly string[], milliseconds: number): Attempt {
  const [model, ...others] = problem.files;
  const text = existsSync(model) ? readFileSync(model, "utf8") : "";
  // A model that marks some variables for output prints only those, and Gecode would have to search for the rest.
  const unmarked = text.replace(/::\s*add_to_output\b/g, "");
  const { data, ...found } =
    unmarked === text
      ? drive(args, problem.files, milliseconds)
      : withFile(basename(model), unmarked, (copy) =>
          drive([...args, "-I", dirname(model)], [copy, ...others], milliseconds),
        );
  return { ...found, failure: found.failure ?? (found.solved ? faultOf(problem, found, data) : undefined) };
}
