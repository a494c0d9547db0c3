// The Web Worker that reads, solves and draws, so that the page stays quick whatever the file's size.

import type { Progress, Result, Solution } from "@scree/core-model";
import { drawProgress, drawSolution, type Problem, readProblem } from "@scree/problems";
import { solve } from "@scree/ts-solver";
import type { Fact, Job, Update } from "./messages.js";

const MAX_FILE_BYTES = 500e6;
const MAX_LISTED = 100;
const STATUSES = {
  optimal: "Optimal",
  feasible: "Best found",
  infeasible: "There is no solution",
  unbounded: "Unbounded: solutions get better without end",
  unknown: "No solution found",
};

const stopper = new AbortController();
const show = (update: Update): void => postMessage(update);

function textOf(value: number | string | readonly number[]): string {
  if (typeof value === "string") return value;
  if (typeof value === "number")
    return value.toLocaleString("en", {
      maximumSignificantDigits: 16,
      maximumFractionDigits: 6,
      roundingPriority: "lessPrecision",
    } as Intl.NumberFormatOptions);
  return value.slice(0, MAX_LISTED).join(" ") + (value.length > MAX_LISTED ? " …" : "");
}

function viewOf(problem: Problem, solution: Solution): Update {
  const facts = problem.summary(solution).slice(0, MAX_LISTED);
  return { picture: drawSolution(problem, solution), facts: facts.map(({ label, value }) => [label, textOf(value)]) };
}

/** In the form that `scree check` and `--initial` read. */
function fileOf(problem: Problem, result: Result, fileName: string): File {
  const json = (): string => JSON.stringify({ objectives: result.objectives, solution: problem.answer(result) });
  const [[extension, write]] = Object.entries({ ...problem.writers, json });
  return new File(
    [(write as (solution: Solution) => string)(result)],
    `${fileName.replace(/\.\w+$/, "")}-solution.${extension}`,
  );
}

function outcomeOf(problem: Problem, result: Result, fileName: string): Update {
  const status = STATUSES[result.status] + (result.stopReason === "aborted" ? " (stopped)" : "");
  if (result.solutions.length > 0)
    return { status, ...viewOf(problem, result), solution: fileOf(problem, result, fileName) };
  return { status, facts: result.violations.slice(0, MAX_LISTED).map(({ name }): Fact => ["Not met", name]) };
}

async function run({ file, reading, timeLimit, threads }: Job): Promise<void> {
  if (file.size > MAX_FILE_BYTES) throw new Error(`${file.name}: the file is larger than the limit of 500 MB`);
  const problem = readProblem(new Uint8Array(await file.arrayBuffer()), { ...reading, fileName: file.name });
  show({ name: problem.name, description: problem.description, status: "Searching" });

  const began = performance.now();
  const steps: { elapsed: number; objective: number }[] = [];
  let undrawn: Solution | undefined;
  let nextDrawing = 0;
  const progressOf = ({ elapsed, iterations }: Omit<Progress, "objectives">): Update => ({
    effort: `${(elapsed / 1000).toFixed(1)} s, ${textOf(iterations)} moves`,
    curve: drawProgress(steps, elapsed),
  });
  const result = await solve(problem.model, {
    timeLimit,
    threads,
    signal: stopper.signal,
    onSolution(solution) {
      undrawn = solution;
      const [objective] = solution.objectives;
      if (objective !== undefined) steps.push({ elapsed: performance.now() - began, objective });
    },
    onProgress(progress) {
      show(progressOf(progress));
      const now = performance.now();
      if (!undrawn || now < nextDrawing) return;
      show(viewOf(problem, undrawn));
      undrawn = undefined;
      // Drawing gets a twentieth of the time at most.
      nextDrawing = now + 20 * (performance.now() - now);
    },
  });
  show({ ...progressOf(result.stats), ...outcomeOf(problem, result, file.name), done: true });
}

addEventListener("message", ({ data }: MessageEvent<Job | "stop">) => {
  if (data === "stop") stopper.abort();
  else run(data).catch((error: unknown) => show({ error: (error as Error).message, done: true }));
});
