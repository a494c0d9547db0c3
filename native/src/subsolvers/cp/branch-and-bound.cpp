#include "subsolvers/cp/branch-and-bound.hpp"

namespace scree {
namespace {

using program::Approach;
using program::Restarts;

constexpr double FAILURES_PER_FRAGMENT = 100;

/** 1, 1, 2, 1, 1, 2, 4, … (Luby, Sinclair and Zuckerman 1993). */
double luby(std::uint64_t index) {
  while (!std::has_single_bit(index + 1)) index -= std::bit_floor(index) - 1;
  return static_cast<double>(index + 1) / 2;
}

}  // namespace

Prover::Prover(Walk& walk, const Formula& formula)
    : walk_(walk),
      formula_(formula),
      directions_(walk.program.directions),
      listing_(directions_.approach == Approach::Listing || directions_.poolSize > 1),
      codec_(walk, formula),
      fragments_(walk, formula, codec_),
      learner_(std::make_unique<ClauseLearner>(walk, formula, codec_, listing_)) {}

void Prover::offer(const SharedIncumbent& incumbent) {
  if (isBetter(*incumbent, best.get())) best = incumbent;
}

void Prover::step(bool nearby) {
  advance(nearby && !codec_.variables.empty());
  proof.stopped = learner_->propagation.flooded || isAtLimit();
}

void Prover::advance(bool nearby) {
  Propagation& propagation = learner_->propagation;
  propagation.trail.work += 10;
  if (!propagation.loaded()) {
    if (!propagation.load()) exhaust();
    return;
  }
  if (!propagation.run()) return fail();
  // Bounds can creep along without end, and a limit on iterations must stop that too.
  if (!propagation.settled()) walk_.iterations++;
  else if (mode_ == Mode::Starting) begin(nearby);
  else if (mode_ == Mode::Replaying) replay();
  else if (!listing_ && (patience_ <= 0 || (hasSolution() && best != followed_) || (mode_ == Mode::Nearby) != nearby))
    restart();
  else branch();
}

Literal Prover::beating(int goal, double by) const {
  const auto& [side, offset, scale] = formula_.goals[goal];
  return atMost({side, offset}, std::round(followed_->objectives[goal] * scale) - by);
}

void Prover::restart() {
  if (mode_ == Mode::Nearby) fragments_.conclude(hasSolution() && best != followed_, patience_ > 0);
  else proof.restarts++;
  learner_->backtrack(0);
  mode_ = Mode::Starting;
}

void Prover::begin(bool nearby) {
  cursor_ = keptLevel_ = 0;
  if (!listing_ && hasSolution() && best != followed_) {
    followed_ = best;
    codec_.read(best->assignment, learner_->brancher.guide);
    mode_ = Mode::Replaying;
    return;
  }
  if (!listing_ && stage_ == 0 && !formula_.goals.empty()) {
    const auto& [side, offset, scale] = formula_.goals[0];
    proof.bound = std::min(learner_->trail.min({side, offset}) / scale, hasSolution() ? best->objectives[0] : INF);
  }
  mode_ = nearby ? Mode::Nearby : Mode::Whole;
  // Until there is a solution, neighbourhoods repair what local search has come nearest with.
  if (nearby && !hasSolution()) codec_.read(best->assignment, learner_->brancher.guide);
  if (mode_ == Mode::Nearby) {
    fragments_.draw(learner_->brancher.guide);
    learner_->trail.work += 30 * std::ssize(codec_.variables);
    learner_->brancher.guided = walk_.random.coin();
    patience_ = FAILURES_PER_FRAGMENT;
    phased_ = walk_.random.below(4) == 0;
    return;
  }
  const bool strict = directions_.approach != Approach::Portfolio && !formula_.branchings.empty();
  const Restarts policy = directions_.restarts == Restarts::Automatic && strict ? Restarts::None : directions_.restarts;
  runs_++;
  patience_ =
      policy == Restarts::None ? INF : directions_.restartScale * (policy == Restarts::Constant ? 1 : luby(runs_));
  // Beside local search, the user's phases take turns with the search's own choices.
  phased_ = strict || proof.failures == 0 || walk_.random.below(3) == 0;
  learner_->brancher.guided = walk_.random.below(4) < (hasSolution() ? 3 : 1);
  if (stride_ > 1 && stage_ < sizeOf(formula_.goals) && !strict) {
    // A stride past the bound would be no help, so it goes half the way at most.
    const Literal level = beating(stage_, 0);
    stride_ = std::min(stride_, std::ceil((learner_->trail.max({level.side, 0}) - level.bound) / 2));
    const Literal bold = beating(stage_, stride_);
    if (!learner_->trail.holds(bold) && !learner_->trail.fails(bold)) learner_->decide(bold);
  }
  stride_ = std::ceil(stride_ / 4);
}

/** Deciding as the best solution does shows what it makes of all other variables. */
void Prover::replay() {
  Trail& trail = learner_->trail;
  std::vector<double>& guide = learner_->brancher.guide;
  for (; cursor_ < 2 * sizeOf(codec_.variables); cursor_++) {
    const int variable = codec_.variables[cursor_ / 2];
    const Literal bound =
        cursor_ % 2 == 0 ? Literal{2 * variable, guide[variable]} : Literal{2 * variable + 1, -guide[variable]};
    if (trail.holds(bound) || trail.fails(bound)) continue;
    // Many at one level are quicker, and nothing is learnt here.
    if (trail.level() == 0) trail.openLevel();
    trail.set(bound, {});
  }
  if (!learner_->propagation.settled()) return;
  for (int variable = 1; variable < sizeOf(guide); variable++) {
    if (trail.isFixed(2 * variable) && !codec_.isDecision(variable)) guide[variable] = trail.lows[2 * variable];
  }
  trail.work += 5 * std::ssize(guide);
  tighten();
}

/** From now on only better solutions count. */
void Prover::tighten() {
  learner_->backtrack(0);
  mode_ = Mode::Starting;
  for (int goal = 0; goal <= stage_ && goal < sizeOf(formula_.goals); goal++) {
    if (!learner_->trail.set(beating(goal, goal == stage_ ? 1 : 0), {})) return exhaust();
  }
}

void Prover::branch() {
  Trail& trail = learner_->trail;
  std::optional<Literal> next;
  for (const auto& keepers = fragments_.keepers; mode_ == Mode::Nearby && !next && cursor_ < sizeOf(keepers);
       cursor_++) {
    trail.work += 3;
    if (trail.holds(keepers[cursor_]) || trail.fails(keepers[cursor_])) continue;
    next = keepers[cursor_];
    keptLevel_ = trail.level() + 1;
  }
  if (!next && phased_) next = learner_->phases.next();
  if (!next) next = learner_->brancher.nextRanked();
  if (next) tellingLevel_ = trail.level() + 1;
  else tellingLevel_ = std::min(tellingLevel_, trail.level());
  if (!next) next = learner_->brancher.nextOther();
  if (!next) return takeSolution();
  proof.branches++;
  walk_.iterations++;
  learner_->decide(*next);
}

void Prover::fail() {
  if (mode_ == Mode::Replaying && learner_->trail.level() > 0) return tighten();
  proof.failures++;
  patience_--;
  if (!learner_->recover()) return exhaust();
  if (mode_ != Mode::Nearby || learner_->trail.level() >= keptLevel_) return;
  // Once all that could be kept has been, a conflict among those bounds ends the fragment.
  if (cursor_ == sizeOf(fragments_.keepers) && learner_->conflictLevel <= keptLevel_) return restart();
  if (cursor_ < sizeOf(fragments_.keepers) && walk_.random.coin()) return restart();
  keptLevel_ = learner_->trail.level();
  cursor_ = 0;
}

void Prover::takeSolution() {
  Trail& trail = learner_->trail;
  codec_.write(trail, codec_.variables);
  walk_.penalties.assess();
  Incumbent state = snapshot(walk_.graph, walk_.penalties.nextViolation);
  const bool sound = state.violation == 0;
  const bool yielding = directions_.approach == Approach::Listing;
  if (sound && !yielding) walk_.pool.consider();
  walk_.graph.rollback();
  walk_.iterations++;
  trail.work += 20 * std::ssize(codec_.variables);
  const bool improves = sound && !yielding && isBetter(state, best.get());
  if (improves) best = std::make_shared<Incumbent>(std::move(state));
  else if (sound && yielding) found.push_back(std::move(state));
  if (sound && (improves || listing_)) proof.solutions++;
  if (listing_) {
    if (!learner_->flip(tellingLevel_)) exhaust();
    return;
  }
  if (improves && stage_ < sizeOf(formula_.goals)) {
    if (mode_ == Mode::Whole) stride_ = std::min(1e15, 8 * stride_);
    return restart();
  }
  // The formula cannot tell this assignment from a better one, so it is ruled out by itself.
  for (const int variable : codec_.variables) {
    for (const int side : {2 * variable, 2 * variable + 1}) trail.because({side, trail.lows[side]});
  }
  Host* auditor = std::exchange(trail.auditor, nullptr);
  trail.imply(CONTRADICTION);
  trail.auditor = auditor;
  fail();
}

/** Nothing beats the best in this stage. What was learnt rests on that, so the next starts afresh. */
void Prover::exhaust() {
  const bool optimised = !listing_ && hasSolution() && stage_ < sizeOf(formula_.goals);
  const Incumbent* beaten = formula_.goals.empty() && hasSolution() ? best.get() : followed_.get();
  if (!listing_ && stage_ == 0 && !walk_.program.objectives.empty())
    proof.bound = beaten != nullptr ? beaten->objectives[0] : INF;
  proof.settled = !optimised || ++stage_ == sizeOf(walk_.program.objectives);
  if (proof.settled) return;
  pastWork_ = work();
  learner_ = std::make_unique<ClauseLearner>(walk_, formula_, codec_, false);
  followed_ = nullptr;
  mode_ = Mode::Starting;
}

}  // namespace scree
