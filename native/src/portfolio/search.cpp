#include "portfolio/search.hpp"

#include "graph/values/sequences.hpp"

namespace scree {
namespace {

/** Work between looks at the clock: some microseconds. */
constexpr int BATCH = 3000;

}  // namespace

Search::Search(const Program& program, std::int64_t seed, int index, int count, Host* host)
    // A call of users' code can take any time.
    : parts_(program, Random(seed, index), host, {index, count}), batch_(host != nullptr ? CALL_WORK : BATCH) {
  arms_.at(0).prepare();
  if (program.directions.approach == program::Approach::Portfolio) parts_.shared.follow(parts_.record);
  // The start counts in complete search too, unless the user's phases are to find the first solution.
  else if (program.formulas[0].branchings.empty() && program.directions.poolSize == 1)
    parts_.shared.offer(parts_.record.toIncumbent());
}

void Search::begin(RunLimits limits) {
  parts_.budget.begin(limits, clockMilliseconds());
  for (Arm& arm : arms_) arm.begin();
}

bool Search::run(double milliseconds) {
  Budget& budget = parts_.budget;
  Mailbox& box = mailbox();
  const double end = clockMilliseconds() + milliseconds;
  for (;;) {
    budget.now = clockMilliseconds();
    Subsolver* subsolver = budget.spent() || parts_.shared.isFinished(budget.focus()) ? nullptr : scheduler_.next();
    if (subsolver == nullptr) break;
    if (budget.now >= end) return false;
    scheduler_.account(subsolver->step(batch_));
    if (!box.open) box.inbox.clear();
    // Messages come and go only between runs, and others may be waiting for this one's.
    if (box.waiting || box.outbox) return false;
  }
  for (Arm& arm : arms_) arm.flush();
  return true;
}

void Search::offer(const SharedIncumbent& incumbent) {
  if (parts_.shared.offer(incumbent)) scheduler_.discountBest();
}

std::vector<Incumbent> Search::takeSolutions() {
  if (parts_.program.directions.approach == program::Approach::Listing) return std::exchange(parts_.shared.listed, {});
  std::vector<Incumbent> copies;
  for (const Incumbent& member : parts_.pool.members)
    copies.push_back({member, cloneAssignment(parts_.program, member.assignment)});
  return copies;
}

}  // namespace scree
