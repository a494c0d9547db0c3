#pragma once

#include "state/budget.hpp"
#include "state/decisions.hpp"
#include "state/rounds/planner.hpp"
#include "subsolvers/local/population.hpp"
#include "util/bandit.hpp"

namespace scree {

/**
 * Plans the rounds of annealing: where each starts, how hot and for how long. Rounds first grow longer, each from the
 * best so far, so that a short run has a result too. Once longer ones would gain little, it becomes a memetic algorithm
 * (Merz and Freisleben 2000): the results form a small population, and a bandit picks whether the next round starts
 * from a member, a crossover of two, or a random assignment.
 */
class Strategy final : public RoundPlanner {
 public:
  Strategy(const Program& program, Random& random, const Budget& budget, int index)
      : program_(program),
        random_(random),
        budget_(budget),
        population_(program),
        decisions_(decisionCount(program)),
        variant_(VARIANTS[index % VARIANTS.size()]),
        breedingWork_(LEAST_WORK + variant_.length * BREEDING_WORK * decisions_ * decisions_),
        work_(LEAST_WORK + DESCENT_WORK * decisions_) {
    firstWork = work_;
  }

  Plan nextPlan(const SharedIncumbent& result, const Incumbent& best, int open) override {
    const double workLeft = budget_.workLeft() / std::max(1, open);
    // Early moves also pay for setting up, so the mean work of a move is read anew for each round.
    const double longest = breedingWork_ * std::max(1.0, budget_.moveWork() / QUICK_MOVE);
    const bool grows = growing_ && work_ < longest;
    growing_ = grows && work_ * ROUND_GROWTH < longest;
    if (grows) {
      work_ = std::min(longest, work_ * ROUND_GROWTH);
      return {cloneAssignment(program_, best.assignment), variant_.heat,
              workLeft < work_ * (1 + ROUND_GROWTH) ? INF : work_};
    }
    learn(result);
    if (workLeft < LAST_ROUNDS * work_) return {cloneAssignment(program_, best.assignment), LAST_HEAT, INF};
    arm_ = population_.full() ? bandit_.pick(random_) : -1;
    const Breeding breeding = arm_ < 0 ? RESTART : BREEDINGS[arm_];
    return {startOf(breeding.origin, best), breeding.heat, work_};
  }

 private:
  /** With less work left than this many rounds, one last round takes it all, from the best and at this heat. */
  static constexpr int LAST_ROUNDS = 3;
  static constexpr double LAST_HEAT = 0.6;
  /** A round's reward falls by up to this much with the rank that its result gets in the population. */
  static constexpr double RANK_DISCOUNT = 0.7;

  enum class Origin { Member, Crossover, Scramble };
  struct Breeding {
    Origin origin;
    double heat;
  };
  struct Variant {
    double heat;
    double length;
  };

  /** Work for a first descent, by decision; and for a round of breeding, by pair of decisions. */
  static constexpr double DESCENT_WORK = 2000;
  static constexpr double BREEDING_WORK = 700;
  static constexpr double LEAST_WORK = 10'000;
  /** Where moves take more work than this, rounds get more in proportion. */
  static constexpr double QUICK_MOVE = 40;
  /** Breeding starts afresh, with longer rounds, after this many without a new best member. */
  static constexpr int PATIENCE = 35;
  /** Members differ in at least this share of the decisions. */
  static constexpr double SPACING = 0.1;
  /** How each search differs from the first: in the heat of its growing rounds, and in the length of its later ones. */
  static constexpr std::array<Variant, 4> VARIANTS{{{1, 1}, {0.85, 8}, {1.2, 0.3}, {0.7, 32}}};
  static constexpr Breeding RESTART{Origin::Scramble, 2};
  static constexpr std::array<Breeding, 8> BREEDINGS{{{Origin::Crossover, 0.4},
                                                      {Origin::Crossover, 0.7},
                                                      {Origin::Member, 0.5},
                                                      {Origin::Member, 0.8},
                                                      {Origin::Member, 1.1},
                                                      {Origin::Member, 1.5},
                                                      {Origin::Crossover, 1},
                                                      RESTART}};

  void learn(const SharedIncumbent& result) {
    const int rank = population_.admit(result, SPACING * decisions_);
    if (arm_ >= 0) bandit_.credit(arm_, rank < 0 ? 0 : 1 - RANK_DISCOUNT * rank / sizeOf(population_.members));
    idleRounds_ = rank == 0 ? 0 : idleRounds_ + 1;
    if (idleRounds_ < PATIENCE) return;
    idleRounds_ = 0;
    work_ *= 2;
    population_.members.clear();
  }

  Assignment startOf(Origin origin, const Incumbent& best) {
    const auto& members = population_.members;
    if (origin == Origin::Scramble) return scrambled(program_, best.assignment, random_);
    const int drawn = random_.below(sizeOf(members));
    const int first = std::min(drawn, random_.below(sizeOf(members)));
    if (origin == Origin::Member) return cloneAssignment(program_, members[first]->assignment);
    // The best of all takes the place of a parent that would meet itself, which is how searches share.
    const int second = random_.below(sizeOf(members));
    return crossed(program_, members[first]->assignment, (second == first ? best : *members[second]).assignment,
                   random_);
  }

  const Program& program_;
  Random& random_;
  const Budget& budget_;
  Population population_;
  Bandit bandit_{sizeOf(BREEDINGS)};
  double decisions_;
  Variant variant_;
  double breedingWork_;
  double work_;
  bool growing_ = true;
  int arm_ = -1;
  int idleRounds_ = 0;
};

}  // namespace scree
