#pragma once

#include "state/rounds/cooling.hpp"
#include "state/rounds/planner.hpp"
#include "state/rounds/round-timer.hpp"
#include "state/search-parts.hpp"

namespace scree {

/**
 * Runs the rounds of a subsolver that anneals: for each plan, one cooling on each objective that can still improve, in
 * their order. It loads the start, and sets the focus and the temperature. The subsolver makes the moves.
 */
class Rounds {
 public:
  Rounds(SearchParts& parts, RoundPlanner& planner, RoundLeader* leader = nullptr);

  /** Whether the round is the leader's. */
  bool led() const { return led_; }
  /** Call when a run starts. */
  void begin();
  /**
   * Sets the temperature for the next moves, and starts the next round when it is due. False if that would have
   * nothing for the leader to do.
   */
  bool steer();

 private:
  void beginFirstRound();
  bool turn();
  void beginRound(Doubles assignment, const std::vector<int>& open, Doubles limits);
  void setLed(bool led);
  bool suitsLeader(const std::vector<int>& open) const;
  std::vector<double> noLimits() const;
  std::vector<int> openObjectives(const Score& score, int first) const;
  void forgetRecord();

  SearchParts& parts_;
  RoundPlanner& planner_;
  RoundLeader* leader_;
  RoundTimer timer_;
  std::vector<Cooling> coolings_;
  /** False if the user has chosen a metaheuristic, which steers for itself. */
  bool automatic_;
  Plan plan_;
  bool begun_ = false;
  bool led_ = false;
  bool departed_ = false;
  /** The one objective that this run is for, or −1; and whether the next round is due at once, from the best. */
  int only_ = -1;
  bool restarting_ = false;
  /** The record's version when it was last looked at. */
  std::int64_t noticed_ = -1;
};

}  // namespace scree
