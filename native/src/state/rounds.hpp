#pragma once

#include "state/cooling.hpp"
#include "state/round-timer.hpp"
#include "state/specialist.hpp"
#include "subsolvers/local/strategy.hpp"

namespace scree {

/** Runs the rounds that a strategy plans: one cooling for each objective that can still improve, in their order. */
class Rounds {
 public:
  Rounds(Walk& walk, RoundTimer& schedule, Specialist* specialist)
      : walk_(walk),
        schedule_(schedule),
        specialist_(specialist),
        strategy_(walk.program, walk.random, walk.mailbox.rank),
        coolings_(walk.magnitudes.begin(), walk.magnitudes.end()),
        plan_{{}, 0, specialist != nullptr ? specialist->firstWork : strategy_.work},
        led_(specialist != nullptr) {
    schedule.planRound(plan_.work);
    if (led_)
      walk.concentrate(specialist->objective,
                       std::vector<double>(coolings_.size(), std::numeric_limits<double>::max()));
  }

  /** Whether the round is the specialist's. */
  bool led() const { return led_; }

  SharedIncumbent best() {
    RecordKeeper& record = walk_.record;
    if (record.version != copied_ && isBetter(record, incumbent_.get())) incumbent_ = record.toIncumbent();
    copied_ = record.version;
    return incumbent_;
  }

  void offer(const SharedIncumbent& incumbent) {
    if (isBetter(*incumbent, incumbent_.get())) incumbent_ = incumbent;
  }

  void begin(int focus) {
    // The first descent is on the first objective anyway.
    refocusing_ = focus != only_ && (focus > 0 || walk_.focus > 0);
    only_ = focus;
  }

  /** Whether nothing is left to gain in this run. */
  bool isDone() {
    const Program& program = walk_.program;
    if (only_ < 0)
      return program.directions.poolSize > 1 ? walk_.pool.isUnbeatable() : isUnbeatable(walk_.record, program);
    const auto reaches = [&](const Score& score) {
      return score.violation == 0 && score.objectives[only_] <= program.objectives[only_].bound;
    };
    return reaches(walk_.record) && reaches(*best());
  }

  /** Sets the temperature for the next moves, and starts the next round when it is due. */
  void steer(double now) {
    const bool optimising = !coolings_.empty();
    if (optimising && walk_.record.version != noticed_) coolings_[walk_.focus].noteImprovement(walk_.temperature);
    double progress = schedule_.progress(now);
    if (progress >= 1 || refocusing_ || (led_ && !specialist_->useful)) {
      turn(now);
      progress = 0;
    } else if (!departed_ && progress > DEPARTURE && optimising && automatic()) {
      departed_ = true;
      forgetRecord();
    }
    noticed_ = walk_.record.version;
    if (led_) walk_.temperature = specialist_->steer(progress);
    else if (automatic())
      walk_.temperature = optimising ? coolings_[walk_.focus].temperature(progress) : SATISFYING_TEMPERATURE;
  }

 private:
  /** Without an objective the weights do the escaping, and a little heat keeps them from cycling. */
  static constexpr double SATISFYING_TEMPERATURE = 0.15;
  /** By this much of a round the walk has left its start, which then no longer counts as the round's best. */
  static constexpr double DEPARTURE = 0.2;

  bool automatic() const { return walk_.program.directions.method == Method::Automatic; }

  void turn(double now) {
    if (led_) specialist_->flush();
    walk_.mailbox.waiting = false;
    const SharedIncumbent leader = best();
    SharedIncumbent start = walk_.record.toIncumbent();
    std::vector<int> open = openObjectives(*start, (led_ ? specialist_->objective : walk_.focus) + 1);
    Doubles assignment = start->assignment;
    if (refocusing_ || open.empty() || start->violation > 0) {
      open = openObjectives(*leader, 0);
      const double workLeft = schedule_.workLeft(now) / (isSpecial(open) ? 1 : std::max(1, sizeOf(open)));
      plan_ = isSpecial(open) ? strategy_.nextFor(*specialist_, *leader, workLeft)
                              : strategy_.next(start, *leader, workLeft, schedule_.moveWork());
      start = leader;
      assignment = refocusing_ || !automatic() ? leader->assignment : plan_.start;
    }
    led_ = isSpecial(open);
    const int focus = led_ ? specialist_->objective : only_ >= 0 ? only_ : open.empty() ? 0 : open[0];
    // A chosen method steers for itself, and is only told which objective's turn it is.
    if (automatic() || focus != walk_.focus) {
      walk_.load(assignment);
      forgetRecord();
    }
    departed_ = false;
    refocusing_ = false;
    std::vector<double> limits = start->objectives;
    if (start->violation > 0) std::fill(limits.begin(), limits.end(), std::numeric_limits<double>::max());
    walk_.concentrate(focus, std::move(limits));
    const bool last = led_ ? open.back() <= specialist_->objective : open.size() < 2;
    const double share = last ? 1 : led_ ? 0.9 : 0.6;
    if (led_) specialist_->plan(plan_.work < INF ? plan_.work : share * schedule_.workLeft(now), plan_.work == INF);
    else if (automatic() && !coolings_.empty()) coolings_[focus].plan(plan_.heat);
    if (plan_.work < INF) schedule_.planRound(plan_.work);
    else schedule_.fitRound(share, now);
  }

  bool isSpecial(const std::vector<int>& open) const {
    return specialist_ != nullptr && specialist_->useful && !open.empty() && open[0] <= specialist_->objective;
  }

  /** The objectives from `first` on that a solution does not have at their bounds. */
  std::vector<int> openObjectives(const Score& score, int first) const {
    std::vector<int> open;
    for (int index = first; index < sizeOf(score.objectives); index++) {
      if (only_ >= 0 && index != only_) continue;
      if (score.violation > 0 || score.objectives[index] > walk_.program.objectives[index].bound) open.push_back(index);
    }
    return open;
  }

  void forgetRecord() {
    best();
    walk_.record.restart(walk_.penalties.violation);
  }

  Walk& walk_;
  RoundTimer& schedule_;
  Specialist* specialist_;
  SharedIncumbent incumbent_;
  Strategy strategy_;
  std::vector<Cooling> coolings_;
  Plan plan_;
  bool led_;
  bool departed_ = false;
  /** The one objective that this run is for, or −1; and whether a round on it has yet to start. */
  int only_ = -1;
  bool refocusing_ = false;
  /** The record's version when it was last copied, and when it was last looked at. */
  std::int64_t copied_ = -1;
  std::int64_t noticed_ = -1;
};

}  // namespace scree
