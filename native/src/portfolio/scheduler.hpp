#pragma once

#include "subsolvers/cp/branch-and-bound.hpp"

namespace scree {

/** Shares a search's work out among local search, complete search and its neighbourhoods, by what has been paying off.
 */
class Portfolio {
 public:
  enum Arm : std::uint8_t { LOCAL, WHOLE, NEARBY, ARMS };

  /** `special` says that local search has moves of its own for this model. */
  Portfolio(const Walk& walk, bool special)
      : special_(special),
        proving_(walk.mailbox.count == 1 ? 0.5 : walk.mailbox.index % 2),
        optimising_(!walk.program.objectives.empty()) {}

  /** The arm that is furthest behind its share. `glue` is the prover's, or 0 before it has had a conflict. */
  Arm pick(bool solved, double glue) {
    const double hope = glue == 0 ? 1 : std::min(8.0, std::pow(HOPEFUL_GLUE / glue, 6));
    if (special_) shares_ = {1, proving_ == 0 ? 0 : proving_ * (0.01 + hope), 0};
    else if (!solved && total_ < OPENING) shares_ = {0.25, 1, 0};
    else if (!solved) shares_ = {1.03 - proving_, 0.03 + proving_, 0.5};
    else shares_ = {0.5 * (1.1 - proving_), 0.02 + proving_ * (0.4 + std::min(hope, 1.0)), optimising_ ? 0.4 : 0};
    const double credit = credits_[LOCAL] + credits_[WHOLE] + credits_[NEARBY] + 0.5;
    int best = LOCAL;
    for (int arm = 0; arm < ARMS; arm++) {
      if (!special_ && solved) shares_[arm] += 2 * credits_[arm] / credit;
      if (shares_[arm] == 0) clocks_[arm] = clocks_[LOCAL];
      else if (clocks_[arm] < clocks_[best]) best = arm;
    }
    return static_cast<Arm>(best);
  }

  /** Short at first, so that an easy model ends at once. */
  double slice() const { return std::clamp(total_ / 16, 3e4, 2e7); }

  void account(Arm arm, double work, bool improved) {
    total_ += work;
    clocks_[arm] += work / shares_[arm];
    for (double& credit : credits_) credit *= 1 - std::min(1.0, std::max(3 * work / total_, work / 1e9));
    // An arm that gets little time earns more for one success.
    if (improved) credits_[arm] += std::min(3.0, 1 / std::sqrt(shares_[arm]));
  }

 private:
  /** Searches whose clauses span fewer levels than this mostly end within seconds. */
  static constexpr double HOPEFUL_GLUE = 12;
  /** Puzzles that propagation all but solves should end within this much work, in every search. */
  static constexpr double OPENING = 5e6;

  bool special_;
  /** How far this search leans towards proofs, from 0 to 1. */
  double proving_;
  bool optimising_;
  std::array<double, ARMS> shares_{1, 1, 1};
  /** By arm: its work, each part over the share that it had then; and its recent improvements. */
  std::array<double, ARMS> clocks_{};
  std::array<double, ARMS> credits_{};
  double total_ = 1;
};

}  // namespace scree
