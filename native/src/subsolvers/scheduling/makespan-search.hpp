// The subsolver for the makespan: a memetic algorithm. Where all resources are machines, a child comes from path
// relinking and is improved by tabu search (Peng, Lü and Cheng 2015). Otherwise it comes from a crossover and is
// justified.
//
// The graph evaluates each schedule that beats those before it. One that breaks a rule which the compiler did not
// understand is left to the general moves to repair. Those also get a small share of the work in any case, since the
// model may allow schedules that the compiler did not see.

#pragma once

#include <optional>

#include "moves/timetables/dispatch-rule.hpp"
#include "moves/timetables/schedule-codec.hpp"
#include "moves/timetables/serial-scheduler.hpp"
#include "state/rounds/specialist.hpp"
#include "subsolvers/scheduling/critical-path-tabu.hpp"
#include "subsolvers/scheduling/elite-pool.hpp"
#include "subsolvers/scheduling/tuning.hpp"

namespace scree {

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
        dispatchRule_(scheduling, random_),
        pool_(scheduling, random_),
        child_(scheduling) {
    if (DisjunctiveGraph::suits(scheduling)) tabu_.emplace(scheduling, random_, work_);
    firstWork = makespan_tuning::FIRST_WORK * size_;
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
    const double runs = tabu_
                            ? std::pow(total / (makespan_tuning::RUN_WORK * size_ * size_), makespan_tuning::RUN_GROWTH)
                            : total / (makespan_tuning::CHILD_WORK * size_);
    pool_.reset(runs < makespan_tuning::LEAST_RUNS
                    ? 1
                    : toInt(std::min(tabu_ ? makespan_tuning::TABU_POOL : makespan_tuning::LIST_POOL,
                                     (tabu_ ? makespan_tuning::TABU_POOL_GROWTH : makespan_tuning::LIST_POOL_GROWTH) *
                                         std::sqrt(runs))));
    runWork_ = pool_.capacity == 1 ? work : total / runs;
    endOfRun_ = std::min(endOfRun_, work_);
  }

  double steer(double progress) override {
    progress_ = progress;
    return 0;
  }

  void iterate() override {
    if (repairLeft_ > 0) return repair();
    budget_.iterations++;
    if (!running_) beginChild();
    else if (work_ >= endOfRun_ || !tabu_->step(child_.cost)) endChild();
    else if (tabu_->graph.makespan < child_.cost) tabu_->graph.store(child_);
    if (child_.cost < reported_ && work_ >= nextReport_) report();
    if (work_ >= nextGeneralTurn_ && repairLeft_ <= 0) startGeneralTurn();
  }

  void handOver() override {
    if (child_.cost < reported_) report();
  }

 private:
  void beginChild() {
    const bool first = pool_.members.empty();
    if (loads_ != evaluator_.loads && penalties_.broken.empty()) {
      codec_.read(child_);
      scheduler_.build(child_);
      target_ = std::min(target_, makespanOfGraph() - 1);
    } else if (pool_.capacity == 1 && !first && tabu_) {
      child_ = pool_.best();
    } else if (!pool_.full() || !tabu_) {
      if (pool_.full()) pool_.crossover(child_);
      else if (tabu_ || sizeOf(scheduling_.modes.duration) > size_) dispatchRule_.run(child_, first ? 0 : 1);
      if (!pool_.full() && !tabu_) dispatchRule_.sort(child_, first ? 0 : random_.fraction());
    } else {
      pool_.relink(child_);
    }
    loads_ = evaluator_.loads;
    reported_ = target_ + 1;
    work_ += 60 * size_;
    if (!tabu_) return justify();
    tabu_->begin(child_, std::min(target_, horizon_));
    tabu_->graph.store(child_);
    running_ = true;
    endOfRun_ = work_ + static_cast<std::int64_t>(runWork_);
  }

  double makespanOfGraph() {
    Timetable inGraph = child_;
    codec_.read(inGraph);
    double makespan = -INF;
    for (int task = 0; task < size_; task++) {
      if (scheduling_.modes.absent[inGraph.modes[task]] == 0)
        makespan = std::max(
            makespan, inGraph.starts[task] + scheduling_.modes.duration[inGraph.modes[task]] + scheduling_.tails[task]);
    }
    return makespan;
  }

  void justify() {
    scheduler_.build(child_);
    scheduler_.justify(child_);
    pool_.admit(child_, progress_);
    work_ += 30 * pool_.capacity;
    if (child_.cost < reported_ && rejections_ == 0) report();
  }

