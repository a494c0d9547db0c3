import { Op } from "@scree/core-model/backend";
import type { SearchParts } from "../state/search-parts.js";
import { BestValue } from "./best-value.js";
import { ChangeValue } from "./change-value.js";
import { CompoundMove } from "./compound.js";
import { CrossExchange } from "./cross-exchange.js";
import { DirectedMove } from "./directed.js";
import { FeasibilityJump } from "./feasibility-jump.js";
import { FloatStep } from "./float-step.js";
import { GroupSegment } from "./group-segment.js";
import { ListEdit, ListMove } from "./list.js";
import type { Move } from "./move.js";
import { ProjectedGradient } from "./projected-gradient.js";
import { QuadraticSwap } from "./quadratic-swap.js";
import { Reschedule } from "./reschedule.js";
import { TourEdit, TourMove } from "./tour.js";
import { ValueSweep } from "./value-sweep.js";
import { VariablePair } from "./variable-pair.js";
import { WindowMove } from "./window.js";

const directed = (
  { graph, random, groups, families, penalties, objectives }: SearchParts,
  improving: boolean,
): DirectedMove => new DirectedMove(graph, random, groups, families, penalties, objectives, improving);

const compound = (parts: SearchParts, opening: Move): Move =>
  new CompoundMove(parts.graph, parts.random, parts.penalties, opening, directed(parts, false));

/** The move that comes before all others, for as long as it is busy. */
export const createOpening = (parts: SearchParts): Move => compound(parts, new ValueSweep(parts.graph, parts.groups));

/** The kinds of move that suit a program. */
export function createMoves(parts: SearchParts): Move[] {
  const { program, graph, random, groups, families, penalties, objectives, evaluator, annealer, budget } = parts;
  const change = (): Move => new ChangeValue(graph, random, groups);
  const variableCount = program.variables.node.length;
  const constrained = program.constraints.node.length > 0;
  const { op } = program.nodes;
  const moves: Move[] = [];
  if (variableCount > 0) moves.push(change());
  if (variableCount > 1)
    moves.push(new VariablePair(graph, random, groups, true), new VariablePair(graph, random, groups, false));
  if (variableCount > 0 && constrained) moves.push(compound(parts, change()));
  if (constrained) moves.push(directed(parts, false), compound(parts, directed(parts, false)));
  if (variableCount > 0 && program.constraints.node.some((node) => op[node] === Op.Excess || op[node] === Op.Gap))
    moves.push(new FeasibilityJump(graph, random, groups, penalties, objectives));
  if (program.groups.length > 0)
    moves.push(new GroupSegment(graph, random, true), new GroupSegment(graph, random, false));
  const guided = program.tourGuides.length + program.quadraticGuides.length > 0;
  if (program.objectives.length > 0 && !guided) moves.push(compound(parts, directed(parts, true)));

  const { continuous } = program.variables;
  const floats = continuous.includes(1)
    ? Int32Array.from(continuous.keys()).filter((each) => continuous[each])
    : undefined;
  if (floats)
    moves.push(
      new FloatStep(graph, random, floats),
      new ProjectedGradient(graph, random, penalties, evaluator, budget, floats),
    );
  if (floats && constrained) moves.push(compound(parts, new FloatStep(graph, random, floats)));
  if (continuous.includes(0) && (constrained || program.directions.breaksTies))
    moves.push(new BestValue(graph, random, groups, penalties, evaluator, budget));

  const free = graph.collections.filter(({ declaration }) => !declaration.pinned);
  const ordered = free.filter(({ declaration }) => declaration.ordered && declaration.maxCount > 1);
  const open = free.filter(({ declaration, size }) => declaration.minCount < size);
  const related = free.filter(({ declaration }) => declaration.family >= 0);
  if (related.length > 1) moves.push(new CrossExchange(graph, random, related));
  if (open.length > 0 && constrained)
    moves.push(compound(parts, new ListMove(graph, random, families, open, ListEdit.Insert)));
  for (const edit of [ListEdit.Swap, ListEdit.Reverse, ListEdit.MoveSegment]) {
    if (ordered.length > 0) moves.push(new ListMove(graph, random, families, ordered, edit));
  }
  for (const edit of [ListEdit.Insert, ListEdit.Remove, ListEdit.Replace]) {
    if (open.length > 0) moves.push(new ListMove(graph, random, families, open, edit));
  }
  for (const guide of program.tourGuides) {
    for (const edit of [TourEdit.Reverse, TourEdit.MoveShortSegment, TourEdit.ExchangeSegments]) {
      if (guide.symmetric || edit !== TourEdit.Reverse)
        moves.push(new TourMove(graph, random, objectives, annealer, budget, guide, edit));
    }
  }
  for (const guide of program.quadraticGuides)
    moves.push(new QuadraticSwap(graph, objectives, annealer, budget, guide));
  for (const guide of program.windowGuides)
    moves.push(new WindowMove(graph, random, penalties, objectives, evaluator, annealer, budget, guide));
  for (const scheduling of program.schedulings)
    moves.push(new Reschedule(graph, random, penalties, objectives, evaluator, scheduling));
  return moves;
}
