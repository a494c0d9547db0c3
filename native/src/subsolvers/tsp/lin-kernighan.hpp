// The local search of Lin and Kernighan (1973) with 3-opt steps (Helsgaun 2000), and the kicks between its descents.
//
// A chain starts by removing the leg from t1 to t2. Each step adds and removes legs among near neighbours while the
// gain so far stays positive, and never removes a leg that the chain has added. The chain ends as soon as closing the
// tour shortens it, and is undone otherwise. Steps are made of 2-opt flips, so there is always one tour. Only cities
// whose legs have changed start new chains.

#pragma once

#include "graph/values/mean-leg.hpp"
#include "subsolvers/tsp/checks.hpp"
#include "subsolvers/tsp/two-level-list.hpp"
#include "util/random.hpp"

namespace scree {

class LinKernighan {
 public:
  TwoLevelList tour;
  Legs legs;
  /** What the flips since the last `keep` or `undo` add to the length. */
  double change = 0;

  LinKernighan(const Program& program, const program::TourGuide& guide, int size, std::int64_t& work)
      : tour(size),
        legs(program.tables[guide.table], {}, size),
        size_(size),
        width_(guide.width),
        work_(work),
        queue_(size),
        queued_(size) {
    for (int at = 0; at < size * width_; at++) {
      candidates_.push_back({guide.neighbours[at], legs(at / width_, guide.neighbours[at])});
    }
    scale = meanLeg(legs, guide.neighbours, width_, 0, width_);
    leastGain_ = 1e-9 * scale;
  }

  /** About the length of a leg to a neighbour. */
  double scale = 0;

  bool idle() const { return waiting_ == 0; }

  void activate(int city) {
    if (queued_[city] != 0) return;
    queued_[city] = 1;
    queue_[(head_ + waiting_++) % size_] = city;
  }

  /** Looks for a chain from the city that has waited longest. */
  void improveNext() {
    const int city = queue_[head_];
    head_ = (head_ + 1) % size_;
    waiting_--;
    queued_[city] = 0;
    const int other = tour.step(city, 0);
    if (!improve(city, tour.next(city))) improve(city, other);
  }

  /**
   * A double bridge among four cities that are close together: the random-walk kick of Applegate, Cook and Rohe (2003).
   */
  void kick(Random& random) {
    std::array<int, 4> cuts{};
    cuts[0] = random.below(size_);
    const int steps = LEAST_KICK_STEPS + random.scaleFree(EXTRA_KICK_STEPS);
    for (int k = 1; k < 4; k++) {
      int city = cuts[k - 1];
      for (int step = 0; step < steps; step++) city = candidates_[city * width_ + random.below(width_)].city;
      while (std::find(cuts.begin(), cuts.begin() + k, city) != cuts.begin() + k) city = tour.next(city);
      cuts[k] = city;
    }
    std::sort(cuts.begin(), cuts.end(), [&](int x, int y) { return tour.place(x) < tour.place(y); });
    const auto [a, b, c, d] = cuts;
    const int afterA = tour.next(a);
    const int afterB = tour.next(b);
    const int afterC = tour.next(c);
    const int afterD = tour.next(d);
    const int from = sizeOf(journal_);
    const double before = CHECKED ? checkedLength(tour, legs, size_) : 0;
    const double oldChange = change;
    flip(a, afterA, d, afterD);
    flip(a, d, afterC, c);
    flip(d, c, afterB, b);
    flip(c, b, afterA, afterD);
    account(from);
    if constexpr (CHECKED) checkGain(oldChange - change, before, "a kick's gain");
    work_ += 20 * steps;
  }

  void keep() {
    journal_.clear();
    change = 0;
  }

  void undo() {
    rewind(0);
    change = 0;
  }

  /** For debug builds: the tour must be shorter than `before` by this gain. */
  void checkGain(double gain, double before, const char* what) const {
    assertClose(gain, before - checkedLength(tour, legs, size_), what, before);
  }

 private:
  /**
   * The steps from neighbour to neighbour between the cuts of a kick: the least, and the most that are added. A wider
   * kick is undone less often by the next descent, but takes longer to repair.
   */
  static constexpr int LEAST_KICK_STEPS = 3;
  static constexpr int EXTRA_KICK_STEPS = 64;
  /** The most steps in a chain. Deeper chains find a few more gains, and make each failure dearer. */
  static constexpr int MOST_DEPTH = 30;

  struct Candidate {
    int city;
    double cost;
  };
  /**
   * The 3-opt move from t1 and t2 that removes t3t4 and t5t6. It is `straight` if removing t3t4 alone would make a
   * 2-opt move, and `onward` if t6 follows t5 as t2 follows t1. Without a t5 it is that 2-opt move.
   */
  struct Step {
    int t3 = -1;
    int t4 = -1;
    int t5 = -1;
    int t6 = -1;
    bool straight = false;
    bool onward = false;
    /** The chain's gain after it, before the leg that closes the tour. */
    double gain = 0;
  };

