#include "subsolvers/cp/propagation.hpp"

#include "subsolvers/cp/graph-propagator.hpp"
#include "subsolvers/cp/propagators/all-different.hpp"
#include "subsolvers/cp/propagators/circuit.hpp"
#include "subsolvers/cp/propagators/cumulative.hpp"
#include "subsolvers/cp/propagators/disjunctive.hpp"
#include "subsolvers/cp/propagators/hall-intervals.hpp"
#include "subsolvers/cp/propagators/minimum.hpp"
#include "subsolvers/cp/propagators/product.hpp"

namespace scree {
namespace {

/**
 * The most calls of a redundant rule to skip in a row. More saves time where it never helps, and misses more where it
 * does.
 */
constexpr double LONGEST_REST = 64;
/** How much to load or propagate between looks at the clock. */
constexpr int RULES_AT_ONCE = 512;
constexpr int WORK_AT_ONCE = 200'000;
/** Complete search gives up at a trail this long, which takes some hundred megabytes. */
constexpr std::size_t MOST_ENTRIES = 8'000'000;
/** What each call that finds nothing adds to the calls to skip. */
constexpr double REST_GROWTH = 0.25;

}  // namespace

Propagation::Propagation(const Formula& formula, FormulaCodec& codec)
    : trail(formula.lows), rows(formula, trail), formula_(formula), codec_(codec), listeners_(formula.lows.size()) {
  if (codec.graph.program.directions.audited) trail.auditor = codec.graph.operators.host;
  slots_.reserve(formula.kinds.size());
}

bool Propagation::load() {
  for (int count = 0; count < RULES_AT_ONCE && !loaded(); count++) {
    const int rule = sizeOf(slots_);
    const int first = formula_.starts[rule];
    const int end = formula_.starts[rule + 1];
    const auto kind = static_cast<Rule>(formula_.kinds[rule]);
    Slot& slot = slots_.emplace_back();
    trail.work += 50 * (end - first);
    if (kind == Rule::Clause) {
      if (!addClause(rule)) return false;
      continue;
    }
    if (kind != Rule::Row) slot.propagator = create(rule);
    wake(rule);
    if (kind == Rule::Row && rows.addDifference(rule)) continue;
    for (int at = first; at < end; at++) {
      for (int flip = 0; flip < (kind == Rule::Row ? 1 : 2) && formula_.sides[at] > 1; flip++) {
        std::vector<int>& listeners = listeners_[formula_.sides[at] ^ flip];
        if (listeners.empty() || listeners.back() != rule) listeners.push_back(rule);
      }
    }
  }
  return true;
}

bool Propagation::addClause(int rule) {
  std::vector<Literal> open;
  for (int at = formula_.starts[rule]; at < formula_.starts[rule + 1]; at++) {
    if (trail.holds(pairAt(formula_, at))) return true;
    if (!trail.fails(pairAt(formula_, at))) open.push_back(pairAt(formula_, at));
  }
  if (open.size() < 2) return !open.empty() && trail.set(open[0], {});
  clauses.add(open, 0);
  return true;
}

std::unique_ptr<Propagator> Propagation::create(int rule) {
  switch (static_cast<Rule>(formula_.kinds[rule])) {
    case Rule::Least:
      return std::make_unique<Minimum>(formula_, rule, trail);
    case Rule::Product:
      return std::make_unique<Product>(formula_, rule, trail);
    case Rule::Distinct:
      return std::make_unique<AllDifferent>(formula_, rule, trail);
    case Rule::Hall:
      return std::make_unique<HallIntervals>(formula_, rule, trail);
    case Rule::Circuit:
      return std::make_unique<Circuit>(formula_, rule, trail);
    case Rule::Disjunctive:
      return std::make_unique<Disjunctive>(formula_, rule, trail);
    case Rule::Cumulative:
      return std::make_unique<Cumulative>(formula_, rule, trail);
    case Rule::User: {
      auto user = std::make_unique<UserPropagator>(formula_, rule, trail, *codec_.graph.operators.host);
      users_.push_back(user.get());
      return user;
    }
    default:
      return std::make_unique<GraphPropagator>(formula_, rule, trail, codec_);
  }
}

void Propagation::wake(int rule) {
  Slot& slot = slots_[rule];
  if (std::exchange(slot.queued, true)) return;
  queues_[slot.propagator && slot.propagator->slow ? 1 : 0].push_back(rule);
}

bool Propagation::run() {
  for (const std::int64_t end = trail.work + WORK_AT_ONCE; trail.work < end;) {
    if (head_ < sizeOf(trail.entries)) {
      const Trail::Entry entry = trail.entries[head_];
      // A later entry of the same side does all but the clauses for both.
      const bool latest = trail.latest[entry.side] == head_++;
      if (!clauses.propagate(entry) || (latest && !rows.follow(entry.side))) return false;
      trail.work += 10 + 2 * std::ssize(listeners_[entry.side]);
      for (int i = 0; latest && i < sizeOf(listeners_[entry.side]); i++) wake(listeners_[entry.side][i]);
      continue;
    }
    std::deque<int>& queue = queues_[queues_[0].empty() ? 1 : 0];
    if (queue.empty()) break;
    const int rule = queue.front();
    queue.pop_front();
    if (!call(rule)) return false;
  }
  flooded = trail.entries.size() + trail.premises.size() / 4 > MOST_ENTRIES;
  if (trail.level() == 0 && head_ == sizeOf(trail.entries)) {
    trail.forgetHistory();
    head_ = 0;
  }
  return true;
}

bool Propagation::call(int rule) {
  Slot& slot = slots_[rule];
  slot.queued = false;
  if (!slot.propagator) return rows.propagate(rule);
  if (trail.level() > 0 && slot.resting-- > 0) return true;
  const std::size_t before = trail.entries.size();
  trail.rule = rule;
  const bool consistent = slot.propagator->propagate();
  const bool fruitful = !consistent || trail.entries.size() > before;
  if (slot.propagator->optional) slot.rest = fruitful ? slot.rest / 2 : std::min(LONGEST_REST, slot.rest + REST_GROWTH);
  slot.resting = toInt(slot.rest);
  return consistent;
}

void Propagation::rewind() {
  head_ = std::min(head_, sizeOf(trail.entries));
  for (std::deque<int>& queue : queues_) {
    for (const int rule : queue) slots_[rule].queued = false;
    queue.clear();
  }
  for (UserPropagator* user : users_) user->keptLevel = std::min(user->keptLevel, trail.level());
}

}  // namespace scree
