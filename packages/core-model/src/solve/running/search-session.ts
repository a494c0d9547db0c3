import { platform } from "#platform";
import type { Compiled } from "../../compiler/compile.js";
import { type Hints, startOf } from "../../compiler/presolve/start.js";
import type { FloatExpr } from "../../language/expressions.js";
import type { Model } from "../../language/model.js";
import { Kind } from "../../model/kinds.js";
import type { Problem } from "../../model/store.js";
import { Approach, type Formula, Method, type Program } from "../../program.js";
import { ModelError, show } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { Host } from "../hosting/host.js";
import { fingerprintOf, type ModelModule } from "../hosting/model-module.js";
import type { Settings } from "../options/options.js";
import type { ChosenPhase } from "../options/phases.js";
import type { Backend, PoolSettings, SearchPool } from "../pool/backend.js";
import { BoxedPool, boundedBy, NO_ENGINES } from "../pool/boxed-pool.js";
import { CombinedPool } from "../pool/combined-pool.js";
import type { ExternalSubsolver, ExternalSubsolverFactory, LinearSubsolverSource } from "../pool/external-subsolver.js";
import { verifyChecksum } from "../verification/checksum.js";
import { SolutionArchive } from "../verification/solution-archive.js";
import { SolutionCodec } from "../verification/solution-codec.js";
import { forListing } from "./formula.js";

/** From this many operators, evaluating a model once takes more than a slice. */
const LARGE_WEIGHT = 200_000;
/** So does taking a whole plan of routes or times into a graph with this many operands. */
const LARGE_PLAN = 10_000;
/** So does setting up an assignment of this many places. With the most, that also takes longer than a worker's start. */
const MANY_PLACES = 200_000;
const MOST_PLACES = 1_000_000;
/** Milliseconds, beside which the start of one more worker hardly counts. */
const LONG_SEARCH = 2000;

/** A model, and where it came from. */
export interface Source {
  readonly model: Model;
  readonly module?: ModelModule;
  /** What to solve, if not the model as it stands. */
  readonly problem?: Problem;
}

/** What a search starts from, beside the compiled model. */
interface SearchSetup {
  readonly approach: Approach;
  readonly hints: Hints;
  readonly phases: readonly ChosenPhase[];
  readonly formula: Formula | undefined;
}

export const threadsOf = ({ threads }: Settings, blocking: boolean): number =>
  threads ?? (blocking ? 1 : platform.availableThreads());

export function linearSolverOf(backend: Backend, settings: Settings): LinearSubsolverSource | undefined {
  const { linear = backend.linear, search, metaheuristic } = settings;
  return linear && search !== "local" && !metaheuristic ? (linear as LinearSubsolverSource) : undefined;
}

/** The search of one compiled problem, which lasts over the runs of a session. */
export class SearchSession {
  readonly archive: SolutionArchive;
  /** The compiled program with the options worked in. */
  readonly program: Program;
  /** The assignment that is nearest to the hints. The program's start differs from it only to be in the search box. */
  readonly start: Float64Array;
  pool: SearchPool | undefined;
  /** Those of the pool that work beside the engines. */
  readonly subsolvers: ExternalSubsolver[] = [];
  /** How often the engines have handed over a better solution. */
  solutionsSeen = 0;

  constructor(
    private readonly backend: Backend,
    private readonly source: Source,
    readonly problem: Problem,
    readonly compiled: Compiled,
    private readonly settings: Settings,
    private readonly setup: SearchSetup,
  ) {
    const { program, domains, box } = compiled;
    verifyChecksum(program);
    const { metaheuristic, keep, tieBreak, threshold, restarts, branchLimit, failureLimit, solutionLimit } = settings;
    const { approach, hints, formula } = setup;
    this.archive = new SolutionArchive(problem, compiled, settings);
    this.start = hints.size > 0 ? startOf(problem, domains, hints, program.start) : program.start;
    const start = box && !box.holds(this.start) ? startOf(problem, domains, hints, program.start) : this.start;
    if (start !== this.start) box?.pullIn(start);
    this.program = {
      ...program,
      directions: {
        ...program.directions,
        ...metaheuristic,
        poolSize: keep,
        breaksTies: tieBreak !== undefined,
        approach,
        ...restarts,
        branchLimit,
        failureLimit,
        solutionLimit,
        audited: settings.auditor !== undefined,
      },
      formulas: formula ? [approach === Approach.Listing ? forListing(formula) : formula] : [],
      start,
      objectives: program.objectives.map((objective, index) => {
        const goal = threshold[index];
        if (goal === undefined) return objective;
        return {
          ...objective,
          bound: Math.max(objective.bound, problem.objectives[index].direction === "minimize" ? goal : -goal),
        };
      }),
    };
  }

