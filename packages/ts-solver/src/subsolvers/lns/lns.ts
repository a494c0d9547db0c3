import type { Incumbent } from "@scree/core-model/backend";
import type { Decisions } from "../../state/decisions.js";
import type { Neighbourhood } from "../../state/neighbourhood.js";
import { Outcome, type Repair } from "../../state/repair.js";
import type { SharedState } from "../../state/shared-state.js";
import type { Subsolver } from "../../state/subsolver.js";
import { Bandit } from "../../util/bandit.js";
import type { Random } from "../../util/random.js";
import { IndexSet } from "../../util/stack.js";

/** How many decisions are set free at first, and at least. */
const FIRST_SIZE = 20;
const LEAST_SIZE = 2;
/** Sizes settle where about two repairs in three are exhausted. */
const GROWTH = 1.05;
const SHRINKAGE = 0.9;
/** As shares of all decisions. */
const LEAST_SHARE = 1e-4;
const GREATEST_FIRST_SHARE = 0.5;
const GREATEST_SHARE = 0.95;

/**
 * Adaptive large neighbourhood search (Shaw 1998; Ropke and Pisinger 2006). A neighbourhood sets some decisions of the
 * best assignment free, and a repair fills them again. A bandit picks among the pairs, and each pair finds its size.
 */
export class Lns implements Subsolver {
  private readonly bandit: Bandit;
  /** By pair: the share of the decisions to set free. */
  private readonly shares: Float64Array;
  private readonly free: IndexSet;
  /** The decisions' values, and the assignment that they are from. */
  private readonly values: Float64Array;
  private base: Incumbent | undefined = undefined;
  private pair = 0;
  /** The repair that is under way. */
  private repair: Repair | undefined = undefined;

  constructor(
    private readonly decisions: Decisions,
    private readonly neighbourhoods: readonly Neighbourhood[],
    private readonly repairs: readonly Repair[],
    private readonly shared: SharedState,
    private readonly random: Random,
  ) {
    const pairs = neighbourhoods.length * repairs.length;
    this.bandit = new Bandit(pairs);
    this.shares = new Float64Array(pairs).fill(Math.min(GREATEST_FIRST_SHARE, FIRST_SIZE / decisions.count));
    this.free = new IndexSet(decisions.count);
    this.values = new Float64Array(decisions.count);
  }

  get ready(): boolean {
    return this.decisions.count > 0 && this.repairs.some((repair) => repair.ready);
  }

  step(work: number): number {
    const repair = this.repair ?? this.beginRepair();
    const done = repair.ready ? repair.step(work) : 0;
    const ended = !repair.ready || repair.outcome !== Outcome.Pending;
    if (ended) this.learn(repair.ready ? repair.outcome : Outcome.GaveUp);
    this.repair = ended ? undefined : repair;
    return done;
  }

  private beginRepair(): Repair {
    const { free, values, random, neighbourhoods } = this;
    const { count } = this.decisions;
    const best = this.shared.best() as Incumbent;
    if (best !== this.base) this.decisions.read(best.assignment, values);
    this.base = best;
    this.pair = this.bandit.pick(random);
    const size = Math.min(count, LEAST_SIZE + ((this.shares[this.pair] * count) | 0));
    free.clear();
    neighbourhoods[this.pair % neighbourhoods.length].choose(size, values, free);
    // A neighbourhood that runs dry is topped up at random.
    for (let tries = 0; free.length < size && tries < 2 * size; tries++) free.add(random.below(count));
    const repair = this.repairs[(this.pair / neighbourhoods.length) | 0];
    repair.begin(free, values);
    return repair;
  }

  private learn(outcome: Outcome): void {
    const { shares, pair } = this;
    if (outcome === Outcome.Abandoned) return;
    this.bandit.credit(pair, outcome === Outcome.Improved ? 1 : 0);
    if (outcome === Outcome.Improved) return;
    const share = shares[pair] * (outcome === Outcome.Exhausted ? GROWTH : SHRINKAGE);
    shares[pair] = Math.min(Math.max(share, LEAST_SHARE), GREATEST_SHARE);
  }
}
