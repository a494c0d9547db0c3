#pragma once

#include <unordered_set>

#include "state/snapshot.hpp"
#include "util/hash.hpp"

namespace scree {

/** The best distinct solutions that a search has met, whether or not it went there. */
class SolutionPool {
 public:
  /** Best first. */
  std::vector<Incumbent> members;

  explicit SolutionPool(Graph& graph)
      : graph_(graph), program_(graph.program), capacity_(program_.directions.poolSize) {}

  bool isUnbeatable() const { return sizeOf(members) == capacity_ && scree::isUnbeatable(members.back(), program_); }

  /** Call when the graph's state, with any pending move, is a solution. */
  void consider() {
    if (capacity_ == 1) return;
    score_.objectives.clear();
    for (const auto& objective : program_.objectives) score_.objectives.push_back(graph_.values[objective.node]);
    if (sizeOf(members) == capacity_ && !isBetter(score_, &members.back())) return;
    const std::uint64_t own = std::uint64_t{hash(1)} << 32U | hash(2);
    if (!known_.insert(own).second) return;
    if (sizeOf(members) == capacity_) {
      members.pop_back();
      known_.erase(hashes_.back());
      hashes_.pop_back();
    }
    int place = sizeOf(members);
    while (place > 0 && isBetter(score_, &members[place - 1])) place--;
    members.insert(members.begin() + place, snapshot(graph_, 0));
    hashes_.insert(hashes_.begin() + place, own);
  }

 private:
  /** Two of these tell solutions apart, where one would fail in a large pool. */
  std::uint32_t hash(std::uint32_t seed) {
    std::uint32_t result = seed;
    for (const int node : program_.identity) {
      if (opOf(program_.nodes, node) != Op::Collection) {
        result = mix(result, std::isnan(graph_.values[node]) ? INF : graph_.values[node]);
        continue;
      }
      const Collection& list = graph_.collections[static_cast<int>(program_.nodes.parameter[node])];
      std::uint32_t sum = 0;
      for (int i = 0; i < list.length(); i++) sum += mix(mix(seed, list.declaration.ordered ? i : -1), list.at(i));
      result = mix(result, sum);
    }
    graph_.operators.work += 2 * std::ssize(program_.start);
    return result;
  }

  Graph& graph_;
  const Program& program_;
  int capacity_;
  Score score_{0, {}};
  std::vector<std::uint64_t> hashes_;
  std::unordered_set<std::uint64_t> known_;
};

}  // namespace scree
