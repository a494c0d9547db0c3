#pragma once

#include <algorithm>
#include <array>
#include <bit>

namespace scree {

/** A histogram of how much moves worsen an objective, from which temperatures take their scale. */
class DeltaHistogram {
 public:
  bool empty() const { return highest_ < 0; }

  /** Counts a positive size. */
  void add(double size, double weight) {
    const int bin = std::bit_cast<int>(static_cast<float>(std::min(size, 1e38))) >> SHIFT;
    counts_[bin] += weight;
    total_ += weight;
    lowest_ = std::min(lowest_, bin);
    highest_ = std::max(highest_, bin);
  }

  /** The size that this share of all lie below; 1 when there are none. */
  double quantile(double share) const {
    if (empty()) return 1;
    int bin = lowest_;
    for (double below = counts_[bin]; below < share * total_ && bin < highest_;) below += counts_[++bin];
    return std::bit_cast<float>((bin << SHIFT) | (1 << (SHIFT - 1)));
  }

  /** Makes what has been counted so far weigh about as much as one new sample in a hundred. */
  void fade() {
    for (int bin = lowest_; bin <= highest_; bin++) counts_[bin] /= 100;
    total_ /= 100;
  }

 private:
  /** Four bins to a doubling, over all that single precision holds. */
  static constexpr int BINS = 1024;
  static constexpr int SHIFT = 21;

  std::array<double, BINS> counts_{};
  int lowest_ = BINS;
  int highest_ = -1;
  double total_ = 0;
};

}  // namespace scree
