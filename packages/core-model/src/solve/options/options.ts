import type { Program } from "../../program.js";
import { show } from "../../support/errors.js";
import { nearestWord } from "../../support/spelling.js";
import { type ChosenMethod, readMetaheuristic } from "./metaheuristics.js";
import { readRestarts } from "./phases.js";
import type { LinearSolver, RunOptions, SolveOptions } from "./types.js";

const DEFAULT_TIME_LIMIT = 10_000;
const MAX_THREADS = 1024;
const MILLISECONDS: Record<string, number> = { us: 0.001, ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

const MAX_KEPT = 100_000;
const FOR_COMPLETE_SEARCH = ["phases", "restarts", "branchLimit", "failureLimit"];

/** For tests: hears of each explanation, as `Request.Audit` gives it. */
export type Auditor = (program: Program, rule: number, literals: number[]) => void;

/** For tests: the key of an option that takes an `Auditor`. */
export const AUDITOR = Symbol("auditor");

/** A part of a run, with the time and the moves that may have gone by at its end. */
export interface Stage {
  /** The one objective to work on, or −1 for all. */
  readonly focus: number;
  readonly deadline: number;
  readonly iterations: number;
}

/** Checked options, with times in milliseconds and limits that are not set as `Infinity`. */
export interface Settings extends Omit<SolveOptions, "metaheuristic" | "restarts"> {
  readonly timeLimit: number;
  readonly iterationLimit: number;
  readonly stallLimit: number;
  readonly branchLimit: number;
  readonly failureLimit: number;
  readonly solutionLimit: number;
  readonly stages: readonly Stage[];
  readonly threshold: readonly (number | undefined)[];
  readonly seed: number;
  readonly keep: number;
  readonly checkDeltas: boolean;
  readonly metaheuristic?: ChosenMethod;
  readonly restarts?: ReturnType<typeof readRestarts>;
  readonly auditor?: Auditor;
}

type Reader = (value: unknown, name: string) => unknown;

function check(holds: boolean, name: string, expected: string, value: unknown): void {
  if (!holds) throw new TypeError(`option ${name} must be ${expected}, but got ${show(value)}`);
}

function duration(value: unknown, name: string): number {
  const match = typeof value === "string" ? /^\s*(\d*\.?\d+(?:e[-+]?\d+)?)\s*(us|ms|s|m|h)\s*$/.exec(value) : null;
  const milliseconds = match ? Number(match[1]) * MILLISECONDS[match[2]] : value;
  check(
    typeof milliseconds === "number" && milliseconds >= 0,
    name,
    'milliseconds, or a time such as "500us", "10ms", "10s" or "2m"',
    value,
  );
  return milliseconds as number;
}

const accepting =
  (expected: string, test: (value: unknown) => boolean): Reader =>
  (value, name) => {
    check(test(value), name, expected, value);
    return value;
  };

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const callback = accepting("a function", (value) => typeof value === "function");

const countLimit = accepting("a positive integer", (value) => (isCount(value) && value > 0) || value === Infinity);

const orEach =
  (reader: Reader): Reader =>
  (value, name) =>
    Array.isArray(value) && value.length > 0 ? Array.from(value, (each) => reader(each, name)) : reader(value, name);
const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

const RUN_READERS: Record<keyof RunOptions, Reader> = {
  timeLimit: orEach(duration),
  iterationLimit: orEach(accepting("a whole number of moves", (value) => isCount(value) || value === Infinity)),
  stallLimit: duration,
  gapLimit: accepting(
    "a share of the objective, such as 0.01",
    (value) => Number.isFinite(value) && (value as number) >= 0,
  ),
  signal: accepting("an AbortSignal", (value) => typeof (value as AbortSignal | null)?.aborted === "boolean"),
  stopWhen: callback,
  onSolution: callback,
  onProgress: callback,
};

const READERS: Record<keyof SolveOptions, Reader> = {
  ...RUN_READERS,
  threads: accepting(
    `an integer from 1 to ${MAX_THREADS}`,
    (value) => isCount(value) && value >= 1 && value <= MAX_THREADS,
  ),
  seed: accepting("an integer", Number.isSafeInteger),
  search: accepting(
    '"auto", "local" or "complete"',
    (value) => value === "auto" || value === "local" || value === "complete",
  ),
  linear: accepting(
    "false, or what linearSolver() of @scree/linear-solver gives",
    (value) => value === false || (value as LinearSolver | null)?.kind === "linear solver",
  ),
  phases: accepting("an array of phases", Array.isArray),
  restarts: readRestarts,
  branchLimit: countLimit,
  failureLimit: countLimit,
  solutionLimit: countLimit,
  threshold: orEach(
    accepting("a number, or one for each objective", (value) => value === undefined || Number.isFinite(value)),
  ),
  initial: accepting("a solution, or pairs of a decision and a value", isObject),
  pinned: accepting("an iterable of decisions", (value) => isObject(value) && Symbol.iterator in value),
  keep: accepting(`an integer from 1 to ${MAX_KEPT}`, (value) => isCount(value) && value >= 1 && value <= MAX_KEPT),
  metaheuristic: readMetaheuristic,
  tieBreak: callback,
  postProcess: callback,
  checkDeltas: accepting("true or false", (value) => typeof value === "boolean"),
  moduleData: (value) => value,
};

export function readOptions(options: unknown = {}, defaultTimeLimit = DEFAULT_TIME_LIMIT): Settings {
  if (typeof options !== "object" || options === null)
    throw new TypeError(`options must be an object, but got ${show(options)}`);
  const read: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(READERS, name)) {
      throw new TypeError(
        `unknown option ${show(name)}; the nearest known one is ${nearestWord(name, Object.keys(READERS))}`,
      );
    }
    if (value !== undefined) read[name] = READERS[name as keyof SolveOptions](value, name);
  }
  const misplaced = read.search === "local" && FOR_COMPLETE_SEARCH.find((name) => name in read);
  if (misplaced) throw new TypeError(`option ${misplaced} is for complete search, which search "local" leaves out`);
  if (AUDITOR in options) read.auditor = options[AUDITOR];
  const counted = read.search === "complete" && (read.branchLimit ?? read.failureLimit) !== undefined;
  const unlimited = read.iterationLimit === undefined && read.stallLimit === undefined && !counted;
  const stages = stagesOf(
    (read.timeLimit ?? (unlimited ? defaultTimeLimit : Infinity)) as Limit,
    (read.iterationLimit ?? Infinity) as Limit,
  );
  read.stages = stages;
  read.timeLimit = stages[stages.length - 1].deadline;
  read.iterationLimit = stages[stages.length - 1].iterations;
  read.stallLimit ??= Infinity;
  read.branchLimit ??= Infinity;
  read.failureLimit ??= Infinity;
  read.solutionLimit ??= Infinity;
  read.threshold = read.threshold === undefined ? [] : [read.threshold].flat();
  read.seed ??= 0;
  read.keep ??= 1;
  read.checkDeltas ??= false;
  return read as unknown as Settings;
}

