#pragma once

#include <memory>
#include <vector>

namespace scree {

using Message = std::shared_ptr<const std::vector<double>>;

/** How searches that share out one problem talk to each other. */
struct Mailbox {
  /** This search's place among all of a solve, on any machine. */
  int rank = 0;
  /** How many pass notes to each other, and its place among those. */
  int count = 1;
  int index = rank % count;
  Message outbox{};
  std::vector<Message> inbox{};
  /** Whether the search can do nothing until notes come. */
  bool waiting = false;
};

}  // namespace scree
