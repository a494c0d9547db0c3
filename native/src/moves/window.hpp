#pragma once

#include "graph/values/domains.hpp"
#include "moves/move.hpp"
#include "moves/price-checks.hpp"
#include "state/annealer.hpp"
#include "state/budget.hpp"
#include "state/evaluator.hpp"
#include "state/objectives.hpp"
#include "state/penalties.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * For limits on every window of some width along a group's variables, as in car sequencing (Estellon, Gardi and Nouioua
 * 2008). It swaps two places or reverses the segment between them. With prefix sums for each limit, a step is priced by
 * the few windows that lie across its two ends, without the graph.
 *
 * Several steps that the annealer admits go to the graph as one move. That batch grows while the graph takes such
 * moves, and shrinks when it refuses one, as it may for the model's other rules.
 */
class WindowMove final : public Move {
 public:
  WindowMove(Graph& graph, Random& random, Penalties& penalties, Objectives& objectives, Evaluator& evaluator,
             Annealer& annealer, Budget& budget, const program::WindowGuide& guide)
      : Move(graph),
        random_(random),
        penalties_(penalties),
        objectives_(objectives),
        evaluator_(evaluator),
        annealer_(annealer),
        budget_(budget),
        guide_(guide),
        variables_(program_.groups[guide.group].variables),
        size_(sizeOf(variables_)),
        knowsCost_(program_.objectives.empty() ||
                   std::all_of(guide.rules.begin(), guide.rules.end(), [](auto& rule) { return rule.weight < INF; })),
        kinds_(size_),
        sums_(guide.rules.size() * (size_ + 1)),
        excesses_(sums_.size()) {
    leastShare = LEAST_SHARE;
  }

  bool propose() override {
    pending_ = false;
    leastShare = objectives_.focus == 0 ? LEAST_SHARE : 0;
    if (objectives_.focus != 0) return false;
    if (seen_ != evaluator_.version) follow();
    const int most = budget_.candidatesAllowed(CANDIDATES_PER_STEP * batch_);
    double sample = 0;
    double total = 0;
    int passed = 0;
    int tried = 0;
    for (; tried < most && passed < batch_ && total >= 0; tried++) {
      if (!pick()) continue;
      const double allowance = annealer_.drawAllowance();
      const double delta = price(allowance);
      if (sample <= 0) sample = delta;
      if (delta > allowance || !isPossible()) continue;
      apply();
      total += delta;
      passed++;
    }
    budget_.countCandidates(tried, CANDIDATE_WORK);
    objectives_.sample(knowsCost_ && !program_.objectives.empty() ? sample : 0, tried);
    if (knowsCost_) annealer_.allowance = std::max(0.0, total) * (1 + 1e-9);
    if (passed == 0) return false;
    const double before = CHECKED ? costOfWindows(graph_, guide_, penalties_.price) : 0;
    for (int i = 0; i < size_; i++) graph_.setVariable(variables_[i], guide_.values[kinds_[i]]);
    if constexpr (CHECKED) checkWindowPrice(graph_, guide_, penalties_.price, before, total);
    pending_ = true;
    seen_ = -1;
    return true;
  }

  void settle(bool taken) override {
    if (pending_) batch_ = taken ? std::min(LARGEST_BATCH, batch_ + 1) : (batch_ + 3) / 4;
  }

 private:
  /**
   * Candidates to price for each step of a batch, and the most steps. Larger batches spare the graph, and lose more
   * when refused.
   */
  static constexpr int CANDIDATES_PER_STEP = 64;
  static constexpr int LARGEST_BATCH = 64;
  /** The share of the candidates that start in a window that is over its limit. The others keep the search moving. */
  static constexpr double AIMED_SHARE = 0.6;
  /** It gets nearly all of the work, as the many steps of a batch count as only one success. */
  static constexpr double LEAST_SHARE = 10;
  /** The work of pricing one candidate. */
  static constexpr int CANDIDATE_WORK = 60;

  void follow() {
    seen_ = evaluator_.version;
    for (int i = 0; i < size_; i++) {
      const double value = graph_.valueOf(variables_[i]);
      if (value != guide_.values[kinds_[i]]) kinds_[i] = rankIn(guide_.values, value) - 1;
    }
    addUp(0, size_ - 1);
  }

  void apply() {
    if (reversing_) std::reverse(kinds_.begin() + from_, kinds_.begin() + to_ + 1);
    else std::swap(kinds_[from_], kinds_[to_]);
    addUp(from_, to_);
  }

