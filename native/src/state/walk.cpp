#include "state/walk.hpp"

namespace scree {
namespace {

/** How fast the price of errors follows the walk in and out of the feasible region. */
constexpr double PRICE_RISE = 1.15;
constexpr double PRICE_FALL = 0.95;
/** How far that price may go from the size of a typical change of the objective. */
constexpr double PRICE_RANGE = 1e9;

}  // namespace

Walk::Walk(const Program& given, Random source, Host* owner, Mailbox line)
    : program(given),
      random(source),
      host(owner),
      mailbox(std::move(line)),
      magnitudes(given.objectives.size()),
      price(given.objectives.empty() ? 1 : PRICE_RANGE),
      committed_(given.objectives.size()),
      limits_(given.objectives.size()),
      units_(given.objectives.size(), 1),
      period_(toInt(std::min(500.0, 10 + 2 * decisionCount(given)))),
      untilReview_(period_) {
  load(program.start);
}

void Walk::load(Doubles assignment) {
  jumps++;
  record.secure();
  graph.load(assignment);
  penalties.reset();
  record.land(penalties.violation);
  groups.load();
  families.load();
  if (penalties.violation == 0) pool.consider();
  readObjectives();
}

void Walk::concentrate(int objective, std::vector<double> limits) {
  focus = objective;
  limits_ = std::move(limits);
  readObjectives();
  for (int index = 0; index < sizeOf(units_); index++) units_[index] = magnitudes[index].quantile(0.5);
  if (!units_.empty() && penalties.broken.empty()) price = 2 * units_[focus];
}

double Walk::evaluate() {
  graph.propagate();
  penalties.assess();
  cost = price * penalties.delta + objectiveCost();
  return cost;
}

bool Walk::judge() {
  evaluate();
  return conclude(cost <= 0 || cost <= (allowance >= 0 ? allowance : drawAllowance()) || breaksRecord());
}

bool Walk::conclude(bool taken) {
  for (int index = 0; index < sizeOf(committed_); index++) {
    const double change = graph.values[program.objectives[index].node] - committed_[index];
    // A move that prices itself has counted its candidates.
    if (change > 0 && !(allowance >= 0 && index == focus)) magnitudes[index].add(change, 1);
  }
  if (penalties.nextViolation == 0) pool.consider();
  if (taken) commit();
  else graph.rollback();
  if (penalties.broken.empty() && !overLimit_) soundMoves_++;
  if (--untilReview_ == 0) reviewPrices();
  return taken;
}

void Walk::commit() {
  record.pass(penalties.nextViolation);
  penalties.commit();
  groups.commit();
  families.commit();
  graph.commit();
  readObjectives();
}

double Walk::objectiveCost() const {
  double total = 0;
  for (int index = 0; index < sizeOf(committed_); index++) {
    const double value = graph.values[program.objectives[index].node];
    const double change = value - committed_[index];
    // Where an objective is undefined all moves look alike, and a walk would lose what it has.
    if (std::isnan(change)) {
      if (!std::isnan(committed_[index])) return INF;
      continue;
    }
    if (index == focus) {
      total += change;
    } else if (index < focus) {
      const double excess = greatest(value, limits_[index]) - greatest(committed_[index], limits_[index]);
      total += price * excess / units_[index];
    }
  }
  return total;
}

void Walk::readObjectives() {
  commits++;
  overLimit_ = false;
  for (int index = 0; index < sizeOf(committed_); index++) {
    const double value = graph.values[program.objectives[index].node];
    committed_[index] = value;
    if (index >= focus) continue;
    if (value > limits_[index]) overLimit_ = true;
    else if (penalties.broken.empty() && !overLimit_) limits_[index] = value;
  }
}

/** Errors get dearer while the walk is mostly infeasible, and cheaper while it is not. */
void Walk::reviewPrices() {
  if (soundMoves_ == 0) penalties.raiseWeights();
  if (!units_.empty()) {
    const double next = price * (2 * soundMoves_ < period_ ? PRICE_RISE : PRICE_FALL);
    price = std::clamp(next, units_[focus] / 100, units_[focus] * PRICE_RANGE);
  }
  soundMoves_ = 0;
  untilReview_ = period_;
}

}  // namespace scree