  std::span<const Candidate> candidatesOf(int city) const {
    return std::span(candidates_).subspan(city * width_, width_);
  }

  void flip(int a, int b, int c, int d) {
    tour.flip(a, b, c, d);
    journal_.push_back({a, b, c, d});
    work_ += 100;
  }

  void rewind(int length) {
    for (; sizeOf(journal_) > length; journal_.pop_back()) {
      const auto [a, b, c, d] = journal_.back();
      tour.flip(a, c, b, d);
    }
  }

  /** Adds the flips from this place in the journal on to `change`, and activates their cities. */
  void account(int from) {
    for (const auto& [a, b, c, d] : std::span(journal_).subspan(from)) {
      change += legs(a, c) + legs(b, d) - legs(a, b) - legs(c, d);
      for (const int city : {a, b, c, d}) activate(city);
    }
  }

  bool improve(int t1, int t2) {
    const int from = sizeOf(journal_);
    const double before = CHECKED ? checkedLength(tour, legs, size_) : 0;
    added_.clear();
    double gain = legs(t1, t2);
    for (int depth = 0; depth < MOST_DEPTH; depth++) {
      Step best;
      const bool closes = findStep(t1, t2, gain, best);
      if (best.t3 < 0) break;
      take(t1, t2, best);
      if (closes) {
        account(from);
        if constexpr (CHECKED)
          checkGain(best.gain - legs(best.t5 < 0 ? best.t4 : best.t6, t1), before, "a chain's gain");
        return true;
      }
      added_.push_back({t2, best.t3});
      added_.push_back({best.t4, best.t5});
      t2 = best.t6;
      gain = best.gain;
    }
    rewind(from);
    if constexpr (CHECKED) checkGain(0, before, "the gain of a chain that was undone");
    return false;
  }

  bool wasAdded(int a, int b) const {
    return std::any_of(added_.begin(), added_.end(),
                       [&](const auto& leg) { return (leg[0] == a && leg[1] == b) || (leg[0] == b && leg[1] == a); });
  }

  /**
   * True at the first step that shortens the tour. Otherwise `best` is the step with the greatest gain, if there is
   * any.
   */
  bool findStep(int t1, int t2, double gain, Step& best) {
    const int ahead = tour.next(t1) == t2 ? 1 : 0;
    for (const auto [t3, toT3] : candidatesOf(t2)) {
      if (toT3 >= gain - leastGain_) break;
      if (tour.adjacent(t2, t3)) continue;
      for (const bool straight : {true, false}) {
        const int t4 = tour.step(t3, straight ? 1 - ahead : ahead);
        const double second = gain - toT3 + legs(t3, t4);
        work_ += 15;
        if (straight && second - legs(t4, t1) > leastGain_) {
          best = {.t3 = t3, .t4 = t4, .gain = second};
          return true;
        }
        if (wasAdded(t3, t4)) continue;
        for (const auto [t5, toT5] : candidatesOf(t4)) {
          if (toT5 >= second - leastGain_) break;
          if (tour.adjacent(t4, t5) || (straight && t5 == t1)) continue;
          const bool inside = tour.between(t2, t5, t3, ahead);
          work_ += 15;
          for (const bool onward : {true, false}) {
            if (straight ? onward != inside : !inside || t5 == (onward ? t3 : t2)) continue;
            const int t6 = tour.step(t5, onward ? ahead : 1 - ahead);
            const double third = second - toT5 + legs(t5, t6);
            const bool closes = third - legs(t6, t1) > leastGain_;
            if (closes || (third > best.gain && third > candidates_[t6 * width_].cost && !wasAdded(t5, t6)))
              best = {t3, t4, t5, t6, straight, onward, third};
            if (closes) return true;
          }
        }
      }
    }
    return false;
  }

  void take(int t1, int t2, const Step& step) {
    const auto [t3, t4, t5, t6, straight, onward, gain] = step;
    if (t5 < 0 || straight) {
      flip(t1, t2, t4, t3);
      if (t5 >= 0) flip(t1, t4, t6, t5);
    } else if (onward) {
      flip(t1, t2, t3, t4);
      flip(t1, t3, t6, t5);
      flip(t3, t5, t2, t4);
    } else {
      flip(t1, t2, t6, t5);
      flip(t2, t5, t3, t4);
    }
  }

  int size_;
  int width_;
  std::int64_t& work_;
  /** Gains below this are rounding errors. */
  double leastGain_ = 0;
  std::vector<Candidate> candidates_;
  std::vector<std::array<int, 4>> journal_;
  /** The legs that the chain has put in, and may not take out again. */
  std::vector<std::array<int, 2>> added_;
  /** The active cities, from which a chain might succeed, in a circular queue. */
  std::vector<int> queue_;
  std::vector<char> queued_;
  int head_ = 0;
  int waiting_ = 0;
};

}  // namespace scree