  /** `enumerated` says that every assignment in the search box has been tried. */
  openPool(blocking: boolean, enumerated = false): SearchPool {
    const { settings, compiled, source, backend, program } = this;
    if (this.pool) return this.pool;
    const { checkDeltas, seed } = settings;
    const host = this.createHost();
    const module = host &&
      source.module && { ...source.module, checkDeltas, fingerprint: fingerprintOf(source.model.builder) };
    // Users' code belongs to this thread, so without a module to build it again, only this one can search.
    const threads = host && !module ? 1 : threadsOf(settings, blocking);
    const large = this.hasLongSteps(threads);
    const codec = new SolutionCodec(this.problem, compiled);
    const { subsolvers } = this;
    subsolvers.push(...this.subsolverFactories().flatMap((create) => create(this.problem, compiled, seed) ?? []));
    let pool = this.createEngines({ seed, threads, blocking, large, host, module, codec }, enumerated);
    const satisficing = settings.threshold.some((goal) => goal !== undefined);
    for (const subsolver of subsolvers)
      pool = new CombinedPool(pool, subsolver, program, { threads, codec, satisficing });
    this.pool = backend.link?.(pool, program, codec, subsolvers) ?? pool;
    return this.pool;
  }

  private createEngines(settings: PoolSettings, enumerated: boolean): SearchPool {
    const { backend, subsolvers } = this;
    const lending =
      settings.threads > 1 &&
      this.settings.iterationLimit === Infinity &&
      subsolvers.some((each) => each.isDemanding?.(this.settings.timeLimit));
    const program = lending ? { ...this.program, directions: { ...this.program.directions, lending } } : this.program;
    const { box } = this.compiled;
    if (!box || backend.remote) return backend.createPool(program, settings);
    const idle = enumerated || box.empty;
    const engines = idle ? NO_ENGINES : backend.createPool(boundedBy(box, program), settings);
    const pool = new BoxedPool(engines, box, program, { threads: settings.threads, subsolvers });
    const { best } = this.archive;
    if (idle && best) pool.offer({ ...best.score, assignment: best.assignment });
    return pool;
  }

  /** None unless the user has left it open how to search. */
  private subsolverFactories(): readonly ExternalSubsolverFactory[] {
    const { approach, method } = this.program.directions;
    if (approach !== Approach.Portfolio || method !== Method.Automatic || this.settings.search === "local") return [];
    const linear = linearSolverOf(this.backend, this.settings);
    const { subsolvers = [] } = this.backend;
    return linear ? [...subsolvers, linear.create] : subsolvers;
  }

  /** Offers the user's hook, for each variable of the best solution, the values that leave it as good. */
  *breakTies(shouldStop: () => boolean): Task<void> {
    const { archive, program } = this;
    if (!program.directions.breaksTies || !archive.best?.feasible) return;
    if (this.compiled.box?.holds(archive.best.assignment) === false) return;
    const probe = this.backend.createProbe({ ...program, start: archive.best.assignment }, 0, this.createHost());
    for (let variable = 0; variable < program.variables.node.length && !shouldStop(); variable++) {
      probe.breakTie(variable);
      yield;
    }
    yield* archive.admitClaim(probe.read());
  }

  private hasLongSteps(threads: number): boolean {
    const { nodes, routings, schedulings, start } = this.program;
    if (this.compiled.weight > LARGE_WEIGHT || start.length > MOST_PLACES) return true;
    const { timeLimit, iterationLimit } = this.settings;
    if (timeLimit < LONG_SEARCH || iterationLimit < Infinity) return false;
    const planned = routings.length + schedulings.length > 0 && nodes.operands.length > LARGE_PLAN;
    return start.length > MANY_PLACES || (threads > 1 && planned);
  }

  private createHost(): Host | undefined {
    const { problem, program } = this;
    const { tieBreak, checkDeltas, auditor } = this.settings;
    const { phases, formula } = this.setup;
    const needed = this.compiled.hosted || auditor || (formula && phases.some(({ branch }) => branch));
    if (!tieBreak) return needed ? new Host(problem.store, program, { checkDeltas, phases, auditor }) : undefined;
    const bySlot = new Map(problem.decisions.map((decision) => [problem.store.numbers[decision], decision]));
    const breakTie = (variable: number, values: number[]): number => {
      const node = bySlot.get(program.variables.slot[variable]);
      // The parts of an interval are not decisions of their own.
      if (node === undefined || problem.store.kinds[node] === Kind.Interval) return Number.NaN;
      const decision = this.source.model.expression<FloatExpr>(node);
      const choice = tieBreak(decision, values.slice()) ?? Number.NaN;
      if (values.includes(choice) || Number.isNaN(choice)) return choice;
      throw new ModelError(
        `tieBreak returned ${show(choice)} for ${decision}, which is not among ${values.join(", ")}`,
      );
    };
    return new Host(problem.store, program, { checkDeltas, phases, auditor, breakTie });
  }
}
