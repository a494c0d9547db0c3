#pragma once

#include "graph/graph.hpp"
#include "graph/values/domains.hpp"
#include "graph/values/tables.hpp"

namespace scree {

/**
 * Sets variables so that each group keeps its values. A group is a permutation, an injection or fixed counts of values,
 * which the compiler has taken out of the constraints because no move breaks it.
 *
 * A variable takes a value from its holder, which gets the value that was given up. If the holder's domain lacks that
 * value, it takes another from a third variable, and so on: an ejection chain (Glover 1996).
 */
class Groups {
 public:
  Groups(Graph& graph, Random& random)
      : graph_(graph),
        program_(graph.program),
        random_(random),
        groupOf_(program_.variables.group),
        holders_(program_.groups.size()),
        places_(program_.groups.empty() ? 0 : groupOf_.size()) {}

  void load() {
    for (int group = 0; group < sizeOf(holders_); group++) {
      const auto& [variables, values] = program_.groups[group];
      holders_[group].assign(values.size(), -1);
      /** By the first place of each value: how many of its places are taken. */
      std::vector<int> taken(values.size());
      for (const int variable : variables) {
        const int first = placeIn(values, graph_.valueOf(variable));
        places_[variable] = first + taken[first]++;
        holders_[group][places_[variable]] = variable;
      }
    }
  }

  /** False if it cannot be done, and nothing has changed. */
  bool assign(int variable, double value) {
    const int group = groupOf_[variable];
    const double old = graph_.valueOf(variable);
    if (group < 0 || old == value) {
      graph_.setVariable(variable, value);
      return old != value;
    }
    if (graph_.touchedVariables.has(variable)) return false;
    chain_.assign(1, variable);
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      const int holder = holderOf(group, value);
      if (holder == NOBODY && chain_.size() == 1 && tries > 1) return false;
      if (holder == SPARE || (holder >= 0 && isAllowed(program_, holder, old))) {
        // Each takes the value of the next, and the last holder takes the one that the first gave up.
        for (int i = 0; i + 1 < sizeOf(chain_); i++) graph_.setVariable(chain_[i], graph_.valueOf(chain_[i + 1]));
        graph_.setVariable(chain_.back(), value);
        if (holder >= 0) graph_.setVariable(holder, old);
        return true;
      }
      if (holder >= 0) chain_.push_back(holder);
      if (chain_.size() > 1) value = randomValue(program_, chain_.back(), random_);
    }
    return false;
  }

  /** For a move that has set nothing yet. True if at least the first could be done. */
  bool assignBoth(int first, double firstValue, int second, double secondValue) {
    if (groupOf_[first] == groupOf_[second] && firstValue == graph_.valueOf(second) &&
        secondValue == graph_.valueOf(first)) {
      graph_.setVariable(first, firstValue);
      graph_.setVariable(second, secondValue);
      return true;
    }
    if (!assign(first, firstValue)) return false;
    assign(second, secondValue);
    return true;
  }

  /** Call just before the graph commits a move. */
  void commit() {
    if (holders_.empty()) return;
    movers_.clear();
    for (const int variable : graph_.touchedVariables) {
      if (groupOf_[variable] < 0) continue;
      holders_[groupOf_[variable]][places_[variable]] = -1;
      movers_.emplace_back(variable, places_[variable]);
    }
    for (const auto& mover : movers_) settle(mover.first);
  }

 private:
  /** Draws for one chain. More would find more chains among narrow domains, and waste more where there is none. */
  static constexpr int MOST_TRIES = 12;
  /** What `holderOf` gives for a value that no variable holds, and for one that cannot be had. */
  static constexpr int SPARE = -1;
  static constexpr int NOBODY = -2;

  /** Like `placeOf`, but at once for consecutive integers. */
  static int placeIn(Doubles values, double value) {
    const double guess = value - values[0];
    if (guess >= 1 && guess < sizeOf(values) && values[toInt(guess)] == value && values[toInt(guess) - 1] < value)
      return toInt(guess);
    return guess == 0 ? 0 : placeOf(values, value);
  }

  /** A variable that holds a value and may give it up. */
  int holderOf(int group, double value) {
    const Doubles values = program_.groups[group].values;
    const int first = placeIn(values, value);
    if (values[first] != value) return NOBODY;
    const int count = first + 1 < sizeOf(values) && values[first + 1] == value ? rankIn(values, value) - first : 1;
    const int holder = holders_[group][count > 1 ? first + random_.below(count) : first];
    if (holder < 0) return isClaimed(group, value) ? NOBODY : SPARE;
    const bool busy =
        graph_.touchedVariables.has(holder) || std::find(chain_.begin(), chain_.end(), holder) != chain_.end();
    return busy ? NOBODY : holder;
  }

  /** Looks first among the places just vacated, as a value may have many. */
  void settle(int variable) {
    const int group = groupOf_[variable];
    const Doubles values = program_.groups[group].values;
    std::vector<int>& holders = holders_[group];
    const double value = graph_.valueOf(variable);
    const auto vacated = std::find_if(movers_.begin(), movers_.end(), [&](const auto& mover) {
      return groupOf_[mover.first] == group && holders[mover.second] < 0 && values[mover.second] == value;
    });
    int place = vacated != movers_.end() ? vacated->second : placeIn(values, value);
    while (holders[place] >= 0) place++;
    holders[place] = variable;
    places_[variable] = place;
  }

  /** Whether the pending move has given a spare value away. */
  bool isClaimed(int group, double value) const {
    return std::any_of(graph_.touchedVariables.begin(), graph_.touchedVariables.end(),
                       [&](int variable) { return groupOf_[variable] == group && graph_.valueOf(variable) == value; });
  }

  Graph& graph_;
  const Program& program_;
  Random& random_;
  Ints groupOf_;
  /** By group, and by place among its values: the variable that holds it, or −1. */
  std::vector<std::vector<int>> holders_;
  /** By variable: that place. */
  std::vector<int> places_;
  std::vector<int> chain_;
  /** The variables of the move being committed, with the places that they had. */
  std::vector<std::pair<int, int>> movers_;
};

}  // namespace scree
