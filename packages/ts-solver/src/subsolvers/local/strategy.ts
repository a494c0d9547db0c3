import type { Incumbent, Program } from "@scree/core-model/backend";
import type { Budget } from "../../state/budget.js";
import { decisionCount } from "../../state/decisions.js";
import { type Plan, ROUND_GROWTH, type RoundPlanner } from "../../state/rounds/planner.js";
import { Bandit } from "../../util/bandit.js";
import type { Random } from "../../util/random.js";
import { crossed, scrambled } from "./breeding.js";
import { Population } from "./population.js";

/** Work for a first descent, by decision; and for a round of breeding, by pair of decisions. */
const DESCENT_WORK = 2000;
const BREEDING_WORK = 700;
const LEAST_WORK = 10_000;
/** Where moves take more work than this, rounds get more in proportion. */
const QUICK_MOVE = 40;
/** Breeding starts afresh, with longer rounds, after this many without a new best member. */
const PATIENCE = 35;
/** Members differ in at least this share of the decisions. */
const SPACING = 0.1;
/** How each search differs from the first: in the heat of its growing rounds, and in the length of its later ones. */
const VARIANTS = [
  { heat: 1, length: 1 },
  { heat: 0.85, length: 8 },
  { heat: 1.2, length: 0.3 },
  { heat: 0.7, length: 32 },
];
/** With less work left than this many rounds, one last round takes it all, from the best and at this heat. */
const LAST_ROUNDS = 3;
const LAST_HEAT = 0.6;
/** A round's reward falls by up to this much with the rank that its result gets in the population. */
const RANK_DISCOUNT = 0.7;

const enum Origin {
  Member,
  Crossover,
  Scramble,
}

const RESTART = { origin: Origin.Scramble, heat: 2 };
const BREEDINGS = [
  { origin: Origin.Crossover, heat: 0.4 },
  { origin: Origin.Crossover, heat: 0.7 },
  { origin: Origin.Member, heat: 0.5 },
  { origin: Origin.Member, heat: 0.8 },
  { origin: Origin.Member, heat: 1.1 },
  { origin: Origin.Member, heat: 1.5 },
  { origin: Origin.Crossover, heat: 1 },
  RESTART,
];

/**
 * Plans the rounds of annealing: where each starts, how hot and for how long. Rounds first grow longer, each from the
 * best so far, so that a short run has a result too. Once longer ones would gain little, it becomes a memetic algorithm
 * (Merz and Freisleben 2000): the results form a small population, and a bandit picks whether the next round starts
 * from a member, a crossover of two, or a random assignment.
 */
export class Strategy implements RoundPlanner {
  readonly firstWork: number;
  private readonly population: Population;
  private readonly bandit = new Bandit(BREEDINGS.length);
  private readonly decisions: number;
  private readonly heat: number;
  private readonly breedingWork: number;
  private growing = true;
  private arm = -1;
  private idleRounds = 0;
  private work: number;

  constructor(
    private readonly program: Program,
    private readonly random: Random,
    private readonly budget: Budget,
    index: number,
  ) {
    const { heat, length } = VARIANTS[index % VARIANTS.length];
    this.population = new Population(program);
    this.decisions = decisionCount(program);
    this.heat = heat;
    this.work = this.firstWork = LEAST_WORK + DESCENT_WORK * this.decisions;
    this.breedingWork = LEAST_WORK + length * BREEDING_WORK * this.decisions * this.decisions;
  }

  nextPlan(result: Incumbent, best: Incumbent, open: number): Plan {
    const workLeft = this.budget.workLeft / Math.max(1, open);
    // Early moves also pay for setting up, so the mean work of a move is read anew for each round.
    const longest = this.breedingWork * Math.max(1, this.budget.moveWork / QUICK_MOVE);
    const grows = this.growing && this.work < longest;
    this.growing = grows && this.work * ROUND_GROWTH < longest;
    if (grows) {
      this.work = Math.min(longest, this.work * ROUND_GROWTH);
      const last = workLeft < this.work * (1 + ROUND_GROWTH);
      return { start: best.assignment, heat: this.heat, work: last ? Infinity : this.work };
    }
    this.learn(result);
    if (workLeft < LAST_ROUNDS * this.work) return { start: best.assignment, heat: LAST_HEAT, work: Infinity };
    this.arm = this.population.full ? this.bandit.pick(this.random) : -1;
    const { origin, heat } = this.arm < 0 ? RESTART : BREEDINGS[this.arm];
    return { start: this.startOf(origin, best), heat, work: this.work };
  }

  private learn(result: Incumbent): void {
    const { population } = this;
    const rank = population.admit(result, SPACING * this.decisions);
    if (this.arm >= 0)
      this.bandit.credit(this.arm, rank < 0 ? 0 : 1 - (RANK_DISCOUNT * rank) / population.members.length);
    this.idleRounds = rank === 0 ? 0 : this.idleRounds + 1;
    if (this.idleRounds < PATIENCE) return;
    this.idleRounds = 0;
    this.work *= 2;
    population.members.length = 0;
  }

  private startOf(origin: Origin, best: Incumbent): Float64Array {
    const { program, random } = this;
    const { members } = this.population;
    if (origin === Origin.Scramble) return scrambled(program, best.assignment, random);
    const first = Math.min(random.below(members.length), random.below(members.length));
    if (origin === Origin.Member) return members[first].assignment;
    // The best of all takes the place of a parent that would meet itself, which is how searches share.
    const second = random.below(members.length);
    return crossed(program, members[first].assignment, (second === first ? best : members[second]).assignment, random);
  }
}
