import { Checked, compileModel, platform } from "@scree/core-model/backend";
import { linearSolver } from "@scree/linear-solver";

const solver = linearSolver();
const TURN = { milliseconds: Infinity, iterations: 1e6, focus: -1 };

/** What the linear solver makes of a model with no engine beside it to cover its faults. */
export async function solveAlone(m, seed = 0) {
  const problem = m.builder.store.snapshot();
  const compiled = compileModel(m);
  // Screening would leave recognised structures to the specialists.
  const subsolver = solver.create(problem, { ...compiled, delicate: true }, seed);
  subsolver.beginTurn(TURN);
  while (subsolver.busy) {
    await platform.pause(1);
    subsolver.advance(0);
  }
  const best = subsolver.takeBest();
  const { proof, stats } = subsolver;
  subsolver.close();
  const checked = best && new Checked(problem, best);
  return { proof, ...stats, score: checked?.feasible ? checked.score : undefined };
}
