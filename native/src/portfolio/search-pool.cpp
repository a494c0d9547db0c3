#include "portfolio/search-pool.hpp"

#include <system_error>
#include <utility>

#include "portfolio/search.hpp"

namespace scree {
namespace {

/** Milliseconds between looks at the flag that stops a thread. */
constexpr double SLICE = 0.5;
constexpr std::chrono::milliseconds REST{1};
/** An exchange copies the whole assignment, so those of large models are spaced out. */
constexpr double EXCHANGE_MILLISECONDS_PER_NUMBER = 1e-4;

}  // namespace

SearchPool::SearchPool(const Program& program, std::int64_t seed, Host* host, int first, int size)
    : program_(program), seed_(seed), host_(host), first_(first), members_(size) {}

SearchPool::~SearchPool() { join(); }

void SearchPool::begin(RunLimits limits) {
  join();
  stopping_ = false;
  deadline_ = clockMilliseconds() + limits.milliseconds;
  focus_ = limits.focus;
  const double share = std::floor(limits.iterations / sizeOf(members_));
  for (Member& member : members_) {
    member.share = share;
    member.begun = false;
    member.ended = false;
  }
  if (share < INF) members_[0].share = limits.iterations - share * (sizeOf(members_) - 1);
}

bool SearchPool::runHere(double milliseconds) {
  Member& member = members_[0];
  if (member.ended) return true;
  const bool ended = runSlice(0, milliseconds);
  exchange(member);
  member.ended = ended;
  return ended;
}

void SearchPool::spawn(int first) {
  if (host_ != nullptr) throw std::logic_error("users' code cannot run on another thread");
  for (int index = first; index < sizeOf(members_) && !stopping_; index++) {
    Member& member = members_[index];
    if (member.ended || member.thread.joinable()) continue;
    member.onThread = true;
    try {
      member.thread = std::thread([this, index] { serve(index); });
    } catch (const std::system_error&) {
      // The system has no more threads to give. Any one search is enough to go on with.
      member.onThread = false;
      member.ended = true;
      if (index == 0) throw;
    }
  }
}

bool SearchPool::halt() {
  stopping_ = true;
  return std::none_of(members_.begin(), members_.end(), [](const Member& member) { return member.onThread.load(); });
}

bool SearchPool::finished() {
  const std::lock_guard lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
  return stopping_ ||
         std::all_of(members_.begin(), members_.end(), [](const Member& member) { return member.ended.load(); });
}

double SearchPool::iterations() const {
  double total = 0;
  for (const Member& member : members_) total += member.iterations;
  return total;
}

Proof SearchPool::proof() {
  const std::lock_guard lock(mutex_);
  Proof all;
  for (const Member& member : members_) all.join(member.proof);
  return all;
}

int SearchPool::started() const {
  return static_cast<int>(
      std::count_if(members_.begin(), members_.end(), [](const Member& member) { return member.started.load(); }));
}

SharedIncumbent SearchPool::takeBest() {
  const std::lock_guard lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
  return std::exchange(untaken_, false) ? best_ : nullptr;
}

void SearchPool::offer(const SharedIncumbent& incumbent) {
  const std::lock_guard lock(mutex_);
  if (isBetter(*incumbent, best_.get())) best_ = incumbent;
}

std::vector<Incumbent> SearchPool::takeSolutions() {
  join();
  std::vector<Incumbent> all;
  for (const Member& member : members_) {
    if (!member.search) continue;
    for (Incumbent& each : member.search->takeSolutions()) all.push_back(std::move(each));
  }
  return all;
}

bool SearchPool::runSlice(int index, double milliseconds) {
  Member& member = members_[index];
  if (!member.search)
    member.search = std::make_unique<Search>(program_, seed_, first_ + index, sizeOf(members_), host_);
  if (!std::exchange(member.begun, true)) {
    member.search->begin({std::max(0.0, deadline_ - clockMilliseconds()), member.share, focus_});
    // A later objective is worked on from the best of all searches.
    if (member.started) exchange(member);
    member.started = true;
  }
  const bool ended = member.search->run(milliseconds);
  member.iterations = member.search->iterations();
  passMessages(member);
  return ended;
}

void SearchPool::serve(int index) {
  Member& member = members_[index];
  try {
    double nextExchange = 0;
    for (bool ended = stopping_; !ended;) {
      while (index >= sizeOf(members_) - resting_ && !stopping_ && clockMilliseconds() < deadline_)
        std::this_thread::sleep_for(REST);
      // A search that has rested all along is not worth setting up now.
      if (!member.search && index > 0 && index >= sizeOf(members_) - resting_) break;
      ended = runSlice(index, SLICE) || stopping_;
      if (!ended && clockMilliseconds() < nextExchange) continue;
      exchange(member);
      nextExchange = clockMilliseconds() + sizeOf(program_.start) * EXCHANGE_MILLISECONDS_PER_NUMBER;
    }
  } catch (...) {
    const std::lock_guard lock(mutex_);
    failure_ = std::current_exception();
    stopping_ = true;
  }
  member.ended = true;
  member.onThread = false;
}

void SearchPool::exchange(Member& member) {
  SharedIncumbent best = member.search->best();
  {
    const std::lock_guard lock(mutex_);
    member.proof = member.search->proof();
    if (member.proof.settled) stopping_ = true;
    if (best && isBetter(*best, best_.get())) {
      best_ = best;
      untaken_ = true;
      if (program_.directions.poolSize == 1 && isUnbeatable(*best, program_)) stopping_ = true;
    }
    best = best_;
  }
  if (best) member.search->offer(best);
}

void SearchPool::passMessages(Member& member) {
  Mailbox& mailbox = member.search->mailbox();
  if (!mailbox.outbox && !member.hasMail) {
    if (mailbox.waiting) std::this_thread::yield();
    return;
  }
  const std::lock_guard lock(mutex_);
  for (Member& other : members_) {
    if (&other == &member || !mailbox.outbox || !other.started || other.ended) continue;
    other.mail.push_back(mailbox.outbox);
    other.hasMail = true;
  }
  mailbox.outbox = nullptr;
  mailbox.inbox.insert(mailbox.inbox.end(), member.mail.begin(), member.mail.end());
  member.mail.clear();
  member.hasMail = false;
}

void SearchPool::join() {
  stopping_ = true;
  for (Member& member : members_) {
    if (member.thread.joinable()) member.thread.join();
  }
}

}  // namespace scree
