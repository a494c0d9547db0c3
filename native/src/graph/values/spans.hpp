#pragma once

#include <vector>

namespace scree {

struct Span {
  int from;
  int to;
};

/** Runs of positions, each from a start up to but excluding an end. */
class Spans {
 public:
  bool empty() const { return spans_.empty(); }
  auto begin() const { return spans_.begin(); }
  auto end() const { return spans_.end(); }

  void add(int from, int to) {
    if (from >= to) return;
    if (!spans_.empty() && spans_.back().to == from) spans_.back().to = to;
    else spans_.push_back({from, to});
  }

  void clear() { spans_.clear(); }

 private:
  std::vector<Span> spans_;
};

}  // namespace scree
