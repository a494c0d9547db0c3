// A `Solver` holds a `SearchSession`: one compiled program, its pool of searches and the verified solutions. Each call
// is a `Run` of that session with a new budget, and the searches go on from where they stopped. If the model has
// changed, it is compiled again and starts from the best assignment.

import { compile } from "../../compiler/compile.js";
import { Domains } from "../../compiler/presolve/domains.js";
import { findNeeds } from "../../compiler/presolve/needs.js";
import { type Hints, startOf } from "../../compiler/presolve/start.js";
import { decisionValue } from "../../model/assignment.js";
import type { Problem } from "../../model/store.js";
import { Approach } from "../../program.js";
import { type Task, until } from "../../support/task.js";
import { readHints, readPins } from "../options/hints.js";
import { checkAgainstObjectives, type Settings } from "../options/options.js";
import { type ChosenPhase, readPhases } from "../options/phases.js";
import type { Backend } from "../pool/backend.js";
import type { Result, Stats } from "../results/types.js";
import { Checked } from "../verification/checked.js";
import type { Clock } from "./clock.js";
import { formulaFor } from "./formula.js";
import { type Counts, type Outcome, resultOf } from "./result.js";
import { Run } from "./run.js";
import { linearSolverOf, SearchSession, type Source, threadsOf } from "./search-session.js";

/** Local search waits this share of the time limit for a formula, and at least these milliseconds. */
const FORMULA_SHARE = 0.2;
const LEAST_FORMULA_TIME = 100;

export const NO_COUNTS: Counts = { iterations: 0, branches: 0, failures: 0, restarts: 0 };

/** Solves a model in one run or several, compiling it again whenever it has changed. */
export class Solver {
  private session: SearchSession | undefined;
  private hints: Hints;
  private readonly pins: Hints;
  private readonly phases: readonly ChosenPhase[];
  private compileTime = 0;

  constructor(
    private readonly backend: Backend,
    private readonly source: Source,
    { initial, pinned, phases }: Pick<Settings, "initial" | "pinned" | "phases">,
  ) {
    const problem = source.model.builder.store.snapshot();
    this.hints = readHints(problem, initial, "initial");
    this.pins = readPins(problem, pinned, this.hints);
    this.phases = readPhases(problem, phases);
  }

  *solve(settings: Settings, clock: Clock, blocking: boolean): Task<Result> {
    const { model, problem = model.builder.store.snapshot() } = this.source;
    checkAgainstObjectives(settings, problem.objectives.length);
    const approach = settings.search === "complete" ? Approach.Complete : Approach.Portfolio;
    if (approach === Approach.Portfolio && this.session?.problem !== problem)
      this.startEarly(problem, settings, blocking);
    const session = yield* this.open(problem, settings, clock, approach);
    const run = session && new Run(session, settings, clock, blocking);
    const outcome = yield* run ? run.outcome() : this.withoutSearch(problem, settings, clock);
    return resultOf(model, outcome, this.stats(run?.counts ?? NO_COUNTS, clock));
  }

  /** The search session for a problem, unless it is stopped before that is ready. */
  *open(problem: Problem, settings: Settings, clock: Clock, approach: Approach): Task<SearchSession | undefined> {
    if (this.session?.problem !== problem) yield* this.prepare(problem, settings, clock, approach);
    this.compileTime = clock.elapsed;
    return this.session;
  }

  stats(counts: Counts, clock: Clock): Stats {
    const { session } = this;
    return {
      backend: this.backend.name,
      threads: session?.pool?.threads ?? 1,
      ...counts,
      elapsed: clock.elapsed,
      compileTime: this.compileTime,
      recognised: session?.compiled.findings.recognised.slice() ?? [],
      unrecognised: session?.compiled.findings.unrecognised.slice() ?? [],
      ...(session?.subsolvers.find(({ stats }) => stats)?.stats ?? { linear: "unused" }),
    };
  }

  /** Ends the search. Another run would start from its best assignment. */
  close(remembering: boolean): void {
    const { session } = this;
    this.session = undefined;
    session?.pool?.close();
    const best = remembering ? session?.archive.best : undefined;
    if (!best) return;
    const { store, decisions } = best.problem;
    this.hints = new Map(decisions.map((decision) => [decision, decisionValue(store, decision, best.assignment)]));
  }

  /** While one thread compiles the model, the linear solver can have another. */
  private startEarly(problem: Problem, settings: Settings, blocking: boolean): void {
    const { timeLimit, iterationLimit, seed, signal } = settings;
    if (iterationLimit < Infinity || signal?.aborted || threadsOf(settings, blocking) < 2) return;
    this.close(true);
    linearSolverOf(this.backend, settings)?.prepare(problem, this.pins, seed, timeLimit);
  }

  private *prepare(problem: Problem, settings: Settings, clock: Clock, approach: Approach): Task<void> {
    this.close(true);
    const { signal, timeLimit, keep, tieBreak } = settings;
    if (signal?.aborted) return;
    const { pins, hints, phases } = this;
    const variant = { pins, everyDecision: keep > 1 || tieBreak !== undefined || phases.length > 0 };
    const late = (): boolean => signal?.aborted || clock.elapsed >= timeLimit;
    let compiled = yield* until(compile(problem, variant), late);
    if (compiled?.box && !compiled.box.holds(startOf(problem, compiled.domains, hints, compiled.program.start)))
      compiled = yield* until(compile(problem, { ...variant, within: hints }), late);
    if (!compiled) return;
    const patience =
      approach === Approach.Portfolio ? Math.max(LEAST_FORMULA_TIME, FORMULA_SHARE * timeLimit) : Infinity;
    const deadline = clock.elapsed + patience;
    const slow = (): boolean => late() || clock.elapsed > deadline;
    const refuted = compiled.infeasible || compiled.box?.empty;
    const formula = refuted ? undefined : yield* until(formulaFor(compiled, settings, phases), slow);
    if (!formula && !refuted && approach !== Approach.Portfolio) return;
    const setup = { approach, hints, phases, formula };
    const session = new SearchSession(this.backend, this.source, problem, compiled, settings, setup);
    if (hints.size > 0) session.archive.admit(yield* session.archive.check(session.start));
    this.session = session;
  }

  /** Stopped before any search. The user's start is checked however long that takes, and any other only if it is quick. */
  private *withoutSearch(problem: Problem, { signal, onSolution }: Settings, clock: Clock): Task<Outcome> {
    const stopReason = signal?.aborted ? "aborted" : "timeLimit";
    const assignment = startOf(problem, new Domains(problem.store, this.pins), this.hints);
    const deadline = this.hints.size > 0 ? Infinity : clock.elapsed + 1;
    const late = (): boolean => clock.elapsed > deadline;
    const needed = yield* until(findNeeds(problem), late);
    const checked = needed && (yield* until(new Checked(problem, assignment).evaluate(needed.order), late));
    if (!checked?.feasible)
      return { checked: checked ?? new Checked(problem, assignment), solutions: [], status: "unknown", stopReason };
    onSolution?.(checked.toSolution());
    return { checked, solutions: [checked], status: "feasible", stopReason };
  }
}
