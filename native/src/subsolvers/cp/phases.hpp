#pragma once

#include <optional>
#include <utility>

#include "subsolvers/cp/activity.hpp"
#include "subsolvers/cp/propagators/propagator.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * The branching that a user asks for. The first phase that still has an open variable picks one by its rule, and then a
 * value or half of the domain. A decision is one bound, so a value inside a domain takes two decisions in a row.
 */
class Phases {
 public:
  Phases(const Formula& formula, Trail& trail, const Activity& activity, Random& random, Host* host)
      : formula_(formula), trail_(trail), activity_(activity), random_(random), host_(host) {}

  /** Nothing once all phases are done. */
  std::optional<Literal> next() {
    // A value inside a domain takes two bounds.
    if (const auto second = std::exchange(second_, std::nullopt);
        second && trail_.holds(first_) && !trail_.holds(*second) && !trail_.fails(*second))
      return second;
    for (int index = 0; index < sizeOf(formula_.branchings); index++) {
      const program::Branching& phase = formula_.branchings[index];
      const auto found = phase.variable == Choice::User   ? ask(phase, index)
                         : phase.variable == Choice::Rank ? rank(phase)
                                                          : choose(phase);
      if (found) return found;
    }
    return std::nullopt;
  }

 private:
  using Choice = program::VariableChoice;
  using Value = program::ValueChoice;

  static Literal viewOf(const program::Branching& phase, int index) {
    return {phase.sides[index], phase.offsets[index]};
  }

  /** The least goes first. */
  double keyOf(Choice choice, const program::Branching& phase, int index) {
    const Literal view = viewOf(phase, index);
    const double min = trail_.min(view);
    const double max = trail_.max(view);
    switch (choice) {
      case Choice::Random:
        return random_.fraction();
      case Choice::SmallestDomain:
        return sizeOfDomain(view);
      case Choice::LargestDomain:
        return -sizeOfDomain(view);
      case Choice::LowestMin:
        return min;
      case Choice::HighestMin:
        return -min;
      case Choice::LowestMax:
        return max;
      case Choice::HighestMax:
        return -max;
      case Choice::LargestRegret:
        return min - valueAt(view, 1);
      case Choice::MostConflicts:
        return sizeOfDomain(view) / (1 + activity_.recent(view.side / 2));
      case Choice::Path:
        return members_[index] ? 0 : 1;
      default:
        return 0;
    }
  }

  /** The values between a view's bounds that it is known not to have, in ascending order. */
  const std::vector<double>& holesOf(Literal view) {
    const int variable = view.side / 2;
    holes_.clear();
    for (int at = formula_.valueStarts[variable]; at < formula_.valueStarts[variable + 1]; at++) {
      const double value = (view.side % 2 == 0 ? formula_.values[at] : -formula_.values[at]) + view.bound;
      if (value > trail_.min(view) && value < trail_.max(view) && trail_.fails({formula_.valueSides[at], 1}))
        holes_.push_back(value);
      trail_.work += 2;
    }
    if (view.side % 2 == 1) std::reverse(holes_.begin(), holes_.end());
    return holes_;
  }

  double sizeOfDomain(Literal view) { return trail_.max(view) - trail_.min(view) + 1 - sizeOf(holesOf(view)); }

  /** The value that has so many below it. */
  double valueAt(Literal view, double place) {
    double value = trail_.min(view) + place;
    for (const double hole : holesOf(view)) value += hole <= value ? 1 : 0;
    return value;
  }

  double nearestTo(Literal view, double middle) {
    const std::vector<double>& holes = holesOf(view);
    double value = middle;
    for (int step = 1; std::binary_search(holes.begin(), holes.end(), value); step++)
      value += step % 2 == 1 ? step : -step;
    return value;
  }

  void markSuccessors(const program::Branching& phase) {
    members_.assign(phase.sides.size(), false);
    for (int index = 0; index < sizeOf(phase.sides); index++) {
      const double next = trail_.min(viewOf(phase, index));
      if (trail_.isFixed(phase.sides[index]) && next >= 0 && next < sizeOf(phase.sides)) members_[toInt(next)] = true;
    }
  }

  std::optional<Literal> choose(const program::Branching& phase) {
    if (phase.variable == Choice::Path || phase.tie == Choice::Path) markSuccessors(phase);
    std::optional<Literal> best;
    std::pair least(INF, INF);
    for (int index = 0; index < sizeOf(phase.sides) && !(best && phase.variable == Choice::First); index++) {
      trail_.work += 3;
      if (trail_.isFixed(phase.sides[index])) continue;
      const std::pair key{keyOf(phase.variable, phase, index), keyOf(phase.tie, phase, index)};
      if (key >= least) continue;
      least = key;
      best = viewOf(phase, index);
    }
    if (!best) return best;
    const double min = trail_.min(*best);
    const double max = trail_.max(*best);
    const double middle = min + std::floor((max - min) / 2);
    if (phase.value == Value::LowerHalf) return atMost(*best, middle);
    if (phase.value == Value::UpperHalf) return atLeast(*best, middle + 1);
    const double value = phase.value == Value::Min   ? min
                         : phase.value == Value::Max ? max
                         : phase.value == Value::Centre
                             ? nearestTo(*best, middle)
                             : valueAt(*best, std::floor(random_.fraction() * sizeOfDomain(*best)));
    return narrow(*best, value, value);
  }

  Literal narrow(Literal view, double min, double max) {
    if (min <= trail_.min(view)) return atMost(view, max);
    second_ = atMost(view, max);
    return first_ = atLeast(view, min);
  }

  /** Of the two tasks in no order yet that can start earliest, the earlier goes first. */
  std::optional<Literal> rank(const program::Branching& phase) {
    members_.assign(formula_.roles.size(), false);
    for (const int side : phase.sides) members_[side / 2] = true;
    std::optional<Literal> best;
    double earliest = INF;
    for (int at = 0; at < sizeOf(formula_.orders); at += 3) {
      const Ints order = formula_.orders.subspan(at, 3);
      if (trail_.isFixed(order[0]) || !members_[order[1] / 2] || !members_[order[2] / 2]) continue;
      const double start = std::min(trail_.lows[order[1]], trail_.lows[order[2]]);
      if (start >= earliest) continue;
      earliest = start;
      best = trail_.lows[order[1]] == start ? Literal{order[0], 1} : ~Literal{order[0], 1};
    }
    trail_.work += sizeOf(formula_.orders);
    return best;
  }

  /** The host has made sure that its bounds leave some of the domain, but not all. */
  std::optional<Literal> ask(const program::Branching& phase, int index) {
    if (std::all_of(phase.sides.begin(), phase.sides.end(), [&](int side) { return trail_.isFixed(side); }))
      return std::nullopt;
    for (int k = 0; k < sizeOf(phase.sides); k++) {
      host_->buffer[2 * k] = trail_.min(viewOf(phase, k));
      host_->buffer[2 * k + 1] = trail_.max(viewOf(phase, k));
    }
    trail_.work += 500;
    const double chosen = host_->respond(Request::Branch, index, 2 * sizeOf(phase.sides));
    if (std::isnan(chosen)) return std::nullopt;
    return narrow(viewOf(phase, toInt(chosen)), host_->buffer[0], host_->buffer[1]);
  }

  const Formula& formula_;
  Trail& trail_;
  const Activity& activity_;
  Random& random_;
  Host* host_;
  Literal first_ = CONTRADICTION;
  std::optional<Literal> second_;
  std::vector<bool> members_;
  std::vector<double> holes_;
};

}  // namespace scree
