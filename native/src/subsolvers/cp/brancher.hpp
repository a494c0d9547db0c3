#pragma once

#include <optional>

#include "subsolvers/cp/activity.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * Chooses the next decision: the variable of the highest activity, split where it last took part in a conflict. The
 * branch goes towards its value in the best solution, or else the value that it had last (phase saving; Pipatsrisawat
 * and Darwiche 2007). Variables that follow from others come last, in order.
 */
class Brancher {
 public:
  /** By variable: its value in the best solution, or NaN. */
  std::vector<double> guide;
  bool guided = true;

  /** If `listing`, the variables that tell solutions apart come before all others. */
  Brancher(const Formula& formula, Trail& trail, Activity& activity, bool listing, Random& random)
      : guide(formula.roles.size(), UNDEFINED),
        formula_(formula),
        trail_(trail),
        activity_(activity),
        saved_(guide.size(), -INF),
        ranked_(guide.size(), false) {
    for (int variable = 1; variable < sizeOf(guide); variable++) {
      const auto role = static_cast<Role>(formula.roles[variable]);
      ranked_[variable] = !listing && (role == Role::Free || role == Role::Start);
      // At first the decisions come before what follows from them, in an order that differs between searches.
      activity.scores[variable] = FIRST_SCORE * (1 + FIRST_SCORE_NOISE * random.fraction()) / variable;
      // A wide variable would gather the conflicts of all its bounds, and crowd out the choices that settle it.
      activity.weights[variable] =
          std::pow(std::max(1.0, -trail.lows[2 * variable + 1] - trail.lows[2 * variable]), -WIDTH_EXPONENT);
    }
    for (const int variable : listing ? formula.identity : Ints{}) ranked_[variable] = true;
    for (int variable = 1; variable < sizeOf(guide); variable++) {
      if (ranked_[variable]) activity.insert(variable);
    }
  }

  void undo(const Trail::Entry& entry) {
    if (!trail_.isFixed(entry.side)) return;
    const int variable = entry.side / 2;
    saved_[variable] = trail_.lows[2 * variable];
    if (ranked_[variable]) activity_.insert(variable);
    swept_ = std::min(swept_, variable);
  }

  /** A start that should have followed from the order of tasks has led to a conflict, so it is branched on too. */
  void promote(int variable) {
    if (static_cast<Role>(formula_.roles[variable]) != Role::OrderedStart) return;
    ranked_[variable] = true;
    activity_.insert(variable);
  }

  std::optional<Literal> nextRanked() {
    for (; !activity_.empty(); activity_.pop()) {
      trail_.work += 30;
      if (!trail_.isFixed(2 * activity_.top())) return split(activity_.top());
    }
    return std::nullopt;
  }

  /** The other variables in order, each after those that it follows from. */
  std::optional<Literal> nextOther() {
    for (; swept_ < sizeOf(guide); swept_++) {
      trail_.work++;
      if (!trail_.isFixed(2 * swept_)) return Literal{2 * swept_ + 1, -trail_.lows[2 * swept_]};
    }
    return std::nullopt;
  }

 private:
  /** The scale of the first scores, far below that of one conflict, and how much they differ between searches. */
  static constexpr double FIRST_SCORE = 1e-6;
  static constexpr double FIRST_SCORE_NOISE = 0.2;
  /** What a conflict adds to a score falls with this power of the variable's width. */
  static constexpr double WIDTH_EXPONENT = 0.3;

  using Role = program::Role;

  /** A domain this wide is halved, as trying its values in turn would never end. */
  static constexpr double WIDE = 1000;

  Literal split(int variable) const {
    const double min = trail_.lows[2 * variable];
    const double max = -trail_.lows[2 * variable + 1];
    const double target = guided && !std::isnan(guide[variable]) ? guide[variable] : saved_[variable];
    double pivot = activity_.pivots[variable];
    if (pivot <= min || pivot > max) {
      const bool creeping = pivot > -INF && max - min > WIDE && (target <= min || target >= max);
      pivot = creeping ? max - std::floor((max - min) / 2) : std::clamp(target, min + 1, max);
    }
    const Literal above{2 * variable, pivot};
    return target >= pivot ? above : ~above;
  }

  const Formula& formula_;
  Trail& trail_;
  Activity& activity_;
  std::vector<double> saved_;
  /** By variable: whether it is chosen by its activity. */
  std::vector<bool> ranked_;
  /** All variables before this one are fixed. */
  int swept_ = 1;
};

}  // namespace scree
