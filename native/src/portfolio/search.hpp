#pragma once

#include "portfolio/registry.hpp"
#include "portfolio/scheduler.hpp"

namespace scree {

/** What one thread runs: the subsolvers that suit the program, in turns. */
class Search {
 public:
  /** `index` is its place among the searches of a solve, which picks its strategy; `count` of them pass messages. */
  Search(const Program& program, std::int64_t seed, int index, int count, Host* host);

  Mailbox& mailbox() { return parts_.shared.mailbox; }
  double iterations() const { return parts_.budget.iterations; }
  Proof proof() const { return parts_.shared.proof; }

  void begin(RunLimits limits);
  /** Searches for about that long. True once the budget is spent or nothing better can exist. */
  bool run(double milliseconds);
  /** Null while complete search alone has found nothing. */
  SharedIncumbent best() { return parts_.shared.best(); }
  /** Tells it of another search's best. */
  void offer(const SharedIncumbent& incumbent);
  /** The best distinct solutions; of a listing, those found since the last call. */
  std::vector<Incumbent> takeSolutions();

 private:
  SearchParts parts_;
  Registry registry_{parts_};
  std::vector<Arm> arms_ = registry_.createArms();
  Scheduler scheduler_{arms_, parts_.program, parts_.shared, registry_.isSpecial()};
  int batch_;
};

}  // namespace scree
