#pragma once

#include "graph/graph.hpp"
#include "state/incumbent.hpp"

namespace scree {

/**
 * The best assignment that the evaluator has held in this round. It is copied only when the search leaves it for a
 * worse one, and then only where the two differ, so that a long descent pays nothing for it.
 */
class RecordKeeper : public Score {
 public:
  /** Rises with every new best. */
  std::int64_t version = 0;
  /** The variables' committed values. */
  std::vector<double> committed;

  explicit RecordKeeper(const Graph& graph)
      : Score{INF, std::vector<double>(graph.program.objectives.size())},
        committed(graph.program.variables.node.size()),
        graph_(graph),
        program_(graph.program),
        assignment_(cloneAssignment(program_, program_.start)),
        strayVariables_(sizeOf(committed)),
        strayCollections_(sizeOf(program_.collections)) {}

  /** Whether the graph as it stands, with this violation, beats the best. */
  bool isBeatenBy(double other) const {
    if (other != violation) return other < violation;
    for (int index = 0; index < sizeOf(objectives); index++) {
      const double value = graph_.values[program_.objectives[index].node];
      if (value != objectives[index]) return value < objectives[index];
    }
    return false;
  }

  /** Call just before the graph commits a move. */
  void pass(double next) {
    if (isBeatenBy(next)) restart(next);
    else secure();
    for (const int variable : graph_.touchedVariables) follow(variable);
    for (const int index : graph_.editedCollections) strayCollections_.add(index);
  }

  /** Call just after the graph has loaded an assignment, and `secure` just before. */
  void land(double next) {
    for (int variable = 0; variable < sizeOf(committed); variable++) follow(variable);
    for (int index = 0; index < sizeOf(graph_.collections); index++) strayCollections_.add(index);
    if (isBeatenBy(next)) restart(next);
  }

  /** Brings the copy up to date. */
  void secure() {
    if (!standing_) return;
    for (const int variable : strayVariables_) assignment_[program_.variables.slot[variable]] = committed[variable];
    for (const int index : strayCollections_) graph_.collections[index].store(assignment_);
    strayVariables_.clear();
    strayCollections_.clear();
    standing_ = false;
  }

  SharedIncumbent toIncumbent() {
    secure();
    return std::make_shared<Incumbent>(Incumbent{{violation, objectives}, cloneAssignment(program_, assignment_)});
  }

  /** Forgets the best for the graph's state, which has this violation. */
  void restart(double next) {
    violation = next;
    for (int index = 0; index < sizeOf(objectives); index++) {
      objectives[index] = graph_.values[program_.objectives[index].node];
    }
    standing_ = true;
    version++;
  }

 private:
  void follow(int variable) {
    committed[variable] = graph_.values[program_.variables.node[variable]];
    strayVariables_.add(variable);
  }

  const Graph& graph_;
  const Program& program_;
  Assignment assignment_;
  /** Whether the committed state is the best, and has not been copied yet. */
  bool standing_ = false;
  IndexSet strayVariables_;
  IndexSet strayCollections_;
};

}  // namespace scree