/** Reads the options of a function that takes only some of them, and one limit of each kind. */
export function readSomeOptions(
  caller: string,
  taken: readonly (keyof SolveOptions)[],
  options: SolveOptions | undefined,
  defaultTimeLimit?: number,
): Settings {
  const settings = readOptions(options, defaultTimeLimit);
  for (const [name, value] of Object.entries(options ?? {})) {
    if (value !== undefined && !taken.includes(name as keyof SolveOptions))
      throw new TypeError(`${caller} takes no option ${name}; it takes ${taken.join(", ")}`);
  }
  if (settings.stages[0].focus >= 0) throw new TypeError(`${caller} takes one limit, not one for each objective`);
  return settings;
}

type Limit = number | readonly number[];

function stagesOf(time: Limit, iterations: Limit): Stage[] {
  const lists = [time, iterations].filter((limit) => typeof limit !== "number");
  if (lists.length === 0) return [{ focus: -1, deadline: time as number, iterations: iterations as number }];
  if (lists[0].length !== lists[lists.length - 1].length)
    throw new TypeError("options timeLimit and iterationLimit must list equally many limits");
  const upTo = (limit: Limit, last: number): number =>
    typeof limit === "number" ? limit : limit.slice(0, last + 1).reduce((sum, each) => sum + each);
  return lists[0].map((_, focus) => ({ focus, deadline: upTo(time, focus), iterations: upTo(iterations, focus) }));
}

export function checkAgainstObjectives({ stages, threshold }: Settings, count: number): void {
  if (stages[0].focus >= 0 && stages.length !== count)
    throw new TypeError(`a list of limits needs one for each of the ${count} objectives, but has ${stages.length}`);
  if (threshold.length > count)
    throw new TypeError(`option threshold has ${threshold.length} values, but the model has ${count} objectives`);
}

/** A session's options with those of one run laid over them. A run that sets any limit replaces them all. */
export function withRunOptions(session: SolveOptions = {}, run: RunOptions = {}): SolveOptions {
  readOptions(run);
  const fixed = Object.keys(run).find((name) => !Object.hasOwn(RUN_READERS, name));
  if (fixed) throw new TypeError(`option ${fixed} can be given only when the session starts`);
  const { timeLimit, iterationLimit, stallLimit } = run;
  const limited = (timeLimit ?? iterationLimit ?? stallLimit) !== undefined;
  return { ...session, ...run, ...(limited && { timeLimit, iterationLimit, stallLimit }) } as SolveOptions;
}
