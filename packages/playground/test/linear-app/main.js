import { Model } from "@scree/core-model";
import { linearSolver } from "@scree/linear-solver";
import { solve, solveSync } from "@scree/ts-solver";

const linear = linearSolver();

/** Its optimum is 29.6. No engine can prove that, as it has a float. */
function mixed() {
  const m = new Model();
  const [x, y] = [m.int(0, 30), m.float(6, 30)];
  m.constraint(x.plus(y).geq(17.2));
  m.minimize(x.plus(y.times(3)));
  return m;
}

/** Market split, which branch and bound would take years to finish. */
function endless() {
  const m = new Model();
  const picks = Array.from({ length: 70 }, () => m.bool());
  let state = 1;
  const misses = Array.from({ length: 8 }, () => {
    const weights = picks.map(() => {
      state = (state * 48_271) % 2_147_483_647;
      return state % 100;
    });
    return m.dist(m.scalar(weights, picks), weights.reduce((a, b) => a + b) >> 1);
  });
  m.minimize(m.sum(misses).plus(m.float(0, 1)));
  return m;
}

const outline = ({ status, stats }) => ({ status, linear: stats.linear, failure: stats.linearFailure });
const LIMITS = { iterationLimit: 100_000 };

window.cases = {
  without: async () => outline(await solve(mixed(), LIMITS)),
  counted: async () => outline(await solve(mixed(), { ...LIMITS, linear })),
  timed: async () => outline(await solve(mixed(), { timeLimit: "1h", linear })),
  threads: async () => outline(await solve(mixed(), { timeLimit: "1h", threads: 2, linear })),
  blocking: () => outline(solveSync(mixed(), { ...LIMITS, linear })),
  cutOff: async () => outline(await solve(endless(), { ...LIMITS, linear })),
  misplaced: async () => outline(await solve(mixed(), { ...LIMITS, linear: linearSolver({ wasmUrl: "/index.html" }) })),
};
