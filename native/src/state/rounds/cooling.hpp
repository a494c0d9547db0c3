#pragma once

#include <cmath>

#include "state/delta-histogram.hpp"

namespace scree {

/** The temperatures of the rounds on one objective. */
class Cooling {
 public:
  explicit Cooling(DeltaHistogram& histogram) : histogram_(histogram) {}

  /** Plans a round. A heat of 0 melts nothing, one of 1 the fine structure, and one of 2 all of it. */
  void plan(double heat) {
    if (histogram_.empty()) return;
    const double melting = histogram_.quantile(0.1);
    const double least = histogram_.quantile(0.001) / 10;
    // A round should end a little below where the last one stopped gaining.
    const double frozen = std::max(cold_ / 4, 0.7 * fruitful_);
    const double cold = cold_ == 0 ? 3 * least : std::sqrt(cold_ * frozen);
    cold_ = std::max(least, std::min(cold, melting / 8));
    hot_ = heat <= 1 ? cold_ * std::pow(melting / cold_, heat)
                     : melting * std::pow(histogram_.quantile(0.8) / melting, heat - 1);
    fruitful_ = cold_;
    histogram_.fade();
  }

  double temperature(double progress) const {
    return progress > QUENCH || hot_ == 0 ? 0 : hot_ * std::pow(cold_ / hot_, progress / QUENCH);
  }

  void noteImprovement(double temperature) { fruitful_ = temperature; }

 private:
  /** The last part of a round takes no move that makes things worse. */
  static constexpr double QUENCH = 0.97;

  DeltaHistogram& histogram_;
  double hot_ = 0;
  double cold_ = 0;
  /** The temperature at which the round last improved on its best. */
  double fruitful_ = 0;
};

}  // namespace scree
