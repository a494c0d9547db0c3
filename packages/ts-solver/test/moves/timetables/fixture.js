const startsOf = (rows) => Int32Array.from({ length: rows.length + 1 }, (_, i) => rows.slice(0, i).flat().length);

const arcsOf = (rows) => ({
  start: startsOf(rows),
  tasks: Int32Array.from(rows.flat(), ({ task }) => task),
  lags: Float64Array.from(rows.flat(), ({ lag }) => lag),
});

/**
 * A `Scheduling`. A task is a mode or an array of modes, each with a `duration`, perhaps a `release` and a `latest`
 * start, and what it `uses` by resource. A resource without a `capacity` is a machine, whose `setups` are by task.
 * A precedence is two tasks and perhaps a lag.
 */
export function schedulingOf(tasks, resources, precedences = []) {
  const rows = tasks.map((modes, task) => [modes].flat().map((mode) => ({ ...mode, task })));
  const modes = rows.flat();
  const uses = modes.map(({ uses = {}, task }) =>
    Object.entries(uses).map(([resource, amount]) => ({ resource: Number(resource), amount, task })),
  );
  const neighbours = (side) =>
    arcsOf(
      tasks.map((_, task) =>
        precedences.filter((arc) => arc[1 - side] === task).map((arc) => ({ task: arc[side], lag: arc[2] ?? 0 })),
      ),
    );
  return {
    tails: new Float64Array(tasks.length),
    modeStart: startsOf(rows),
    predecessors: neighbours(0),
    successors: neighbours(1),
    modes: {
      duration: Float64Array.from(modes, ({ duration }) => duration),
      release: Float64Array.from(modes, ({ release = 0 }) => release),
      latest: Float64Array.from(modes, ({ latest = 10_000 }) => latest),
      absent: new Int32Array(modes.length),
      useStart: startsOf(uses),
      resources: Int32Array.from(uses.flat(), ({ resource }) => resource),
      places: Int32Array.from(uses.flat(), ({ task }) => task),
      amounts: Float64Array.from(uses.flat(), ({ amount }) => amount),
    },
    resources: resources.map(({ capacity, setups = [], blocks = [] }) => ({
      capacity: capacity ?? 1,
      machine: capacity === undefined,
      setups: Float64Array.from(setups.flat()),
      width: tasks.length,
      blocks: Float64Array.from(blocks.flatMap(([start, end, amount = 1]) => [start, end, amount, 0])),
    })),
  };
}

export const onMachine = (machine, duration, more) => ({ duration, uses: { [machine]: 1 }, ...more });

/** Jobs of three steps on three machines, with a choice of so many machines for each step. */
export function randomShop(random, jobs, choices, withSetups) {
  const tasks = Array.from({ length: 3 * jobs }, () => {
    const first = random.below(3);
    return Array.from({ length: choices }, (_, k) => onMachine((first + k) % 3, 1 + random.below(9)));
  });
  const setups = withSetups ? tasks.map(() => tasks.map(() => random.below(4))) : [];
  const precedences = tasks.flatMap((_, task) => (task % 3 === 0 ? [] : [[task - 1, task]]));
  return schedulingOf(tasks, [{ setups }, { setups }, { setups }], precedences);
}
