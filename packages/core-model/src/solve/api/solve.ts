import { platform } from "#platform";
import { Model } from "../../language/model.js";
import { show } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { buildModel } from "../hosting/model-module.js";
import { readOptions, type Settings } from "../options/options.js";
import type { SolveOptions } from "../options/types.js";
import type { Backend } from "../pool/backend.js";
import type { Result } from "../results/types.js";
import { Clock } from "../running/clock.js";
import type { Source } from "../running/search-session.js";
import { Solver } from "../running/solver.js";

/** Milliseconds of work after which the event loop gets a turn. */
export const TURN = 3;

export async function drive<T>(task: Task<T>): Promise<T> {
  for (let resumed = performance.now(); ; ) {
    const step = task.next();
    if (step.done) return step.value;
    const rest = step.value ?? 0;
    if (rest <= 0 && performance.now() - resumed < TURN) continue;
    await platform.pause(rest);
    resumed = performance.now();
  }
}

export function driveSync<T>(task: Task<T>): T {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    if (step.value) platform.block(step.value);
  }
}

export function sourceOf(model: Model): Source {
  if (model instanceof Model) return { model };
  const hint = (model as unknown) instanceof URL ? "; only solve takes the URL of a module" : "";
  throw new TypeError(`expected a Model to solve, but got ${show(model)}${hint}`);
}

export function* solveOnce(
  backend: Backend,
  source: Source,
  settings: Settings,
  clock: Clock,
  blocking: boolean,
): Task<Result> {
  const solver = new Solver(backend, source, settings);
  try {
    return yield* solver.solve(settings, clock, blocking);
  } finally {
    solver.close(false);
  }
}

export async function solveOn(
  backend: Backend,
  model: Model | URL,
  options?: SolveOptions,
  clock = new Clock(),
): Promise<Result> {
  const settings = readOptions(options);
  if (!(model instanceof URL)) return drive(solveOnce(backend, sourceOf(model), settings, clock, false));
  const module = { url: model.href, data: settings.moduleData };
  return drive(solveOnce(backend, { model: await buildModel(module), module }, settings, clock, false));
}

export function solveSyncOn(backend: Backend, model: Model, options?: SolveOptions): Result {
  const clock = new Clock();
  return driveSync(solveOnce(backend, sourceOf(model), readOptions(options), clock, true));
}
