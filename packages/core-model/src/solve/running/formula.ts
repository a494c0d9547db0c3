// Decides whether complete search takes part in a solve, by the size of formula that the limits leave time to write.

import type { Compiled } from "../../compiler/compile.js";
import type { SearchPhase } from "../../compiler/formula/branchings.js";
import { flatten } from "../../compiler/formula/flatten.js";
import { type Formula, Method, ValueChoice, VariableChoice } from "../../program.js";
import { ModelError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import type { Settings } from "../options/options.js";

/** In numbers: the largest formula when complete search is asked for, when it is not, and beside a specialist. */
const LARGEST = 40_000_000;
const LARGEST_UNASKED = 4_000_000;
const LARGEST_BESIDE_SPECIALIST = 60_000;
/** So that writing it takes a small share of the time limit, or of about the time that the moves would take. */
const NUMBERS_PER_MILLISECOND = 300;
const NUMBERS_PER_MOVE = 2;
/** Milliseconds, and moves. A shorter search would be over before complete search was ready. */
const SHORTEST = 3;
const FEWEST_MOVES = 100;
/** The most variables, and values of each, for which a listing compares all domains at each branch. */
const MOST_COMPARED = 100;

/** By compiled model: its formula without phases, or the greatest limit that it has passed. */
const known = new WeakMap<Compiled, Formula | number>();

function limitFor({ program }: Compiled, { search, timeLimit, iterationLimit, keep, metaheuristic }: Settings): number {
  if (search === "complete") return LARGEST;
  if (
    search === "local" ||
    keep > 1 ||
    timeLimit < SHORTEST ||
    iterationLimit < FEWEST_MOVES ||
    (metaheuristic?.method ?? Method.Automatic) !== Method.Automatic
  )
    return 0;
  const { routings, schedulings, packings, tourGuides, quadraticGuides, windowGuides } = program;
  const special = [
    routings,
    schedulings.filter(({ makespan }) => makespan),
    packings,
    tourGuides,
    quadraticGuides,
    windowGuides,
  ].some(({ length }) => length > 0);
  return Math.min(
    special ? LARGEST_BESIDE_SPECIALIST : LARGEST_UNASKED,
    NUMBERS_PER_MILLISECOND * timeLimit,
    NUMBERS_PER_MOVE * iterationLimit,
  );
}

/** What complete search works on, if it is to take part. Throws if it was asked for and cannot. */
export function* formulaFor(
  compiled: Compiled,
  settings: Settings,
  phases: readonly SearchPhase[],
): Task<Formula | undefined> {
  const { intermediate, program } = compiled;
  const limit = limitFor(compiled, settings);
  const earlier = (phases.length === 0 ? known.get(compiled) : undefined) ?? 0;
  if (typeof earlier !== "number") return earlier.sides.length <= limit ? earlier : undefined;
  if (settings.search !== "complete" && limit <= Math.max(earlier, 2 * program.nodes.op.length)) return undefined;
  const formula = intermediate ? yield* flatten(intermediate, limit, phases) : "it is too large";
  if (phases.length === 0) known.set(compiled, typeof formula === "string" ? limit : formula);
  if (typeof formula !== "string") return formula;
  if (settings.search === "complete") throw new ModelError(`this model cannot be searched completely: ${formula}`);
  return undefined;
}

/** A listing must search everything, and small domains first keep that tree small (Boussemart et al. 2004). */
export function forListing(formula: Formula): Formula {
  const { branchings, identity, lows } = formula;
  const isWide = (variable: number): boolean => -lows[2 * variable + 1] - lows[2 * variable] >= MOST_COMPARED;
  if (branchings.length > 0 || identity.length > MOST_COMPARED || identity.some(isWide)) return formula;
  const phase = {
    variable: VariableChoice.MostConflicts,
    tie: VariableChoice.First,
    value: ValueChoice.Min,
    sides: identity.map((variable) => 2 * variable),
    offsets: new Float64Array(identity.length),
  };
  return { ...formula, branchings: [phase] };
}
