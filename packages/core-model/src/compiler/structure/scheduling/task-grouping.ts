// Groups decisions into tasks with a union-find structure. The decisions of one claim on a resource belong together,
// and so do those that an equality ties to them, such as a task and its alternatives.

import { Op } from "../../../program.js";
import type { Workspace } from "../../ir/workspace.js";
import type { Claim, FoundResource } from "./resources.js";
import { mapRow, rowsByOwner } from "./rows.js";
import type { TaskEvaluator } from "./task-evaluator.js";

/**
 * A number with a wider range is taken for a time or a length. A narrower one is a choice, with a mode for each value.
 */
const WIDEST_CHOICE = 8;

/** The decisions of one task, by their keys, and what the model says about them alone. */
export interface TaskDecisions {
  readonly keys: readonly number[];
  readonly claims: readonly { readonly resource: number; readonly place: number; readonly claim: Claim }[];
  readonly rules: readonly number[];
}

export const enum Role {
  None,
  /** It picks a mode. */
  Choice,
  Start,
  Length,
}

/** An error, and the keys that it depends on. */
export interface Rule {
  readonly error: number;
  readonly keys: readonly number[];
}

const isFirst = (item: number, index: number, all: readonly number[]): boolean => all.indexOf(item) === index;

/** Sorts decisions into tasks: an interval, its alternatives, and whatever picks its length or its demands. */
export class TaskGrouping {
  readonly roles: Uint8Array;
  /** By the key of a start: that of its presence, or none. */
  readonly presences = new Map<number, number>();
  private readonly leaders: Int32Array;
  /** By leader: whether a resource holds it, and whether any part of it may be absent. */
  private readonly claimed: Uint8Array;
  private readonly optional: Uint8Array;
  /** By key: its task, once they are numbered, or −1. */
  private readonly tasks: Int32Array;
  /** By claim: a key of its task or −1, its resource, and its place there. */
  private readonly claimKeys: number[] = [];
  private readonly claimResources: number[] = [];
  private readonly claimPlaces: number[] = [];

  constructor(
    private readonly ir: Workspace,
    private readonly evaluator: TaskEvaluator,
    private readonly resources: readonly FoundResource[],
    keyCount: number,
  ) {
    this.roles = new Uint8Array(keyCount);
    this.claimed = new Uint8Array(keyCount);
    this.optional = new Uint8Array(keyCount);
    this.tasks = new Int32Array(keyCount).fill(-1);
    this.leaders = new Int32Array(keyCount);
    for (let key = 0; key < keyCount; key++) this.leaders[key] = key;
    for (const { start, length, present } of ir.intervals) {
      const first = ir.ops[start] === Op.Variable ? start : ir.ops[length] === Op.Variable ? length : present;
      if (ir.ops[start] === Op.Variable) this.roles[start] = Role.Start;
      if (ir.ops[length] === Op.Variable) this.roles[length] = Role.Length;
      if (ir.ops[length] === Op.Variable) this.unite([first, length]);
      if (ir.ops[present] !== Op.Variable) continue;
      this.roles[present] = Role.Choice;
      this.optional[this.unite([first, present])] = 1;
      this.presences.set(start, present);
    }
  }

  taskOf(key: number): number {
    return this.tasks[key];
  }

  /** The tasks that some keys are in; −1 stands for any key in none. */
  tasksOf(keys: readonly number[]): number[] {
    return keys.map((key) => this.tasks[key]).filter(isFirst);
  }

  /** False if the claim is neither a task's nor all constants. */
  addClaim(resource: number, place: number): boolean {
    const { evaluator, roles } = this;
    const { list, claims } = this.resources[resource];
    const starts = evaluator.supportOf(claims[place].from);
    const ends = evaluator.supportOf(claims[place].to);
    const keys = evaluator.supportOf(claims[place].demand);
    if (!starts || !ends || !keys || starts.length > 1) return false;
    if (list >= 0) keys.push((evaluator.firstKeys.get(list) as number) + place);
    for (const key of starts) roles[key] = Role.Start;
    // A length written as a number of its own takes whatever value its rules ask for.
    for (const key of ends) roles[key] ||= this.isWide(key) ? Role.Length : Role.Choice;
    for (const key of keys) roles[key] ||= Role.Choice;
    const leader = this.unite(keys, this.unite(ends, this.unite(starts)));
    if (leader >= 0) this.claimed[leader] = 1;
    this.claimKeys.push(leader);
    this.claimResources.push(resource);
    this.claimPlaces.push(place);
    return true;
  }

