#pragma once

#include "program.hpp"
#include "util/stack.hpp"

namespace scree {

/** For large neighbourhood search: what to set free. */
class Neighbourhood {
 public:
  virtual ~Neighbourhood() = default;

  /** Adds about `size` decisions to `free`, numbered as `Decisions` does. `values` are theirs in the assignment. */
  virtual void choose(int size, Doubles values, IndexSet& free) = 0;
};

}  // namespace scree
