import type { Graph } from "../graph/graph.js";
import type { Families } from "./families.js";
import type { Groups } from "./groups.js";
import type { Objectives } from "./objectives.js";
import type { Penalties } from "./penalties.js";
import type { RecordKeeper } from "./record-keeper.js";
import type { SolutionPool } from "./solution-pool.js";

/**
 * Tries the graph's pending move, and keeps or undoes it. A move's cost is its change of the objective in focus plus
 * the price of its change of the weighted errors. Every change of the committed assignment goes through here, which
 * keeps all that follows the assignment in step with it.
 */
export class Evaluator {
  /** The cost of the move that was evaluated last. */
  cost = 0.5;
  /** How many assignments have been loaded. */
  loads = 0;
  /** Rises whenever the committed assignment or the focus changes, so that a copy can tell that it is stale. */
  version = 0;
  /** Who last chose the assignment and the focus. Subsolvers take turns on one evaluator, and another starts afresh. */
  owner: object | undefined = undefined;

  constructor(
    private readonly graph: Graph,
    private readonly penalties: Penalties,
    private readonly objectives: Objectives,
    private readonly record: RecordKeeper,
    private readonly pool: SolutionPool,
    private readonly groups: Groups,
    private readonly families: Families,
  ) {}

  /** Computes everything afresh for an assignment. No move may be pending. */
  load(assignment: Float64Array): void {
    const { record, penalties } = this;
    this.loads++;
    record.secure();
    this.graph.load(assignment);
    penalties.reset();
    record.land(penalties.violation);
    this.groups.load();
    this.families.load();
    if (penalties.violation === 0) this.pool.consider();
    this.readObjectives();
  }

  /** Turns to an objective, with those before it held at these limits. */
  concentrate(focus: number, limits: ArrayLike<number>): void {
    this.objectives.concentrate(focus, limits);
    this.readObjectives();
    this.penalties.rescale(this.objectives.unit);
  }

  /** Propagates the pending move, and gives its cost. It may then be changed further. */
  evaluate(): number {
    const { penalties } = this;
    this.graph.propagate();
    penalties.assess();
    this.cost = penalties.price * penalties.delta + this.objectives.cost(penalties.price);
    return this.cost;
  }

  /** The objectives' part of the cost of the pending move, which has been propagated. */
  objectiveCost(): number {
    return this.objectives.cost(this.penalties.price);
  }

  /** Whether the move that was evaluated last gives a better solution than the record. */
  get breaksRecord(): boolean {
    return this.penalties.nextViolation === 0 && this.record.isBeatenBy(0);
  }

  /**
   * Commits or rolls back the move that was evaluated last, and learns from it. `sampled` says that the move has
   * already counted its change of the objective in focus.
   */
  conclude(taken: boolean, sampled = false): boolean {
    const { penalties, objectives } = this;
    objectives.samplePending(sampled);
    if (penalties.nextViolation === 0) this.pool.consider();
    if (taken) this.commit();
    else this.graph.rollback();
    if (penalties.countMove(objectives.overLimit)) penalties.review(objectives.unit);
    return taken;
  }

  /** Takes the move that was evaluated last. */
  commit(): void {
    this.record.pass(this.penalties.nextViolation);
    this.penalties.commit();
    this.groups.commit();
    this.families.commit();
    this.graph.commit();
    this.readObjectives();
  }

  private readObjectives(): void {
    this.version++;
    this.objectives.read(this.penalties.broken.length === 0);
  }
}
