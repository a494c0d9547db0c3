#pragma once

#include "state/neighbourhood.hpp"
#include "util/random.hpp"

namespace scree {

/** Decisions at random. */
class RandomNeighbourhood final : public Neighbourhood {
 public:
  explicit RandomNeighbourhood(Random& random) : random_(random) {}

  void choose(int size, Doubles values, IndexSet& free) override {
    for (int tries = 0; free.size() < size && tries < 2 * size; tries++) free.add(random_.below(sizeOf(values)));
  }

 private:
  Random& random_;
};

}  // namespace scree
