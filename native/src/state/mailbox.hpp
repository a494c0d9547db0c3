#pragma once

#include <memory>
#include <vector>

namespace scree {

using Message = std::shared_ptr<const std::vector<double>>;

/** How searches that share out one problem talk to each other. The pool carries the messages between their slices. */
struct Mailbox {
  /** This search's place among all of a solve, on any machine. */
  int rank = 0;
  /** How many pass messages to each other, and its place among those. */
  int count = 1;
  int index = rank % count;
  Message outbox{};
  std::vector<Message> inbox{};
  /** Whether a subsolver reads the inbox. Otherwise messages are dropped, so that they do not pile up. */
  bool open = false;
  /** Whether the search can do nothing until messages come. */
  bool waiting = false;
};

}  // namespace scree
