#pragma once

#include <utility>

#include "subsolvers/cp/propagators/propagator.hpp"

namespace scree {

/** A user's propagator. All bounds of its views explain whatever it finds. */
class UserPropagator final : public Propagator {
 public:
  /** The lowest level that the search has been at since the last call. Before the first, not even level 0 is kept. */
  int keptLevel = -1;

  UserPropagator(const Formula& formula, int rule, Trail& trail, Host& host)
      : Propagator(formula, rule, trail), host_(host) {
    slow = true;
  }

  bool propagate() override {
    const std::span<const Literal> views = std::span(pairs_).subspan(1);
    bounds_.clear();
    for (const Literal view : views) {
      bounds_.push_back(atLeast(view, trail_.min(view)));
      bounds_.push_back(atMost(view, trail_.max(view)));
      host_.buffer[bounds_.size()] = trail_.min(view);
      host_.buffer[bounds_.size() + 1] = trail_.max(view);
    }
    host_.buffer[0] = trail_.level();
    host_.buffer[1] = std::exchange(keptLevel, trail_.level());
    trail_.work += 500;
    if (host_.respond(Request::Propagate, toInt(pairs_[0].bound), 2 + sizeOf(bounds_)) == 0)
      return conclude(CONTRADICTION);
    const std::vector<double> narrowed(host_.buffer.begin() + 2, host_.buffer.begin() + 2 + sizeOf(bounds_));
    for (int index = 0; index < sizeOf(views); index++) {
      if (!conclude(atLeast(views[index], narrowed[2 * index])) ||
          !conclude(atMost(views[index], narrowed[2 * index + 1])))
        return false;
    }
    return true;
  }

 private:
  bool conclude(Literal literal) {
    if (trail_.holds(literal)) return true;
    for (const Literal bound : bounds_) trail_.because(bound);
    return trail_.imply(literal);
  }

  Host& host_;
  std::vector<Literal> bounds_;
};

}  // namespace scree
