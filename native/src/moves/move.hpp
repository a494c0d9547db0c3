#pragma once

#include "state/walk.hpp"

namespace scree {

/** A kind of move. */
class Move {
 public:
  /** Whether it is part of the way through some work, which the next call should go on with. */
  bool busy = false;
  /** The least share of the time that it should get, if its success understates its worth. */
  double leastShare = 0;

  explicit Move(Walk& walk)
      : walk_(walk), graph_(walk.graph), program_(walk.program), nodes_(program_.nodes), random_(walk.random) {}
  virtual ~Move() = default;

  /** Describes one change to the graph. False if it found none to make, and left the graph untouched. */
  virtual bool propose() = 0;
  /** Hears whether its last proposal was taken. */
  virtual void settle(bool /*taken*/) {}

 protected:
  Walk& walk_;
  Graph& graph_;
  const Program& program_;
  const Nodes& nodes_;
  Random& random_;
};

using Moves = std::vector<std::unique_ptr<Move>>;

/** The kinds of move that suit a program. */
Moves createMoves(Walk& walk);

}  // namespace scree
