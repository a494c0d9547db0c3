#pragma once

#include "state/incumbent.hpp"
#include "subsolvers/local/breeding.hpp"

namespace scree {

/** Good assignments that differ from each other, best first. */
class Population {
 public:
  std::vector<SharedIncumbent> members;

  explicit Population(const Program& program) : program_(program) {}

  bool full() const { return sizeOf(members) >= SIZE; }

  /** Takes a candidate in place of a worse member within `radius` of it, or else of the worst. Gives its rank, or −1.
   */
  int admit(const SharedIncumbent& candidate, double radius) {
    const auto isNear = [&](const SharedIncumbent& member) {
      return distance(program_, member->assignment, candidate->assignment) <= radius;
    };
    int rank = 0;
    for (; rank < sizeOf(members) && !isBetter(*candidate, members[rank].get()); rank++) {
      // An assignment with exactly the same objectives is most likely a symmetric copy of the member.
      if (!isBetter(*members[rank], candidate.get()) || isNear(members[rank])) return -1;
    }
    if (rank == SIZE) return -1;
    const auto near = std::find_if(members.begin() + rank, members.end(), isNear);
    if (near != members.end()) members.erase(near);
    else if (full()) members.pop_back();
    members.insert(members.begin() + rank, candidate);
    return rank;
  }

 private:
  /** More members keep more variety, and take more rounds to fill and to improve. */
  static constexpr int SIZE = 6;

  const Program& program_;
};

}  // namespace scree
