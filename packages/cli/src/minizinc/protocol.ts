import type { Solution, Stats } from "@scree/core-model";
import type { FlatZincProblem } from "@scree/minizinc";

/** What a FlatZinc solver writes to standard output. */
export class Protocol {
  solutions = 0;

  constructor(private readonly problem: FlatZincProblem) {}

  /** Takes the solution's text, if that is at hand. */
  solution(solution: Solution, text = this.problem.print(solution)): void {
    this.solutions++;
    process.stdout.write(`${text}----------\n`);
  }

  /** `exhausted` says that there is no other solution, or no better one. */
  verdict(exhausted: boolean): void {
    if (this.solutions === 0) process.stdout.write(exhausted ? "=====UNSATISFIABLE=====\n" : "=====UNKNOWN=====\n");
    else if (exhausted) process.stdout.write("==========\n");
  }

  unbounded(): void {
    process.stdout.write("=====UNBOUNDED=====\n");
  }

  statistics(stats: Stats, objective?: number, objectiveBound?: number): void {
    const searching = stats.elapsed - stats.compileTime;
    const seconds = (milliseconds: number): number => Math.round(milliseconds) / 1000;
    const figures = {
      initTime: seconds(performance.now() - searching),
      solveTime: seconds(searching),
      compileTime: seconds(stats.compileTime),
      variables: this.problem.model.counts.decisions,
      nSolutions: this.solutions,
      nodes: stats.branches,
      failures: stats.failures,
      restarts: stats.restarts,
      moves: stats.iterations,
      objective,
      objectiveBound,
    };
    const lines = Object.entries(figures)
      .filter(([, value]) => Number.isFinite(value))
      .map(([name, value]) => `%%%mzn-stat: ${name}=${value}\n`);
    process.stdout.write(`${lines.join("")}%%%mzn-stat-end\n`);
  }
}
