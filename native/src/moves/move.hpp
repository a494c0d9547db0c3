#pragma once

#include "graph/graph.hpp"

namespace scree {

/**
 * A kind of move. It changes decisions in the graph, and leaves it to its caller to evaluate them and to commit or roll
 * back. Every move keeps each variable in its domain, each count within its bounds, and groups and families intact.
 */
class Move {
 public:
  /** Whether it is part of the way through some work, which the next call should go on with. */
  bool busy = false;
  /** The least share of the time that it should get, if its success understates its worth. */
  double leastShare = 0;

  explicit Move(Graph& graph) : graph_(graph), program_(graph.program), nodes_(program_.nodes) {}
  virtual ~Move() = default;

  /** Describes one change to the graph. False if it found none to make, and left the graph untouched. */
  virtual bool propose() = 0;
  /** Hears whether its last proposal was taken. */
  virtual void settle(bool /*taken*/) {}

 protected:
  Graph& graph_;
  const Program& program_;
  const Nodes& nodes_;
};

using Moves = std::vector<std::unique_ptr<Move>>;

}  // namespace scree
