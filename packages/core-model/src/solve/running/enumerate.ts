import type { Compiled } from "../../compiler/compile.js";
import type { Problem } from "../../model/store.js";
import type { Collection, Program } from "../../program.js";
import type { Task } from "../../support/task.js";
import { bestFirst, Checked } from "../verification/checked.js";

/** A model with at most this many assignments is settled by trying them all. */
const FEW_ASSIGNMENTS = 32;
/** The most operators to compute for that. */
const LITTLE_WORK = 100_000;

/** What a decision can hold, as the numbers from its slot on. */
interface Choice {
  readonly slot: number;
  readonly values: readonly (readonly number[])[];
}

function arrangements(collection: Collection, prefix: readonly number[] = []): number[][] {
  const { size, minCount, maxCount, ordered } = collection;
  const here = prefix.length >= minCount ? [[prefix.length, ...prefix]] : [];
  if (prefix.length === maxCount) return here;
  const mayFollow = (value: number): boolean => (ordered ? !prefix.includes(value) : value > (prefix.at(-1) ?? -1));
  const next = Array.from({ length: size }, (_, value) => value).filter(mayFollow);
  return here.concat(next.flatMap((value) => arrangements(collection, [...prefix, value])));
}

/** The choices of every decision, if they combine in at most `most` ways. */
function choicesOf({ variables, collections, tables }: Program, most: number): Choice[] | undefined {
  if (2 ** variables.node.length > most || variables.continuous.includes(1)) return undefined;
  const choices: Choice[] = [];
  for (const [index, slot] of variables.slot.entries()) {
    const listed = tables[variables.values[index]]?.data;
    const length = listed?.length ?? variables.max[index] - variables.min[index] + 1;
    if (length > most) return undefined;
    choices.push({ slot, values: Array.from({ length }, (_, i) => [listed?.[i] ?? variables.min[index] + i]) });
  }
  for (const collection of collections) {
    const { size, maxCount, ordered, pinned } = collection;
    if (pinned) continue;
    if (maxCount > 0 && Math.min(size ** maxCount, ordered ? Infinity : 2 ** size) > 256) return undefined;
    choices.push({ slot: collection.slot, values: arrangements(collection) });
  }
  return choices.reduce((ways, { values }) => ways * values.length, 1) <= most ? choices : undefined;
}

/** All assignments, best first, of a model that has only a few. `local` leaves all but a single one to the search. */
export function* enumerate(problem: Problem, compiled: Compiled, local: boolean): Task<Checked[] | undefined> {
  const { program, weight } = compiled;
  const most = local ? 1 : Math.max(1, Math.min(FEW_ASSIGNMENTS, Math.floor(LITTLE_WORK / weight)));
  const choices = choicesOf(program, most);
  if (!choices) return undefined;
  const all: Checked[] = [];
  for (let way = 0; ; way++) {
    const assignment = program.start.slice();
    let rest = way;
    for (const { slot, values } of choices) {
      assignment.set(values[rest % values.length], slot);
      rest = Math.floor(rest / values.length);
    }
    if (rest > 0) return all.sort(bestFirst);
    all.push(yield* Checked.complete(problem, compiled, assignment));
  }
}
