import {
  Approach,
  type Directions,
  type Formula,
  type Incumbent,
  isBetter,
  NO_PROOF,
  type Proof,
  Restarts,
} from "@scree/core-model/backend";
import type { Walk } from "../../state/walk.js";
import { luby } from "../../util/luby.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import { Fragments } from "../lns/lns.js";
import { ClauseLearner } from "./clause-learner.js";
import { Literal } from "./core/trail.js";
import { FormulaCodec } from "./formula-codec.js";

const FAILURES_PER_FRAGMENT = 100;

const enum Mode {
  Starting,
  Replaying,
  Whole,
  Nearby,
}

/** Complete search, a step at a time: of everything, or of neighbourhoods of the best solution. What it learns holds for both. */
export class Prover {
  readonly proof: { -readonly [Key in keyof Proof]: Proof[Key] } = { ...NO_PROOF };
  /** The best assignment that it knows of, its own or another search's. */
  best: Incumbent | undefined = undefined;
  /** For a listing: the solutions that have not been taken. */
  readonly found: Incumbent[] = [];

  private readonly directions: Directions;
  /** Whether it goes through all solutions rather than better and better ones. */
  private readonly listing: boolean;
  private readonly codec: FormulaCodec;
  private readonly fragments: Fragments;
  private learner: ClauseLearner;
  private readonly next = new Literal();
  private pastWork = DOUBLE_ZERO;
  private mode = Mode.Starting;
  /** The objective being lowered; those before it are at their best. Past the goals, every assignment is tried. */
  private stage = 0;
  /** The solution that the guide and the bounds on the goals are from. */
  private followed: Incumbent | undefined = undefined;
  /** The next bound to replay or to keep, and the level at which the last was decided. */
  private cursor = 0;
  private keptLevel = 0;
  /** When listing: the level up to which decisions tell solutions apart. */
  private tellingLevel = 0;
  /** The failures until the next restart, how many runs there have been, and whether this one follows the user's phases. */
  private patience = DOUBLE_ZERO;
  private runs = 0;
  private phased = true;
  /** By how much it first tries to beat the best. */
  private stride = DOUBLE_ZERO;

  constructor(
    private readonly walk: Walk,
    private readonly formula: Formula,
  ) {
    this.directions = walk.program.directions;
    this.listing = this.directions.approach === Approach.Listing || this.directions.poolSize > 1;
    this.codec = new FormulaCodec(walk.graph, formula);
    this.fragments = new Fragments(walk, formula, this.codec.variables);
    this.learner = new ClauseLearner(walk, formula, this.codec, this.listing);
    this.stride = 1;
  }

  get done(): boolean {
    return this.proof.settled || this.proof.stopped;
  }

  get isAtLimit(): boolean {
    const { proof, directions } = this;
    return (
      proof.branches >= directions.branchLimit ||
      proof.failures >= directions.failureLimit ||
      proof.solutions >= directions.solutionLimit
    );
  }

  get work(): number {
    return this.pastWork + this.learner.trail.work;
  }

  /** How many levels its recent clauses span. The fewer, the nearer a proof tends to be. */
  get glue(): number {
    return this.learner.glue;
  }

  private get solution(): Incumbent | undefined {
    return this.best?.violation === 0 ? this.best : undefined;
  }

  offer(incumbent: Incumbent): void {
    if (isBetter(incumbent, this.best)) this.best = incumbent;
  }

  /** `nearby` asks for neighbourhoods. */
  step(nearby: boolean): void {
    const { propagation, brancher, trail } = this.learner;
    trail.work += 10;
    if (!brancher.loaded) brancher.load();
    else if (!propagation.loaded) {
      if (!propagation.load()) this.exhaust();
    } else if (propagation.run()) this.advance(nearby && this.codec.variables.length > 0);
    else this.fail();
    this.proof.stopped = propagation.flooded || this.isAtLimit;
  }

