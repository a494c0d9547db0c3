import { createHash } from "node:crypto";
import { ModelError, type Result, type Solution, type SolveOptions, type Stats } from "@scree/core-model";
import type { FlatZincProblem } from "@scree/minizinc";
import { InputError } from "@scree/problems";
import { type BackendName, onBackend, solveOnBackend, timeUntil } from "../backends.js";
import { interruptible } from "../interrupt.js";
import { hasSolution } from "../output/result.js";
import { formatSeconds, notify } from "../output/text.js";
import { readFile } from "../read-file.js";
import { readFlatZincFile, withoutDoubtfulProof } from "./files.js";
import { Protocol } from "./protocol.js";
import { solveInRounds } from "./rounds.js";

/** The standard flags of a FlatZinc solver. */
export interface RunFlags {
  readonly a?: boolean;
  readonly n?: number;
  readonly i?: boolean;
  readonly f?: boolean;
  readonly p?: number;
  readonly r?: number;
  readonly s?: boolean;
  readonly t?: number;
  readonly v?: boolean;
  /** The driver takes `--backend` for itself. */
  readonly engine?: BackendName;
}

/** Past this many solutions, repeats are left to the driver to drop. */
const MOST_REMEMBERED = 5_000_000;
const RANGES_SEARCHED = "some variables are unbounded and were searched in finite ranges, so nothing is proved";

class Run {
  private readonly protocol: Protocol;
  private readonly deadline: number;

  constructor(
    private readonly problem: FlatZincProblem,
    private readonly flags: RunFlags,
    private readonly signal: AbortSignal,
  ) {
    this.protocol = new Protocol(problem);
    this.deadline = flags.t || Infinity;
  }

  async run(): Promise<void> {
    const { a, n, f } = this.flags;
    const { model, search } = this.problem;
    this.log(`read ${model.counts.decisions} decisions and ${model.counts.constraints} constraints`);
    const lists = model.objectives.length === 0 && (n === undefined ? a : n !== 1);
    try {
      if (lists) return await this.list(n || Infinity);
      if (!f && search.phases) return await this.solve({ ...search, search: "complete" });
    } catch (error) {
      if (!(error instanceof ModelError && error.message.includes("cannot be searched completely"))) throw error;
      notify(`${error.message}; ${lists ? "only one solution is sought" : "its search annotations are ignored"}`);
      return this.solve({ initial: search.initial });
    }
    // Under the free search, phases only take turns with the solver's own choices.
    return this.solve(f ? { phases: search.phases } : search);
  }

  private log(message: string): void {
    if (this.flags.v) notify(`${formatSeconds(performance.now())}: ${message}`);
  }

  private logStructure({ compileTime, recognised, unrecognised }: Stats): void {
    this.log(`compiling took ${formatSeconds(compileTime)}`);
    for (const part of recognised) this.log(`recognised: ${part}`);
    for (const part of unrecognised) this.log(`unrecognised: ${part}`);
  }

  private async solve(options: SolveOptions): Promise<void> {
    const { problem, protocol, flags, deadline, signal } = this;
    const { model } = problem;
    const optimises = model.objectives.length > 0;
    const intermediate = optimises && (flags.a || flags.i);
    const endless = deadline === Infinity && model.decisions.some(({ kind }) => kind === "float");
    let last: number | undefined;
    const onSolution = (solution: Solution): void => {
      // A later round starts with the solution that the one before has ended with.
      if (optimises && solution.objectives[0] === last) return;
      [last] = solution.objectives;
      this.log(`found ${last ?? "a solution"}`);
      if (intermediate) protocol.solution(solution);
    };
    const solveWith = (own: SolveOptions): Promise<Result> =>
      solveOnBackend(model, {
        ...own,
        backend: flags.engine,
        deadline,
        threads: flags.p ?? 1,
        seed: flags.r,
        signal,
        onSolution: intermediate || flags.v ? onSolution : undefined,
        onFallback: notify,
      });
    const found = await solveInRounds(solveWith, options, endless);
    const result = withoutDoubtfulProof(problem, found);
    const solved = hasSolution(result) && result.status !== "unbounded";
    if (solved && protocol.solutions === 0) protocol.solution(result);
    if (result.status === "unbounded") protocol.unbounded();
    else protocol.verdict(result.status === "infeasible" || (result.status === "optimal" && optimises));
    if (result.stopReason === "rangeLimit") notify(RANGES_SEARCHED);
    this.logStructure(result.stats);
    if (flags.s) protocol.statistics(result.stats, solved ? result.objectives[0] : undefined, result.bounds[0]);
  }

  private async list(most: number): Promise<void> {
    const { problem, protocol, flags, deadline, signal } = this;
    const { phases, initial } = flags.f ? {} : problem.search;
    const listing = await onBackend({ backend: flags.engine, onFallback: notify }, ({ solutions }) =>
      solutions(problem.model, { phases, initial, seed: flags.r, signal, timeLimit: timeUntil(deadline) }),
    );
    // Solutions that differ only in variables that are not shown count once.
    const seen = new Set<string>();
    for await (const solution of listing) {
      const text = problem.print(solution);
      const digest = createHash("sha256").update(text).digest("binary");
      if (seen.has(digest)) continue;
      if (seen.size < MOST_REMEMBERED) seen.add(digest);
      protocol.solution(solution, text);
      // A reader such as `head` may have left.
      if (protocol.solutions >= most || process.stdout.errored) break;
    }
    protocol.verdict(listing.stopReason === "proved" && problem.trustsProof());
    if (listing.stopReason === "rangeLimit") notify(RANGES_SEARCHED);
    this.logStructure(listing.stats);
    if (flags.s) protocol.statistics(listing.stats);
  }
}

/** Acts as a FlatZinc solver. The driver ends it with a signal, on which it prints the best that it has. */
export function runFlatZinc(fileName: string, flags: RunFlags): Promise<void> {
  return interruptible(async (signal) => {
    const problem = await readFlatZincFile(readFile(fileName), fileName);
    for (const warning of problem.warnings) notify(warning);
    await new Run(problem, flags, signal).run().catch((error: unknown) => {
      throw error instanceof ModelError ? new InputError(error.message, fileName) : error;
    });
  });
}
