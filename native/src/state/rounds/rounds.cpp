#include "state/rounds/rounds.hpp"

namespace scree {
namespace {

/** Without an objective the weights do the escaping, and a little heat keeps them from cycling. */
constexpr double SATISFYING_TEMPERATURE = 0.15;
/** By this much of a round the search has left its start, which then no longer counts as the round's best. */
constexpr double DEPARTURE = 0.2;
/** The share of the remaining budget that a last round takes when later objectives follow: a leader's, and another. */
constexpr double LEADER_SHARE = 0.9;
constexpr double GENERAL_SHARE = 0.6;

}  // namespace

Rounds::Rounds(SearchParts& parts, RoundPlanner& planner, RoundLeader* leader)
    : parts_(parts),
      planner_(planner),
      leader_(leader),
      timer_(parts.budget),
      coolings_(parts.objectives.histograms.begin(), parts.objectives.histograms.end()),
      automatic_(parts.program.directions.method == Method::Automatic) {}

void Rounds::begin() {
  if (!std::exchange(begun_, true)) beginFirstRound();
  timer_.resume();
  const int focus = parts_.budget.focus();
  // The first descent is on the first objective anyway.
  if (focus != only_ && (focus > 0 || parts_.objectives.focus > 0)) restarting_ = true;
  only_ = focus;
}

bool Rounds::steer() {
  const bool optimising = !coolings_.empty();
  double& temperature = parts_.annealer.temperature;
  if (optimising && parts_.record.version != noticed_) coolings_[parts_.objectives.focus].noteImprovement(temperature);
  double progress = timer_.progress();
  if (parts_.evaluator.owner != this) restarting_ = true;
  if (progress >= 1 || restarting_ || (led_ && !leader_->useful)) {
    if (!turn()) return false;
    progress = 0;
  } else if (!departed_ && progress > DEPARTURE && optimising && automatic_) {
    departed_ = true;
    forgetRecord();
  }
  noticed_ = parts_.record.version;
  if (led_) temperature = leader_->steer(progress);
  else if (automatic_)
    temperature = optimising ? coolings_[parts_.objectives.focus].temperature(progress) : SATISFYING_TEMPERATURE;
  return true;
}

void Rounds::beginFirstRound() {
  plan_.work = planner_.firstWork;
  timer_.planRound(plan_.work);
  if (parts_.evaluator.owner != nullptr) return;
  parts_.evaluator.owner = this;
  setLed(leader_ != nullptr);
  if (leader_ != nullptr) parts_.evaluator.concentrate(leader_->objective, noLimits());
}

bool Rounds::turn() {
  if (led_ && parts_.evaluator.owner == this) leader_->handOver();
  parts_.shared.mailbox.waiting = false;
  const SharedIncumbent best = parts_.shared.best();
  SharedIncumbent start = parts_.record.toIncumbent();
  std::vector<int> open = openObjectives(*start, (led_ ? leader_->objective : parts_.objectives.focus) + 1);
  Doubles assignment = start->assignment;
  if (restarting_ || open.empty() || start->violation > 0) {
    open = openObjectives(*best, 0);
    if (leader_ != nullptr && !suitsLeader(open)) {
      led_ = false;
      restarting_ = true;
      return false;
    }
    plan_ = planner_.nextPlan(start, *best, sizeOf(open));
    start = best;
    assignment = restarting_ || !automatic_ ? best->assignment : plan_.start;
  }
  beginRound(assignment, open, start->violation == 0 ? start->objectives : noLimits());
  return true;
}

void Rounds::beginRound(Doubles assignment, const std::vector<int>& open, Doubles limits) {
  Evaluator& evaluator = parts_.evaluator;
  evaluator.owner = this;
  setLed(suitsLeader(open));
  const int focus = led_ ? leader_->objective : only_ >= 0 ? only_ : open.empty() ? 0 : open[0];
  // A chosen metaheuristic is only told which objective's turn it is.
  if (automatic_ || focus != parts_.objectives.focus) {
    evaluator.load(assignment);
    forgetRecord();
  }
  departed_ = false;
  restarting_ = false;
  evaluator.concentrate(focus, limits);
  const bool last = led_ ? open.back() <= leader_->objective : open.size() < 2;
  const double share = last ? 1 : led_ ? LEADER_SHARE : GENERAL_SHARE;
  if (led_) leader_->plan(plan_.work < INF ? plan_.work : share * parts_.budget.workLeft(), plan_.work == INF);
  else if (automatic_ && !coolings_.empty()) coolings_[focus].plan(plan_.heat);
  if (plan_.work < INF) timer_.planRound(plan_.work);
  else timer_.fitRound(share);
}

/** Only leaders read messages. */
void Rounds::setLed(bool led) { led_ = parts_.shared.mailbox.open = led; }

bool Rounds::suitsLeader(const std::vector<int>& open) const {
  return leader_ != nullptr && leader_->useful && !open.empty() && open[0] <= leader_->objective;
}

std::vector<double> Rounds::noLimits() const {
  std::vector<double> limits(coolings_.size(), std::numeric_limits<double>::max());
  return limits;
}

/** The objectives from `first` on that a solution does not have at their bounds. */
std::vector<int> Rounds::openObjectives(const Score& score, int first) const {
  std::vector<int> open;
  for (int index = first; index < sizeOf(score.objectives); index++) {
    if (only_ >= 0 && index != only_) continue;
    if (score.violation > 0 || score.objectives[index] > parts_.program.objectives[index].bound) open.push_back(index);
  }
  return open;
}

/** Asking for the best first saves the record, if it is that. */
void Rounds::forgetRecord() {
  parts_.shared.best();
  parts_.record.restart(parts_.penalties.violation);
}

}  // namespace scree
