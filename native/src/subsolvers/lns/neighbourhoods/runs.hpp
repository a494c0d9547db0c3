#pragma once

#include "state/neighbourhood.hpp"
#include "util/random.hpp"

namespace scree {

/** Decisions that follow one another: the rows of an array of variables, or stretches of a list. */
class RunsNeighbourhood final : public Neighbourhood {
 public:
  explicit RunsNeighbourhood(Random& random) : random_(random) {}

  void choose(int size, Doubles values, IndexSet& free) override {
    const int count = sizeOf(values);
    for (int runs = 1 + random_.below(MOST_RUNS), length = 1 + size / runs; runs > 0; runs--) {
      for (int k = 0, first = random_.below(count); k < length; k++) free.add((first + k) % count);
    }
  }

 private:
  static constexpr int MOST_RUNS = 4;

  Random& random_;
};

}  // namespace scree
