import { describe } from "../../model/describe.js";
import type { Store } from "../../model/store.js";
import { Access, Op, type Packing, type Read, type Routing, type Scheduling } from "../../program.js";
import { splitOffset } from "../ir/linear.js";
import { FoldPart, type Workspace } from "../ir/workspace.js";
import type { Domains } from "../presolve/domains.js";
import type { Specialities } from "../structure/specialities.js";

/** The most lines of a list, and the most of them that name constraints kept true. */
const MOST_LISTED = 20;
const MOST_KEPT = 5;

/** What the compiler made of a model, in words for its author. */
export interface Findings {
  readonly recognised: string[];
  readonly unrecognised: string[];
}

function listed(lines: Set<string>): string[] {
  const all = [...lines];
  return all.length <= MOST_LISTED ? all : [...all.slice(0, MOST_LISTED), `and ${all.length - MOST_LISTED} more`];
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
const present = (features: Record<string, boolean>): string =>
  Object.keys(features)
    .filter((feature) => features[feature])
    .join(", ");

function scheduleFeatures({ tails, modes, resources, makespan, successors }: Scheduling): string {
  const machines = resources.filter(({ machine }) => machine).length;
  return present({
    [counted(tails.length, "task")]: true,
    [counted(successors.tasks.length, "precedence")]: successors.tasks.length > 0,
    [counted(machines, "machine")]: machines > 0,
    [counted(resources.length - machines, "cumulative resource")]: machines < resources.length,
    [counted(modes.duration.length, "mode")]: modes.duration.length > tails.length,
    setups: resources.some(({ setups }) => setups.length > 0),
    breaks: resources.some(({ blocks }) => blocks.length > 0),
    makespan,
  });
}

function packingFeatures({ dimensions, costs, conflicts }: Packing): string {
  return present({
    [counted(dimensions[0].weights.length, "item")]: true,
    [counted(costs.length, "bin")]: true,
    [counted(dimensions.length, "dimension")]: dimensions.length > 1,
    conflicts: conflicts.length > 0,
  });
}

function routeFeatures({ collections, vehicleTypes, absences, pickups }: Routing): string {
  const limits = vehicleTypes.flatMap((type) => type.limits);
  const timings = vehicleTypes.flatMap((type) => type.timings);
  return present({
    [counted(collections.length, "vehicle")]: true,
    [`${vehicleTypes.length} kinds`]: vehicleTypes.length > 1,
    capacities: limits.some(({ rate }) => rate === 0),
    "length limits": limits.some(({ rate }) => rate > 0),
    "time windows": timings.length > 0,
    durations: timings.some(({ longest }) => longest < Infinity),
    "optional visits": absences.some((absence) => absence < Infinity),
    "pickups and deliveries": pickups.includes(1),
  });
}

export function findingsOf(
  store: Store,
  ir: Workspace,
  live: Int32Array,
  reads: ReadonlyMap<number, readonly Read[]>,
  { keptTrue, equations }: Domains,
  { routings, scheduling, packing }: Specialities,
): Findings {
  const recognised = new Set<string>();
  const unrecognised = new Set<string>();
  const nameOf = (node: number): string => describe(store, ir.origins.get(node) as number, 2);
  const routed = new Set(routings.flatMap(({ routing }) => Array.from(routing.collections)));
  const report = (name: string, features: string, unknown: number): void => {
    recognised.add(`${name}: ${features}`);
    if (unknown > 0)
      unrecognised.add(`${unknown} rules or costs beside the ${name}, which are checked for each move that passes`);
  };
  for (const { routing, unknown } of routings) report("routes", routeFeatures(routing), unknown.length);
  if (scheduling) report("schedule", scheduleFeatures(scheduling.scheduling), scheduling.unknown);
  if (packing) report("packing", packingFeatures(packing.packing), packing.unknown);
  for (const { collection } of scheduling?.scheduling.resources ?? []) routed.add(collection);
  const runsOverRoute = (fold: number): boolean => {
    const to = ir.operand(fold, FoldPart.To);
    const count = splitOffset(ir, to).base;
    return ir.ops[count] === Op.Count && routed.has(ir.operand(count, 0));
  };
  const kept = [...keptTrue];
  for (const node of kept.slice(0, MOST_KEPT)) recognised.add(`kept true by every move: ${describe(store, node, 2)}`);
  if (kept.length > MOST_KEPT) recognised.add(`kept true by every move: ${kept.length - MOST_KEPT} more constraints`);
  if (equations.size > 0) recognised.add(`decisions computed from equalities: ${equations.size}`);
  for (const node of live) {
    const op = ir.ops[node];
    if (
      op === Op.Collection &&
      ir.decisions[ir.parameters[node]].ordered &&
      ir.lo[node] === ir.collectionSizes.get(node)
    )
      recognised.add(`permutation: ${nameOf(node)}`);
    else if (op === Op.PathSum && !routed.has(ir.operand(node, 0)))
      recognised.add(`sum along a list: ${nameOf(ir.operand(node, 0))}`);
    else if (op === Op.QuadraticSum) recognised.add(`quadratic sum over a permutation: ${nameOf(ir.operand(node, 0))}`);
    else if (op === Op.Fold && ir.origins.has(node) && !runsOverRoute(node)) {
      const wholly = reads
        .get(node)
        ?.some(({ access, source }) => access === Access.Whole && ir.ops[source] !== Op.Count);
      if (wholly) unrecognised.add(`every term is computed again when an input changes: ${nameOf(node)}`);
    }
  }
  return { recognised: listed(recognised), unrecognised: listed(unrecognised) };
}
