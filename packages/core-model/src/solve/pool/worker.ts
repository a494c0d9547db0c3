// The worker's end of a `WorkerPool`, and the messages between the two. A worker searches in slices, and reads its
// commands between them. In a browser those arrive only between turns of the event loop, so there it pauses after each
// slice.

import { platform } from "#platform";
import type { Line } from "../../platform/platform.js";
import type { Program } from "../../program.js";
import { ModelError } from "../../support/errors.js";
import { Host } from "../hosting/host.js";
import { buildModel, fingerprintOf } from "../hosting/model-module.js";
import type { Incumbent } from "../results/incumbent.js";
import type { Proof } from "../results/proof.js";
import type { RunLimits, Searcher, SearchSettings, WorkerModule } from "./backend.js";
import { compact, expand } from "./copies.js";

export interface Begin extends Omit<RunLimits, "milliseconds"> {
  readonly kind: "begin";
  /** Counts the runs, as a late report may belong to one before. */
  readonly run: number;
  readonly deadline: number;
}

interface Message {
  readonly kind: "message";
  readonly message: Float64Array;
}

/** The incumbents in commands and reports are compacted. */
export type WorkerCommand =
  | {
      readonly kind: "create";
      readonly program: Program;
      readonly settings: SearchSettings;
      readonly module: WorkerModule | undefined;
    }
  | Begin
  | { readonly kind: "offer"; readonly incumbent: Incumbent }
  | Message
  | { readonly kind: "rest"; readonly resting: boolean }
  | { readonly kind: "halt" };

export type WorkerReport =
  | Message
  | {
      readonly kind: "progress";
      readonly run: number;
      readonly iterations: number;
      readonly finished: boolean;
      readonly proof: Proof;
      readonly best: Incumbent | undefined;
      readonly solutions: Incumbent[];
    }
  | { readonly kind: "failure"; readonly error: unknown };

/** Milliseconds on a clock that all threads of a process agree on. */
export const sharedClock = (): number => platform.sharedClock();

/** Milliseconds between looks for commands, while searching and while resting. Shorter ones stop sooner. */
const SLICE = 5;
const REST = 2;
/** A report copies the whole assignment, so those of large models are spaced out. */
const REPORT_MILLISECONDS_PER_NUMBER = 2e-4;

async function search(
  searcher: Searcher,
  line: Line<WorkerReport, WorkerCommand>,
  run: number,
  program: Program,
): Promise<void> {
  const reportEvery = program.start.length * REPORT_MILLISECONDS_PER_NUMBER;
  let nextReport = 0;
  for (let finished = false, resting = false; !finished; ) {
    finished = searcher.run(resting ? 0 : SLICE);
    if (resting || platform.workers?.needEventLoop) await platform.pause(resting ? REST : 0);
    for (let command = line.receive(); command; command = line.receive()) {
      if (command.kind === "offer") searcher.offer(expand(program, command.incumbent));
      else if (command.kind === "message") searcher.offerMessage?.(command.message);
      else if (command.kind === "rest") resting = command.resting;
      else finished = true;
      if (finished) break;
    }
    const message = searcher.takeMessage?.();
    if (message) line.send({ kind: "message", message });
    if (!finished && performance.now() < nextReport) continue;
    const solutions = finished ? searcher.solutions().map((member) => compact(program, member)) : [];
    const best = searcher.takeBest();
    line.send({
      kind: "progress",
      run,
      iterations: searcher.iterations,
      finished,
      proof: searcher.proof,
      best: best && compact(program, best),
      solutions,
    });
    nextReport = performance.now() + reportEvery;
  }
}

async function hostFrom(module: WorkerModule, program: Program): Promise<Host> {
  const { builder } = await buildModel(module);
  if (fingerprintOf(builder) === module.fingerprint) return new Host(builder.store, program, module);
  throw new ModelError(`${module.url} must build the same model every time, but a worker got another`);
}

/** The life of a worker of a `WorkerPool`. */
export async function serveSearches(
  createSearcher: (program: Program, settings: SearchSettings) => Searcher,
): Promise<void> {
  const line = (platform.workers as NonNullable<typeof platform.workers>).parent<WorkerReport, WorkerCommand>();
  try {
    const { program, settings, module } = (await line.next()) as Extract<WorkerCommand, { kind: "create" }>;
    const searcher = createSearcher(program, { ...settings, host: module && (await hostFrom(module, program)) });
    for (;;) {
      const command = await line.next();
      if (command.kind === "offer") searcher.offer(expand(program, command.incumbent));
      if (command.kind !== "begin") continue;
      searcher.begin({
        milliseconds: Math.max(0, command.deadline - sharedClock()),
        iterations: command.iterations,
        focus: command.focus,
      });
      await search(searcher, line, command.run, program);
    }
  } catch (error) {
    // What is thrown may be something that cannot cross threads.
    line.send({ kind: "failure", error: error instanceof Error ? error : String(error) });
  }
}
