import { cloneAssignment, type Host, type Incumbent, type Program } from "@scree/core-model/backend";
import { Graph } from "../graph/graph.js";
import type { Random } from "../util/random.js";
import { DeltaHistogram } from "./delta-histogram.js";
import { Families } from "./families.js";
import { Groups } from "./groups.js";
import { Mailbox } from "./mailbox.js";
import { Penalties } from "./penalties.js";
import { RecordKeeper } from "./record-keeper.js";
import { SolutionPool } from "./solution-pool.js";

/** How fast the price of errors follows the walk in and out of the feasible region. */
const PRICE_RISE = 1.15;
const PRICE_FALL = 0.95;
/** How far that price may go from the size of a typical change of the objective. */
const PRICE_RANGE = 1e9;

/**
 * The current assignment and the rule for leaving it. A move's cost is its change of the objective
 * in focus, plus a price on its change of the weighted errors. It is taken by the rule of
 * Metropolis (Kirkpatrick, Gelatt and Vecchi 1983).
 */
export class Walk {
  readonly graph: Graph;
  readonly penalties: Penalties;
  readonly record: RecordKeeper;
  readonly pool: SolutionPool;
  readonly groups: Groups;
  readonly families: Families;
  /** By objective. */
  readonly magnitudes: DeltaHistogram[];
  /** The objective being lowered. Those before it are held at their limits. */
  focus = 0;
  temperature = 0.5;
  /** Whether the temperature is the allowance itself, rather than its mean. */
  thresholding = false;
  /** On the clock of `performance.now()`. */
  deadline = Infinity;
  /** How many assignments have been loaded, and how many states the walk has been in. */
  jumps = 0;
  commits = 0;
  /** Moves tried, and the count at which to stop. */
  iterations = 0;
  iterationLimit = Infinity;
  /** The most that the pending move may cost; negative until drawn. A move that prices itself draws it first. */
  allowance = -0.5;
  /** The cost of the move that was judged last. */
  cost = 0.5;

  private readonly committed: Float64Array;
  private readonly limits: Float64Array;
  /** By objective: the size of a typical change. */
  private readonly units: Float64Array;
  /** What a unit of weighted error costs. */
  price: number;
  private readonly period: number;
  private untilReview: number;
  private soundMoves = 0;
  private overLimit = false;

  constructor(
    readonly program: Program,
    readonly random: Random,
    readonly host: Host | undefined,
    readonly mailbox = new Mailbox(),
  ) {
    const count = program.objectives.length;
    this.graph = new Graph(program, host);
    this.groups = new Groups(this.graph, random);
    this.families = new Families(this.graph, random);
    this.pool = new SolutionPool(this);
    this.penalties = new Penalties(this.graph);
    this.record = new RecordKeeper(this.graph);
    this.magnitudes = program.objectives.map(() => new DeltaHistogram());
    this.committed = new Float64Array(count);
    this.limits = new Float64Array(count);
    this.units = new Float64Array(count).fill(1);
    // Until the objective has shown its scale, constraints come first.
    this.price = count > 0 ? PRICE_RANGE : 1;
    this.period = Math.min(500, 10 + 2 * decisionCount(program));
    this.untilReview = this.period;
    this.load(program.start);
  }

  load(assignment: Float64Array): void {
    this.jumps++;
    this.record.secure();
    this.graph.load(assignment);
    this.penalties.reset();
    this.record.land(this.penalties.violation);
    this.groups.load();
    this.families.load();
    if (this.penalties.violation === 0) this.pool.consider();
    this.readObjectives();
  }

  /** The size of a typical change of the objective in focus. */
  get unit(): number {
    return this.units.length > 0 ? this.units[this.focus] : 1;
  }

  /** For long moves: users' code can take any time, so they must look at the clock. */
  isLate(): boolean {
    return this.host !== undefined && performance.now() > this.deadline;
  }

  /** The state as it stands, with a pending move included if it has been assessed. */
  snapshot(violation: number): Incumbent {
    const { graph, program } = this;
    const { node, slot } = program.variables;
    const assignment = cloneAssignment(program, program.start);
    for (let variable = 0; variable < node.length; variable++)
      assignment[slot[variable]] = graph.values[node[variable]];
    for (const collection of graph.collections) {
      const first = collection.declaration.slot;
      assignment[first] = collection.length;
      for (let i = 0; i < collection.length; i++) assignment[first + 1 + i] = collection.at(i);
    }
    return { assignment, violation, objectives: program.objectives.map((objective) => graph.values[objective.node]) };
  }

