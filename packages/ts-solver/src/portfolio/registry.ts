import { Method, type Program } from "@scree/core-model/backend";
import { MoveGenerator } from "../moves/move-generator.js";
import { Decisions } from "../state/decisions.js";
import type { Repair } from "../state/repair.js";
import type { SearchParts } from "../state/search-parts.js";
import type { Subsolver } from "../state/subsolver.js";
import { BranchAndBound } from "../subsolvers/cp/branch-and-bound.js";
import { CpRepair } from "../subsolvers/cp/cp-repair.js";
import { CpSearch } from "../subsolvers/cp/cp-search.js";
import { Enumerator } from "../subsolvers/cp/enumerator.js";
import { Lns } from "../subsolvers/lns/lns.js";
import { createNeighbourhoods } from "../subsolvers/lns/neighbourhoods/registry.js";
import { LocalSearch } from "../subsolvers/local/local-search.js";
import { PackingSearch } from "../subsolvers/packing/packing-search.js";
import { RouteSearch } from "../subsolvers/routing/route-search.js";
import { MakespanSearch } from "../subsolvers/scheduling/makespan-search.js";
import { TourSearch } from "../subsolvers/tsp/tour-search.js";
import { Arm } from "./arm.js";
import { movesShare, neighbourhoodShare, proofShare, type Share } from "./shares.js";

const SPECIALISTS = [RouteSearch, PackingSearch, MakespanSearch, TourSearch];

/** A subsolver or a repair: whether it suits the program, and how to make it. */
type Entry<Made> = readonly [suits: boolean, make: () => Made];

const suiting = <Made>(entries: readonly Entry<Made>[]): (() => Made)[] =>
  entries.flatMap(([suits, make]) => (suits ? [make] : []));

/** For a part that several subsolvers use, and that is made only if one of them is. */
function once<Made>(make: () => Made): () => Made {
  let made: Made | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

/** A user who chooses a metaheuristic gets no specialist. */
const specialistsFor = (program: Program): typeof SPECIALISTS =>
  LocalSearch.suits(program) && program.directions.method === Method.Automatic
    ? SPECIALISTS.filter((each) => each.suits(program))
    : [];

/** Whether there are moves made for this kind of model. */
export function isSpecial(program: Program): boolean {
  const { tourGuides, quadraticGuides, windowGuides } = program;
  return specialistsFor(program).length + tourGuides.length + quadraticGuides.length + windowGuides.length > 0;
}

/** The subsolvers that suit a program, wired together. */
export function createArms(parts: SearchParts): Arm[] {
  const { program, shared, random } = parts;
  const moves = once(() => new MoveGenerator(parts));
  const search = once(() => new BranchAndBound(parts, program.formulas[0]));
  const decisions = once(() => new Decisions(program));

  const repairs = suiting<Repair>([
    [CpRepair.suits(program), () => new CpRepair(search(), decisions(), shared, random)],
  ]);
  const lns = (): Lns => {
    const neighbourhoods = createNeighbourhoods(program, decisions(), random);
    return new Lns(
      decisions(),
      neighbourhoods,
      repairs.map((make) => make()),
      shared,
      random,
    );
  };
  const arm = (share: Share, entries: readonly Entry<Subsolver>[]): Arm[] => {
    const makers = suiting(entries);
    return makers.length > 0 ? [new Arm(share, makers)] : [];
  };
  return [
    arm(movesShare, [
      ...specialistsFor(program).map((Type): Entry<Subsolver> => [true, () => new Type(parts, moves())]),
      [LocalSearch.suits(program), () => new LocalSearch(parts, moves())],
    ]),
    arm(proofShare, [
      [CpSearch.suits(program), () => new CpSearch(search(), program.directions, shared, random)],
      [Enumerator.suits(program), () => new Enumerator(parts, program.formulas[0])],
    ]),
    arm(neighbourhoodShare, [[repairs.length > 0, lns]]),
  ].flat();
}
