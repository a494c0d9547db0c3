#pragma once

#include "state/rounds/rounds.hpp"
#include "state/subsolver.hpp"
#include "subsolvers/local/metaheuristic.hpp"
#include "subsolvers/local/strategy.hpp"

namespace scree {

/**
 * The subsolver of the general moves. By default it is simulated annealing on the objective plus a price on the
 * weighted errors, in rounds of cooling that `Strategy` plans. A metaheuristic that the user chose gets the same moves,
 * but decides by itself which to take. Rounds then only tell it whose turn it is among the objectives.
 */
class LocalSearch final : public Subsolver {
 public:
  LocalSearch(SearchParts& parts, MoveGenerator& moves)
      : budget_(parts.budget),
        moves_(moves),
        strategy_(parts.program, parts.random, parts.budget, parts.shared.mailbox.rank),
        rounds_(parts, strategy_),
        metaheuristic_(createMetaheuristic(parts, moves)) {}

  static bool suits(const Program& program) { return program.directions.approach == program::Approach::Portfolio; }

  bool ready() const override { return !moves_.idle(); }
  void begin() override { rounds_.begin(); }

  std::int64_t step(std::int64_t work) override {
    const std::int64_t before = budget_.work;
    rounds_.steer();
    const std::int64_t end = budget_.work + work;
    while (budget_.work < end && budget_.hasIterations()) {
      if (metaheuristic_) metaheuristic_->step();
      else moves_.step();
    }
    return budget_.work - before;
  }

 private:
  const Budget& budget_;
  MoveGenerator& moves_;
  Strategy strategy_;
  Rounds rounds_;
  std::unique_ptr<Metaheuristic> metaheuristic_;
};

}  // namespace scree
