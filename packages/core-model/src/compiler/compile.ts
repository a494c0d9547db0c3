// The compiler: from a model to the flat `Program` that an engine searches. All analysis happens here, once. The
// passes, in order:
//
// 1. presolve/ narrows the domains, and finds the constraints that moves can keep true by construction.
// 2. lowering/ turns the model's nodes into a graph of engine operators (ir/), and each constraint into an error that
//    is 0 when it holds.
// 3. structure/ merges sums, and recognises tours, quadratic assignments, routes, schedules and packings.
// 4. emit/ writes the nodes that are needed into typed arrays.
//
// For a model with infinite bounds, box/ chooses the finite domains that step 2 works with.
//
// formula/ later writes the same graph again for complete search, if a solve asks for that. Every pass is a `Task` that
// pauses often, so a time limit can end it.

import type { Problem } from "../model/store.js";
import { Op, type Program } from "../program.js";
import type { Task } from "../support/task.js";
import { fitBox } from "./box/fit-box.js";
import { SearchBox } from "./box/search-box.js";
import { Emitter } from "./emit/emit.js";
import { type Findings, findingsOf } from "./emit/findings.js";
import type { Intermediate } from "./formula/flatten.js";
import { magnitudeOfTerms } from "./ir/linear.js";
import { decisionNodes, findRoots } from "./lowering/find-roots.js";
import { Lowering } from "./lowering/lowering.js";
import { Domains } from "./presolve/domains.js";
import { findNeeds } from "./presolve/needs.js";
import { Presolve } from "./presolve/presolve.js";
import { type Hints, startOf } from "./presolve/start.js";
import { mergeSums } from "./structure/patterns/merge-sums.js";
import { findSpecialities } from "./structure/specialities.js";

export interface Compiled {
  readonly program: Program;
  /** With the true bounds, which may be infinite. */
  readonly domains: Domains;
  /** For a model with infinite bounds. Of the program, only the objectives' bounds hold outside it. */
  readonly box: SearchBox | undefined;
  /** The model's nodes that the reference evaluator must compute to check an assignment, in order. */
  readonly order: Int32Array;
  /** Whether the model is proved to have no solution. */
  readonly infeasible: boolean;
  /** About how many operators one evaluation from scratch computes. */
  readonly weight: number;
  /** For each objective, the size of the terms that its rounding errors scale with. */
  readonly magnitudes: readonly number[];
  /** Whether it calls users' code. */
  readonly hosted: boolean;
  /** Whether it has continuous decisions, so that the last digit of a float can decide a comparison. */
  readonly delicate: boolean;
  readonly findings: Findings;
  /** Missing for a model that is too large for complete search. */
  readonly intermediate: Intermediate | undefined;
}

/** What a solve asks of the compiler beside the model. */
interface Variant {
  /** Decisions that must keep these values. */
  readonly pins: Hints;
  /** Whether to search also the decisions that nothing depends on, and to tell solutions apart. */
  readonly everyDecision: boolean;
  /** Values that a search box should hold. */
  readonly within?: Hints;
}

/** Above this weight, the memory that the compiler worked in is let go. */
const MOST_KEPT_WEIGHT = 2_000_000;

const PLAIN: Variant = { pins: new Map(), everyDecision: false };
/** Without and with every decision. */
const compiledProblems = [new WeakMap<Problem, Compiled>(), new WeakMap<Problem, Compiled>()];

function hasBetween(numbers: Int32Array, least: number, most: number): boolean {
  for (let i = 0; i < numbers.length; i++) if (numbers[i] >= least && numbers[i] <= most) return true;
  return false;
}

/** Compiles a model, or gives its earlier program if it has not changed since. */
export function* compile(problem: Problem, { pins, everyDecision, within }: Variant = PLAIN): Task<Compiled> {
  const cache = pins.size === 0 && !within ? compiledProblems[Number(everyDecision)] : undefined;
  const known = cache?.get(problem);
  if (known) return known;

  const { store } = problem;
  const domains = new Domains(store, pins);
  yield* new Presolve(domains).run(problem);
  const { needs, order } = yield* findNeeds(problem, everyDecision, domains);
  const fitted = store.hasInfiniteBounds
    ? yield* fitBox({ problem, domains, needs, order }, within ?? pins)
    : undefined;
  const lowering = fitted?.lowering ?? new Lowering(store, needs, domains);
  if (!fitted) yield* lowering.run(order);
  const { ir, weight, values } = lowering;
  const roots = yield* findRoots(problem, lowering, everyDecision);
  yield* mergeSums(ir, roots);
  const lowered = <T extends { members: number[] }>(each: T): T => ({
    ...each,
    members: each.members.map((member) => decisionNodes(ir, values[member])[0]),
  });
  const invariants = { families: domains.families.map(lowered), groups: domains.groups.map(lowered) };
  const specialities = yield* findSpecialities(ir, roots, invariants);
  const emitter = new Emitter(ir, roots, invariants, specialities);
  yield;
  const start = startOf(problem, domains, pins);
  yield;
  const emitted = yield* emitter.run(start);
  const bounds = emitted.objectives.map(({ bound }) => bound);
  const box = fitted && new SearchBox(fitted.sides, fitted.open, roots.infeasible, bounds);
  box?.pullIn(start);
  const program = box
    ? { ...emitted, objectives: emitted.objectives.map((each, index) => ({ ...each, bound: box.boundOf(index) })) }
    : emitted;

  const compiled = {
    program,
    domains,
    box,
    order,
    infeasible: box?.infeasible ?? roots.infeasible,
    weight,
    magnitudes: roots.objectives.map((objective) => magnitudeOfTerms(ir, objective)),
    hosted: store.functions.length > 0 && hasBetween(program.nodes.op, Op.CallArray, Op.Custom),
    delicate: program.variables.continuous.includes(1),
    intermediate:
      weight > MOST_KEPT_WEIGHT
        ? undefined
        : {
            ir,
            roots,
            program,
            live: emitter.live,
            places: emitter.places,
            lowered: values,
            sharesData: problem.sharedData.length > 0,
          },
    findings: findingsOf(store, ir, emitter.live, emitter.reads, domains, specialities),
  };
  cache?.set(problem, compiled);
  return compiled;
}
