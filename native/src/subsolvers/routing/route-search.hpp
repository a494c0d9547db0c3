// The routing subsolver: simulated annealing by ruin and recreate (SISR; Christiaens and Vanden Berghe 2020), with
// segment exchanges and SWAP* (Vidal 2022) in between. Each step is a trial on `Routes`, which is undone or goes to
// `GraphSync`. No trial is open between steps, except while the first solution is built. Where the routes know the
// whole model and it has no time windows, a few may exceed their limits at a price that `PenaltyManager` sets.

#pragma once

#include <utility>

#include "state/rounds/specialist.hpp"
#include "subsolvers/routing/decomposition.hpp"
#include "subsolvers/routing/exchange.hpp"
#include "subsolvers/routing/graph-sync.hpp"
#include "subsolvers/routing/penalty-manager.hpp"
#include "subsolvers/routing/ruin.hpp"

namespace scree {

class RouteSearch final : public Specialist {
 public:
  RouteSearch(SearchParts& parts, GeneralMoves& moves);

  static bool suits(const Program& program) { return !program.routings.empty(); }

  void plan(double work, bool lastRound) override;
  double steer(double progress) override;
  void iterate() override;

 private:
  void move();
  void construct();
  void synchronise();
  void runGeneralMoves();
  void ruinAndRecreate();
  void exchange();
  void swapStar();
  /** Ends the trial. It is undone unless it is complete and predicted to add at most `allowance + slack`. */
  void conclude(bool complete, double allowance, double slack);
  int anyValue() { return decomposition_.own[random_.below(sizeOf(decomposition_.own))]; }
  /** How far a move's predicted cost may be above its allowance, given that predictions have been wrong. */
  double drawSlack();

  Mailbox& mailbox_;
  std::int64_t& work_;
  Routes routes_;
  PenaltyManager penaltyManager_{routes_};
  Recreate recreate_{routes_, random_};
  Ruin ruin_{routes_, recreate_, random_};
  Exchange exchange_{routes_, random_};
  GraphSync sync_{graph_, random_, penalties_, evaluator_, routes_};
  Decomposition decomposition_{program_, penalties_, mailbox_, routes_};
  std::int64_t loads_ = -1;
  bool constructed_ = false;
  bool constructing_ = false;
  bool lastRound_ = false;
  double startTemperature_ = 0;
  double endTemperature_ = 0;
  double progress_ = 0;
  /** The work that is owed to exchanges and to general moves. */
  double exchangeDebt_ = 0;
  double generalDebt_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace scree
