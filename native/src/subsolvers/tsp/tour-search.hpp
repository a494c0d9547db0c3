// The subsolver for a model whose only decision is a closed, symmetric tour: chained Lin–Kernighan (Applegate, Cook and
// Rohe 2003). After each kick and descent, it keeps the tour by the annealer's rule or undoes both. Shorter tours are
// written to the graph at intervals, since that takes time in proportion to the cities.
//
// Chains know nothing of constraints. The graph rejects a tour that breaks more of them, and the search then goes on
// from the graph's tour. Without constraints, the searches of one solve send each other their tours for partition
// crossover.

#pragma once

#include "graph/list-edits.hpp"
#include "state/rounds/specialist.hpp"
#include "subsolvers/tsp/lin-kernighan.hpp"
#include "subsolvers/tsp/partition-crossover.hpp"

namespace scree {

class TourSearch final : public Specialist {
 public:
  TourSearch(SearchParts& parts, GeneralMoves& moves) : TourSearch(parts, moves, *guideOf(parts.program)) {}

  TourSearch(SearchParts& parts, GeneralMoves& moves, const program::TourGuide& guide)
      : Specialist(parts, moves),
        mailbox_(parts.shared.mailbox),
        work_(graph_.operators.work),
        list_(graph_.collections[guide.collection]),
        weight_(guide.weight),
        linKernighan_(program_, guide, list_.size, work_),
        unconstrained_(program_.constraints.node.empty()),
        cities_(list_.size) {
    firstWork = WORK_PER_CITY * list_.size;
    longestWork_ = WORK_PER_CITY * list_.size * list_.size;
  }

  static bool suits(const Program& program) {
    return program.variables.node.empty() && program.collections.size() == 1 && program.directions.poolSize == 1 &&
           guideOf(program) != nullptr;
  }

  void plan(double work, bool /*lasts*/) override {
    const double effort = work / list_.size / USUAL_WORK;
    startTemperature_ = weight_ * linKernighan_.scale * HOT * std::min(1.0, std::sqrt(effort));
  }

  double steer(double progress) override { return startTemperature_ * std::max(0.0, 1 - progress / FREEZE); }

  void iterate() override {
    if (list_.version != version_) read();
    if (!penalties_.broken.empty() && repairDebt_ > 0) return repair();
    const std::int64_t before = work_;
    budget_.iterations++;
    if (!linKernighan_.idle()) linKernighan_.improveNext();
    else {
      kicked_ = true;
      linKernighan_.kick(random_);
    }
    if (!kicked_ || linKernighan_.idle()) conclude();
    if (!penalties_.broken.empty()) repairDebt_ += work_ - before;
  }

  void handOver() override {
    if (kicked_) linKernighan_.undo();
    kicked_ = false;
    if (list_.version == version_ && unreported_ < 0) report();
  }

 private:
  /**
   * By city: the work of the first descent; by city squared, that beyond which restarts do more than a longer round.
   */
  static constexpr double WORK_PER_CITY = 20000;
  /**
   * In legs to neighbours: the first temperature of a round with at least the usual work for each city. A shorter round
   * starts cooler, as it could not repair as much. It reaches 0 at the progress `FREEZE`.
   */
  static constexpr double HOT = 0.5;
  static constexpr double USUAL_WORK = 1e6;
  static constexpr double FREEZE = 0.9;
  /** By city: the most work between reports to the graph. More costs less, but a rejection then loses more. */
  static constexpr int REPORT_WORK = 1000;
  /**
   * Under constraints, that interval grows by a factor and a step with each report taken, and is cut by a rejection.
   */
  static constexpr double INTERVAL_GROWTH = 1.2;
  static constexpr double INTERVAL_STEP = 0.1;
  static constexpr double INTERVAL_CUT = 8;
  /** Once the graph rejects this share of about so many reports, the general moves do better and take over. */
  static constexpr double MOST_REJECTIONS = 0.9;
  static constexpr double REJECTION_MEMORY = 200;
  /** By city: the least work of a repair, after which the tour must be read again. */
  static constexpr int REPAIR_BATCH = 50;
  /** In first descents: the work of repairs after which the general moves take over. */
  static constexpr double MOST_REPAIR = 10;
  /** The milliseconds between messages: the least, and more by city. Fewer spread gains sooner, but cost crossovers. */
  static constexpr double LEAST_MESSAGE_TIME = 20;
  static constexpr double MESSAGE_TIME = 0.003;

  static const program::TourGuide* guideOf(const Program& program) {
    for (const program::TourGuide& guide : program.tourGuides) {
      if (guide.alone) return &guide;
    }
    return nullptr;
  }

