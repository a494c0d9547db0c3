import type { Explanation, Result, Solution, Status, StopReason } from "@scree/core-model";
import type { Problem } from "@scree/problems";
import { formatCount, formatNumber, formatSeconds, harmless } from "./text.js";

type Row = readonly [label: string, text: string];

const MAX_LISTED_VALUES = 200;
const MAX_LISTED_VIOLATIONS = 10;
const MAX_LISTED_CONFLICTS = 50;
const MAX_LABEL_WIDTH = 40;
const MIN_TEXT_WIDTH = 20;

const STATUSES: Record<Status, string> = {
  optimal: "optimal",
  feasible: "feasible",
  infeasible: "infeasible, there is no solution",
  unbounded: "unbounded, solutions get better without end",
  unknown: "unknown, no solution was found",
};

const STOP_REASONS: Record<StopReason, string> = {
  proved: "proved",
  timeLimit: "stopped at the time limit",
  iterationLimit: "stopped at the iteration limit",
  stallLimit: "stopped for lack of progress",
  branchLimit: "stopped at the branch limit",
  failureLimit: "stopped at the failure limit",
  solutionLimit: "stopped at the solution limit",
  gapLimit: "stopped at the gap limit",
  memoryLimit: "stopped for lack of memory",
  rangeLimit: "stopped at the ends of the ranges assumed for decisions without bounds",
  threshold: "stopped at the threshold",
  stopWhen: "stopped on request",
  aborted: "interrupted",
};

export const hasSolution = ({ status }: Result): boolean => status !== "infeasible" && status !== "unknown";

/** The one object of `--json`. */
export function resultAsJson(problem: Problem, result: Result, explanation?: Explanation): string {
  const { status, bounds, stats, stopReason } = result;
  const solved = hasSolution(result);
  return JSON.stringify({
    status,
    backend: stats.backend,
    objectives: solved ? result.objectives : [],
    bounds,
    stats: { ...stats, stopReason },
    solution: solved ? problem.answer(result) : null,
    explanation: explanation && { conflict: explanation.conflict, minimal: explanation.minimal },
  });
}

/** That object, or as much of it as is known while the search goes on. */
export function solutionAsJson(problem: Problem, solution: Solution): string {
  if ("status" in solution) return resultAsJson(problem, solution as Result);
  return JSON.stringify({ status: "feasible", objectives: solution.objectives, solution: problem.answer(solution) });
}

function formatValue(value: number | string | readonly number[]): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return formatNumber(value);
  const listed = value.slice(0, MAX_LISTED_VALUES).map(formatNumber).join(" ");
  const more = value.length - MAX_LISTED_VALUES;
  return more > 0 ? `${listed} and ${more} more; --json gives all` : listed;
}

function nameRows(label: string, names: readonly string[], most: number): Row[] {
  const listed = names.slice(0, most);
  if (names.length > most) listed.push(`and ${names.length - most} more`);
  return listed.map((name, index) => [index === 0 ? label : "", name]);
}

function failureRows(result: Result, explanation: Explanation | undefined): Row[] {
  if (!explanation)
    return nameRows(
      "Not met",
      result.violations.map(({ name }) => name),
      MAX_LISTED_VIOLATIONS,
    );
  const { conflict, minimal } = explanation;
  const verdict = minimal
    ? "yes, without any one of these the others can hold"
    : "not proved, fewer of these may conflict";
  return [...nameRows("Conflict", conflict, MAX_LISTED_CONFLICTS), ["Minimal", verdict]];
}

/** A label may be a name from the file. */
function formatLabel(label: string): string {
  const characters = [...harmless(label)];
  return characters.length > MAX_LABEL_WIDTH
    ? `${characters.slice(0, MAX_LABEL_WIDTH - 1).join("")}…`
    : characters.join("");
}

function searchRow({ stats }: Result, elapsed: number): Row {
  const threads = `${stats.threads} ${stats.threads === 1 ? "thread" : "threads"}`;
  return [
    "Search",
    `${formatSeconds(elapsed)}, ${formatCount(stats.iterations)} moves, ${stats.backend} backend, ${threads}`,
  ];
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

export function resultAsRows(problem: Problem, result: Result, elapsed: number, explanation?: Explanation): Row[] {
  return [
    ["Problem", `${problem.name} (${problem.description})`],
    searchRow(result, elapsed),
    ["Status", `${STATUSES[result.status]} (${STOP_REASONS[result.stopReason]})`],
    ...(hasSolution(result)
      ? problem.summary(result).map(({ label, value }): Row => [formatLabel(label), formatValue(value)])
      : failureRows(result, explanation)),
  ];
}

/** The summary for people, in lines of at most `width` where the words allow it. */
export function resultAsText(
  problem: Problem,
  result: Result,
  elapsed: number,
  width: number,
  explanation?: Explanation,
): string {
  const rows = resultAsRows(problem, result, elapsed, explanation);
  const indent = Math.max(...rows.map(([label]) => label.length)) + 2;
  const lineBreak = `\n${" ".repeat(indent)}`;
  const textWidth = Math.max(MIN_TEXT_WIDTH, width - indent);
  return rows.map(([label, text]) => label.padEnd(indent) + wrap(harmless(text), textWidth).join(lineBreak)).join("\n");
}
