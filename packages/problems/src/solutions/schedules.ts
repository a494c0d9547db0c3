import type { IntervalValue } from "@scree/core-model";
import { type Answer, integersIn, listIn, Misfit, type Restore, Unusable, type Values } from "../answer.js";
import type { FjspExpressions, FlexibleShop } from "../models/fjsp.js";
import type { JobshopExpressions } from "../models/jobshop.js";
import type { Project, RcpspExpressions } from "../models/rcpsp.js";

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** A model's time ends at the `horizon`, when all tasks could have run one after another. */
function timeOf(name: string, start: number, duration: number, horizon: number, release = 0): IntervalValue {
  if (start < release) throw new Misfit(`${name} starts at ${start}, before ${release}`);
  if (start + duration > horizon) throw new Unusable(`${name} ends after ${horizon}, where the model's time ends`);
  return { start, end: start + duration };
}

const tableIn = (answer: Answer, field: string, steps: readonly (readonly unknown[])[]): number[][] =>
  listIn(answer[field], `"${field}"`, steps.length).map((row, job) =>
    integersIn(row, `"${field}"[${job}]`, steps[job].length),
  );

export function restoreJobShop({ steps, durations }: JobshopExpressions): Restore {
  return (answer) => {
    const [starts, horizon] = [tableIn(answer, "starts", steps), total(durations.flat())];
    return steps.flatMap((row, job) =>
      row.map(
        (task, step) => [task, timeOf(`${task.name}`, starts[job][step], durations[job][step], horizon)] as const,
      ),
    );
  };
}

export function restoreFlexibleShop({ steps, orders }: FjspExpressions, { jobs, firstMachine }: FlexibleShop): Restore {
  return (answer) => {
    const [starts, machines] = ["starts", "machines"].map((field) => tableIn(answer, field, steps).flat());
    const [tasks, choices] = [steps.flat(), jobs.flat()];
    const horizon = total(choices.map((durations) => Math.max(...durations.values())));
    const times = tasks.map(({ name }, task) => {
      const duration = choices[task].get(machines[task]);
      if (duration === undefined) throw new Misfit(`${name} cannot run on machine ${machines[task]}`);
      return timeOf(`${name}`, starts[task], duration, horizon);
    });
    const queues = orders.map((): number[] => []);
    for (const task of [...times.keys()].sort((a, b) => starts[a] - starts[b] || times[a].end - times[b].end))
      queues[machines[task] - firstMachine].push(task);
    return [
      ...tasks.map((task, index) => [task, times[index]] as const),
      ...orders.map((order, machine) => [order, queues[machine]] as const),
    ];
  };
}

export function restoreProject({ tasks, modes }: RcpspExpressions, { tasks: given, release }: Project): Restore {
  return (answer) => {
    const starts = integersIn(answer.starts, '"starts"', tasks.length);
    const single = answer.modes === undefined && modes.every((mode) => mode === 0);
    const chosen = single ? starts.map(() => 0) : integersIn(answer.modes, '"modes"', tasks.length);
    const horizon = release + total(given.map((task) => Math.max(...task.modes.map(({ duration }) => duration))));
    return tasks.flatMap((task, index): Values => {
      const [mode, decision] = [given[index].modes[chosen[index]], modes[index]];
      if (!mode) throw new Misfit(`${task.name} has no mode ${chosen[index]}`);
      const time = [task, timeOf(`${task.name}`, starts[index], mode.duration, horizon, release)] as const;
      return decision === 0 ? [time] : [time, [decision, chosen[index]]];
    });
  };
}
