// Writes the tasks that were found as a `Scheduling`, numbered in a topological order of their precedences, and bounds
// its makespan.

import type { Arcs, Modes, Resource, Scheduling } from "../../../program.js";
import type { Task } from "../../../support/task.js";
import type { Workspace } from "../../ir/workspace.js";
import type { Claim, FoundResource } from "./resources.js";
import { picked, rowsByOwner, rowsInOrder } from "./rows.js";
import type { TaskTable } from "./task-table.js";

/** A capacity, with what sums of floats may pass it by. */
const lenient = (capacity: number): number => capacity * (1 + 1e-9) + 2e-9;

/** Each task after its predecessors; nothing if they form a cycle. */
function sorted({ tails: { length }, earlier, later }: TaskTable): Int32Array | undefined {
  const { start, items } = rowsByOwner(earlier, length);
  const waiting = new Int32Array(length);
  for (const task of later) waiting[task]++;
  const order = new Int32Array(length);
  let count = 0;
  for (let task = 0; task < length; task++) if (waiting[task] === 0) order[count++] = task;
  for (let rank = 0; rank < count; rank++) {
    for (let at = start[order[rank]]; at < start[order[rank] + 1]; at++)
      if (--waiting[later[items[at]]] === 0) order[count++] = later[items[at]];
  }
  return count === length ? order : undefined;
}

/** Of several arcs between two tasks, the longest is kept. */
function arcsOf(owners: Int32Array, others: Int32Array, given: readonly number[], taskCount: number): Arcs {
  const rows = rowsByOwner(owners, taskCount);
  const start = new Int32Array(taskCount + 1);
  const tasks = new Int32Array(owners.length);
  const lags = new Float64Array(owners.length).fill(-Infinity);
  const latestArcs = new Int32Array(taskCount).fill(-1);
  let count = 0;
  for (let task = 0; task < taskCount; start[++task] = count) {
    for (let at = rows.start[task]; at < rows.start[task + 1]; at++) {
      const other = others[rows.items[at]];
      if (latestArcs[other] < start[task]) latestArcs[other] = count++;
      const arc = latestArcs[other];
      tasks[arc] = other;
      lags[arc] = Math.max(lags[arc], given[rows.items[at]]);
    }
  }
  return { start, tasks: tasks.slice(0, count), lags: lags.slice(0, count) };
}

function modesOf(ir: Workspace, table: TaskTable, order: Int32Array): Modes {
  const uses = rowsInOrder(table.useStart, order);
  const writes = rowsInOrder(table.writeStart, order);
  return {
    duration: picked(Float64Array, table.duration, order),
    release: picked(Float64Array, table.release, order),
    latest: picked(Float64Array, table.latest, order),
    absent: picked(Int32Array, table.absent, order),
    useStart: uses.start,
    resources: picked(Int32Array, table.resources, uses.items),
    places: picked(Int32Array, table.places, uses.items),
    amounts: picked(Float64Array, table.amounts, uses.items),
    writeStart: writes.start,
    // Which list holds a task follows from its uses.
    variables: picked(Int32Array, table.keys, writes.items).map((key) => (key < ir.size ? key : -1)),
    values: picked(Float64Array, table.values, writes.items),
  };
}

function resourcesOf(ir: Workspace, found: readonly FoundResource[], modes: Modes): Resource[] {
  const least = found.map(() => Infinity);
  for (let use = 0; use < modes.amounts.length; use++)
    least[modes.resources[use]] = Math.min(least[modes.resources[use]], modes.amounts[use]);
  const allUnary = found.every(({ capacity }, index) => 2 * least[index] > lenient(capacity));
  return found.map(({ claims, capacity, list, setups }, index) => {
    const machine = allUnary || list >= 0 || setups.length > 0;
    const isFixed = ({ from, to, demand }: Claim): boolean =>
      list < 0 && ir.isConstant(from) && ir.isConstant(to) && ir.isConstant(demand);
    const blocks = (claims.some(isFixed) ? claims : [])
      .flatMap((claim, place) =>
        isFixed(claim) ? [[ir.lo[claim.from], ir.lo[claim.to], ir.lo[claim.demand], place]] : [],
      )
      .filter(([from, to, amount]) => from < to && (!machine || amount + least[index] > lenient(capacity)))
      .sort(([a], [b]) => a - b);
    return {
      capacity,
      machine,
      collection: list,
      setups,
      width: claims.length,
      blocks: Float64Array.from(blocks.flat()),
    };
  });
}

/**
 * What the makespan of plain tasks cannot go below: the longest path, or a resource's work with the least time around
 * it.
 */
export function boundOf({ tails, predecessors, successors, modes, resources }: Scheduling): number {
  const { duration, useStart, amounts } = modes;
  const heads = modes.release.slice();
  const afters = tails.slice();
  let bound = -Infinity;
  for (let task = 0, back = tails.length - 1; back >= 0; task++, back--) {
    for (let arc = predecessors.start[task]; arc < predecessors.start[task + 1]; arc++) {
      const other = predecessors.tasks[arc];
      heads[task] = Math.max(heads[task], heads[other] + duration[other] + predecessors.lags[arc]);
    }
    for (let arc = successors.start[back]; arc < successors.start[back + 1]; arc++) {
      const other = successors.tasks[arc];
      afters[back] = Math.max(afters[back], afters[other] + duration[other] + successors.lags[arc]);
    }
  }
  const loads = resources.map(() => ({ head: Infinity, work: 0, tail: Infinity }));
  for (let task = 0; task < tails.length; task++) {
    bound = Math.max(bound, heads[task] + duration[task] + afters[task]);
    for (let use = useStart[task]; use < useStart[task + 1]; use++) {
      const load = loads[modes.resources[use]];
      const { machine, capacity } = resources[modes.resources[use]];
      load.head = Math.min(load.head, heads[task]);
      load.tail = Math.min(load.tail, afters[task]);
      load.work += duration[task] * (machine ? 1 : amounts[use] / lenient(capacity));
    }
  }
  return loads.reduce(
    (most, { head, work, tail }) => (work > 0 ? Math.max(most, head + Math.ceil(work) + tail) : most),
    bound,
  );
}

/** The tasks as the engines take them. */
export function* layOut(
  ir: Workspace,
  table: TaskTable,
  found: readonly FoundResource[],
  makespan: boolean,
): Task<Scheduling | undefined> {
  const order = sorted(table);
  if (!order || order.length < 2) return undefined;
  yield;
  const ranks = new Int32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
  const [earlier, later] = [table.earlier, table.later].map((tasks) =>
    picked(Int32Array, ranks, new Int32Array(tasks)),
  );
  const { start, items } = rowsInOrder(table.modeStart, order);
  const modes = modesOf(ir, table, items);
  yield;
  return {
    makespan,
    modeStart: start,
    tails: makespan ? picked(Float64Array, table.tails, order) : new Float64Array(order.length),
    predecessors: arcsOf(later, earlier, table.lags, order.length),
    successors: arcsOf(earlier, later, table.lags, order.length),
    modes,
    resources: resourcesOf(ir, found, modes),
  };
}
