// The best verified solutions of a search session. A result is made from these alone, never from an engine's own
// figures.

import type { Compiled } from "../../compiler/compile.js";
import { startOf } from "../../compiler/presolve/start.js";
import { decisionValue } from "../../model/assignment.js";
import type { Problem } from "../../model/store.js";
import type { Task } from "../../support/task.js";
import { readHints } from "../options/hints.js";
import type { Settings } from "../options/options.js";
import { type Incumbent, isBetter, isUnbeatable } from "../results/incumbent.js";
import { bestFirst, Checked, verify } from "./checked.js";

/** The best assignments of one compiled problem that the reference evaluator has seen. */
export class SolutionArchive {
  best: Checked | undefined;
  /** Whether an engine has been wrong about a solution, by the last digit of a float. */
  disputed = false;
  /** What an engine said of `best`, if it came from one and was right. */
  private claim: Incumbent | undefined;
  private readonly others: Checked[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly compiled: Compiled,
    private readonly settings: Pick<Settings, "keep" | "postProcess">,
  ) {}

  *check(assignment: Float64Array): Task<Checked> {
    return yield* Checked.complete(this.problem, this.compiled, assignment);
  }

  /** Takes an assignment as the best, unless that would lose a better solution. */
  admit(checked: Checked): boolean {
    const { best } = this;
    if (this.settings.keep > 1 && checked.feasible) this.others.push(checked);
    if (best?.feasible && (!checked.feasible || isBetter(best.score, checked.score))) return false;
    this.best = checked;
    this.claim = undefined;
    return true;
  }

  *admitClaim(claim: Incumbent): Task<boolean> {
    const { checked, agreed } = yield* verify(this.problem, this.compiled, claim);
    this.disputed ||= !agreed;
    if (!this.admit(checked)) return false;
    if (agreed) this.claim = claim;
    return true;
  }

  /** Takes a checked solution as the best, though another may be better by a hair. */
  *insist(claim: Incumbent): Task<void> {
    this.best = (yield* verify(this.problem, this.compiled, claim)).checked;
    this.claim = undefined;
  }

  /** Lets the user's hook rework the best solution. Gives its result if that is a solution and no worse. */
  *postProcess(): Task<Checked | undefined> {
    const { problem, best } = this;
    const { domains } = this.compiled;
    const changes = best?.feasible ? this.settings.postProcess?.(best.toSolution()) : undefined;
    if (!best || !changes) return undefined;
    const hints = new Map([...readHints(problem, changes, "postProcess"), ...domains.pins]);
    for (const { members } of domains.groups) {
      for (const member of members)
        if (!hints.has(member)) hints.set(member, decisionValue(problem.store, member, best.assignment));
    }
    const checked = yield* this.check(startOf(problem, domains, hints, best.assignment));
    return this.admit(checked) ? checked : undefined;
  }

  /** Whether the best is a solution with every objective at or past these. */
  reaches(goals: Parameters<typeof isUnbeatable>[1]): boolean {
    return [this.best?.score, this.claim].some((score) => score && isUnbeatable(score, goals));
  }

  /** The best distinct solutions, best first. */
  solutions(): Checked[] {
    const { best, others } = this;
    if (!best?.feasible || this.settings.keep === 1) return best?.feasible ? [best] : [];
    const byValues = new Map<string, Checked>();
    for (const each of [best, ...others.sort(bestFirst)]) {
      if (byValues.size === this.settings.keep) break;
      const key = JSON.stringify(each.toSolution().toJSON().decisions);
      if (!byValues.has(key)) byValues.set(key, each);
    }
    others.length = 0;
    for (const each of byValues.values()) others.push(each);
    return others.slice();
  }
}