  /** Searches send each other every child of tabu search, as an order and modes, and so share one population. */
  void endChild() {
    running_ = false;
    handOver();
    pool_.admit(child_, progress_);
    if (mailbox_.count == 1) return;
    std::vector<double> message(child_.order.begin(), child_.order.end());
    message.insert(message.end(), child_.modes.begin(), child_.modes.end());
    mailbox_.outbox = std::make_shared<std::vector<double>>(std::move(message));
    for (const Message& other : std::exchange(mailbox_.inbox, {})) {
      child_.order.assign(other->begin(), other->begin() + size_);
      child_.modes.assign(other->begin() + size_, other->end());
      scheduler_.build(child_);
      pool_.admit(child_, progress_);
    }
  }

  /** Offers the child to the graph, and starts a repair if that rejects it. */
  void report() {
    const std::int64_t before = work_;
    reported_ = child_.cost;
    bool feasible = false;
    if (codec_.write(child_)) {
      evaluator_.evaluate();
      feasible = penalties_.nextViolation == 0;
      // Every second repair starts from the rejected schedule, and the others go on from where the last one ended.
      evaluator_.conclude(feasible || rejections_ % 2 == 0);
    }
    nextReport_ = work_ + makespan_tuning::REPORT_SPACING * (work_ - before);
    if (feasible) target_ = std::min(target_, child_.cost - 1);
    if (feasible || work_ < nextRepair_) return;
    repairWork_ = repairLeft_ =
        static_cast<double>(work_ - before + makespan_tuning::REPORT_OVERHEAD * size_) *
        makespan_tuning::REPAIR_LENGTH *
        std::pow(makespan_tuning::REPAIR_GROWTH, std::min(++rejections_, makespan_tuning::MOST_REPAIR_GROWTHS));
    recordBefore_ = record_.version;
  }

  /** Gives the general moves a short turn, though nothing has been rejected. */
  void startGeneralTurn() {
    repairWork_ = repairLeft_ = static_cast<double>(makespan_tuning::GENERAL_WORK * size_);
    nextGeneralTurn_ = work_ + makespan_tuning::GENERAL_INTERVAL * size_;
    recordBefore_ = record_.version;
  }

  /** One general move of a short annealing. The next repair waits until the children have had as much work. */
  void repair() {
    const std::int64_t before = work_;
    annealer_.temperature = makespan_tuning::REPAIR_HEAT * scale_ *
                            std::min(rejections_, makespan_tuning::MOST_HEAT_STEPS) * repairLeft_ / repairWork_;
    penalties_.price = std::max(penalties_.price, scale_);
    moves_.step();
    repairLeft_ -= static_cast<double>(work_ - before);
    endOfRun_ += work_ - before;
    if (record_.version != recordBefore_ && penalties_.broken.empty()) {
      const double makespan = makespanOfGraph();
      if (makespan <= target_) rejections_ /= 2;
      target_ = std::min(target_, makespan - 1);
      if (makespan <= reported_) repairLeft_ = 0;
    }
    recordBefore_ = record_.version;
    if (repairLeft_ <= 0) nextRepair_ = work_ + static_cast<std::int64_t>(repairWork_);
  }

  Mailbox& mailbox_;
  const RecordKeeper& record_;
  std::int64_t& work_;
  const Scheduling& scheduling_;
  int size_;
  ScheduleCodec codec_;
  SerialScheduler scheduler_;
  DispatchRule dispatchRule_;
  ElitePool pool_;
  std::optional<CriticalPathTabu> tabu_;
  /** The best of the present run. */
  Timetable child_;
  /** A typical duration, and the latest end that any task may have. */
  double scale_ = 0;
  double horizon_ = -INF;
  /** The greatest makespan that would beat what the graph has taken; and what a child must beat to be reported. */
  double target_ = INF;
  double reported_ = -INF;
  double progress_ = 0;
  double runWork_;
  bool running_ = false;
  std::int64_t loads_ = -1;
  std::int64_t endOfRun_ = 0;
  std::int64_t nextReport_ = 0;
  /** The work of the general moves' present turn, and what is left of it. */
  double repairWork_ = 0;
  double repairLeft_ = 0;
  int rejections_ = 0;
  std::int64_t nextRepair_ = 0;
  std::int64_t nextGeneralTurn_ = makespan_tuning::GENERAL_INTERVAL * size_;
  std::int64_t recordBefore_ = 0;
};

}  // namespace scree
