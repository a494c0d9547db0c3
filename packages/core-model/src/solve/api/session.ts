import type { Model } from "../../language/model.js";
import type { Task } from "../../support/task.js";
import { readOptions, withRunOptions } from "../options/options.js";
import type { RunOptions, SolveOptions } from "../options/types.js";
import type { Backend } from "../pool/backend.js";
import type { Result } from "../results/types.js";
import { Clock } from "../running/clock.js";
import { Solver } from "../running/solver.js";
import { drive, driveSync, sourceOf } from "./solve.js";

/** A search that can stop and go on. If the model changes meanwhile, it goes on from its best assignment. */
export interface Session {
  /** Searches on within these limits, or else within the session's own. */
  solve(options?: RunOptions): Promise<Result>;
  /** Like `solve`, but on the calling thread, which it blocks. */
  solveSync(options?: RunOptions): Result;
  /** Frees its threads and memory. Otherwise the garbage collector does. */
  close(): void;
}

const abandoned = new FinalizationRegistry<Solver>((solver) => solver.close(false));

class OpenSession implements Session {
  private running = false;
  private closed = false;
  private readonly solver: Solver;

  constructor(
    backend: Backend,
    model: Model,
    private readonly options: SolveOptions | undefined,
  ) {
    this.solver = new Solver(backend, sourceOf(model), readOptions(options));
    abandoned.register(this, this.solver, this);
  }

  async solve(options?: RunOptions): Promise<Result> {
    return drive(this.run(options, false));
  }

  solveSync(options?: RunOptions): Result {
    return driveSync(this.run(options, true));
  }

  close(): void {
    if (this.running) throw new Error("the session is searching; stop it with a signal before closing it");
    this.closed = true;
    this.solver.close(false);
    abandoned.unregister(this);
  }

  private *run(options: RunOptions | undefined, blocking: boolean): Task<Result> {
    if (this.closed || this.running) throw new Error(`the session is ${this.closed ? "closed" : "searching already"}`);
    const clock = new Clock();
    const settings = readOptions(withRunOptions(this.options, options));
    this.running = true;
    try {
      return yield* this.solver.solve(settings, clock, blocking);
    } catch (error) {
      // An engine that was thrown out of a move cannot go on.
      this.solver.close(true);
      throw error;
    } finally {
      this.running = false;
    }
  }
}

export const startSessionOn = (backend: Backend, model: Model, options?: SolveOptions): Session =>
  new OpenSession(backend, model, options && { ...options });
