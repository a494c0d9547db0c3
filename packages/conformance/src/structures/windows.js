import { times, upTo } from "../random.js";

/** Car sequencing, in which the first `hard` of three limits on windows are constraints and the others cost. */
const sequencing = (hard, unit) => (m, random) => {
  const cars = m.permutation(times(30, (i) => i % 6));
  const excesses = upTo(3).flatMap((rule) => {
    const amounts = m.array(times(6, (kind) => (kind % 3 === rule ? random.int(1, 2) * unit : 0)));
    const width = 3 + rule;
    const loads = times(cars.length - width + 1, (start) =>
      m.sum(cars.slice(start, start + width).map((car) => amounts.at(car))),
    );
    if (rule >= hard) return loads.map((load) => m.max(load, unit).times(1 + rule));
    for (const load of loads) m.constraint(load.leq(2 * unit));
    return [];
  });
  m.minimize(m.sum(excesses));
};

export const WINDOWS = {
  "limits on windows, as costs": sequencing(0, 1),
  "limits on windows, as costs and constraints": sequencing(1, 1),
  "limits on windows of float amounts": sequencing(1, 0.3),
};
