// Presolve takes constraints out of the search. Comparisons with constants narrow the domains, and these become
// implicit constraints, which hold at the start and which no move can break:
// - A permutation, an injection or fixed counts of values among variables becomes a group. A move gives a variable a
//   value and its holder another.
// - `partition` or `disjoint` becomes a family. A value leaves one collection as it enters another.
// - `circuit`, `inverse`, or a permutation whose variables index a table in pairs becomes a hidden list, from which the
//   user's variables are read.
// - An equality that can be solved for a decision makes that decision a computed node.
//
// A decision is in at most one of these. A constraint that does not qualify stays, and is searched like any other.

import { limitOf, Part } from "../../model/assignment.js";
import { Kind } from "../../model/kinds.js";
import { isDecision, Operator } from "../../model/operators.js";
import type { Problem, Store } from "../../model/store.js";
import { Pacer, type Task } from "../../support/task.js";
import type { Domains, Equation, HiddenList } from "./domains.js";
import { bareEquations, orderWithEquations, solvedEquation } from "./equations.js";
import { pairedDecisions, readingsFor, readingsOfPermutation } from "./hidden-lists.js";
import { groupOf, isDiscreteDecision, type Multiset, MultisetFinder } from "./multisets.js";

const MIRRORED: Partial<Record<Operator, Operator>> = {
  [Operator.eq]: Operator.eq,
  [Operator.leq]: Operator.geq,
  [Operator.geq]: Operator.leq,
  [Operator.lt]: Operator.gt,
  [Operator.gt]: Operator.lt,
};

/** Finds the constraints that moves can keep true by construction, and notes them in the domains. */
export class Presolve {
  private readonly store: Store;
  /** The decisions that are in a family, a group or a hidden list. */
  private readonly taken = new Set<number>();
  private paired: Set<number> | undefined;
  private nextSlot = 0;

  constructor(private readonly domains: Domains) {
    this.store = domains.store;
  }

  *run({ constraints, assignmentLength }: Problem): Task<void> {
    const { store, domains } = this;
    const pacer = new Pacer();
    const roots = yield* this.narrow(constraints.map(({ node }) => node));
    const finder = new MultisetFinder(domains);
    const equalities: number[] = [];
    this.nextSlot = assignmentLength;
    for (const node of roots) {
      const operator: Operator = store.operators[node];
      if (operator === Operator.eq) equalities.push(node);
      if (operator === Operator.partition || operator === Operator.disjoint) this.addFamily(node);
      else if (operator === Operator.circuit || operator === Operator.inverse)
        this.addHiddenList([node], readingsFor(store, node));
      else finder.consider(node);
      if (pacer.due(8)) yield;
    }
    const bare: [number, Equation][][] = [];
    for (const node of equalities) {
      bare.push(bareEquations(domains, node));
      if (pacer.due(4)) yield;
    }
    const definable = new Set(bare.flatMap((equations) => equations.slice(0, 1).map(([decision]) => decision)));
    for (const multiset of finder.all()) {
      // Decisions that mostly follow from others are better computed than shuffled.
      if (2 * multiset.members.filter((member) => definable.has(member)).length < multiset.members.length)
        this.addMultiset(multiset);
      if (pacer.due(8 + multiset.members.length)) yield;
    }
    yield* this.addEquations(equalities, bare);
  }

  /** Only narrows the domains and finds the families, which leaves every decision a decision. */
  *runOnDomains({ constraints }: Problem): Task<void> {
    for (const node of yield* this.narrow(constraints.map((each) => each.node))) {
      const operator: Operator = this.store.operators[node];
      if (operator === Operator.partition || operator === Operator.disjoint) this.addFamily(node);
    }
  }

