// Finds a minimal set of conflicting constraints by QuickXplain (Junker 2004): it halves the candidates, and solves the
// model again with each part.

import { OutOfRange } from "../../compiler/lowering/lowering.js";
import type { Model } from "../../language/model.js";
import { describe } from "../../model/describe.js";
import type { Constraint, Objective, Problem } from "../../model/store.js";
import { ModelError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { readSomeOptions, type Settings } from "../options/options.js";
import type { SolveOptions } from "../options/types.js";
import type { Backend } from "../pool/backend.js";
import { Clock } from "../running/clock.js";
import { drive, solveOnce, sourceOf } from "./solve.js";

const OPTIONS = [
  "timeLimit",
  "iterationLimit",
  "signal",
  "search",
  "linear",
  "threads",
  "seed",
  "initial",
  "pinned",
] as const;
/** Of the time that is left, so that one hard question does not take it from all the others. */
const SHARE_OF_A_CHECK = 1 / 3;

/** The options of `explain`. `timeLimit` is for all its searches together, and `iterationLimit` for each. */
export type ExplainOptions = Pick<SolveOptions, (typeof OPTIONS)[number]>;

/** Why a model has no solution. */
export interface Explanation {
  /** Of the whole model. Only `"infeasible"` comes with a conflict. */
  readonly status: "infeasible" | "feasible" | "unknown";
  /** Constraints that are proved not to hold together, by name, or else written out. Those of one name count as one. */
  readonly conflict: string[];
  /** Whether the others have a solution without any one of them. A limit can leave that open. */
  readonly minimal: boolean;
}

/** What is left in or out as a whole. An objective demands that it be defined. */
interface ConstraintGroup {
  readonly name: () => string;
  readonly constraints: Constraint[];
  readonly objectives: Objective[];
}

function groupsOf({ store, constraints, objectives }: Problem): ConstraintGroup[] {
  const byName = new Map<string | number, ConstraintGroup>();
  for (const constraint of constraints) {
    const { name, node } = constraint;
    const group = byName.get(name ?? node) ?? {
      name: () => name ?? describe(store, node),
      constraints: [],
      objectives: [],
    };
    group.constraints.push(constraint);
    byName.set(name ?? node, group);
  }
  return [...byName.values()].concat(
    objectives.map((objective) => ({
      name: () => `${objective.direction}(${describe(store, objective.node)})`,
      constraints: [],
      objectives: [objective],
    })),
  );
}

/** A set counts as a conflict only once that is proved, so the answer always is one. */
class Explainer {
  private minimal = true;
  private readonly clock = new Clock();
  private readonly problem: Problem;

  constructor(
    private readonly backend: Backend,
    private readonly model: Model,
    private readonly settings: Settings,
  ) {
    this.problem = sourceOf(model).model.builder.store.snapshot();
  }

  *run(): Task<Explanation> {
    const groups = groupsOf(this.problem);
    const status = yield* this.statusOf(groups, 1);
    if (status !== "infeasible") return { status, conflict: [], minimal: false };
    const conflict = yield* this.reduce([], groups);
    return { status, conflict: conflict.map(({ name }) => name()), minimal: this.minimal };
  }

  /** Those of the groups that are needed for a conflict with the background, which has none alone. */
  private *reduce(
    background: readonly ConstraintGroup[],
    groups: readonly ConstraintGroup[],
  ): Task<readonly ConstraintGroup[]> {
    if (groups.length < 2) return groups;
    if (this.settings.signal?.aborted || this.clock.elapsed >= this.settings.timeLimit) {
      this.minimal = false;
      return groups;
    }
    const [early, late] = [groups.slice(0, groups.length >> 1), groups.slice(groups.length >> 1)];
    const withEarly = background.concat(early);
    if (yield* this.conflicts(withEarly)) return yield* this.reduce(background, early);
    const needed = yield* this.reduce(withEarly, late);
    const withNeeded = background.concat(needed);
    return (yield* this.conflicts(withNeeded)) ? needed : (yield* this.reduce(withNeeded, early)).concat(needed);
  }

  private *conflicts(groups: readonly ConstraintGroup[]): Task<boolean> {
    let status: Explanation["status"] = "unknown";
    try {
      status = yield* this.statusOf(groups, SHARE_OF_A_CHECK);
    } catch (error) {
      // Without the constraints that narrow them, domains can be too wide to compile. Faults of users' code must show.
      const plain = error instanceof ModelError && this.problem.store.functions.length === 0;
      if (!plain && !(error instanceof OutOfRange)) throw error;
    }
    if (status === "unknown") this.minimal = false;
    return status === "infeasible";
  }

  private *statusOf(groups: readonly ConstraintGroup[], share: number): Task<Explanation["status"]> {
    const { backend, model, settings } = this;
    const constraints = groups.flatMap((group) => group.constraints);
    const objectives = groups.flatMap((group) => group.objectives);
    const timeLimit = share * Math.max(0, settings.timeLimit - this.clock.elapsed);
    const { status } = yield* solveOnce(
      backend,
      { model, problem: { ...this.problem, constraints, objectives } },
      {
        ...settings,
        timeLimit,
        stages: [{ ...settings.stages[0], deadline: timeLimit }],
        // Any solution answers the question.
        threshold: objectives.map(({ direction }) => (direction === "minimize" ? Infinity : -Infinity)),
      },
      new Clock(),
      false,
    );
    return status === "optimal" || status === "unbounded" ? "feasible" : status;
  }
}

/** An iterator could be read by only the first search. */
const lasting = <T>(given: T): T =>
  typeof given === "object" && given !== null && Symbol.iterator in given
    ? (Array.from(given as Iterable<unknown>) as T)
    : given;

export async function explainOn(backend: Backend, model: Model, options?: ExplainOptions): Promise<Explanation> {
  const given = readSomeOptions("explain", OPTIONS, options);
  const { threads = 1, initial, pinned } = given;
  const settings = { ...given, threads, initial: lasting(initial), pinned: lasting(pinned) };
  return drive(new Explainer(backend, model, settings).run());
}
