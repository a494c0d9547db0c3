#pragma once

#include <utility>

#include "state/rounds/specialist.hpp"
#include "subsolvers/routing/decomposition.hpp"
#include "subsolvers/routing/exchange.hpp"
#include "subsolvers/routing/graph-sync.hpp"
#include "subsolvers/routing/ruin.hpp"

namespace scree {

/** Anneals routes by ruin and recreate, with exchanges between. */
class RouteSearch final : public Specialist {
 public:
  RouteSearch(SearchParts& parts, GeneralMoves& moves);

  static bool suits(const Program& program) { return !program.routings.empty(); }

  void plan(double work, bool lasts) override;
  double steer(double progress) override;
  void iterate() override;

 private:
  void move();
  void construct();
  void cooperate();
  void giveWay();
  void ruinAndRecreate();
  void exchange();
  void swapStar();
  /** Ends the trial: it stays if it adds at most `allowance`, or if the graph is to judge, `allowance + slack`. */
  void conclude(bool whole, double allowance, double slack);
  void reviewPrice();
  int anyValue() { return decomposition_.own[random_.below(sizeOf(decomposition_.own))]; }
  /** How much more than its allowance a move may seem to cost, as the graph may know better. */
  double drawSlack();

  Mailbox& mailbox_;
  std::int64_t& work_;
  Routes routes_;
  Recreate recreate_{routes_, random_};
  Ruin ruin_{routes_, recreate_, random_};
  Exchange exchange_{routes_, random_};
  GraphSync sync_{graph_, random_, penalties_, evaluator_, routes_};
  Decomposition decomposition_{program_, penalties_, mailbox_, routes_};
  std::int64_t loads_ = -1;
  bool constructed_ = false;
  bool constructing_ = false;
  bool lasts_ = false;
  double hot_ = 0;
  double cold_ = 0;
  double progress_ = 0;
  /** The work that exchanges and general moves have yet to get. */
  double exchangeDebt_ = 0;
  double generalDebt_ = 0;
  std::int64_t steps_ = 0;
  /** The faulty routes, added up over the steps since the price was last reviewed. */
  double faults_ = 0;
};

}  // namespace scree
