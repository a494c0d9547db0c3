#pragma once

#include "graph/list-edits.hpp"
#include "state/rounds/specialist.hpp"
#include "subsolvers/tsp/lin-kernighan.hpp"
#include "subsolvers/tsp/partition-crossover.hpp"

namespace scree {

/** Chained Lin–Kernighan for a model whose one decision is a tour that should be short. */
class TourSearch final : public Specialist {
 public:
  TourSearch(SearchParts& parts, GeneralMoves& moves) : TourSearch(parts, moves, *guideOf(parts.program)) {}

  TourSearch(SearchParts& parts, GeneralMoves& moves, const program::TourGuide& guide)
      : Specialist(parts, moves),
        mailbox_(parts.shared.mailbox),
        work_(graph_.operators.work),
        list_(graph_.collections[guide.collection]),
        weight_(guide.weight),
        chains_(program_, guide, list_.size, work_),
        free_(program_.constraints.node.empty()),
        tour_(list_.size) {
    firstWork = 2e4 * list_.size;
    longestWork_ = 2e4 * list_.size * list_.size;
  }

  static bool suits(const Program& program) {
    return program.variables.node.empty() && program.collections.size() == 1 && program.directions.poolSize == 1 &&
           guideOf(program) != nullptr;
  }

  void plan(double work, bool /*lasts*/) override {
    const double effort = work / list_.size / 1e6;
    hot_ = weight_ * chains_.scale * 0.5 * std::min(1.0, std::sqrt(effort));
  }

  double steer(double progress) override { return hot_ * std::max(0.0, 1 - progress / 0.9); }

  void iterate() override {
    if (list_.version != version_) read();
    if (!penalties_.broken.empty() && owed_ > 0) return mend();
    const std::int64_t before = work_;
    budget_.iterations++;
    if (!chains_.idle()) chains_.improveNext();
    else {
      kicked_ = true;
      chains_.kick(random_);
    }
    if (!kicked_ || chains_.idle()) conclude();
    if (!penalties_.broken.empty()) owed_ += work_ - before;
  }

  void handOver() override {
    if (kicked_) chains_.undo();
    kicked_ = false;
    if (list_.version == version_ && unsent_ < 0) report();
  }

 private:
  /** By city: the work between reports to the graph, and the milliseconds between notes. */
  static constexpr int REPORT_WORK = 1000;
  static constexpr double MESSAGE_TIME = 0.003;

  static const program::TourGuide* guideOf(const Program& program) {
    for (const program::TourGuide& guide : program.tourGuides) {
      if (guide.alone) return &guide;
    }
    return nullptr;
  }

  void read() {
    chains_.keep();
    kicked_ = false;
    chains_.ring.load(Ints(list_.items).first(list_.size));
    for (int i = 0; !begun_ && i < list_.size; i++) chains_.wake(list_.items[i]);
    begun_ = true;
    version_ = list_.version;
    unsent_ = 0;
    work_ += 10 * list_.size;
  }

  /** Chains know nothing of constraints, so the general moves get half of the time while any is broken. */
  void mend() {
    const auto work = static_cast<double>(owed_ + 50 * list_.size);
    makeGeneralMoves(work);
    owed_ = -50 * list_.size;
    mended_ += work;
    if (mended_ > 10 * firstWork) useful = false;
  }

  void conclude() {
    const double change = weight_ * chains_.change;
    kicked_ = false;
    if (change > 0 && (!free_ || change > annealer_.drawAllowance())) return chains_.undo();
    chains_.keep();
    unsent_ += change;
    if (unsent_ < -1e-9 * weight_ * chains_.scale && work_ >= nextReport_) report();
    if (free_ && mailbox_.count > 1 && chains_.idle()) exchangeMessages();
  }

  /** The ring, from the list's first city and mostly in its direction. */
  void writeTour() {
    int agreeing = 0;
    for (int i = 1; i < list_.size; i++)
      agreeing += chains_.ring.next(list_.items[i - 1]) == list_.items[i]   ? 1
                  : chains_.ring.next(list_.items[i]) == list_.items[i - 1] ? -1
                                                                            : 0;
    tour_[0] = list_.items[0];
    for (int i = 1; i < list_.size; i++) tour_[i] = chains_.ring.step(tour_[i - 1], agreeing >= 0 ? 1 : 0);
    work_ += 10 * list_.size;
  }

  /** Under constraints, it reports less and less often while the graph takes what it gets. */
  void report() {
    writeTour();
    rewriteList(graph_, list_, tour_);
    evaluator_.evaluate();
    const bool taken = evaluator_.conclude(penalties_.nextViolation <= penalties_.violation);
    patience_ = !taken ? patience_ / 8 : std::min<double>(REPORT_WORK, free_ ? REPORT_WORK : 1.2 * patience_ + 0.1);
    nextReport_ = work_ + static_cast<std::int64_t>(patience_ * list_.size);
    refusals_ += ((taken ? 0 : 1) - refusals_) / 200;
    if (refusals_ > 0.9) useful = false;
    version_ = taken ? list_.version : -1;
    unsent_ = 0;
  }

  void exchangeMessages() {
    for (const Message& message : std::exchange(mailbox_.inbox, {})) {
      writeTour();
      const std::vector<int> other(message->begin(), message->end());
      PartitionCrossover blend(tour_, other, chains_.legs);
      const double saved = blend.choose();
      work_ += blend.work + 50 * list_.size;
      if (saved == 0) continue;
      const double before = CHECKED ? checkedLength(chains_.ring, chains_.legs, list_.size) : 0;
      chains_.ring.load(blend.tour());
      if constexpr (CHECKED) chains_.checkGain(saved, before, "a partition crossover's saving");
      unsent_ -= weight_ * saved;
    }
    const double now = clockMilliseconds();
    if (now < nextMessage_) return;
    nextMessage_ = now + 20 + MESSAGE_TIME * list_.size;
    writeTour();
    mailbox_.outbox = std::make_shared<std::vector<double>>(tour_.begin(), tour_.end());
  }

  Mailbox& mailbox_;
  std::int64_t& work_;
  Collection& list_;
  double weight_;
  LinKernighan chains_;
  /** Whether the model has no constraints. */
  bool free_;
  std::vector<int> tour_;
  std::int64_t version_ = -1;
  bool begun_ = false;
  bool kicked_ = false;
  double hot_ = 0;
  /** What the ring adds to the objective that the graph has. */
  double unsent_ = 0;
  /** By city: the work until the next report. */
  double patience_ = 0;
  std::int64_t nextReport_ = 0;
  double nextMessage_ = 0;
  /** The share of recent reports that the graph refused. */
  double refusals_ = 0;
  /** The work that general moves are owed, and have had. */
  std::int64_t owed_ = 0;
  double mended_ = 0;
};

}  // namespace scree
