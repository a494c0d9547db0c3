// Recognises vehicle routing. It takes a family of lists, a lone list that may leave values out, or a lone list that
// holds them all and has time windows.
//
// The objectives and constraints are split into parts that each depend on one list (parts.ts). Each part is evaluated
// on short sample routes, and a cost, a limit or time windows are fitted to the values (vehicle.ts). A part that fits
// none of those is left to the graph, and the routing is then not `complete`.

import { Op, type Routing } from "../../../program.js";
import type { Task } from "../../../support/task.js";
import { SampleEvaluator } from "../../ir/evaluator.js";
import { mix } from "../../ir/ir.js";
import type { Roots } from "../../ir/roots.js";
import type { Workspace } from "../../ir/workspace.js";
import { findNeighbours } from "../neighbours/neighbours.js";
import { Dependencies } from "./dependencies.js";
import { Parts, type PlacedPart } from "./parts.js";
import { RouteFitter, sameLegs } from "./route-sums.js";
import { FitCache, type Part, VehicleReader } from "./vehicle.js";

/** Near stops kept for each stop. More let a move reach farther, and take more time and memory to find. */
const NEIGHBOURS = 64;
/** Each list outside a family is fitted as a problem of its own, so only the first few are tried. */
const MOST_LONE_LISTS = 8;
/** The most numbers that all vehicle types may take. */
const MOST_TYPE_NUMBERS = 4_000_000;
/** A unit of an earlier objective weighs as much as this many short routes, so that it is not traded for distance. */
const DOMINANCE = 100;

/** Lists, as the graph's nodes, that share out some values. */
interface Fleet {
  readonly members: readonly number[];
  readonly covering: boolean;
}

export interface RecognisedRouting {
  /** With the graph's nodes for its collections. */
  readonly routing: Routing;
  /** The parts of the model that only the general graph knows. */
  readonly unknown: number[];
}

/** Finds routing problems by sampling what the model says about each list. */
class RoutingRecogniser {
  private readonly evaluator: SampleEvaluator;
  private readonly parts: Parts;

  constructor(
    private readonly ir: Workspace,
    private readonly roots: Roots,
    private readonly dependencies: Dependencies,
  ) {
    this.evaluator = new SampleEvaluator(ir);
    this.parts = new Parts(ir, this.dependencies, this.evaluator, roots);
  }

  *recognise({ members, covering }: Fleet): Task<RecognisedRouting | undefined> {
    const { ir, parts, dependencies } = this;
    const size = ir.collectionSizes.get(members[0]) as number;
    const isTour = members.length === 1 && ir.lo[members[0]] === size;
    this.evaluator.fullCount = isTour ? size : -1;
    const fits = new FitCache(ir, dependencies, new RouteFitter(this.evaluator, ir.tables, size));
    const main = yield* this.mainObjective(members, fits);
    if (main === undefined) return undefined;
    yield;
    const weights = this.roots.objectives.map((_, index) =>
      index > main.objective ? 0 : main.dominance ** (main.objective - index),
    );
    const kinds = new Map<number, { reader: VehicleReader; type: number }>();
    const unknown: number[] = [];
    const types: number[] = [];
    for (const list of members) {
      const own = this.weighted(parts.byList.get(list) ?? [], weights);
      const shape = own.reduce(
        (hash, [node, factor]) => mix(mix(hash, dependencies.shapes[node]), Math.min(factor, 1e15)),
        1,
      );
      const kind = kinds.get(shape) ?? { reader: yield* new VehicleReader(fits).run(own), type: kinds.size };
      if (kinds.set(shape, kind).size * size > MOST_TYPE_NUMBERS) return undefined;
      types.push(kind.type);
      for (const index of kind.reader.unknown) unknown.push(own[index][0]);
      yield;
    }
    const readers = [...kinds.values()].map(({ reader }) => reader);
    const legs = readers.find((reader) => reader.legs)?.legs;
    if (!legs || !readers.every(({ cost }) => cost.rate >= 0 && sameLegs(cost.legs, legs))) return undefined;
    const vehicleTypes = readers.map((reader) => reader.typeFor(legs));
    // Without times, a tour has better moves of its own.
    if (isTour && vehicleTypes[0].timings.length === 0) return undefined;
    const absences = parts.absences(size, weights).map((absence) => (covering ? Infinity : absence));
    const partners = new Int32Array(size).fill(-1);
    const pickups = new Int32Array(size);
    for (const [pickup, delivery] of parts.deliveries) {
      if (Math.max(pickup, delivery) >= size) continue;
      [partners[pickup], partners[delivery], pickups[pickup]] = [delivery, pickup, 1];
    }
    for (const { part, objective } of parts.others) if (objective <= main.objective) unknown.push(part[0]);
    const width = Math.min(NEIGHBOURS, size - 1);
    const routing = {
      objective: main.objective,
      weights: Float64Array.from(weights.slice(0, main.objective + 1)),
      complete: unknown.length === 0,
      collections: Int32Array.from(members),
      types: Int32Array.from(types),
      vehicleTypes,
      ...legs,
      symmetric: yield* ir.isSymmetric(legs.table),
      neighbours: yield* findNeighbours(ir.tables[legs.table], legs.places, width, 1, false),
      width,
      absences,
      partners,
      pickups,
    };
    return { routing, unknown };
  }

