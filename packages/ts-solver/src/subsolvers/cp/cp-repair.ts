import { Approach, Encoding, type Incumbent, type Program, Role } from "@scree/core-model/backend";
import type { Decisions } from "../../state/decisions.js";
import { Outcome, type Repair } from "../../state/repair.js";
import type { SharedState } from "../../state/shared-state.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import type { Random } from "../../util/random.js";
import { IndexSet } from "../../util/stack.js";
import type { BranchAndBound, Dive } from "./branch-and-bound.js";
import { Literals } from "./core/stores.js";
import type { Literal } from "./core/trail.js";

/** More would search larger neighbourhoods, and fewer of them. */
const FAILURES_PER_REPAIR = 100;
/** One repair in this many follows the user's phases. */
const REPAIRS_PER_PHASED = 4;

/**
 * Repairs by complete search (Shaw 1998). The decisions that are not free are kept by branching on their values first,
 * so what is learnt holds for the whole model, and a value that can no longer be kept is passed over. Tasks keep their
 * order rather than their times (Godard, Laborie and Nuijten 2005).
 */
export class CpRepair implements Repair, Dive {
  outcome = Outcome.Pending;
  patience = DOUBLE_ZERO;
  phased = false;

  /** The formula's variables that are free. */
  private readonly free: IndexSet;
  /** The bounds that keep the others, in the order in which to try them; and those on decisions, before rotation. */
  private readonly keepers = new Literals();
  private readonly bounds = new Literals();
  /** The next keeper, and the level at which the last was decided. */
  private cursor = 0;
  private keptLevel = 0;

  constructor(
    private readonly search: BranchAndBound,
    private readonly decisions: Decisions,
    private readonly shared: SharedState,
    private readonly random: Random,
  ) {
    this.free = new IndexSet(search.formula.roles.length);
  }

  static suits({ formulas, directions }: Program): boolean {
    return formulas.length > 0 && directions.approach === Approach.Portfolio && directions.poolSize === 1;
  }

  get ready(): boolean {
    return this.search.ready;
  }

  begin(free: IndexSet, values: Float64Array): void {
    const { starts } = this.decisions;
    this.outcome = Outcome.Pending;
    this.free.clear();
    for (let k = 0; k < free.length; k++) if (free.items[k] < starts[0]) this.free.add(free.items[k] + 1);
    for (const [index, { encoding, variables }] of this.search.formula.collections.entries()) {
      for (let decision = starts[index]; decision < starts[index + 1]; decision++) {
        // In a circuit, a position stands for the successor of the element that is there.
        const place = encoding === Encoding.Successors ? values[decision] : decision - starts[index];
        if (free.has(decision)) this.free.add(variables[place]);
      }
    }
  }

  step(work: number): number {
    return this.outcome === Outcome.Pending ? this.search.run(this, work) : 0;
  }

  open(): void {
    const { shared, random } = this;
    const { codec, learner } = this.search;
    const { brancher, trail } = learner;
    // Until there is a solution, it repairs what has come nearest to one.
    if (!shared.solution()) codec.read((shared.best() as Incumbent).assignment, brancher.guide);
    this.keepOthers(brancher.guide);
    trail.work += 30 * codec.variables.length;
    brancher.guided = random.coin();
    this.patience = FAILURES_PER_REPAIR;
    this.phased = random.below(REPAIRS_PER_PHASED) === 0;
    this.cursor = this.keptLevel = 0;
  }

  decide(next: Literal): boolean {
    const { trail } = this.search.learner;
    const { sides, bounds, length } = this.keepers;
    while (this.cursor < length) {
      const at = this.cursor++;
      trail.work += 3;
      if (!trail.isOpen(sides[at], bounds[at])) continue;
      this.keptLevel = trail.level + 1;
      return next.become(sides[at], bounds[at]);
    }
    return false;
  }

  isRefuted(): boolean {
    const { trail, conflictLevel } = this.search.learner;
    if (trail.level >= this.keptLevel) return false;
    // Once all that could be kept has been, a conflict among the keepers ends it. Before that, every other one does.
    const refuted = this.cursor === this.keepers.length ? conflictLevel <= this.keptLevel : this.random.coin();
    this.keptLevel = trail.level;
    this.cursor = 0;
    return refuted;
  }

  close(outcome: Outcome): void {
    this.outcome = outcome;
  }

  private keepOthers(guide: Float64Array): void {
    const { free, keepers, bounds } = this;
    const { variables } = this.search.codec;
    const { roles, orders } = this.search.formula;
    keepers.length = bounds.length = 0;
    for (let k = 0; k < variables.length; k++) {
      const variable = variables[k];
      if (free.has(variable) || roles[variable] === Role.OrderedStart) continue;
      // A task may start earlier than it did, or nothing could shorten the schedule.
      bounds.push(2 * variable + 1, 0 - guide[variable]);
      if (roles[variable] !== Role.Start) bounds.push(2 * variable, guide[variable]);
    }
    // What cannot be kept is passed over, so a different part should come last each time.
    const first = this.random.below(bounds.length);
    for (let at = first; at < bounds.length; at++) keepers.push(bounds.sides[at], bounds.bounds[at]);
    for (let at = 0; at < first; at++) keepers.push(bounds.sides[at], bounds.bounds[at]);
    for (let at = 0; at < orders.length; at += 3) {
      const ahead = guide[orders[at] >> 1];
      if (free.has(orders[at + 1] >> 1) || free.has(orders[at + 2] >> 1) || Number.isNaN(ahead)) continue;
      if (ahead === 1) keepers.push(orders[at], 1);
      else keepers.push(orders[at] ^ 1, 0);
    }
  }
}
