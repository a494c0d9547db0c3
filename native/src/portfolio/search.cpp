#include "portfolio/search.hpp"

namespace scree {
namespace {

/** Work between looks at the clock: some microseconds. */
constexpr int BATCH = 3000;

bool isGuided(const Program& program) {
  return !program.tourGuides.empty() || !program.quadraticGuides.empty() || !program.windowGuides.empty();
}

}  // namespace

Search::Search(const Program& program, std::int64_t seed, int index, int count, Host* host)
    : walk_(program, Random(seed, index), host, {index, count}),
      method_(createMetaheuristic(walk_, mover_)),
      specialist_(createSpecialist(walk_, mover_)),
      rounds_(walk_, schedule_, specialist_.get()),
      local_(program.directions.approach == program::Approach::Portfolio),
      portfolio_(walk_, specialist_ || isGuided(program)),
      arm_(local_ ? Portfolio::LOCAL : Portfolio::WHOLE) {
  if (local_) return;
  prover_ = std::make_unique<Prover>(walk_, program.formulas[0]);
  // The first solution of a user's phases should be their own.
  if (program.formulas[0].branchings.empty() && program.directions.poolSize == 1) prover_->offer(rounds_.best());
}

void Search::begin(Budget budget) {
  schedule_.begin(budget, clockMilliseconds());
  rounds_.begin(budget.focus);
}

bool Search::run(double milliseconds) {
  const double end = clockMilliseconds() + milliseconds;
  for (;;) {
    const double now = clockMilliseconds();
    if (schedule_.isSpent(now) || isDone()) break;
    if (now >= end) return false;
    if (arm_ == Portfolio::LOCAL) runLocally(now);
    else runProver();
    if (local_ && !walk_.program.formulas.empty() &&
        (static_cast<double>(workOfArm() - sliceStart_) >= portfolio_.slice() ||
         (arm_ != Portfolio::LOCAL && prover_->done())))
      turn();
    if (!rounds_.led()) walk_.mailbox.inbox.clear();
    // Notes come and go only between runs, and others may be waiting for this one's.
    if (walk_.mailbox.waiting || walk_.mailbox.outbox) return false;
  }
  if (local_ && rounds_.led()) specialist_->flush();
  return true;
}

void Search::offer(const SharedIncumbent& incumbent) {
  if (local_ && isBetter(*incumbent, rounds_.best().get())) sliceBest_ = incumbent;
  rounds_.offer(incumbent);
  if (prover_) prover_->offer(incumbent);
}

std::vector<Incumbent> Search::takeSolutions() {
  if (walk_.program.directions.approach == program::Approach::Listing) return std::exchange(prover_->found, {});
  std::vector<Incumbent> copies;
  for (const Incumbent& member : walk_.pool.members)
    copies.push_back({member, cloneAssignment(walk_.program, member.assignment)});
  return copies;
}

bool Search::isDone() {
  const Program& program = walk_.program;
  if (prover_ && (prover_->proof.settled || prover_->isAtLimit() || (!local_ && prover_->done()))) return true;
  if (program.directions.approach == program::Approach::Listing)
    return sizeOf(prover_->found) >= program.directions.poolSize;
  if (program.directions.poolSize > 1 && !local_) return walk_.pool.isUnbeatable();
  if (prover_ && prover_->best && isUnbeatable(*prover_->best, program)) return true;
  return local_ && (rounds_.isDone() || mover_.idle());
}

void Search::runLocally(double now) {
  rounds_.steer(now);
  const std::int64_t& work = walk_.graph.operators.work;
  // A call of users' code can take any time.
  const std::int64_t end = work + (walk_.host != nullptr ? CALL_WORK : BATCH);
  while (work < end && walk_.iterations < walk_.iterationLimit) {
    if (rounds_.led()) specialist_->step();
    else if (method_) method_->step();
    else mover_.step();
  }
}

void Search::runProver() {
  const std::int64_t end = prover_->work() + (walk_.host != nullptr ? CALL_WORK : BATCH);
  const Incumbent* before = prover_->best.get();
  const std::size_t found = prover_->found.size();
  while (prover_->work() < end && walk_.iterations < walk_.iterationLimit && !prover_->done() &&
         prover_->best.get() == before && prover_->found.size() == found)
    prover_->step(arm_ == Portfolio::NEARBY);
  if (local_ && prover_->best) rounds_.offer(prover_->best);
}

void Search::turn() {
  const SharedIncumbent leader = rounds_.best();
  const bool solved = leader->violation == 0;
  portfolio_.account(arm_, static_cast<double>(workOfArm() - sliceStart_), solved && leader != sliceBest_);
  sliceBest_ = leader;
  arm_ = prover_ && prover_->done() ? Portfolio::LOCAL : portfolio_.pick(solved, prover_ ? prover_->glue() : 0);
  if (arm_ != Portfolio::LOCAL && !prover_) prover_ = std::make_unique<Prover>(walk_, walk_.program.formulas[0]);
  if (prover_) prover_->offer(leader);
  sliceStart_ = workOfArm();
}

}  // namespace scree