  /** Joins what an equality ties together, and makes a task of a number that must follow or precede one. */
  link({ error, keys }: Rule): void {
    const { ir, roles } = this;
    const unassigned = keys.filter((key) => roles[key] === Role.None);
    if (!this.evaluator.uses(error, Op.Gap)) {
      const isTime =
        ir.ops[error] === Op.Excess && unassigned.length === 1 && keys.some((key) => roles[key] === Role.Start);
      if (isTime && this.isWide(unassigned[0]) && ir.isInteger(unassigned[0])) roles[unassigned[0]] = Role.Start;
      return;
    }
    const leaders = this.leadersOf(keys);
    if (leaders.length < 2) return;
    const tasks = leaders.filter((leader) => leader >= 0);
    const alternatives = unassigned.length === 0 && keys.every((key) => roles[key] === Role.Choice && ir.isBinary(key));
    const spans =
      tasks.length === 2 &&
      unassigned.length === 0 &&
      tasks.some((task, k) => !this.claimed[task] && this.optional[tasks[1 - k]]);
    const picks = tasks.length === 1 && keys.some((key) => roles[key] === Role.Length || roles[key] === Role.Choice);
    if (alternatives ? !this.excludeEachOther(error, keys) : !spans && !picks) return;
    for (const key of unassigned) roles[key] = Role.Choice;
    this.unite(keys);
  }

  /** Numbers the tasks, and gives them in turn. None is kept, as there can be very many. */
  *collect(rules: readonly Rule[]): Generator<TaskDecisions> {
    const { tasks, roles, resources, claimResources, claimPlaces } = this;
    let count = 0;
    for (let key = 0; key < roles.length; key++) {
      if (roles[key] === Role.None) continue;
      const leader = this.leaderOf(key);
      if (tasks[leader] < 0) tasks[leader] = count++;
      tasks[key] = tasks[leader];
    }
    const ownerOf = ({ keys }: Rule): number =>
      keys.every((key) => tasks[key] === tasks[keys[0]]) ? tasks[keys[0]] : -1;
    const claimants = this.claimKeys.map((key) => (key < 0 ? -1 : tasks[key]));
    const [keyRows, claimRows, ruleRows] = [tasks, claimants, rules.map(ownerOf)].map((owners) =>
      rowsByOwner(owners, count),
    );
    const claimAt = (index: number): TaskDecisions["claims"][number] => {
      const resource = claimResources[index];
      return { resource, place: claimPlaces[index], claim: resources[resource].claims[claimPlaces[index]] };
    };
    for (let task = 0; task < count; task++) {
      yield {
        keys: mapRow(keyRows, task, (key) => key),
        claims: mapRow(claimRows, task, claimAt),
        rules: mapRow(ruleRows, task, (rule) => rules[rule].error),
      };
    }
  }

  private leaderOf(given: number): number {
    const { leaders } = this;
    let key = given;
    while (leaders[key] !== key) {
      leaders[key] = leaders[leaders[key]];
      key = leaders[key];
    }
    return key;
  }

  /** −1 stands for any key in no task. */
  private leadersOf(keys: readonly number[]): number[] {
    return keys.map((key) => (this.roles[key] === Role.None ? -1 : this.leaderOf(key))).filter(isFirst);
  }

  private isWide(key: number): boolean {
    return key < this.ir.size && this.ir.hi[key] - this.ir.lo[key] > WIDEST_CHOICE && !this.ir.valueLists.has(key);
  }

  /** Whether an equality forbids that all of some booleans be true, as that of tasks that go together does not. */
  private excludeEachOther(error: number, keys: readonly number[]): boolean {
    const { evaluator } = this;
    for (const key of keys) evaluator.settings.set(key, 1);
    const excludes = evaluator.of(error) > 0;
    evaluator.settings.clear();
    return excludes || this.leadersOf(keys).some((task) => !this.claimed[task]);
  }

  /** Gives the leader of them all, or −1 if there are none. */
  private unite(keys: readonly number[], given = -1): number {
    const leader = given < 0 && keys.length > 0 ? this.leaderOf(keys[0]) : given;
    for (const key of keys) {
      const other = this.leaderOf(key);
      this.leaders[other] = leader;
      this.claimed[leader] |= this.claimed[other];
      this.optional[leader] |= this.optional[other];
    }
    return leader;
  }
}
