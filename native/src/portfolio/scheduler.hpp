#pragma once

#include "portfolio/arm.hpp"
#include "state/shared-state.hpp"

namespace scree {

/**
 * Shares a search's work out among its arms, by stride scheduling (Waldspurger and Weihl 1995): each slice goes to
 * the arm that is furthest behind its share. Arms that have lately improved the best solution earn larger shares.
 */
class Scheduler {
 public:
  /** The first arm leads: the search ends when it has nothing to do. `special` is as `Standing` explains it. */
  Scheduler(std::vector<Arm>& arms, const Program& program, SharedState& shared, bool special)
      : arms_(arms),
        shared_(shared),
        optimising_(!program.objectives.empty()),
        special_(special),
        lending_(program.directions.lending),
        accounts_(arms.size()) {}

  /** The subsolver whose turn it is; null once the leading arm has none. */
  Subsolver* next() {
    for (;;) {
      Subsolver* subsolver = arms_[current_].subsolver();
      if (subsolver != nullptr || current_ == 0) return subsolver;
      turn();
    }
  }

  /** Hears how much work the subsolver has done. */
  void account(std::int64_t work) {
    sliceWork_ += static_cast<double>(work);
    if (arms_.size() > 1 && sliceWork_ >= std::clamp(total_ * SLICE_SHARE, SHORTEST_SLICE, LONGEST_SLICE)) turn();
  }

  /** The best has come from another search, so no arm is to get credit for it. */
  void discountBest() { sliceBest_ = shared_.best(); }

 private:
  /** A slice is this share of all work so far, within these limits. Short ones at first let an easy model end at once.
   */
  static constexpr double SLICE_SHARE = 1.0 / 16;
  static constexpr double SHORTEST_SLICE = 3e4;
  static constexpr double LONGEST_SLICE = 2e7;
  /** Credit fades over this share of all work so far, and at the latest over this much work. */
  static constexpr double MEMORY_SHARE = 1.0 / 3;
  static constexpr double LONGEST_MEMORY = 1e9;
  /** The most that one improvement earns, and the share that all credit together can add. */
  static constexpr double GREATEST_CREDIT = 3;
  static constexpr double EARNED_SHARE = 2;
  /** Credit that nobody has, so that one early improvement does not earn everything. */
  static constexpr double SPARE_CREDIT = 0.5;

  struct Account {
    double share = 1;
    /** Its work, each part over the share that it had then. */
    double clock = 0;
    /** Its recent improvements. */
    double credit = 0;
  };

  void turn() {
    const bool solved = shared_.solution() != nullptr;
    Account& own = accounts_[current_];
    total_ += sliceWork_;
    own.clock += sliceWork_ / own.share;
    const double fading = std::min(1.0, sliceWork_ / std::min(MEMORY_SHARE * total_, LONGEST_MEMORY));
    for (Account& each : accounts_) each.credit *= 1 - fading;
    // An arm that gets little time earns more for one success.
    if (solved && shared_.best() != sliceBest_) own.credit += std::min(GREATEST_CREDIT, 1 / std::sqrt(own.share));
    sliceBest_ = shared_.best();
    sliceWork_ = 0;
    current_ = pick(solved);
  }

  int pick(bool solved) {
    const Mailbox& mailbox = shared_.mailbox;
    const bool alone = mailbox.count - (lending_ ? 1 : 0) == 1 && mailbox.index == 0;
    const double proving = alone ? 0.5 : mailbox.index % 2;
    const Standing standing{solved, optimising_, special_, proving, shared_.glue, total_};
    double credit = SPARE_CREDIT;
    for (const Account& each : accounts_) credit += each.credit;
    int best = 0;
    for (int arm = 0; arm < sizeOf(arms_); arm++) {
      Account& each = accounts_[arm];
      each.share = arms_[arm].share(standing) + (solved && !special_ ? EARNED_SHARE * each.credit / credit : 0);
      if (arm > 0 && (each.share == 0 || arms_[arm].exhausted())) each.clock = accounts_[0].clock;
      else if (each.clock < accounts_[best].clock) best = arm;
    }
    return best;
  }

  std::vector<Arm>& arms_;
  SharedState& shared_;
  bool optimising_;
  bool special_;
  bool lending_;
  std::vector<Account> accounts_;
  double total_ = 1;
  int current_ = 0;
  /** The work of the slice so far, and the best when it began. */
  double sliceWork_ = 0;
  SharedIncumbent sliceBest_;
};

}  // namespace scree
