// Recognises a schedule. It finds the resources among the errors (resources.ts), groups the decisions behind their
// claims into tasks (task-grouping.ts), lists each task's modes (modes.ts), and reads the precedences and the makespan
// (relations.ts).
//
// A plain task or precedence is read off its expression. Anything else is sampled with a `TaskEvaluator`. Sampling can
// be wrong, so the makespan gets a bound only if nothing was sampled.

import { Op, type Scheduling } from "../../../program.js";
import { Pacer, type Task } from "../../../support/task.js";
import type { Roots } from "../../ir/roots.js";
import type { Workspace } from "../../ir/workspace.js";
import type { Domains } from "../../presolve/domains.js";
import { boundOf, layOut } from "./layout.js";
import { ModeFinder } from "./modes.js";
import { RelationFinder } from "./relations.js";
import { type FoundResource, ResourceFinder } from "./resources.js";
import { TaskEvaluator } from "./task-evaluator.js";
import { Role, type Rule, TaskGrouping } from "./task-grouping.js";
import { TaskTable } from "./task-table.js";

type Family = { readonly members: readonly number[]; readonly covering: boolean };

type Group = Domains["groups"][number];

export interface RecognisedScheduling {
  /** With the graph's nodes for its variables and collections. */
  readonly scheduling: Scheduling;
  /** How many rules only the general graph knows. */
  readonly unknown: number;
  /** What the first objective cannot go below. */
  readonly bound: number;
}

/** Finds tasks, precedences and resources by sampling what the model says about each task and each two. */
class SchedulingRecogniser {
  private readonly evaluator: TaskEvaluator;
  private readonly sharedValues: (Family & { readonly firstKey: number })[] = [];
  private readonly table = new TaskTable();
  private readonly pacer = new Pacer();
  /** Whether every task is plain and no demand is negative, so that a bound may rest on them. */
  private exact = true;

  constructor(
    private readonly ir: Workspace,
    private readonly roots: Roots,
  ) {
    this.evaluator = new TaskEvaluator(ir);
  }

  *run(families: readonly Family[], groups: readonly Group[]): Task<RecognisedScheduling | undefined> {
    const { ir, evaluator, pacer } = this;
    const finder = new ResourceFinder(ir, evaluator);
    for (const error of this.roots.errors) {
      finder.consider(error);
      if (pacer.due(8)) yield;
    }
    yield* finder.finish();
    const resources = finder.found;
    const keyCount = this.assignListKeys(resources, families);
    if (resources.length === 0 || keyCount === undefined) return undefined;
    const rules: Rule[] = [];
    let unknown = 0;
    for (const error of this.roots.errors) {
      const keys = finder.explained.has(error) ? [] : evaluator.supportOf(error);
      if (!keys) unknown++;
      else if (keys.length > 0) rules.push({ error, keys });
      if (pacer.due(8)) yield;
    }
    const grouping = yield* this.groupTasks(resources, rules, keyCount);
    if (!grouping || !(yield* this.findModes(grouping, resources, rules, groups))) return undefined;
    const relations = new RelationFinder(ir, evaluator, grouping, this.table);
    for (const { error, keys } of rules) {
      const tasks = grouping.tasksOf(keys);
      const known =
        !tasks.includes(-1) &&
        (tasks.length === 1 || (tasks.length === 2 && relations.readPrecedence(error, tasks[0], tasks[1])));
      if (!known) unknown++;
      if (pacer.due(20)) yield;
    }
    const { objectives } = this.roots;
    const makespan = objectives.length > 0 ? relations.readMakespan(objectives[0]) : undefined;
    const scheduling = yield* layOut(ir, this.table, resources, makespan !== undefined);
    const proves = makespan && this.exact && relations.exact;
    return scheduling && { scheduling, unknown, bound: proves ? makespan(boundOf(scheduling)) : -Infinity };
  }

  /** Gives keys to the values of the lists that order resources, and the count of all keys. */
  private assignListKeys(resources: readonly FoundResource[], families: readonly Family[]): number | undefined {
    const { ir, evaluator } = this;
    const lists = new Set(resources.map(({ list }) => list).filter((list) => list >= 0));
    let keyCount = ir.size + 16;
    for (const list of lists) {
      if (evaluator.firstKeys.has(list)) continue;
      const size = ir.collectionSizes.get(list) as number;
      const family = families.find(({ members }) => members.includes(list)) ?? {
        members: [list],
        covering: ir.lo[list] === size,
      };
      if (family.members.some((member) => !lists.has(member) || ir.decisions[ir.parameters[member]].pinned))
        return undefined;
      for (const member of family.members) evaluator.firstKeys.set(member, keyCount);
      this.sharedValues.push({ ...family, firstKey: keyCount });
      keyCount += size;
    }
    return keyCount;
  }

  private holdersOf(key: number): readonly number[] {
    const { members, covering } = this.sharedValues.findLast(({ firstKey }) => firstKey <= key) as Family;
    return covering ? members : [...members, -1];
  }

  private *groupTasks(
    resources: readonly FoundResource[],
    rules: readonly Rule[],
    keyCount: number,
  ): Task<TaskGrouping | undefined> {
    const { ir, pacer } = this;
    const grouping = new TaskGrouping(ir, this.evaluator, resources, keyCount);
    for (const [resource, { claims }] of resources.entries()) {
      if (!claims.every((_, place) => grouping.addClaim(resource, place))) return undefined;
      this.exact &&= claims.every(({ demand }) => ir.lo[demand] >= 0);
      if (pacer.due(10 * claims.length)) yield;
    }
    // Alternatives are joined on the first pass, and the tasks that span them on the second.
    for (const rule of rules.concat(rules.filter(({ keys: { length } }) => length > 2))) {
      grouping.link(rule);
      if (pacer.due(8)) yield;
    }
    return grouping;
  }

  /** False if some task's decisions cannot be set as a mode and a start. */
  private *findModes(
    grouping: TaskGrouping,
    resources: readonly FoundResource[],
    rules: readonly Rule[],
    groups: readonly Group[],
  ): Task<boolean> {
    const { ir } = this;
    const finder = new ModeFinder(ir, this.evaluator, grouping, resources, groups, (key) => this.holdersOf(key));
    const takesAnyTime = (key: number): boolean =>
      grouping.roles[key] !== Role.Start || (ir.isInteger(key) && !ir.valueLists.has(key));
    for (const task of grouping.collect(rules)) {
      if (!task.keys.every(takesAnyTime)) return false;
      const plain = finder.plainModeOf(task);
      const modes = plain ? [plain] : finder.modesOf(task);
      if (modes.length === 0) return false;
      this.table.addTask(modes);
      this.exact &&= plain !== undefined;
      if (this.pacer.due(30 * modes.length)) yield;
    }
    // Setting modes would upset a group that shares its values between a task and anything else.
    return groups.every(
      ({ members }) =>
        grouping.tasksOf(members).length < 2 && members.every((each) => grouping.roles[each] <= Role.Choice),
    );
  }
}

/** The schedule in a model, if it has resources whose claims belong to tasks. */
export function* findScheduling(
  ir: Workspace,
  roots: Roots,
  families: readonly Family[],
  groups: readonly Group[],
): Task<RecognisedScheduling | undefined> {
  const lists = ir.collectionSizes.size > 0 && ir.ops.includes(Op.Array);
  if (!lists && ir.sequences.size === 0 && !ir.ops.includes(Op.Overload)) return undefined;
  return yield* new SchedulingRecogniser(ir, roots).run(families, groups);
}