  /** Turns to an objective, with those before it held at these limits. */
  concentrate(focus: number, limits: ArrayLike<number>): void {
    this.focus = focus;
    this.limits.set(limits);
    this.readObjectives();
    for (const [index, magnitudes] of this.magnitudes.entries()) this.units[index] = magnitudes.quantile(0.5);
    if (this.units.length > 0 && this.penalties.broken.length === 0) this.price = 2 * this.units[focus];
  }

  drawAllowance(): number {
    return this.thresholding ? this.temperature : this.temperature * this.random.exponential();
  }

  /** How many candidates a move that prices itself may try, if it would try `most`. */
  candidatesAllowed(most: number): number {
    return Math.min(most, this.iterationLimit - this.iterations + 1) | 0;
  }

  /** For moves that price themselves: counts the candidates tried, at a cost of `work` each, and one of their prices. */
  countCandidates(count: number, sample: number, work: number): void {
    this.iterations += count - 1;
    this.graph.operators.work += count * work;
    if (sample > 0) this.magnitudes[this.focus].add(sample, count);
  }

  /** Propagates the pending move, and gives its cost. It may then be changed further. */
  evaluate(): number {
    this.graph.propagate();
    this.penalties.assess();
    this.cost = this.price * this.penalties.delta + this.objectiveCost();
    return this.cost;
  }

  /** Whether the move that was evaluated last gives a better solution than any before. */
  get breaksRecord(): boolean {
    return this.penalties.nextViolation === 0 && this.record.isBeatenBy(0);
  }

  /** Evaluates the pending move, and commits it or rolls it back. */
  judge(): boolean {
    const cost = this.evaluate();
    return this.conclude(
      cost <= 0 || cost <= (this.allowance >= 0 ? this.allowance : this.drawAllowance()) || this.breaksRecord,
    );
  }

  /** Commits or rolls back the move that was evaluated last, and learns from it. */
  conclude(taken: boolean): boolean {
    const { graph, penalties, committed } = this;
    for (let index = 0; index < committed.length; index++) {
      const change = graph.values[this.program.objectives[index].node] - committed[index];
      // A move that prices itself has counted its candidates.
      if (change > 0 && !(this.allowance >= 0 && index === this.focus)) this.magnitudes[index].add(change, 1);
    }
    if (penalties.nextViolation === 0) this.pool.consider();
    if (taken) this.commit();
    else graph.rollback();
    if (penalties.broken.length === 0 && !this.overLimit) this.soundMoves++;
    if (--this.untilReview === 0) this.reviewPrices();
    return taken;
  }

  /** Takes the pending move, which has been propagated and assessed. */
  commit(): void {
    this.record.pass(this.penalties.nextViolation);
    this.penalties.commit();
    this.groups.commit();
    this.families.commit();
    this.graph.commit();
    this.readObjectives();
  }

  /** The objectives' part of the pending move's cost. */
  objectiveCost(): number {
    const { committed, limits, focus } = this;
    const { values } = this.graph;
    const { objectives } = this.program;
    let cost = 0;
    for (let index = 0; index < objectives.length; index++) {
      const value = values[objectives[index].node];
      const change = value - committed[index];
      // Where an objective is undefined all moves look alike, and a walk would lose what it has.
      if (Number.isNaN(change)) {
        if (!Number.isNaN(committed[index])) return Infinity;
        continue;
      }
      if (index === focus) cost += change;
      else if (index < focus) {
        const excess = Math.max(value, limits[index]) - Math.max(committed[index], limits[index]);
        cost += (this.price * excess) / this.units[index];
      }
    }
    return cost;
  }

  private readObjectives(): void {
    const { committed, limits } = this;
    this.commits++;
    this.overLimit = false;
    for (let index = 0; index < committed.length; index++) {
      const value = this.graph.values[this.program.objectives[index].node];
      committed[index] = value;
      if (index >= this.focus) continue;
      if (value > limits[index]) this.overLimit = true;
      else if (this.penalties.broken.length === 0 && !this.overLimit) limits[index] = value;
    }
  }

  /** Errors get dearer while the walk is mostly infeasible, and cheaper while it is not. */
  private reviewPrices(): void {
    const { units, focus } = this;
    if (this.soundMoves === 0) this.penalties.raiseWeights();
    if (units.length > 0) {
      const price = this.price * (2 * this.soundMoves < this.period ? PRICE_RISE : PRICE_FALL);
      this.price = Math.min(units[focus] * PRICE_RANGE, Math.max(units[focus] / 100, price));
    }
    this.soundMoves = 0;
    this.untilReview = this.period;
  }
}

/** How many numbers the search chooses. */
export function decisionCount({ variables, collections }: Program): number {
  return collections.reduce((count, { maxCount }) => count + maxCount, variables.node.length);
}
