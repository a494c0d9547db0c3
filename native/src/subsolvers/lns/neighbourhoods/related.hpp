#pragma once

#include "state/neighbourhood.hpp"
#include "util/random.hpp"

namespace scree {

/** Variables that meet in expressions: a ball in the constraint graph, grown by short random walks. */
class RelatedNeighbourhood final : public Neighbourhood {
 public:
  RelatedNeighbourhood(const Program& program, Random& random) : program_(program), random_(random) {}

  void choose(int size, Doubles /*values*/, IndexSet& free) override {
    const Nodes& nodes = program_.nodes;
    const Ints variables = program_.variables.node;
    if (variables.empty()) return;
    free.add(random_.below(sizeOf(variables)));
    for (int tries = 0; free.size() < size && tries < TRIES_PER_DECISION * size; tries++) {
      int node = variables[free[random_.below(free.size())]];
      for (int steps = 1 + random_.below(HIGHEST_CLIMB); steps > 0; steps--)
        node = std::max(node, anyUserOf(nodes, node, random_));
      while (arityOf(nodes, node) > 0) node = operandOf(nodes, node, random_.below(arityOf(nodes, node)));
      if (opOf(nodes, node) == Op::Variable) free.add(recordOf(nodes, node));
    }
  }

 private:
  /** The most steps up from a variable before going down to another. */
  static constexpr int HIGHEST_CLIMB = 4;
  static constexpr int TRIES_PER_DECISION = 8;

  const Program& program_;
  Random& random_;
};

}  // namespace scree
