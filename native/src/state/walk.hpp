#pragma once

#include <chrono>

#include "state/delta-histogram.hpp"
#include "state/families.hpp"
#include "state/groups.hpp"
#include "state/mailbox.hpp"
#include "state/penalties.hpp"
#include "state/record-keeper.hpp"
#include "state/solution-pool.hpp"
#include "util/random.hpp"

namespace scree {

inline double clockMilliseconds() {
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/** How many numbers the search chooses. */
inline double decisionCount(const Program& program) {
  double count = sizeOf(program.variables.node);
  for (const auto& collection : program.collections) count += collection.maxCount;
  return count;
}

/**
 * The current assignment and the rule for leaving it. A move's cost is its change of the objective
 * in focus, plus a price on its change of the weighted errors. It is taken by the rule of
 * Metropolis (Kirkpatrick, Gelatt and Vecchi 1983).
 */
class Walk {
 public:
  const Program& program;
  Random random;
  Host* host;
  Graph graph{program, host};
  Groups groups{graph, random};
  Families families{graph, random};
  SolutionPool pool{graph};
  Penalties penalties{graph};
  RecordKeeper record{graph};
  Mailbox mailbox;
  /** By objective. */
  std::vector<DeltaHistogram> magnitudes;
  /** The objective being lowered. Those before it are held at their limits. */
  int focus = 0;
  double temperature = 0;
  /** Whether the temperature is the allowance itself, rather than its mean. */
  bool thresholding = false;
  double deadline = INF;
  /** How many assignments have been loaded, and how many states the walk has been in. */
  std::int64_t jumps = 0;
  std::int64_t commits = 0;
  /** Moves tried, and the count at which to stop. */
  double iterations = 0;
  double iterationLimit = INF;
  /** The most that the pending move may cost; negative until drawn. A move that prices itself draws it first. */
  double allowance = -1;
  /** The cost of the move that was judged last. */
  double cost = 0;
  /** What a unit of weighted error costs. Until the objective has shown its scale, constraints come first. */
  double price;

  /** Stands at the program's start. */
  Walk(const Program& given, Random source, Host* owner, Mailbox line = {});

  void load(Doubles assignment);
  /** The size of a typical change of the objective in focus. */
  double unit() const { return units_.empty() ? 1 : units_[focus]; }
  /** For long moves: users' code can take any time, so they must look at the clock. */
  bool isLate() const { return host != nullptr && clockMilliseconds() > deadline; }
  /** Turns to an objective, with those before it held at these limits. */
  void concentrate(int objective, std::vector<double> limits);
  double drawAllowance() { return thresholding ? temperature : temperature * random.exponential(); }

  /** How many candidates a move that prices itself may try, if it would try `most`. */
  int candidatesAllowed(int most) const { return toInt(std::min<double>(most, iterationLimit - iterations + 1)); }

  /** For moves that price themselves: counts the candidates tried, at `work` each, and one of their prices. */
  void countCandidates(int count, double sample, int work) {
    iterations += count - 1;
    graph.operators.work += count * work;
    if (sample > 0) magnitudes[focus].add(sample, count);
  }

  /** Propagates the pending move, and gives its cost. It may then be changed further. */
  double evaluate();
  /** The objectives' part of the pending move's cost. */
  double objectiveCost() const;
  /** Whether the move that was evaluated last gives a better solution than any before. */
  bool breaksRecord() const { return penalties.nextViolation == 0 && record.isBeatenBy(0); }
  /** Evaluates the pending move, and commits it or rolls it back. */
  bool judge();
  /** Commits or rolls back the move that was evaluated last, and learns from it. */
  bool conclude(bool taken);
  /** Takes the pending move, which has been propagated and assessed. */
  void commit();

 private:
  void readObjectives();
  void reviewPrices();

  std::vector<double> committed_;
  std::vector<double> limits_;
  /** By objective: the size of a typical change. */
  std::vector<double> units_;
  int period_;
  int untilReview_;
  int soundMoves_ = 0;
  bool overLimit_ = false;
};

}  // namespace scree