  private advance(nearby: boolean): void {
    const { mode } = this;
    const { propagation } = this.learner;
    // Bounds can creep along without end, and a limit on iterations must stop that too.
    if (!propagation.settled) this.walk.iterations++;
    else if (mode === Mode.Starting) this.begin(nearby);
    else if (mode === Mode.Replaying) this.replay();
    else if (this.listing) this.branch();
    else if (this.patience <= 0 || this.solution !== this.followed || (mode === Mode.Nearby) !== nearby) this.restart();
    else this.branch();
  }

  /** The literal that says that a goal is better than the followed solution's by so many of its units. */
  private beating(goal: number, by: number): Literal {
    const { side, offset, scale } = this.formula.goals[goal];
    this.next.become(side ^ 1, offset - (Math.round((this.followed as Incumbent).objectives[goal] * scale) - by));
    return this.next;
  }

  private restart(): void {
    if (this.mode === Mode.Nearby) this.fragments.conclude(this.solution !== this.followed, this.patience > 0);
    else this.proof.restarts++;
    this.learner.backtrack(0);
    this.mode = Mode.Starting;
  }

  private begin(nearby: boolean): void {
    const { solution, listing } = this;
    const { trail, brancher } = this.learner;
    const { random } = this.walk;
    this.cursor = this.keptLevel = 0;
    if (!listing && solution && solution !== this.followed) {
      this.followed = solution;
      this.codec.read(solution.assignment, brancher.guide);
      this.mode = Mode.Replaying;
      return;
    }
    if (!listing && this.stage === 0 && this.formula.goals.length > 0) {
      const { side, offset, scale } = this.formula.goals[0];
      this.proof.bound = Math.min(trail.min(side, offset) / scale, solution ? solution.objectives[0] : Infinity);
    }
    this.mode = nearby ? Mode.Nearby : Mode.Whole;
    if (!nearby) {
      this.beginWhole();
      return;
    }
    // Until there is a solution, neighbourhoods repair what local search has come nearest with.
    if (!solution) this.codec.read((this.best as Incumbent).assignment, brancher.guide);
    this.fragments.draw(brancher.guide);
    trail.work += 30 * this.codec.variables.length;
    brancher.guided = random.coin();
    this.patience = FAILURES_PER_FRAGMENT;
    this.phased = random.below(4) === 0;
  }

  private beginWhole(): void {
    const { learner, formula } = this;
    const { approach, restarts, restartScale } = this.directions;
    const { random } = this.walk;
    const strict = approach !== Approach.Portfolio && formula.branchings.length > 0;
    const policy = restarts === Restarts.Automatic && strict ? Restarts.None : restarts;
    this.runs++;
    this.patience =
      policy === Restarts.None ? Infinity : restartScale * (policy === Restarts.Constant ? 1 : luby(this.runs));
    // Beside local search, the user's phases take turns with the search's own choices.
    this.phased = strict || this.proof.failures === 0 || random.below(3) === 0;
    learner.brancher.guided = random.below(4) < (this.solution ? 3 : 1);
    if (this.stride > 1 && this.stage < formula.goals.length && !strict) {
      // A stride past the bound would be no help, so it goes half the way at most.
      const { side, bound } = this.beating(this.stage, 0);
      this.stride = Math.min(this.stride, Math.ceil((learner.trail.max(side, 0) - bound) / 2));
      const bold = this.beating(this.stage, this.stride);
      if (learner.trail.isOpen(bold.side, bold.bound)) learner.decide(bold);
    }
    this.stride = Math.ceil(this.stride / 4);
  }

  /** Deciding as the best solution does shows what it makes of all other variables. */
  private replay(): void {
    const { codec } = this;
    const { trail, propagation } = this.learner;
    const { guide } = this.learner.brancher;
    for (; this.cursor < 2 * codec.variables.length; this.cursor++) {
      const variable = codec.variables[this.cursor >> 1];
      const side = 2 * variable + (this.cursor & 1);
      const bound = (side & 1) === 0 ? guide[variable] : 0 - guide[variable];
      if (!trail.isOpen(side, bound)) continue;
      // Many at one level are quicker, and nothing is learnt here.
      if (trail.level === 0) trail.openLevel();
      trail.assume(side, bound);
    }
    if (!propagation.settled) return;
    for (let variable = 1; variable < guide.length; variable++)
      if (trail.isFixed(2 * variable) && !codec.isDecision(variable)) guide[variable] = trail.lows[2 * variable];
    trail.work += 5 * guide.length;
    this.tighten();
  }

