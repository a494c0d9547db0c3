// Chooses the search box of a model with infinite bounds, and lowers the model within it. Each side reaches the same
// distance from the value nearest to zero that its decision can have. Where an integer expression would then leave the
// exact range, the sides of the decisions below it shrink until it does not.

import { Operator } from "../../model/operators.js";
import type { Problem, Store } from "../../model/store.js";
import { ModelError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { type Domain, nearestIn } from "../ir/domain.js";
import { findRoots } from "../lowering/find-roots.js";
import { Lowering } from "../lowering/lowering.js";
import type { Domains } from "../presolve/domains.js";
import type { Hints } from "../presolve/start.js";
import { ImpliedBounds } from "./implied-bounds.js";
import type { BoxSide, OpenModel } from "./search-box.js";

/** The least reach at first. A longer one cuts off fewer solutions, and wastes more of local search's steps. */
const INTEGER_REACH = 2 ** 31 - 1;
const FLOAT_REACH = 2 ** 20;
/** The reach is also this many times the model's largest constant, up to the longest. */
const REACH_PER_CONSTANT = 16;
const LONGEST_REACH = 2 ** 50;
/** The reach where a decision sets the length of a sequence, as each step then costs that much. */
const LOOP_REACH = 2 ** 10;
/** By which a reach is divided. A smaller factor leaves a wider box, and lowers the model more often. */
const SHRINKAGE = 16;
/** Leaves room for the distance between any two values. */
const MAX_FLOAT = 1e300;

/** What lowering starts from. */
export interface Plan {
  readonly problem: Problem;
  readonly domains: Domains;
  readonly needs: Uint8Array;
  readonly order: Int32Array;
}

export interface Fitted {
  readonly lowering: Lowering;
  readonly sides: readonly BoxSide[];
  readonly open: OpenModel | undefined;
}

const isOpen = ({ min, max }: Domain): boolean => max - min === Infinity;

/** A group's values bound its members. One more on each side keeps a member from becoming a constant. */
function closeGroups(domains: Domains): void {
  for (const { members, values } of domains.groups) {
    for (const member of members)
      if (isOpen(domains.of(member))) domains.restrict(member, 0, values[0] - 1, values[values.length - 1] + 1);
  }
}

/** The decisions with an infinite bound that the engines search, rather than compute or leave alone. */
function openDecisions({ problem, domains, needs }: Plan): number[] {
  const read = new Set(domains.hiddenLists.flatMap(({ readings }) => readings.map(({ decision }) => decision)));
  return problem.decisions.filter(
    (decision) =>
      needs[decision] !== 0 && isOpen(domains.of(decision)) && !domains.equations.has(decision) && !read.has(decision),
  );
}

function largestConstant(store: Store): number {
  let largest = 0;
  for (let node = 0; node < store.size; node++) {
    const size = store.operators[node] === Operator.constant ? Math.abs(store.numbers[node]) : 0;
    if (size > largest && size < Infinity) largest = size;
  }
  for (const { min, max } of store.tables.values()) largest = Math.max(largest, -min, max);
  return largest;
}

/** Gives nothing if the model cannot be lowered so, as when a decision without bounds is the length of a sequence. */
function* lowerOpenly(plan: Plan, decisions: readonly number[]): Task<[OpenModel, nodes: number[]] | undefined> {
  const { problem, domains, needs, order } = plan;
  const lowering = new Lowering(problem.store, needs, domains);
  try {
    yield* lowering.run(order);
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
  const roots = yield* findRoots({ ...problem, sharedData: [] }, lowering, false);
  const nodes = decisions.map((decision) => lowering.values[decision] as number);
  const whole = nodes.filter((_, index) => domains.of(decisions[index]).integer);
  return [{ implied: yield* ImpliedBounds.of(lowering.ir, roots, whole), objectives: roots.objectives }, nodes];
}

/** The nodes that some others are computed from, those included. */
function inputsOf({ problem: { store }, domains }: Plan, nodes: readonly number[]): Set<number> {
  const reached = new Set(nodes);
  for (const node of reached)
    for (const input of domains.equations.get(node)?.terms.nodes ?? store.operandsOf(node)) reached.add(input);
  return reached;
}

/** The box holds the hints, as far as integers stay exact. */
export function* fitBox(plan: Plan, hints: Hints): Task<Fitted> {
  const { problem, domains, needs, order } = plan;
  const { store } = problem;
  closeGroups(domains);
  const decisions = openDecisions(plan);
  const [open, nodes = []] = (yield* lowerOpenly(plan, decisions)) ?? [];
  const scaled = Math.min(LONGEST_REACH, Math.ceil(REACH_PER_CONSTANT * largestConstant(store)));
  const ranges = decisions.map((decision, index) => {
    const declared = domains.of(decision);
    const node = nodes[index] ?? -1;
    const known = open && !open.implied.empty;
    const domain = known ? { ...declared, min: open.implied.lo[node], max: open.implied.hi[node] } : declared;
    const centre = nearestIn(domain, 0);
    const usual = open ? Math.max(scaled, domain.integer ? INTEGER_REACH : FLOAT_REACH) : LOOP_REACH;
    const hinted = 2 * Math.abs(((hints.get(decision) as number | undefined) ?? centre) - centre);
    const implied = domain.max - domain.min <= LONGEST_REACH ? Math.ceil(domain.max - domain.min) : 0;
    const longest = domain.integer ? Number.MAX_SAFE_INTEGER : MAX_FLOAT;
    return { decision, node, declared, domain, longest, reach: Math.min(longest, Math.max(usual, hinted, implied)) };
  });
  for (;;) {
    const sides = ranges.map(({ decision, node, declared, domain, longest, reach }): BoxSide => {
      // The last resort is a single value, even one that the constraints rule out.
      const centre = nearestIn(reach > 0 ? domain : declared, 0);
      const min = reach > 0 ? Math.max(domain.min, centre - reach, -longest) : centre;
      const max = reach > 0 ? Math.min(domain.max, centre + reach, longest) : centre;
      return { ...declared, min: min + 0, max: max + 0, node, slot: store.numbers[decision] };
    });
    const lowering = new Lowering(store, needs, domains, new Map(decisions.map((each, at) => [each, sides[at]])));
    let failure: ModelError | undefined;
    try {
      yield* lowering.run(order);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      failure = error;
    }
    if (!failure && lowering.inexact.length === 0) return { lowering, sides, open };
    const culprits = failure ? undefined : inputsOf(plan, lowering.inexact);
    const shrinking = ranges.filter(({ decision, reach }) => reach > 0 && (culprits?.has(decision) ?? true));
    if (shrinking.length === 0) throw failure ?? lowering.outOfRange(lowering.inexact[0]);
    for (const range of shrinking) range.reach = Math.floor(range.reach / SHRINKAGE);
  }
}
