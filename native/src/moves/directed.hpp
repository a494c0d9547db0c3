#pragma once

#include "graph/values/domains.hpp"
#include "graph/violation-projection.hpp"
#include "moves/list.hpp"
#include "state/families.hpp"
#include "state/groups.hpp"
#include "state/objectives.hpp"
#include "state/penalties.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * Projects the error of a broken constraint onto a decision, and changes that by as much as would repair the
 * constraint. With `improving`, it does the same for a wanted fall of the objective. Where the projection ends on a
 * read of a collection, the edit is the one that gives that read its wanted value.
 */
class DirectedMove final : public Move {
 public:
  DirectedMove(Graph& graph, Random& random, Groups& groups, Families& families, Penalties& penalties,
               Objectives& objectives, bool improving)
      : Move(graph),
        random_(random),
        groups_(groups),
        families_(families),
        penalties_(penalties),
        objectives_(objectives),
        projection_(graph, random),
        improving_(improving) {}

  bool propose() override {
    if (improving_) {
      const program::Objective& objective = program_.objectives[objectives_.focus];
      return shift(objective.node, greatest(objective.bound - graph_.values[objective.node],
                                            -objectives_.unit() * random_.scaleFree(GREATEST_GAIN)));
    }
    const IndexSet& broken = penalties_.broken;
    return !broken.empty() && repair(broken[random_.below(broken.size())]);
  }

  bool repair(int constraint) {
    const int error = program_.constraints.node[constraint];
    return shift(error, -graph_.values[error]);
  }

  /** Takes up the slack of an inequality that a node feeds, as optima tend to lie on their limits. */
  bool tighten(int node) {
    while (opOf(nodes_, node) != Op::Excess) {
      node = anyUserOf(nodes_, node, random_);
      if (node < 0) return false;
    }
    const double slack = graph_.values[operandOf(nodes_, node, 1)] - graph_.values[operandOf(nodes_, node, 0)];
    for (int tries = 0; slack > 0 && tries < MOST_TRIES; tries++) {
      if (projection_.trace(node, slack) && opOf(nodes_, projection_.node) == Op::Variable && changeVariable(false))
        return true;
    }
    return false;
  }

 private:
  /** Projections for one move, as some end on a decision that cannot change. */
  static constexpr int MOST_TRIES = 3;
  /** An improving move aims to gain up to this many typical changes of the objective. */
  static constexpr int GREATEST_GAIN = 8;
  /** One change of a collection in this many replaces an element, and so keeps the count. */
  static constexpr int RESIZES_PER_EXCHANGE = 3;

  /** Leaves alone what the pending move has changed already. */
  bool shift(int node, double wanted) {
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      if (!projection_.trace(node, wanted)) continue;
      if (opOf(nodes_, projection_.node) == Op::Variable ? changeVariable(true) : editCollection()) return true;
    }
    return false;
  }

  /** Between two values, it takes the one past the wanted change if `overshooting`. */
  bool changeVariable(bool overshooting) {
    const int variable = recordOf(nodes_, projection_.node);
    if (graph_.touchedVariables.has(variable)) return false;
    const double value = graph_.values[projection_.node];
    const double next = projection_.wanted == 0 ? otherValue(program_, variable, value, random_)
                                                : valueNear(program_, variable, value + projection_.wanted,
                                                            (projection_.wanted > 0) == overshooting);
    return groups_.assign(variable, next);
  }

  bool editCollection() {
    const int node = projection_.node;
    const Op op = opOf(nodes_, node);
    if (op == Op::Collection) return resize(graph_.operators.collectionOf(node));
    const int sequence = operandOf(nodes_, node, 0);
    const double key = graph_.values[operandOf(nodes_, node, 1)];
    if (op == Op::CellAt) return changeOwner(sequence, key);
    Collection& list = graph_.operators.collectionOf(sequence);
    if (!isOpen(list)) return false;
    return (op == Op::ListAt ? fillPosition(list, key) : placeValue(list, key)) || editFrom(list, ListEdit::Swap);
  }

  /** A random edit of this kind or a later one. */
  bool editFrom(Collection& list, ListEdit first) {
    const int kinds = static_cast<int>(ListEdit::Replace) + 1 - static_cast<int>(first);
    return editAtRandom(graph_, random_, families_, list,
                        static_cast<ListEdit>(static_cast<int>(first) + random_.below(kinds)));
  }

  bool resize(Collection& list) {
    if (!isOpen(list)) return false;
    const bool exchanging = list.count < list.size && random_.below(RESIZES_PER_EXCHANGE) == 0;
    if (projection_.element >= 0 && list.positions[projection_.element] >= 0) {
      const int position = list.positions[projection_.element];
      if (exchanging) return families_.put(list, position, list.absentFrom(random_.below(list.size)), true);
      if (families_.remove(list, position)) return true;
    } else if (projection_.wanted != 0 && !exchanging &&
               editAtRandom(graph_, random_, families_, list,
                            projection_.wanted > 0 ? ListEdit::Insert : ListEdit::Remove)) {
      return true;
    }
    return editFrom(list, list.declaration.ordered ? ListEdit::Swap : ListEdit::Insert);
  }

  /** Moves a value to the collection that should own it. */
  bool changeOwner(int owners, double value) {
    const int count = arityOf(nodes_, owners);
    const double old = graph_.values[projection_.node];
    const int index = old < 0 && random_.coin() ? random_.below(count) : target(-1, count);
    if (!(old >= -1) || index == old) return false;
    Collection& list = graph_.operators.collectionOf(operandOf(nodes_, owners, index < 0 ? toInt(old) : index));
    if (value >= list.size || list.edited) return false;
    const int position = list.positions[toInt(value)];
    if (index < 0) return families_.remove(list, position);
    return position < 0 && families_.put(list, random_.below(list.count + 1), toInt(value), false);
  }

  /** What the read at which the projection ended should give: from `lowest` up to but excluding `bound`. */
  int target(int lowest, int bound) {
    const double target = projection_.wanted == 0
                              ? lowest + random_.below(bound - lowest)
                              : std::floor(graph_.values[projection_.node] + projection_.wanted + 0.5);
    return std::isnan(target) ? 0 : toInt(least(bound - 1, greatest(lowest, target)));
  }

  bool fillPosition(Collection& list, double key) {
    if (!(key >= 0 && key < list.count)) return false;
    const int position = toInt(key);
    const int value = target(0, list.size);
    const int source = list.positions[value];
    if (source == position) return false;
    if (source < 0) return families_.put(list, position, value, true);
    graph_.edit(swapped(list, position, source));
    return true;
  }

  bool placeValue(Collection& list, double key) {
    if (!(key >= 0 && key < list.size)) return false;
    const int source = list.positions[toInt(key)];
    const bool grows = source < 0 && list.count < list.declaration.maxCount;
    const int lowest = source >= 0 && list.count > list.declaration.minCount ? -1 : 0;
    const int position = target(lowest, list.count + (grows ? 1 : 0));
    if (position == source || (source < 0 && position < 0)) return false;
    if (position < 0 || (source >= 0 && !list.declaration.ordered)) return families_.remove(list, source);
    if (source < 0) return (grows || list.count > 0) && families_.put(list, position, toInt(key), !grows);
    graph_.edit(relocated(list, source, position));
    return true;
  }

  Random& random_;
  Groups& groups_;
  Families& families_;
  Penalties& penalties_;
  Objectives& objectives_;
  ViolationProjection projection_;
  bool improving_;
};

}  // namespace scree
