#pragma once

#include <cstdint>

namespace scree {

/**
 * One way of searching, as in CP-SAT (Perron, Didier and Gay 2023). It reads and offers solutions and bounds through
 * `SharedState`, and knows nothing else of the others. Its class says whether it `suits` a program.
 */
class Subsolver {
 public:
  virtual ~Subsolver() = default;

  /** False while it has nothing to do. */
  virtual bool ready() const = 0;
  /** Hears that a run starts, or is under way as it is made. */
  virtual void begin() {}
  /** Searches for about this much work, or less, and gives the work done. It leaves no move pending. */
  virtual std::int64_t step(std::int64_t work) = 0;
  /** At the end of a run: offers what it has been holding back. */
  virtual void flush() {}
};

}  // namespace scree
