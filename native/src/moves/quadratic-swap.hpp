#pragma once

#include "graph/list-edits.hpp"
#include "moves/move.hpp"
#include "moves/price-checks.hpp"
#include "moves/quadratic-prices.hpp"
#include "state/annealer.hpp"
#include "state/budget.hpp"
#include "state/objectives.hpp"

namespace scree {

/**
 * Simulated annealing for the quadratic assignment problem: goes through the swaps in a fixed order (Connolly 1990),
 * and prices them without the graph. The first that the annealer admits goes to the graph, which knows what else the
 * model says. While many swaps pass they are priced directly, and once few do, from a table.
 */
class QuadraticSwap final : public Move {
 public:
  QuadraticSwap(Graph& graph, Objectives& objectives, Annealer& annealer, Budget& budget,
                const program::QuadraticGuide& guide)
      : Move(graph),
        objectives_(objectives),
        annealer_(annealer),
        budget_(budget),
        guide_(guide),
        list_(graph_.collections[guide.collection]),
        direct_(program_.quadratics[guide.quadratic]),
        table_(program_.quadratics[guide.quadratic], list_) {}

  bool propose() override {
    busy = false;
    if (objectives_.focus != guide_.objective) return false;
    // The table pays once so few swaps pass that its updates cost less than the passes that it saves.
    const bool tabled = triesPerPass_ > list_.size * (tabled_ ? 0.5 : 1);
    if (version_ != list_.version || tabled != tabled_) {
      graph_.operators.work += tabled ? table_.follow(list_) : direct_.follow(list_);
      busy = tabled && table_.behind;
      if (busy) return false;
      tabled_ = tabled;
      version_ = list_.version;
    }
    return tabled ? scan(table_, 4) : scan(direct_, 8 + list_.size / 4);
  }

 private:
  /** Swaps to price in one call. More would spread the cost of a call, and keep other moves waiting. */
  static constexpr int MOST_CANDIDATES = 512;
  /** In temperatures: changes too large to pass, and so small that they would take most of the time for nothing. */
  static constexpr double HOPELESS = 8;
  static constexpr double TRIFLING = 0.1;
  /**
   * The weights of the past and of the last call in the running mean of how many swaps are tried for one that passes.
   */
  static constexpr double MEMORY = 0.98;
  static constexpr double NOVELTY = 0.02;

  template <typename Prices>
  bool scan(const Prices& prices, int work) {
    const int size = list_.size;
    const int most = budget_.candidatesAllowed(std::min(MOST_CANDIDATES, size * size));
    const double hopeless = HOPELESS * annealer_.temperature;
    const double trifling = TRIFLING * annealer_.temperature;
    int r = r_;
    int s = s_;
    double sample = 0;
    bool passed = false;
    int tried = 0;
    for (; tried < most && !passed; tried++) {
      if (++s >= size) {
        r = r + 2 >= size ? 0 : r + 1;
        s = r + 1;
      }
      const double delta = guide_.weight * prices.delta(r, s);
      if (sample <= 0) sample = delta;
      if (delta > hopeless || (delta >= 0 && delta <= trifling)) continue;
      passed = annealer_.admits(delta);
    }
    r_ = r;
    s_ = s;
    triesPerPass_ = std::min(4.0 * size, (passed ? MEMORY * triesPerPass_ : triesPerPass_) + NOVELTY * tried);
    budget_.countCandidates(tried, work);
    objectives_.sample(sample, tried);
    if (!passed) return false;
    graph_.edit(swapped(list_, r, s));
    if constexpr (CHECKED) checkQuadraticPrice(list_, program_.quadratics[guide_.quadratic], prices.delta(r, s));
    return true;
  }

  Objectives& objectives_;
  Annealer& annealer_;
  Budget& budget_;
  const program::QuadraticGuide& guide_;
  Collection& list_;
  DirectPrices direct_;
  TablePrices table_;
  bool tabled_ = false;
  std::int64_t version_ = -1;
  double triesPerPass_ = 0;
  int r_ = 0;
  int s_ = 0;
};

}  // namespace scree
