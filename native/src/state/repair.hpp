#pragma once

#include "program.hpp"
#include "util/stack.hpp"

namespace scree {

/** How a repair has ended. */
enum class Outcome : std::uint8_t {
  Pending,
  /** It has offered a better assignment. */
  Improved,
  /** There is none in this neighbourhood, so larger ones are worth trying. */
  Exhausted,
  /** The neighbourhood was too large for it. */
  GaveUp,
  /** Something else came between, which says nothing of the neighbourhood. */
  Abandoned,
};

/** For large neighbourhood search: how to fill a part of the best assignment again. */
class Repair {
 public:
  Outcome outcome = Outcome::Pending;

  virtual ~Repair() = default;

  /** False once it can do no more. */
  virtual bool ready() const = 0;
  /** Starts on the decisions in `free`. `values` are those of all decisions in the best assignment. */
  virtual void begin(const IndexSet& free, Doubles values) = 0;
  /** Goes on for about this much work, or until it has an outcome, and gives the work done. */
  virtual std::int64_t step(std::int64_t work) = 0;
};

}  // namespace scree
