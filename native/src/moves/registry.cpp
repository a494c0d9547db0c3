#include "moves/best-value.hpp"
#include "moves/change-value.hpp"
#include "moves/compound.hpp"
#include "moves/cross-exchange.hpp"
#include "moves/feasibility-jump.hpp"
#include "moves/float-step.hpp"
#include "moves/pair.hpp"
#include "moves/projected-gradient.hpp"
#include "moves/quadratic-swap.hpp"
#include "moves/reschedule.hpp"
#include "moves/segment.hpp"
#include "moves/tour.hpp"
#include "moves/window.hpp"

namespace scree {
namespace {

template <typename Kind, typename... Arguments>
void add(Moves& moves, Walk& walk, Arguments&&... arguments) {
  moves.push_back(std::make_unique<Kind>(walk, std::forward<Arguments>(arguments)...));
}

}  // namespace

Moves createMoves(Walk& walk) {
  const Program& program = walk.program;
  const int variableCount = sizeOf(program.variables.node);
  const bool constrained = !program.constraints.node.empty();
  Moves moves;
  if (variableCount > 0) add<ChangeValue>(moves, walk);
  for (const bool swapping : {true, false}) {
    if (variableCount > 1) add<Pair>(moves, walk, swapping);
  }
  if (variableCount > 0 && constrained) add<CompoundMove>(moves, walk, std::make_unique<ChangeValue>(walk));
  if (constrained) {
    add<DirectedMove>(moves, walk, false);
    add<CompoundMove>(moves, walk, std::make_unique<DirectedMove>(walk, false));
  }
  const auto isRow = [&](int node) {
    return opOf(program.nodes, node) == Op::Excess || opOf(program.nodes, node) == Op::Gap;
  };
  if (variableCount > 0 && std::any_of(program.constraints.node.begin(), program.constraints.node.end(), isRow))
    add<FeasibilityJump>(moves, walk);
  for (const bool reversing : {true, false}) {
    if (!program.groups.empty()) add<Segment>(moves, walk, reversing);
  }
  const bool guided = !program.tourGuides.empty() || !program.quadraticGuides.empty();
  if (!program.objectives.empty() && !guided)
    add<CompoundMove>(moves, walk, std::make_unique<DirectedMove>(walk, true));

  std::vector<int> floats;
  for (int variable = 0; variable < variableCount; variable++) {
    if (program.variables.continuous[variable] != 0) floats.push_back(variable);
  }
  if (!floats.empty()) {
    add<FloatStep>(moves, walk, floats);
    add<ProjectedGradient>(moves, walk, floats);
    if (constrained) add<CompoundMove>(moves, walk, std::make_unique<FloatStep>(walk, floats));
  }
  if (sizeOf(floats) < variableCount && (constrained || program.directions.breaksTies)) add<BestValue>(moves, walk);

  std::vector<Collection*> ordered;
  std::vector<Collection*> open;
  std::vector<Collection*> related;
  for (Collection& collection : walk.graph.collections) {
    const program::Collection& declaration = collection.declaration;
    if (declaration.pinned) continue;
    if (declaration.ordered && declaration.maxCount > 1) ordered.push_back(&collection);
    if (declaration.minCount < collection.size) open.push_back(&collection);
    if (declaration.family >= 0) related.push_back(&collection);
  }
  if (related.size() > 1) add<CrossExchange>(moves, walk, related);
  if (!open.empty() && constrained)
    add<CompoundMove>(moves, walk, std::make_unique<ListMove>(walk, open, ListEdit::Insert));
  for (const ListEdit edit : {ListEdit::Swap, ListEdit::Reverse, ListEdit::MoveSegment}) {
    if (!ordered.empty()) add<ListMove>(moves, walk, ordered, edit);
  }
  for (const ListEdit edit : {ListEdit::Insert, ListEdit::Remove, ListEdit::Replace}) {
    if (!open.empty()) add<ListMove>(moves, walk, open, edit);
  }
  for (const auto& guide : program.tourGuides) {
    if (guide.symmetric) add<TourMove>(moves, walk, guide, TourEdit::Reverse);
    add<TourMove>(moves, walk, guide, TourEdit::MoveShortSegment);
    add<TourMove>(moves, walk, guide, TourEdit::ExchangeSegments);
  }
  for (const auto& guide : program.quadraticGuides) add<QuadraticSwap>(moves, walk, guide);
  for (const auto& guide : program.windowGuides) add<WindowMove>(moves, walk, guide);
  for (const auto& scheduling : program.schedulings) add<Reschedule>(moves, walk, scheduling);
  return moves;
}

}  // namespace scree
