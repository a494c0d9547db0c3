#pragma once

#include "graph/values/operators.hpp"
#include "util/random.hpp"

namespace scree {

/** What an invariant sees of the graph. */
class InvariantContext {
 public:
  Operators operators;

  InvariantContext(const Program& program, Host* host) : operators(program, host) {}
  InvariantContext(const InvariantContext&) = delete;
  InvariantContext& operator=(const InvariantContext&) = delete;
  virtual ~InvariantContext() = default;

  /** The positions of a sequence that its latest update changed. */
  virtual const Spans& changesOf(int sequence) = 0;
  /** Asks, once in a move, for a call of the `end` of a node's invariant. */
  virtual void awaitEnd(int node) = 0;
};

/**
 * A node that keeps state of its own in order to follow changes quickly. The graph calls `notify` for each input that
 * has changed and then `update`, which must give what `reset` would. That may happen several times in one move.
 *
 * The state lives in cells of the graph's trail, which undo themselves, so an invariant needs no commit and no
 * rollback.
 */
class Invariant {
 public:
  virtual ~Invariant() = default;

  /** For a sequence: the positions that the latest update changed. */
  virtual const Spans* changed() const { return nullptr; }
  /** Computes the value from scratch. */
  virtual double reset() = 0;
  /** Hears that an input has changed. `update` follows. */
  virtual void notify(int /*input*/, double /*old*/, double /*value*/) {}
  virtual double update() = 0;
  /**
   * Projects the change that is wanted of it, or of its element at an index, onto an operand. Gives that
   * operand's index and sets what is wanted of it, or gives −1.
   */
  virtual int project(Random& /*random*/, double& /*wanted*/, int /*index*/) { return -1; }
  /** For an invariant with state elsewhere. */
  virtual void end(bool /*committed*/) {}
};

std::unique_ptr<Invariant> createInvariant(InvariantContext& context, int node);

}  // namespace scree
