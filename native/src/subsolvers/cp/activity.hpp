#pragma once

#include <utility>

#include "subsolvers/cp/core/trail.hpp"

namespace scree {

/**
 * VSIDS (Moskewicz et al. 2001): a score for each variable that rises when it takes part in a conflict and fades with
 * later ones, and a heap of the variables by score. Scores fade by a growing increment, so a conflict touches only its
 * own variables.
 */
class Activity {
 public:
  std::vector<double> scores;
  /** By variable: the value at which a conflict last split it. */
  std::vector<double> pivots;
  /** By variable: what a conflict adds to its score. */
  std::vector<double> weights;

  explicit Activity(int count) : scores(count), pivots(count, -INF), weights(count, 1), places_(count, -1) {}

  bool empty() const { return heap_.empty(); }
  int top() const { return heap_[0]; }

  void insert(int variable) {
    if (places_[variable] >= 0) return;
    heap_.push_back(variable);
    raise(variable, sizeOf(heap_) - 1);
  }

  void pop() {
    places_[heap_[0]] = -1;
    const int variable = heap_.back();
    heap_.pop_back();
    int place = 0;
    for (int child = 1; child < sizeOf(heap_); child = 2 * place + 1) {
      if (child + 1 < sizeOf(heap_) && scores[heap_[child + 1]] > scores[heap_[child]]) child++;
      if (scores[heap_[child]] <= scores[variable]) break;
      put(heap_[child], std::exchange(place, child));
    }
    if (!heap_.empty()) put(variable, place);
  }

  void bump(Literal literal) {
    const int variable = literal.side / 2;
    pivots[variable] = (literal.side & 1) == 0 ? literal.bound : 1 - literal.bound;
    scores[variable] += increment_ * weights[variable];
    if (places_[variable] >= 0) raise(variable, places_[variable]);
  }

  void decay() {
    increment_ /= DECAY;
    if (increment_ < GREATEST_INCREMENT) return;
    for (double& score : scores) score /= increment_;
    increment_ = 1;
  }

  /** A score in units of what a conflict adds now. */
  double recent(int variable) const { return scores[variable] / increment_; }

 private:
  /** What a score keeps of its worth at each conflict. Lower values follow recent conflicts more closely. */
  static constexpr double DECAY = 0.95;
  /** At this increment all scores are scaled down, well before they could overflow. */
  static constexpr double GREATEST_INCREMENT = 1e100;

  void put(int variable, int place) {
    heap_[place] = variable;
    places_[variable] = place;
  }

  void raise(int variable, int place) {
    for (; place > 0 && scores[heap_[(place - 1) / 2]] < scores[variable]; place = (place - 1) / 2)
      put(heap_[(place - 1) / 2], place);
    put(variable, place);
  }

  std::vector<int> heap_;
  std::vector<int> places_;
  double increment_ = 1;
};

}  // namespace scree
