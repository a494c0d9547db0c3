#pragma once

#include "moves/move.hpp"

namespace scree {

/**
 * Adaptive operator selection by probability matching. Each kind of move gets a share of the work that follows the
 * square of its recent success per unit of work, plus a least share so that a kind that starts to pay is noticed. A
 * kind whose moves take long is picked the less often for it.
 */
class MoveSelector {
 public:
  Moves moves;

  explicit MoveSelector(Moves given) : moves(std::move(given)), accounts_(moves.size()) { review(); }

  int pick(Random& random) const {
    const double point = random.fraction() * accounts_.back().cumulative;
    int index = 0;
    while (index < sizeOf(accounts_) - 1 && accounts_[index].cumulative <= point) index++;
    return index;
  }

  void credit(int index, double success, double work) {
    accounts_[index].successes += success;
    accounts_[index].work += work;
    accounts_[index].calls++;
  }

  void review() {
    double total = 0;
    for (const Account& account : accounts_) total += meritOf(account);
    double sum = 0;
    for (int index = 0; index < sizeOf(accounts_); index++) {
      Account& account = accounts_[index];
      const double share = std::max(moves[index]->leastShare, EXPLORATION / sizeOf(accounts_)) +
                           (total > 0 ? meritOf(account) / total : 0);
      sum += share * account.calls / account.work;
      account.cumulative = sum;
      // A kind that is seldom tried keeps what little is known of it.
      if (account.calls < LEAST_CALLS) continue;
      account.successes = account.successes > NEGLIGIBLE ? account.successes * MEMORY : 0;
      account.work *= MEMORY;
      account.calls *= MEMORY;
    }
  }

 private:
  /** The share of the time that all kinds of move get between them whatever their success. */
  static constexpr double EXPLORATION = 0.05;
  /** What each review keeps of the counts. Nearer to 1 they are steadier, and slower to follow the temperature. */
  static constexpr double MEMORY = 0.9;
  /** Counts fade only from this many calls on. */
  static constexpr int LEAST_CALLS = 8;
  /** Successes below this count as none, before they become subnormal and slow to compute with. */
  static constexpr double NEGLIGIBLE = 1e-30;

  struct Account {
    double successes = 1;
    double work = 100;
    double calls = 1;
    double cumulative = 0;
  };

  static double meritOf(const Account& account) {
    const double rate = account.successes / account.work;
    return rate * rate;
  }

  std::vector<Account> accounts_;
};

}  // namespace scree
