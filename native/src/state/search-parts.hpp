#pragma once

#include "state/annealer.hpp"
#include "state/budget.hpp"
#include "state/shared-state.hpp"

namespace scree {

/** The parts of one search. Only what builds moves and subsolvers takes them all, to hand each the few that it uses. */
struct SearchParts {
  const Program& program;
  Random random;
  Graph graph;
  Groups groups{graph, random};
  Families families{graph, random};
  Penalties penalties{graph};
  Objectives objectives{graph};
  RecordKeeper record{graph};
  SolutionPool pool{graph};
  Evaluator evaluator{graph, penalties, objectives, record, pool, groups, families};
  Annealer annealer{evaluator, random};
  Budget budget;
  SharedState shared;

  /** Parts that stand at the program's start. */
  SearchParts(const Program& given, Random source, Host* host, Mailbox mailbox = {})
      : program(given),
        random(source),
        graph(given, host),
        budget(graph.operators.work, host != nullptr),
        shared(given, pool, std::move(mailbox)) {
    evaluator.load(program.start);
  }
  SearchParts(const SearchParts&) = delete;
  SearchParts& operator=(const SearchParts&) = delete;
};

}  // namespace scree
