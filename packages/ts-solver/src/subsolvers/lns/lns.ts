import { type Formula, Op, Role } from "@scree/core-model/backend";
import type { Walk } from "../../state/walk.js";
import { Bandit } from "../../util/bandit.js";
import { IndexSet } from "../../util/stack.js";
import { Literals, sortByKeys } from "../cp/core/stores.js";

const enum Kind {
  Random,
  Related,
  Window,
  Runs,
  Count,
}

/** Neighbourhoods of the best solution (Shaw 1998): some decisions are set free, and the others keep their values. */
export class Fragments {
  /** The bounds that keep the others, in the order in which to try them. */
  readonly keepers = new Literals();

  private readonly free: IndexSet;
  private readonly bandit = new Bandit(Kind.Count);
  private kind = Kind.Random;
  /** By kind: the share of the decisions to set free. */
  private readonly shares = new Float64Array(Kind.Count);
  /** The bounds on decisions before they are rotated, and by variable, where it lies for a window. */
  private readonly kept = new Literals();
  private readonly keys: Float64Array;

  constructor(
    private readonly walk: Walk,
    private readonly formula: Formula,
    private readonly variables: Int32Array,
  ) {
    this.free = new IndexSet(formula.roles.length);
    this.keys = new Float64Array(formula.roles.length);
    this.shares.fill(Math.min(0.5, 20 / Math.max(1, variables.length)));
  }

  draw(guide: Float64Array): void {
    const { free, variables } = this;
    const { random } = this.walk;
    const count = variables.length;
    this.kind = this.bandit.pick(random);
    const size = Math.min(count, 2 + ((this.shares[this.kind] * count) | 0));
    free.clear();
    if (this.kind === Kind.Related) this.growRelated(size);
    else if (this.kind === Kind.Window) this.takeWindow(size, guide);
    else if (this.kind === Kind.Runs) this.takeRuns(size);
    for (let tries = 0; free.length < size && tries < 2 * size; tries++) free.add(variables[random.below(count)]);
    this.keepOthers(guide);
  }

  /** One that was searched to its end grows, and one that was not shrinks. */
  conclude(improved: boolean, exhausted: boolean): void {
    const { shares, kind } = this;
    this.bandit.credit(kind, improved ? 1 : 0);
    if (!improved) shares[kind] = Math.min(Math.max(shares[kind] * (exhausted ? 1.05 : 0.9), 1e-4), 0.95);
  }

  private keepOthers(guide: Float64Array): void {
    const { free, variables, keepers, kept } = this;
    const { roles, orders } = this.formula;
    keepers.length = kept.length = 0;
    for (let k = 0; k < variables.length; k++) {
      const variable = variables[k];
      if (free.has(variable) || roles[variable] === Role.OrderedStart) continue;
      // A task may start earlier than it did, or nothing could shorten the schedule.
      kept.push(2 * variable + 1, 0 - guide[variable]);
      if (roles[variable] !== Role.Start) kept.push(2 * variable, guide[variable]);
    }
    // What cannot be kept is passed over, so a different part should come last each time.
    const first = this.walk.random.below(kept.length);
    for (let at = first; at < kept.length; at++) keepers.push(kept.sides[at], kept.bounds[at]);
    for (let at = 0; at < first; at++) keepers.push(kept.sides[at], kept.bounds[at]);
    for (let at = 0; at < orders.length; at += 3) {
      const ahead = guide[orders[at] >> 1];
      if (free.has(orders[at + 1] >> 1) || free.has(orders[at + 2] >> 1) || Number.isNaN(ahead)) continue;
      if (ahead === 1) keepers.push(orders[at], 1);
      else keepers.push(orders[at] ^ 1, 0);
    }
  }

  /** Variables that meet in expressions. */
  private growRelated(size: number): void {
    const { free } = this;
    const { program, random } = this.walk;
    const { op, parameter, edgeStart, edgeTargets, operandStart, operands } = program.nodes;
    const count = program.variables.node.length;
    if (count === 0) return;
    free.add(1 + random.below(count));
    for (let tries = 0; free.length < size && tries < 8 * size; tries++) {
      let node = program.variables.node[free.items[random.below(free.length)] - 1];
      for (let steps = 1 + random.below(4); steps > 0 && edgeStart[node + 1] > edgeStart[node]; steps--)
        node = Math.max(node, edgeTargets[edgeStart[node] + random.below(edgeStart[node + 1] - edgeStart[node])]);
      while (operandStart[node + 1] > operandStart[node])
        node = operands[operandStart[node] + random.below(operandStart[node + 1] - operandStart[node])];
      if (op[node] === Op.Variable) free.add(1 + (parameter[node] | 0));
    }
  }

  /** Variables whose values lie together: tasks in a window of time, or the items of a few bins. */
  private takeWindow(size: number, guide: Float64Array): void {
    const { keys } = this;
    const { random } = this.walk;
    const ranked = this.variables.slice();
    for (let k = 0; k < ranked.length; k++) keys[ranked[k]] = guide[ranked[k]] + random.fraction();
    sortByKeys(ranked, ranked.length, keys);
    const first = random.below(ranked.length - size + 1);
    for (let at = first; at < first + size; at++) this.free.add(ranked[at]);
  }

  /** Variables that were made one after another, as the rows of an array are. */
  private takeRuns(size: number): void {
    const { variables } = this;
    const { random } = this.walk;
    for (let runs = 1 + random.below(4), length = 1 + ((size / runs) | 0); runs > 0; runs--) {
      for (let k = 0, first = random.below(variables.length); k < length; k++)
        this.free.add(variables[(first + k) % variables.length]);
    }
  }
}