  /** Narrows the domains, and gives the constraints that could say more, in the order written. */
  private *narrow(pending: number[]): Task<number[]> {
    const { store } = this;
    const pacer = new Pacer();
    const seen = new Uint8Array(store.size);
    const roots: number[] = [];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      const operator: Operator = store.operators[node];
      if (seen[node]) continue;
      seen[node] = 1;
      if (operator === Operator.global) pending.push(store.operand(node, 0));
      else if (operator === Operator.and) for (const operand of store.operandsOf(node)) pending.push(operand);
      else this.narrowBy(node);
      if (operator === Operator.eq || (operator >= Operator.partition && operator <= Operator.inverse))
        roots.push(node);
      if (pacer.due()) yield;
    }
    return roots.reverse();
  }

  private *addEquations(equalities: readonly number[], bare: readonly [number, Equation][][]): Task<void> {
    const { domains, taken } = this;
    const pacer = new Pacer();
    const isFree = (decision: number): boolean => !taken.has(decision) && !domains.equations.has(decision);
    const define = (found: [number, Equation] | undefined): boolean =>
      found !== undefined && Boolean(domains.equations.set(...found));
    const rest = equalities.filter(
      (node, index) => !domains.keptTrue.has(node) && !define(bare[index].find(([decision]) => isFree(decision))),
    );
    for (const node of rest) {
      define(solvedEquation(domains, node, isFree));
      if (pacer.due(8)) yield;
    }
    if (domains.equations.size > 0) domains.order = yield* orderWithEquations(this.store, domains.equations);
  }

  /** With `only`, the condition must hold only while that optional interval is present. */
  private narrowBy(node: number, only = -1): void {
    const { store } = this;
    const operator: Operator = store.operators[node];
    const mirrored = MIRRORED[operator];
    if (mirrored !== undefined) {
      this.compare(store.operand(node, 0), operator, store.operand(node, 1), only);
      this.compare(store.operand(node, 1), mirrored, store.operand(node, 0), only);
    } else if (operator === Operator.iif && only < 0) {
      const [condition, then] = store.operandsOf(node);
      if (store.operators[condition] !== Operator.presence) return;
      const parts = store.operators[then] === Operator.and ? store.operandsOf(then) : [then];
      for (const part of parts) this.narrowBy(part, store.operand(condition, 0));
    } else if (operator === Operator.not) this.bound(store.operand(node, 0), 0, 0, only);
    else this.bound(node, 1, 1, only);
  }

  private compare(side: number, operator: Operator, limit: number, only: number): void {
    const { store } = this;
    if (store.operators[limit] !== Operator.constant) return;
    const strict = operator === Operator.lt || operator === Operator.gt;
    // Floats compare within a tolerance, so only a continuous one loses nothing by an exact bound.
    const continuous = store.operators[side] === Operator.float && !store.tables.has(side);
    if (continuous ? strict : store.kinds[limit] === Kind.Float || store.kinds[side] === Kind.Float) return;
    const value = store.numbers[limit];
    const min = operator === Operator.leq || operator === Operator.lt ? -Infinity : value + Number(strict);
    const max = operator === Operator.geq || operator === Operator.gt ? Infinity : value - Number(strict);
    this.bound(side, min, max, only);
  }

  private bound(node: number, min: number, max: number, only: number): void {
    const [decision, part] = this.domains.partBehind(node) ?? [];
    if (decision === undefined || part === undefined) return;
    if (only < 0 || (decision === only && part !== Part.Presence)) this.domains.restrict(decision, part, min, max);
  }

  private areFree(decisions: readonly number[]): boolean {
    const isFree = (node: number): boolean => isDecision(this.store.operators[node]) && !this.taken.has(node);
    return decisions.every(isFree) && new Set(decisions).size === decisions.length;
  }

  private addFamily(node: number): void {
    const { store, domains } = this;
    const members = store.operandsOf(node);
    const covering = store.operators[node] === Operator.partition;
    const size = limitOf(store, members[0], 0);
    const total = (end: "min" | "max"): number => members.reduce((sum, member) => sum + domains.of(member)[end], 0);
    const pinned = members.flatMap((member) =>
      Array.from((domains.pins.get(member) as Float64Array | undefined) ?? []),
    );
    if (!this.areFree(members) || new Set(pinned).size < pinned.length) return;
    if (total("min") > size || (covering && total("max") < size)) return;
    for (const member of members) this.taken.add(member);
    // A list that must hold everything is a permutation, with moves of its own, unless a recursion may make it a route.
    if (members.length > 1 || (covering && store.operators.includes(Operator.recursionOver)))
      domains.families.push({ members, covering });
    else if (covering) domains.restrict(members[0], 0, size, size);
    domains.keptTrue.add(node);
  }

  private addHiddenList(
    constraints: readonly number[],
    found: Pick<HiddenList, "size" | "readings"> | undefined,
  ): boolean {
    const { domains } = this;
    if (!found || !this.areFree(found.readings.map(({ decision }) => decision))) return false;
    for (const { decision } of found.readings) this.taken.add(decision);
    for (const constraint of constraints) domains.keptTrue.add(constraint);
    domains.hiddenLists.push({ ...found, constraint: constraints[0], slot: this.nextSlot });
    this.nextSlot += found.size + 1;
    return true;
  }

  private addMultiset(multiset: Multiset): void {
    const { store, domains } = this;
    const decisions = multiset.members.filter((member) => store.operators[member] !== Operator.constant);
    if (!decisions.every((member) => isDiscreteDecision(store, member)) || !this.areFree(decisions)) return;
    const readings = readingsOfPermutation(domains, multiset, () => this.pairs());
    if (this.addHiddenList(multiset.constraints, readings && { size: readings.length, readings })) return;
    const group = groupOf(domains, multiset);
    if (!group) return;
    for (const member of group.members) this.taken.add(member);
    for (const constraint of multiset.constraints) domains.keptTrue.add(constraint);
    if (group.members.length > 0) domains.groups.push(group);
  }

  private pairs(): Set<number> {
    this.paired ??= pairedDecisions(this.store);
    return this.paired;
  }
}
