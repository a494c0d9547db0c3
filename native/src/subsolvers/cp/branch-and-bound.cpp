#include "subsolvers/cp/branch-and-bound.hpp"

namespace scree {

BranchAndBound::BranchAndBound(SearchParts& parts, const Formula& given)
    : formula(given),
      codec(parts.graph, given),
      parts_(parts),
      shared_(parts.shared),
      learner_(std::make_unique<ClauseLearner>(given, codec, parts.random, false)) {}

std::int64_t BranchAndBound::run(Dive& dive, std::int64_t work) {
  const std::int64_t before = workDone();
  for (bool opened = dive_ == &dive; workDone() - before < work && parts_.budget.hasIterations() && ready();) {
    step(dive);
    shared_.proof.stopped = learner_->propagation.flooded || shared_.atLimit();
    if (opened && dive_ != &dive) break;
    opened = dive_ == &dive;
  }
  shared_.glue = learner_->glue;
  return workDone() - before;
}

void BranchAndBound::step(Dive& wanted) {
  const Progress progress = learner_->propagate();
  if (progress == Progress::Loading) return;
  if (progress == Progress::Refuted) exhaust();
  else if (progress == Progress::Conflict) fail();
  // Bounds can creep along without end, and a limit on iterations must stop that too.
  else if (progress == Progress::Unsettled) parts_.budget.iterations++;
  else if (replaying_) replay();
  else if (dive_ == nullptr) begin(wanted);
  else if (dive_ != &wanted || shared_.solution() != followed_.get()) restart(Outcome::Abandoned);
  else if (dive_->patience <= 0) restart(Outcome::GaveUp);
  else branch();
}

Literal BranchAndBound::boundOn(int goal, double by) const {
  const auto& [side, offset, scale] = formula.goals[goal];
  return atMost({side, offset}, std::round(followed_->objectives[goal] * scale) - by);
}

void BranchAndBound::restart(Outcome outcome) {
  std::exchange(dive_, nullptr)->close(outcome);
  learner_->backtrack(0);
}

void BranchAndBound::begin(Dive& dive) {
  const Incumbent* solution = shared_.solution();
  if (solution != nullptr && solution != followed_.get()) {
    followed_ = shared_.best();
    codec.read(solution->assignment, learner_->brancher.guide);
    replaying_ = true;
    return assumeGuide();
  }
  if (stage_ == 0 && hasGoal()) {
    const auto& [side, offset, scale] = formula.goals[0];
    shared_.proof.bound =
        std::min(learner_->trail.min({side, offset}) / scale, solution != nullptr ? solution->objectives[0] : INF);
  }
  dive_ = &dive;
  dive.open();
}

/** Deciding as the best solution does shows what it makes of all other variables. */
void BranchAndBound::assumeGuide() {
  Trail& trail = learner_->trail;
  const std::vector<double>& guide = learner_->brancher.guide;
  for (const int variable : codec.variables) {
    for (const Literal bound : {Literal{2 * variable, guide[variable]}, Literal{2 * variable + 1, -guide[variable]}}) {
      if (trail.holds(bound) || trail.fails(bound)) continue;
      // Many at one level are quicker, and nothing is learnt here.
      if (trail.level() == 0) trail.openLevel();
      trail.set(bound, {});
    }
  }
}

void BranchAndBound::replay() {
  Trail& trail = learner_->trail;
  std::vector<double>& guide = learner_->brancher.guide;
  for (int variable = 1; variable < sizeOf(guide); variable++) {
    if (trail.isFixed(2 * variable) && !codec.isDecision(variable)) guide[variable] = trail.lows[2 * variable];
  }
  trail.work += 5 * std::ssize(guide);
  tighten();
}

/** From now on only better solutions count. */
void BranchAndBound::tighten() {
  learner_->backtrack(0);
  replaying_ = false;
  for (int goal = 0; goal <= stage_ && goal < sizeOf(formula.goals); goal++) {
    if (!learner_->trail.set(boundOn(goal, goal == stage_ ? 1 : 0), {})) return exhaust();
  }
}

void BranchAndBound::branch() {
  parts_.budget.iterations++;
  std::optional<Literal> next = dive_->decide();
  if (!next && dive_->phased) next = learner_->phases.next();
  if (!next) next = learner_->brancher.nextRanked();
  if (!next) next = learner_->brancher.nextOther();
  if (!next) return takeSolution();
  shared_.proof.branches++;
  learner_->decide(*next);
}

void BranchAndBound::fail() {
  if (replaying_ && learner_->trail.level() > 0) return tighten();
  shared_.proof.failures++;
  if (dive_ != nullptr) dive_->patience--;
  if (!learner_->recover()) exhaust();
  else if (dive_ != nullptr && dive_->isRefuted()) restart(Outcome::Exhausted);
}

void BranchAndBound::takeSolution() {
  Incumbent state = codec.evaluate(learner_->trail, parts_.penalties);
  const bool improves = state.violation == 0 && shared_.offer(std::make_shared<Incumbent>(std::move(state)));
  if (improves) shared_.proof.solutions++;
  if (improves && hasGoal()) return restart(Outcome::Improved);
  // The formula cannot tell this assignment from a better one, so it is ruled out by itself.
  learner_->ruleOut(codec.variables);
  fail();
  if (improves && dive_ != nullptr) restart(Outcome::Improved);
}

/** Nothing beats the best in this stage. What was learnt rests on that, so the next starts afresh. */
void BranchAndBound::exhaust() {
  Proof& proof = shared_.proof;
  const int objectives = sizeOf(parts_.program.objectives);
  const Incumbent* solution = shared_.solution();
  const bool optimised = solution != nullptr && hasGoal();
  const Incumbent* beaten = formula.goals.empty() && solution != nullptr ? solution : followed_.get();
  if (stage_ == 0 && objectives > 0) proof.bound = beaten != nullptr ? beaten->objectives[0] : INF;
  proof.settled = !optimised || ++stage_ == objectives;
  dive_ = nullptr;
  if (proof.settled) return;
  pastWork_ = workDone();
  learner_ = std::make_unique<ClauseLearner>(formula, codec, parts_.random, false);
  followed_ = nullptr;
  replaying_ = false;
}

}  // namespace scree
