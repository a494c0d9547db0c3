import { compile } from "../compiler/compile.js";
import { Domains } from "../compiler/domains.js";
import { findNeeds } from "../compiler/needs.js";
import { startOf, type Wishes } from "../compiler/start.js";
import { decisionValue } from "../model/assignment.js";
import type { Problem } from "../model/store.js";
import { Approach } from "../program.js";
import { type Task, until } from "../support/task.js";
import type { Backend } from "./backend.js";
import { Campaign, type Source } from "./campaign.js";
import { Checked } from "./checked.js";
import type { Clock } from "./clock.js";
import { formulaFor } from "./formula.js";
import { checkAgainstObjectives, type Settings } from "./options.js";
import { type ChosenPhase, readPhases } from "./phases.js";
import { type Counts, type Outcome, resultOf } from "./result.js";
import { Run } from "./run.js";
import type { Result, Stats } from "./types.js";
import { readPins, readWishes } from "./wishes.js";

/** Local search waits this share of the time limit for a formula, and at least these milliseconds. */
const FORMULA_SHARE = 0.2;
const LEAST_FORMULA_TIME = 100;

export const NO_COUNTS: Counts = { iterations: 0, branches: 0, failures: 0, restarts: 0 };

/** Solves a model in one run or several, compiling it again whenever it has changed. */
export class Solver {
  private campaign: Campaign | undefined;
  private wishes: Wishes;
  private readonly pins: Wishes;
  private readonly phases: readonly ChosenPhase[];
  private compileTime = 0;

  constructor(
    private readonly backend: Backend,
    private readonly source: Source,
    { initial, pinned, phases }: Pick<Settings, "initial" | "pinned" | "phases">,
  ) {
    const problem = source.model.builder.store.snapshot();
    this.wishes = readWishes(problem, initial, "initial");
    this.pins = readPins(problem, pinned, this.wishes);
    this.phases = readPhases(problem, phases);
  }

  *solve(settings: Settings, clock: Clock, blocking: boolean): Task<Result> {
    const { model, problem = model.builder.store.snapshot() } = this.source;
    checkAgainstObjectives(settings, problem.objectives.length);
    const approach = settings.search === "complete" ? Approach.Complete : Approach.Portfolio;
    const campaign = yield* this.open(problem, settings, clock, approach);
    const run = campaign && new Run(campaign, settings, clock, blocking);
    const outcome = yield* run ? run.outcome() : this.withoutSearch(problem, settings, clock);
    return resultOf(model, outcome, this.stats(run?.counts ?? NO_COUNTS, clock));
  }

  /** The campaign for a problem, unless it is stopped before that is ready. */
  *open(problem: Problem, settings: Settings, clock: Clock, approach: Approach): Task<Campaign | undefined> {
    if (this.campaign?.problem !== problem) yield* this.prepare(problem, settings, clock, approach);
    this.compileTime = clock.elapsed;
    return this.campaign;
  }

  stats(counts: Counts, clock: Clock): Stats {
    const { campaign } = this;
    return {
      backend: this.backend.name,
      threads: campaign?.pool?.threads ?? 1,
      ...counts,
      elapsed: clock.elapsed,
      compileTime: this.compileTime,
      recognised: campaign?.compiled.findings.recognised.slice() ?? [],
      unrecognised: campaign?.compiled.findings.unrecognised.slice() ?? [],
    };
  }

  /** Ends the search. Another run would start from its best assignment. */
  close(remembering: boolean): void {
    const { campaign } = this;
    this.campaign = undefined;
    campaign?.pool?.close();
    const best = remembering ? campaign?.standings.best : undefined;
    if (!best) return;
    const { store, decisions } = best.problem;
    this.wishes = new Map(decisions.map((decision) => [decision, decisionValue(store, decision, best.assignment)]));
  }

  private *prepare(problem: Problem, settings: Settings, clock: Clock, approach: Approach): Task<void> {
    this.close(true);
    const { signal, timeLimit, keep, tieBreak } = settings;
    if (signal?.aborted) return;
    const { pins, wishes, phases } = this;
    const variant = { pins, everyDecision: keep > 1 || tieBreak !== undefined || phases.length > 0 };
    const late = (): boolean => signal?.aborted || clock.elapsed >= timeLimit;
    const compiled = yield* until(compile(problem, variant), late);
    if (!compiled) return;
    const patience =
      approach === Approach.Portfolio ? Math.max(LEAST_FORMULA_TIME, FORMULA_SHARE * timeLimit) : Infinity;
    const deadline = clock.elapsed + patience;
    const slow = (): boolean => late() || clock.elapsed > deadline;
    const formula = compiled.infeasible ? undefined : yield* until(formulaFor(compiled, settings, phases), slow);
    if (!formula && !compiled.infeasible && approach !== Approach.Portfolio) return;
    const plan = { approach, wishes, phases, formula };
    const campaign = new Campaign(this.backend, this.source, problem, compiled, settings, plan);
    if (wishes.size > 0) campaign.standings.admit(yield* campaign.standings.check(campaign.program.start));
    this.campaign = campaign;
  }

  /** Stopped before any search. The user's start is checked however long that takes, and any other only if it is quick. */
  private *withoutSearch(problem: Problem, { signal, onSolution }: Settings, clock: Clock): Task<Outcome> {
    const stopReason = signal?.aborted ? "aborted" : "timeLimit";
    const assignment = startOf(problem, new Domains(problem.store, this.pins), this.wishes);
    const deadline = this.wishes.size > 0 ? Infinity : clock.elapsed + 1;
    const late = (): boolean => clock.elapsed > deadline;
    const needed = yield* until(findNeeds(problem), late);
    const checked = needed && (yield* until(new Checked(problem, assignment).evaluate(needed.order), late));
    if (!checked?.feasible)
      return { checked: checked ?? new Checked(problem, assignment), solutions: [], status: "unknown", stopReason };
    onSolution?.(checked.toSolution());
    return { checked, solutions: [checked], status: "feasible", stopReason };
  }
}
