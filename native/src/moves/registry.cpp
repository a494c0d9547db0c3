#include "moves/registry.hpp"

#include "moves/best-value.hpp"
#include "moves/change-value.hpp"
#include "moves/compound.hpp"
#include "moves/cross-exchange.hpp"
#include "moves/feasibility-jump.hpp"
#include "moves/float-step.hpp"
#include "moves/group-segment.hpp"
#include "moves/projected-gradient.hpp"
#include "moves/quadratic-swap.hpp"
#include "moves/reschedule.hpp"
#include "moves/tour.hpp"
#include "moves/value-sweep.hpp"
#include "moves/variable-pair.hpp"
#include "moves/window.hpp"

namespace scree {
namespace {

template <typename Kind, typename... Arguments>
void add(Moves& moves, Arguments&&... arguments) {
  moves.push_back(std::make_unique<Kind>(std::forward<Arguments>(arguments)...));
}

std::unique_ptr<DirectedMove> directed(SearchParts& parts, bool improving) {
  return std::make_unique<DirectedMove>(parts.graph, parts.random, parts.groups, parts.families, parts.penalties,
                                        parts.objectives, improving);
}

std::unique_ptr<Move> compound(SearchParts& parts, std::unique_ptr<Move> opening) {
  return std::make_unique<CompoundMove>(parts.graph, parts.random, parts.penalties, std::move(opening),
                                        directed(parts, false));
}

}  // namespace

std::unique_ptr<Move> createOpening(SearchParts& parts) {
  return compound(parts, std::make_unique<ValueSweep>(parts.graph, parts.groups));
}

Moves createMoves(SearchParts& parts) {
  auto& [program, random, graph, groups, families, penalties, objectives, record, pool, evaluator, annealer, budget,
         shared] = parts;
  const int variableCount = sizeOf(program.variables.node);
  const bool constrained = !program.constraints.node.empty();
  Moves moves;
  if (variableCount > 0) add<ChangeValue>(moves, graph, random, groups);
  for (const bool swapping : {true, false}) {
    if (variableCount > 1) add<VariablePair>(moves, graph, random, groups, swapping);
  }
  if (variableCount > 0 && constrained)
    moves.push_back(compound(parts, std::make_unique<ChangeValue>(graph, random, groups)));
  if (constrained) {
    moves.push_back(directed(parts, false));
    moves.push_back(compound(parts, directed(parts, false)));
  }
  const auto isRow = [&](int node) {
    return opOf(parts.program.nodes, node) == Op::Excess || opOf(parts.program.nodes, node) == Op::Gap;
  };
  if (variableCount > 0 && std::any_of(program.constraints.node.begin(), program.constraints.node.end(), isRow))
    add<FeasibilityJump>(moves, graph, random, groups, penalties, objectives);
  for (const bool reversing : {true, false}) {
    if (!program.groups.empty()) add<GroupSegment>(moves, graph, random, reversing);
  }
  const bool guided = !program.tourGuides.empty() || !program.quadraticGuides.empty();
  if (!program.objectives.empty() && !guided) moves.push_back(compound(parts, directed(parts, true)));

  std::vector<int> floats;
  for (int variable = 0; variable < variableCount; variable++) {
    if (program.variables.continuous[variable] != 0) floats.push_back(variable);
  }
  if (!floats.empty()) {
    add<FloatStep>(moves, graph, random, floats);
    add<ProjectedGradient>(moves, graph, random, penalties, evaluator, budget, floats);
    if (constrained) moves.push_back(compound(parts, std::make_unique<FloatStep>(graph, random, floats)));
  }
  if (sizeOf(floats) < variableCount && (constrained || program.directions.breaksTies))
    add<BestValue>(moves, graph, random, groups, penalties, evaluator, budget);

  std::vector<Collection*> ordered;
  std::vector<Collection*> open;
  std::vector<Collection*> related;
  for (Collection& collection : graph.collections) {
    const program::Collection& declaration = collection.declaration;
    if (declaration.pinned) continue;
    if (declaration.ordered && declaration.maxCount > 1) ordered.push_back(&collection);
    if (declaration.minCount < collection.size) open.push_back(&collection);
    if (declaration.family >= 0) related.push_back(&collection);
  }
  if (related.size() > 1) add<CrossExchange>(moves, graph, random, related);
  if (!open.empty() && constrained)
    moves.push_back(compound(parts, std::make_unique<ListMove>(graph, random, families, open, ListEdit::Insert)));
  for (const ListEdit edit : {ListEdit::Swap, ListEdit::Reverse, ListEdit::MoveSegment}) {
    if (!ordered.empty()) add<ListMove>(moves, graph, random, families, ordered, edit);
  }
  for (const ListEdit edit : {ListEdit::Insert, ListEdit::Remove, ListEdit::Replace}) {
    if (!open.empty()) add<ListMove>(moves, graph, random, families, open, edit);
  }
  for (const auto& guide : program.tourGuides) {
    if (guide.symmetric) add<TourMove>(moves, graph, random, objectives, annealer, budget, guide, TourEdit::Reverse);
    add<TourMove>(moves, graph, random, objectives, annealer, budget, guide, TourEdit::MoveShortSegment);
    add<TourMove>(moves, graph, random, objectives, annealer, budget, guide, TourEdit::ExchangeSegments);
  }
  for (const auto& guide : program.quadraticGuides)
    add<QuadraticSwap>(moves, graph, objectives, annealer, budget, guide);
  for (const auto& guide : program.windowGuides)
    add<WindowMove>(moves, graph, random, penalties, objectives, evaluator, annealer, budget, guide);
  for (const auto& scheduling : program.schedulings)
    add<Reschedule>(moves, graph, random, penalties, objectives, evaluator, scheduling);
  return moves;
}

}  // namespace scree
