#pragma once

#include <optional>

#include "moves/timetables/dispatch-rule.hpp"
#include "moves/timetables/schedule-codec.hpp"
#include "moves/timetables/serial-scheduler.hpp"
#include "state/rounds/specialist.hpp"
#include "subsolvers/scheduling/critical-path-tabu.hpp"
#include "subsolvers/scheduling/elite-pool.hpp"

namespace scree {

/**
 * Breeds short schedules. Each child is improved by tabu search where all resources are machines, and otherwise by
 * justification. One that the graph refuses is left to the general moves to mend.
 */
class MakespanSearch final : public Specialist {
 public:
  MakespanSearch(SearchParts& parts, GeneralMoves& moves)
      : MakespanSearch(parts, moves, parts.program.schedulings[0]) {}

  MakespanSearch(SearchParts& parts, GeneralMoves& moves, const Scheduling& scheduling)
      : Specialist(parts, moves),
        mailbox_(parts.shared.mailbox),
        record_(parts.record),
        work_(graph_.operators.work),
        scheduling_(scheduling),
        size_(sizeOf(scheduling.tails)),
        codec_(graph_, random_, penalties_, parts.objectives, scheduling),
        scheduler_(scheduling, work_),
        dispatch_(scheduling, random_),
        elite_(scheduling, random_),
        child_(scheduling) {
    if (DisjunctiveGraph::suits(scheduling)) tabu_.emplace(scheduling, random_, work_);
    firstWork = 1e4 * size_;
    runWork_ = firstWork / 2;
    for (int mode = 0; mode < sizeOf(scheduling.modes.duration); mode++) {
      scale_ += scheduling.modes.duration[mode] / sizeOf(scheduling.modes.duration);
      if (scheduling.modes.absent[mode] == 0)
        horizon_ = std::max(horizon_, scheduling.modes.latest[mode] + scheduling.modes.duration[mode]);
    }
  }

  static bool suits(const Program& program) {
    return !program.schedulings.empty() && program.schedulings[0].makespan && program.directions.poolSize == 1;
  }

  void plan(double work, bool /*lasts*/) override {
    const double total = work * (tabu_ ? mailbox_.count : 1);
    // More time goes partly to more runs of tabu search, and partly to longer ones.
    const double runs = tabu_ ? std::pow(total / (300.0 * size_ * size_), 0.75) : total / (400 * size_);
    elite_.reset(runs < 8 ? 1 : toInt(std::min(tabu_ ? 50.0 : 400.0, (tabu_ ? 0.8 : 0.3) * std::sqrt(runs))));
    runWork_ = elite_.capacity == 1 ? work : total / runs;
    endOfRun_ = std::min(endOfRun_, work_);
  }

  double steer(double progress) override {
    progress_ = progress;
    return 0;
  }

  void iterate() override {
    if (mending_ > 0) return mend();
    budget_.iterations++;
    if (!running_) beginChild();
    else if (work_ >= endOfRun_ || !tabu_->step(child_.cost)) endChild();
    else if (tabu_->shop.makespan < child_.cost) tabu_->shop.store(child_);
    if (child_.cost < reported_ && work_ >= nextReport_) report();
    if (work_ >= nextGlance_ && mending_ <= 0) glance();
  }

  void handOver() override {
    if (child_.cost < reported_) report();
  }

 private:
  /** For each task: the work of a glance by the general moves, and the work between two. */
  static constexpr std::int64_t GLANCE = 2000;
  static constexpr std::int64_t BETWEEN_GLANCES = 100000;

  void beginChild() {
    const bool first = elite_.members.empty();
    if (loads_ != evaluator_.loads && penalties_.broken.empty()) {
      codec_.read(child_);
      scheduler_.build(child_);
      target_ = std::min(target_, makespanOfGraph() - 1);
    } else if (elite_.capacity == 1 && !first && tabu_) {
      child_ = elite_.best();
    } else if (!elite_.full() || !tabu_) {
      if (elite_.full()) elite_.splice(child_);
      else if (tabu_ || sizeOf(scheduling_.modes.duration) > size_) dispatch_.run(child_, first ? 0 : 1);
      if (!elite_.full() && !tabu_) dispatch_.sort(child_, first ? 0 : random_.fraction());
    } else {
      elite_.relink(child_);
    }
    loads_ = evaluator_.loads;
    reported_ = target_ + 1;
    work_ += 60 * size_;
    if (!tabu_) return justify();
    tabu_->begin(child_, std::min(target_, horizon_));
    tabu_->shop.store(child_);
    running_ = true;
    endOfRun_ = work_ + static_cast<std::int64_t>(runWork_);
  }

