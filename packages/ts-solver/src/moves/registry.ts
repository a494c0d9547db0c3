import { Op } from "@scree/core-model/backend";
import type { Walk } from "../state/walk.js";
import { BestValue } from "./best-value.js";
import { ChangeValue } from "./change-value.js";
import { CompoundMove } from "./compound.js";
import { CrossExchange } from "./cross-exchange.js";
import { DirectedMove } from "./directed.js";
import { FeasibilityJump } from "./feasibility-jump.js";
import { FloatStep } from "./float-step.js";
import { ListEdit, ListMove } from "./list.js";
import type { Move } from "./move.js";
import { Pair } from "./pair.js";
import { ProjectedGradient } from "./projected-gradient.js";
import { QuadraticSwap } from "./quadratic-swap.js";
import { Reschedule } from "./reschedule.js";
import { Segment } from "./segment.js";
import { TourEdit, TourMove } from "./tour.js";
import { WindowMove } from "./window.js";

/** The kinds of move that suit a program. */
export function createMoves(walk: Walk): Move[] {
  const { program, graph } = walk;
  const variableCount = program.variables.node.length;
  const constrained = program.constraints.node.length > 0;
  const { op } = program.nodes;
  const moves: Move[] = [];
  if (variableCount > 0) moves.push(new ChangeValue(walk));
  if (variableCount > 1) moves.push(new Pair(walk, true), new Pair(walk, false));
  if (variableCount > 0 && constrained) moves.push(new CompoundMove(walk, new ChangeValue(walk)));
  if (constrained) moves.push(new DirectedMove(walk, false), new CompoundMove(walk, new DirectedMove(walk, false)));
  if (variableCount > 0 && program.constraints.node.some((node) => op[node] === Op.Excess || op[node] === Op.Gap))
    moves.push(new FeasibilityJump(walk));
  if (program.groups.length > 0) moves.push(new Segment(walk, true), new Segment(walk, false));
  const guided = program.tourGuides.length + program.quadraticGuides.length > 0;
  if (program.objectives.length > 0 && !guided) moves.push(new CompoundMove(walk, new DirectedMove(walk, true)));

  const { continuous } = program.variables;
  const floats = continuous.includes(1)
    ? Int32Array.from(continuous.keys()).filter((each) => continuous[each])
    : undefined;
  if (floats) moves.push(new FloatStep(walk, floats), new ProjectedGradient(walk, floats));
  if (floats && constrained) moves.push(new CompoundMove(walk, new FloatStep(walk, floats)));
  if (continuous.includes(0) && (constrained || program.directions.breaksTies)) moves.push(new BestValue(walk));

  const free = graph.collections.filter(({ declaration }) => !declaration.pinned);
  const ordered = free.filter(({ declaration }) => declaration.ordered && declaration.maxCount > 1);
  const open = free.filter(({ declaration, size }) => declaration.minCount < size);
  const related = free.filter(({ declaration }) => declaration.family >= 0);
  if (related.length > 1) moves.push(new CrossExchange(walk, related));
  if (open.length > 0 && constrained) moves.push(new CompoundMove(walk, new ListMove(walk, open, ListEdit.Insert)));
  for (const edit of [ListEdit.Swap, ListEdit.Reverse, ListEdit.MoveSegment]) {
    if (ordered.length > 0) moves.push(new ListMove(walk, ordered, edit));
  }
  for (const edit of [ListEdit.Insert, ListEdit.Remove, ListEdit.Replace]) {
    if (open.length > 0) moves.push(new ListMove(walk, open, edit));
  }
  for (const guide of program.tourGuides) {
    if (guide.symmetric) moves.push(new TourMove(walk, guide, TourEdit.Reverse));
    moves.push(
      new TourMove(walk, guide, TourEdit.MoveShortSegment),
      new TourMove(walk, guide, TourEdit.ExchangeSegments),
    );
  }
  for (const guide of program.quadraticGuides) moves.push(new QuadraticSwap(walk, guide));
  for (const guide of program.windowGuides) moves.push(new WindowMove(walk, guide));
  for (const scheduling of program.schedulings) moves.push(new Reschedule(walk, scheduling));
  return moves;
}