  /** From now on only better solutions count. */
  private tighten(): void {
    this.learner.backtrack(0);
    this.mode = Mode.Starting;
    let consistent = true;
    for (let goal = 0; consistent && goal <= this.stage && goal < this.formula.goals.length; goal++) {
      const { side, bound } = this.beating(goal, goal === this.stage ? 1 : 0);
      consistent = this.learner.trail.assume(side, bound);
    }
    if (!consistent) this.exhaust();
  }

  private branch(): void {
    const { learner, next } = this;
    const { trail, brancher } = learner;
    const { sides, bounds, length } = this.fragments.keepers;
    let found = false;
    for (; this.mode === Mode.Nearby && !found && this.cursor < length; this.cursor++) {
      trail.work += 3;
      if (!trail.isOpen(sides[this.cursor], bounds[this.cursor])) continue;
      found = next.become(sides[this.cursor], bounds[this.cursor]);
      this.keptLevel = trail.level + 1;
    }
    found ||= (this.phased && learner.phases.next(next)) || brancher.nextRanked(next);
    this.tellingLevel = found ? trail.level + 1 : Math.min(this.tellingLevel, trail.level);
    if (found || brancher.nextOther(next)) {
      this.proof.branches++;
      this.walk.iterations++;
      learner.decide(next);
    } else this.takeSolution();
  }

  private fail(): void {
    const { learner } = this;
    if (this.mode === Mode.Replaying && learner.trail.level > 0) {
      this.tighten();
      return;
    }
    this.proof.failures++;
    this.patience--;
    if (!learner.recover()) this.exhaust();
    else if (this.mode === Mode.Nearby && learner.trail.level < this.keptLevel) {
      const allKept = this.cursor === this.fragments.keepers.length;
      // Once all that could be kept has been, a conflict among those bounds ends the fragment.
      if (allKept ? learner.conflictLevel <= this.keptLevel : this.walk.random.coin()) this.restart();
      this.keptLevel = learner.trail.level;
      this.cursor = 0;
    }
  }

  private takeSolution(): void {
    const { walk, learner } = this;
    const { variables } = this.codec;
    this.codec.write(learner.trail, variables);
    walk.penalties.assess();
    const state = walk.snapshot(walk.penalties.nextViolation);
    const sound = state.violation === 0;
    const yielding = this.directions.approach === Approach.Listing;
    if (sound && !yielding) walk.pool.consider();
    walk.graph.rollback();
    walk.iterations++;
    learner.trail.work += 20 * variables.length;
    const improves = sound && !yielding && isBetter(state, this.best);
    if (improves) this.best = state;
    else if (sound && yielding) this.found.push(state);
    if (sound && (improves || this.listing)) this.proof.solutions++;
    if (this.listing) {
      if (!learner.flip(this.tellingLevel)) this.exhaust();
    } else if (improves && this.stage < this.formula.goals.length) {
      if (this.mode === Mode.Whole) this.stride = Math.min(1e15, 8 * this.stride);
      this.restart();
    } else {
      // The formula cannot tell this assignment from a better one, so it is ruled out by itself.
      learner.ruleOut(variables);
      this.fail();
    }
  }

  /** Nothing beats the best in this stage. What was learnt rests on that, so the next starts afresh. */
  private exhaust(): void {
    const { proof, solution, listing } = this;
    const { goals } = this.formula;
    const { objectives } = this.walk.program;
    const optimised = !listing && solution !== undefined && this.stage < goals.length;
    const beaten = goals.length === 0 && solution ? solution : this.followed;
    if (!listing && this.stage === 0 && objectives.length > 0) proof.bound = beaten ? beaten.objectives[0] : Infinity;
    proof.settled = !optimised || ++this.stage === objectives.length;
    if (proof.settled) return;
    this.pastWork = this.work;
    this.learner = new ClauseLearner(this.walk, this.formula, this.codec, false);
    this.followed = undefined;
    this.mode = Mode.Starting;
  }
}