  double makespanOfGraph() {
    Timetable held = child_;
    codec_.read(held);
    double makespan = -INF;
    for (int task = 0; task < size_; task++) {
      if (scheduling_.modes.absent[held.modes[task]] == 0)
        makespan = std::max(makespan,
                            held.starts[task] + scheduling_.modes.duration[held.modes[task]] + scheduling_.tails[task]);
    }
    return makespan;
  }

  void justify() {
    scheduler_.build(child_);
    scheduler_.justify(child_);
    elite_.admit(child_, progress_);
    work_ += 30 * elite_.capacity;
    if (child_.cost < reported_ && refusals_ == 0) report();
  }

  /** The searches tell each other of every child, and so share one population. */
  void endChild() {
    running_ = false;
    handOver();
    elite_.admit(child_, progress_);
    if (mailbox_.count == 1) return;
    std::vector<double> message(child_.order.begin(), child_.order.end());
    message.insert(message.end(), child_.modes.begin(), child_.modes.end());
    mailbox_.outbox = std::make_shared<std::vector<double>>(std::move(message));
    for (const Message& other : std::exchange(mailbox_.inbox, {})) {
      child_.order.assign(other->begin(), other->begin() + size_);
      child_.modes.assign(other->begin() + size_, other->end());
      scheduler_.build(child_);
      elite_.admit(child_, progress_);
    }
  }

  /** Reports take a tenth of the time at most. */
  void report() {
    const std::int64_t before = work_;
    reported_ = child_.cost;
    bool sound = false;
    if (codec_.write(child_)) {
      evaluator_.evaluate();
      sound = penalties_.nextViolation == 0;
      // After many refusals, mending goes on from where it was as often as from a new schedule.
      evaluator_.conclude(sound || refusals_ % 2 == 0);
    }
    nextReport_ = work_ + 10 * (work_ - before);
    if (sound) target_ = std::min(target_, child_.cost - 1);
    if (sound || work_ < nextMending_) return;
    burst_ = mending_ =
        static_cast<double>(work_ - before + 100 * size_) * 20 * std::pow(1.3, std::min(++refusals_, 30));
    recordBefore_ = record_.version;
  }

  /** The model may allow schedules that the compiler did not see, which only the general moves can reach. */
  void glance() {
    burst_ = mending_ = static_cast<double>(GLANCE * size_);
    nextGlance_ = work_ + BETWEEN_GLANCES * size_;
    recordBefore_ = record_.version;
  }

  /** A short annealing, which gets longer each time that it fails. Breeding then gets as much time. */
  void mend() {
    const std::int64_t before = work_;
    annealer_.temperature = 0.02 * scale_ * std::min(refusals_, 10) * mending_ / burst_;
    penalties_.price = std::max(penalties_.price, scale_);
    moves_.step();
    mending_ -= static_cast<double>(work_ - before);
    endOfRun_ += work_ - before;
    if (record_.version != recordBefore_ && penalties_.broken.empty()) {
      const double makespan = makespanOfGraph();
      if (makespan <= target_) refusals_ /= 2;
      target_ = std::min(target_, makespan - 1);
      if (makespan <= reported_) mending_ = 0;
    }
    recordBefore_ = record_.version;
    if (mending_ <= 0) nextMending_ = work_ + static_cast<std::int64_t>(burst_);
  }

  Mailbox& mailbox_;
  const RecordKeeper& record_;
  std::int64_t& work_;
  const Scheduling& scheduling_;
  int size_;
  ScheduleCodec codec_;
  SerialScheduler scheduler_;
  DispatchRule dispatch_;
  ElitePool elite_;
  std::optional<CriticalPathTabu> tabu_;
  /** The best of the present run. */
  Timetable child_;
  /** A typical duration, and the latest end that any task may have. */
  double scale_ = 0;
  double horizon_ = -INF;
  /** The greatest makespan that would beat what the graph has taken, and the cost that the child must beat to be
   * reported. */
  double target_ = INF;
  double reported_ = -INF;
  double progress_ = 0;
  double runWork_;
  bool running_ = false;
  std::int64_t loads_ = -1;
  std::int64_t endOfRun_ = 0;
  std::int64_t nextReport_ = 0;
  /** The work of a spell of mending, and what is left of it. */
  double burst_ = 0;
  double mending_ = 0;
  int refusals_ = 0;
  std::int64_t nextMending_ = 0;
  std::int64_t nextGlance_ = BETWEEN_GLANCES * size_;
  std::int64_t recordBefore_ = 0;
};

}  // namespace scree
