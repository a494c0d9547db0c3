#pragma once

#include "program.hpp"

namespace scree {

/** About how many numbers the search chooses. */
inline double decisionCount(const Program& program) {
  double count = sizeOf(program.variables.node);
  for (const auto& collection : program.collections) count += collection.maxCount;
  return count;
}

/**
 * Numbers what a neighbourhood can set free, so that any repair understands any neighbourhood: first the variables,
 * then for each collection that is not pinned, the positions of a list or the values of a set.
 */
class Decisions {
 public:
  /** By collection: the number of its first decision. One more entry ends the last. */
  std::vector<int> starts;

  explicit Decisions(const Program& program) : starts{sizeOf(program.variables.node)}, program_(program) {
    for (const auto& each : program.collections)
      starts.push_back(starts.back() + (each.pinned ? 0 : each.ordered ? each.maxCount : each.size));
  }

  int count() const { return starts.back(); }

  /** Writes each decision's value. A position holds its element or −1, and a set's value 1 or 0. */
  void read(Doubles assignment, std::vector<double>& values) const {
    for (int variable = 0; variable < starts[0]; variable++)
      values[variable] = assignment[program_.variables.slot[variable]];
    for (int index = 0; index < sizeOf(program_.collections); index++) {
      const auto& collection = program_.collections[index];
      if (collection.pinned) continue;
      const int first = starts[index];
      std::fill(values.begin() + first, values.begin() + starts[index + 1], collection.ordered ? -1 : 0);
      const Doubles elements = assignment.subspan(collection.slot + 1, toInt(assignment[collection.slot]));
      for (int i = 0; i < sizeOf(elements); i++) {
        if (collection.ordered) values[first + i] = elements[i];
        else values[first + toInt(elements[i])] = 1;
      }
    }
  }

 private:
  const Program& program_;
};

}  // namespace scree