  /** In an order that is the same for lists of one kind. */
  private weighted(placed: readonly PlacedPart[], weights: readonly number[]): Part[] {
    const { shapes } = this.dependencies;
    const parts = placed.map(
      ({ part: [node, factor], objective }): Part => [node, objective < 0 ? factor : factor * weights[objective]],
    );
    return parts
      .filter(([, factor]) => factor !== 0)
      .sort(([a, x], [b, y]) => shapes[a] - shapes[b] || Number(x > y) - Number(x < y));
  }

  /** The first objective that counts legs, or else time, and a weight that puts those before it out of its reach. */
  private *mainObjective(
    members: readonly number[],
    fits: FitCache,
  ): Task<{ objective: number; dominance: number } | undefined> {
    const { dependencies } = this;
    const terms = members
      .slice(0, 3)
      .flatMap((list) => this.parts.byList.get(list) ?? [])
      .filter(({ part, objective }) => objective >= 0 && dependencies.values[part[0]] < 0);
    const main = yield* this.termWithLegs(terms, fits);
    if (!main) return undefined;
    const [node, factor] = main.part;
    const routes = Array.from({ length: 16 }, () => this.evaluator.randomRoute(fits.fitter.size, 4));
    const typical = Math.max(...routes.map((route) => Math.abs(factor * this.evaluator.at(node, route)) || 0));
    return { objective: main.objective, dominance: DOMINANCE * (typical || 1) };
  }

  private *termWithLegs(terms: readonly PlacedPart[], fits: FitCache): Task<PlacedPart | undefined> {
    for (const term of terms)
      if (this.dependencies.scansOf(term.part[0]).length === 0 && (yield* fits.routeSumOf(term.part[0]))?.legs)
        return term;
    for (const term of terms.toReversed()) {
      const scans = this.dependencies.scansOf(term.part[0]);
      if (scans.length === 1 && (yield* fits.timetableOf(scans[0]))?.legs) return term;
    }
    return undefined;
  }
}

/**
 * The routing problems among the families of lists, and among the lists that stand alone and may leave values out or
 * have times.
 */
export function* findRoutings(ir: Workspace, roots: Roots, families: readonly Fleet[]): Task<RecognisedRouting[]> {
  const related = new Set(families.flatMap(({ members }) => members));
  const isFull = (list: number): boolean => ir.lo[list] === ir.collectionSizes.get(list);
  const recursive = ir.collectionSizes.size > related.size && ir.ops.includes(Op.Scan);
  const lone = [...ir.collectionSizes.keys()].filter(
    (list) => !related.has(list) && (ir.lo[list] < ir.hi[list] || (recursive && isFull(list))),
  );
  const isList = (list: number): boolean =>
    ir.decisions[ir.parameters[list]].ordered && (ir.collectionSizes.get(list) as number) >= 4;
  const fleets = [
    ...families,
    ...lone.slice(0, MOST_LONE_LISTS).map((list) => ({ members: [list], covering: isFull(list) })),
  ].filter(({ members }) => members.every(isList));
  if (fleets.length === 0 || roots.objectives.length === 0 || !ir.ops.includes(Op.MatrixAt)) return [];
  const recogniser = new RoutingRecogniser(ir, roots, yield* new Dependencies(ir).run());
  const found: RecognisedRouting[] = [];
  for (const fleet of fleets) {
    const routing = yield* recogniser.recognise(fleet);
    if (routing) found.push(routing);
  }
  return found;
}
