#pragma once

#include "state/neighbourhood.hpp"
#include "util/random.hpp"

namespace scree {

/** Decisions whose values lie together: the tasks in a window of time, or the items of a few bins. */
class ValueWindowNeighbourhood final : public Neighbourhood {
 public:
  explicit ValueWindowNeighbourhood(Random& random) : random_(random) {}

  void choose(int size, Doubles values, IndexSet& free) override {
    ranked_.clear();
    // The fraction breaks ties among integers.
    for (int decision = 0; decision < sizeOf(values); decision++)
      ranked_.emplace_back(values[decision] + random_.fraction(), decision);
    std::sort(ranked_.begin(), ranked_.end());
    const int first = random_.below(sizeOf(ranked_) - size + 1);
    for (int at = first; at < first + size; at++) free.add(ranked_[at].second);
  }

 private:
  std::vector<std::pair<double, int>> ranked_;
  Random& random_;
};

}  // namespace scree
