#pragma once

#include "graph/values/sequences.hpp"
#include "portfolio/scheduler.hpp"
#include "state/rounds.hpp"
#include "subsolvers/local/metaheuristic.hpp"

namespace scree {

/** One search: rounds of local moves, and where there is a formula, complete search between or in place of them. */
class Search {
 public:
  /** `index` is its place among the searches of a solve, which picks its strategy; `count` of them pass notes. */
  Search(const Program& program, std::int64_t seed, int index, int count, Host* host);

  Mailbox& mailbox() { return walk_.mailbox; }
  double iterations() const { return walk_.iterations; }
  Proof proof() const { return prover_ ? prover_->proof : Proof{}; }

  void begin(Budget budget);
  /** Searches for about that long. True once the budget is spent or nothing better can exist. */
  bool run(double milliseconds);
  /** Null while complete search alone has found nothing. */
  SharedIncumbent best() { return local_ ? rounds_.best() : prover_->best; }
  /** Tells it of another search's best. */
  void offer(const SharedIncumbent& incumbent);
  /** The best distinct solutions; of a listing, those found since the last call. */
  std::vector<Incumbent> takeSolutions();

 private:
  bool isDone();
  void runLocally(double now);
  void runProver();
  /** Ends the arm's slice, and starts that of the next. */
  void turn();
  std::int64_t workOfArm() const { return arm_ == Portfolio::LOCAL ? walk_.graph.operators.work : prover_->work(); }

  Walk walk_;
  MoveGenerator mover_{walk_};
  std::unique_ptr<Metaheuristic> method_;
  std::unique_ptr<Specialist> specialist_;
  RoundTimer schedule_{walk_};
  Rounds rounds_;
  /** Whether local search takes part. */
  bool local_;
  Portfolio portfolio_;
  /** Made at its first turn, which many searches end before. */
  std::unique_ptr<Prover> prover_;
  Portfolio::Arm arm_;
  /** The arm's work when its slice began, and the best then, or from elsewhere since. */
  std::int64_t sliceStart_ = 0;
  SharedIncumbent sliceBest_;
};

}  // namespace scree