  void read() {
    linKernighan_.keep();
    kicked_ = false;
    linKernighan_.tour.load(Ints(list_.items).first(list_.size));
    for (int i = 0; !begun_ && i < list_.size; i++) linKernighan_.activate(list_.items[i]);
    begun_ = true;
    version_ = list_.version;
    unreported_ = 0;
    work_ += 10 * list_.size;
  }

  /** Chains know nothing of constraints, so the general moves get half of the time while any is broken. */
  void repair() {
    const auto work = static_cast<double>(repairDebt_ + REPAIR_BATCH * list_.size);
    makeGeneralMoves(work);
    repairDebt_ = -REPAIR_BATCH * list_.size;
    repairWork_ += work;
    if (repairWork_ > MOST_REPAIR * firstWork) useful = false;
  }

  void conclude() {
    const double change = weight_ * linKernighan_.change;
    kicked_ = false;
    if (change > 0 && (!unconstrained_ || change > annealer_.drawAllowance())) return linKernighan_.undo();
    linKernighan_.keep();
    unreported_ += change;
    if (unreported_ < -1e-9 * weight_ * linKernighan_.scale && work_ >= nextReport_) report();
    if (unconstrained_ && mailbox_.count > 1 && linKernighan_.idle()) exchangeMessages();
  }

  /**
   * Writes the tour to `cities`, from the list's first city and mostly in its direction, so that the list changes
   * little.
   */
  void writeTour() {
    int agreeing = 0;
    for (int i = 1; i < list_.size; i++)
      agreeing += linKernighan_.tour.next(list_.items[i - 1]) == list_.items[i]   ? 1
                  : linKernighan_.tour.next(list_.items[i]) == list_.items[i - 1] ? -1
                                                                                  : 0;
    cities_[0] = list_.items[0];
    for (int i = 1; i < list_.size; i++) cities_[i] = linKernighan_.tour.step(cities_[i - 1], agreeing >= 0 ? 1 : 0);
    work_ += 10 * list_.size;
  }

  /** Offers the tour to the graph, which takes it unless it breaks more constraints. */
  void report() {
    writeTour();
    rewriteList(graph_, list_, cities_);
    evaluator_.evaluate();
    const bool taken = evaluator_.conclude(penalties_.nextViolation <= penalties_.violation);
    reportInterval_ =
        !taken ? reportInterval_ / INTERVAL_CUT
               : std::min<double>(REPORT_WORK,
                                  unconstrained_ ? REPORT_WORK : INTERVAL_GROWTH * reportInterval_ + INTERVAL_STEP);
    nextReport_ = work_ + static_cast<std::int64_t>(reportInterval_ * list_.size);
    rejectionRate_ += ((taken ? 0 : 1) - rejectionRate_) / REJECTION_MEMORY;
    if (rejectionRate_ > MOST_REJECTIONS) useful = false;
    version_ = taken ? list_.version : -1;
    unreported_ = 0;
  }

  void exchangeMessages() {
    for (const Message& message : std::exchange(mailbox_.inbox, {})) {
      writeTour();
      const std::vector<int> other(message->begin(), message->end());
      PartitionCrossover crossover(cities_, other, linKernighan_.legs);
      const double saved = crossover.choose();
      work_ += crossover.work + 50 * list_.size;
      if (saved == 0) continue;
      const double before = CHECKED ? checkedLength(linKernighan_.tour, linKernighan_.legs, list_.size) : 0;
      linKernighan_.tour.load(crossover.tour());
      if constexpr (CHECKED) linKernighan_.checkGain(saved, before, "a partition crossover's saving");
      unreported_ -= weight_ * saved;
    }
    const double now = clockMilliseconds();
    if (now < nextMessage_) return;
    nextMessage_ = now + LEAST_MESSAGE_TIME + MESSAGE_TIME * list_.size;
    writeTour();
    mailbox_.outbox = std::make_shared<std::vector<double>>(cities_.begin(), cities_.end());
  }

  Mailbox& mailbox_;
  std::int64_t& work_;
  Collection& list_;
  double weight_;
  LinKernighan linKernighan_;
  /** Whether the model has no constraints. */
  bool unconstrained_;
  std::vector<int> cities_;
  std::int64_t version_ = -1;
  bool begun_ = false;
  bool kicked_ = false;
  double startTemperature_ = 0;
  /** What the tour adds to the objective that the graph has. */
  double unreported_ = 0;
  /** By city: the work until the next report. */
  double reportInterval_ = 0;
  std::int64_t nextReport_ = 0;
  double nextMessage_ = 0;
  /** The share of recent reports that the graph rejected. */
  double rejectionRate_ = 0;
  /** The work that is owed to repairs by general moves, and that they have had. */
  std::int64_t repairDebt_ = 0;
  double repairWork_ = 0;
};

}  // namespace scree
