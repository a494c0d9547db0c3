import { Method } from "@scree/core-model/backend";
import type { MoveGenerator } from "../moves/move-generator.js";
import type { Specialist } from "../state/specialist.js";
import type { Walk } from "../state/walk.js";
import { PackingSearch } from "../subsolvers/packing/packing-search.js";
import { RouteSearch } from "../subsolvers/routing/route-search.js";
import { MakespanSearch } from "../subsolvers/scheduling/makespan-search.js";
import { TourSearch } from "../subsolvers/tsp/tour-search.js";

/** The specialist that suits a program, if any. */
export function createSpecialist(walk: Walk, mover: MoveGenerator): Specialist | undefined {
  const { directions, routings, packings, schedulings, variables, collections, tourGuides } = walk.program;
  if (directions.method !== Method.Automatic) return undefined;
  if (routings.length > 0) return new RouteSearch(walk, mover, routings[0]);
  if (packings.length > 0) return new PackingSearch(walk, mover, packings[0]);
  if (schedulings[0]?.makespan && directions.poolSize === 1) return new MakespanSearch(walk, mover, schedulings[0]);
  if (variables.node.length > 0 || collections.length !== 1 || directions.poolSize !== 1) return undefined;
  const guide = tourGuides.find(({ alone }) => alone);
  return guide && new TourSearch(walk, mover, guide);
}
