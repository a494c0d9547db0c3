// Translates between timetables and the model's decisions. Each mode lists the values that it gives to variables, and a
// machine may have a list that holds the order of its tasks. Writing only makes a pending move, which the graph then
// evaluates.

import { type Modes, Op, type Scheduling } from "@scree/core-model/backend";
import type { Graph } from "../../graph/graph.js";
import { rewriteList } from "../../graph/list-edits.js";
import { ViolationProjection } from "../../graph/violation-projection.js";
import type { Objectives } from "../../state/objectives.js";
import type { Penalties } from "../../state/penalties.js";
import type { Random } from "../../util/random.js";
import { Stack } from "../../util/stack.js";
import { TaskSorter, type Timetable } from "./timetable.js";

/** A task's place in a list outweighs all its variables, since other counts of the lists may not be allowed. */
const LIST_WEIGHT = 1000;

export class ScheduleCodec {
  private readonly modes: Modes;
  private readonly projection: ViolationProjection;
  private readonly sorter: TaskSorter;
  /** By resource: the places of its tasks in order. Empty if no resource has a list. */
  private readonly lists: readonly Stack[];
  /** By variable: its task, or −1. */
  private readonly tasks: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly penalties: Penalties,
    private readonly objectives: Objectives,
    private readonly scheduling: Scheduling,
  ) {
    const { modes, modeStart, resources } = scheduling;
    this.modes = modes;
    this.projection = new ViolationProjection(graph, random);
    this.sorter = new TaskSorter(scheduling);
    this.lists = resources.some(({ collection }) => collection >= 0) ? resources.map(() => new Stack()) : [];
    this.tasks = new Int32Array(graph.program.variables.node.length).fill(-1);
    for (let task = 0; task < scheduling.tails.length; task++) {
      for (let at = modes.writeStart[modeStart[task]]; at < modes.writeStart[modeStart[task + 1]]; at++)
        if (modes.variables[at] >= 0) this.tasks[modes.variables[at]] = task;
    }
  }

  /** How the decision of the last `criticalTask` should change; 0 when that is unknown. */
  get wanted(): number {
    return this.projection.wanted;
  }

  /** Makes a timetable the pending move. False, with nothing done, if a list cannot have so many tasks or so few. */
  write(timetable: Timetable): boolean {
    if (this.lists.length > 0 && !this.writeLists(timetable)) return false;
    const { graph } = this;
    const { order, modes, starts } = timetable;
    const { writeStart, variables, values, latest } = this.modes;
    for (let rank = 0; rank < order.length; rank++) {
      const task = order[rank];
      const mode = modes[task];
      for (let at = writeStart[mode]; at < writeStart[mode + 1]; at++) {
        const value = Number.isNaN(values[at]) ? Math.min(starts[task], latest[mode]) : values[at];
        if (variables[at] >= 0) graph.setVariable(variables[at], value);
      }
    }
    graph.operators.work += 15 * order.length;
    return true;
  }

  /** The timetable that is nearest to the graph's decisions. */
  read({ order, modes, starts }: Timetable): void {
    const { modeStart } = this.scheduling;
    const { writeStart, variables, values, release } = this.modes;
    for (let task = 0; task < order.length; task++) {
      let fewest = Infinity;
      for (let mode = modeStart[task]; mode < modeStart[task + 1]; mode++) {
        const mismatches = this.mismatchesOf(mode);
        if (mismatches >= fewest) continue;
        fewest = mismatches;
        modes[task] = mode;
      }
      const mode = modes[task];
      starts[task] = release[mode];
      for (let at = writeStart[mode]; at < writeStart[mode + 1]; at++)
        if (variables[at] >= 0 && Number.isNaN(values[at])) starts[task] = this.valueOf(variables[at]);
    }
    this.sorter.keys.set(starts);
    this.sorter.sort(order);
    this.graph.operators.work += 40 * release.length;
  }

  /** A task that takes part in a broken constraint, or if none is broken, in the objective; or −1. */
  criticalTask(): number {
    const { projection } = this;
    const { objectives, constraints, nodes } = this.graph.program;
    const { broken } = this.penalties;
    const feasible = broken.length === 0;
    if (feasible && objectives.length === 0) return -1;
    const node = feasible
      ? objectives[this.objectives.focus].node
      : constraints.node[broken.items[this.random.below(broken.length)]];
    const found = projection.trace(node, feasible ? -this.objectives.unit : -this.graph.values[node]);
    return found && nodes.op[projection.node] === Op.Variable ? this.tasks[nodes.parameter[projection.node]] : -1;
  }

  private valueOf(variable: number): number {
    return this.graph.values[this.graph.program.variables.node[variable]];
  }

  private writeLists({ order, modes }: Timetable): boolean {
    const { graph, lists } = this;
    const { resources } = this.scheduling;
    const { useStart, places } = this.modes;
    for (const list of lists) list.clear();
    for (let rank = 0; rank < order.length; rank++) {
      const mode = modes[order[rank]];
      for (let use = useStart[mode]; use < useStart[mode + 1]; use++)
        lists[this.modes.resources[use]].push(places[use]);
    }
    for (let index = 0; index < lists.length; index++) {
      if (resources[index].collection < 0) continue;
      const { minCount, maxCount } = graph.collections[resources[index].collection].declaration;
      if (lists[index].length < minCount || lists[index].length > maxCount) return false;
    }
    for (let index = 0; index < lists.length; index++) {
      const { collection } = resources[index];
      if (collection >= 0) rewriteList(graph, graph.collections[collection], lists[index].items, lists[index].length);
    }
    return true;
  }

  /** How badly a mode fits the graph's decisions. */
  private mismatchesOf(mode: number): number {
    const { writeStart, variables, values, useStart, resources, places } = this.modes;
    let mismatches = 0;
    for (let at = writeStart[mode]; at < writeStart[mode + 1]; at++)
      if (variables[at] >= 0 && !Number.isNaN(values[at]) && this.valueOf(variables[at]) !== values[at]) mismatches++;
    for (let use = useStart[mode]; use < useStart[mode + 1]; use++) {
      const list = this.scheduling.resources[resources[use]].collection;
      if (list >= 0) mismatches += this.graph.collections[list].positions[places[use]] < 0 ? LIST_WEIGHT : -LIST_WEIGHT;
    }
    return mismatches;
  }
}
