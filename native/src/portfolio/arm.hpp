#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "portfolio/shares.hpp"
#include "state/subsolver.hpp"

namespace scree {

/**
 * Subsolvers that have one share of the work between them, which goes to the first that is ready. Each is made when
 * it is first needed, as many searches end before that.
 */
class Arm {
 public:
  using Maker = std::function<std::unique_ptr<Subsolver>()>;

  Share share;

  Arm(Share given, std::vector<Maker> makers) : share(given), makers_(std::move(makers)) {}

  bool exhausted() const {
    return made_.size() == makers_.size() &&
           std::none_of(made_.begin(), made_.end(), [](const auto& each) { return each->ready(); });
  }

  /** Makes the first subsolver before a run, so that the run's plans do not count the time that this takes. */
  void prepare() { made_.push_back(makers_[0]()); }

  /** Null if none is ready. Call only during a run. */
  Subsolver* subsolver() {
    for (std::size_t index = 0; index < makers_.size(); index++) {
      if (index == made_.size()) made_.emplace_back(makers_[index]())->begin();
      if (made_[index]->ready()) return made_[index].get();
    }
    return nullptr;
  }

  void begin() {
    for (const auto& each : made_) each->begin();
  }

  void flush() {
    for (const auto& each : made_) each->flush();
  }

 private:
  std::vector<Maker> makers_;
  std::vector<std::unique_ptr<Subsolver>> made_;
};

}  // namespace scree