  /** Brings the running sums up to date once the values between two places have been reordered. */
  void addUp(int first, int last) {
    for (int index = 0; index < sizeOf(guide_.rules); index++) {
      const program::WindowRule& rule = guide_.rules[index];
      double* sums = &sums_[index * (size_ + 1)];
      double* excesses = &excesses_[index * (size_ + 1)];
      const int lastEnd = std::min(size_, last + rule.width);
      const double before = excesses[lastEnd];
      double sum = sums[first];
      double excess = excesses[first];
      for (int end = first + 1; end <= lastEnd; end++) {
        sums[end] = sum += rule.amounts[kinds_[end - 1]];
        excesses[end] = excess += end < rule.width ? 0 : std::max(0.0, sum - sums[end - rule.width] - rule.limit);
      }
      for (int end = lastEnd + 1; excess != before && end <= size_; end++) excesses[end] += excess - before;
    }
    graph_.operators.work += 2 * (last - first + 8) * sizeOf(guide_.rules);
  }

  bool pick() {
    int a = random_.below(size_);
    if (random_.fraction() < AIMED_SHARE) {
      // A place in a window that is over its limit.
      const int index = random_.below(sizeOf(guide_.rules));
      const Doubles excesses = Doubles(excesses_).subspan(index * (size_ + 1), size_ + 1);
      if (excesses.back() > 0)
        a = rankIn(excesses, random_.fraction() * excesses.back()) - 1 - random_.below(guide_.rules[index].width);
    }
    const int b = random_.below(size_);
    from_ = std::min(a, b);
    to_ = std::max(a, b);
    reversing_ = random_.coin();
    return a != b && (reversing_ || kinds_[a] != kinds_[b]);
  }

  /** The candidate's cost, or some of it once that is above `most`. */
  double price(double most) const {
    double delta = 0;
    for (const bool fresh : {false, true}) {
      for (int index = 0; index < sizeOf(guide_.rules) && !(fresh && delta > most); index++) {
        const program::WindowRule& rule = guide_.rules[index];
        // The windows, by their ends, that hold the first place and then those that hold the last.
        const int low = std::max(rule.width, from_ + 1);
        const int middle = std::min(size_, from_ + rule.width);
        const int next = std::max(middle, to_) + 1;
        const int high = std::min(size_, to_ + rule.width);
        const double* excesses = &excesses_[index * (size_ + 1)];
        const double excess = fresh ? excessAfter(index, low, middle) + excessAfter(index, next, high)
                                    : excesses[low - 1] - excesses[middle] + excesses[next - 1] - excesses[high];
        delta += (rule.weight == INF ? penalties_.price : rule.weight) * excess;
      }
    }
    return delta;
  }

  double excessAfter(int index, int firstEnd, int lastEnd) const {
    const program::WindowRule& rule = guide_.rules[index];
    const double* sums = &sums_[index * (size_ + 1)];
    const double shift = rule.amounts[kinds_[to_]] - rule.amounts[kinds_[from_]];
    const auto upTo = [&](int end) {
      if (end <= from_ || end > to_) return sums[end];
      return reversing_ ? sums[from_] + sums[to_ + 1] - sums[from_ + to_ + 1 - end] : sums[end] + shift;
    };
    double excess = 0;
    for (int end = firstEnd; end <= lastEnd; end++)
      excess += std::max(0.0, upTo(end) - upTo(end - rule.width) - rule.limit);
    return excess;
  }

  bool isPossible() const {
    for (int i = from_; i <= to_; i += reversing_ ? 1 : to_ - from_) {
      if (!isAllowed(program_, variables_[i], guide_.values[kinds_[from_ + to_ - i]])) return false;
    }
    return true;
  }

  Random& random_;
  Penalties& penalties_;
  Objectives& objectives_;
  Evaluator& evaluator_;
  Annealer& annealer_;
  Budget& budget_;
  const program::WindowGuide& guide_;
  Ints variables_;
  int size_;
  /** Whether its prices are changes of the objective, or all the costs that there are. */
  bool knowsCost_;
  /** By place: its value's index. */
  std::vector<int> kinds_;
  /** For each rule, by place: the amounts before it, and the excess of the windows that end before it. */
  std::vector<double> sums_;
  std::vector<double> excesses_;
  std::int64_t seen_ = -1;
  /** How many steps make one move, and whether the last call made one. */
  int batch_ = 1;
  bool pending_ = false;
  int from_ = 0;
  int to_ = 0;
  bool reversing_ = false;
};

}  // namespace scree
