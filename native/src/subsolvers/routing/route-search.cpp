#include "subsolvers/routing/route-search.hpp"

#include "subsolvers/routing/tuning.hpp"

namespace scree {

RouteSearch::RouteSearch(SearchParts& parts, GeneralMoves& moves)
    : Specialist(parts, moves),
      mailbox_(parts.shared.mailbox),
      work_(graph_.operators.work),
      routes_(program_, program_.routings[0], work_) {
  objective = routes_.routing.objective;
  firstWork = route_tuning::FIRST_WORK * routes_.size;
  longestWork_ = route_tuning::LONGEST_WORK * std::pow(routes_.size, 3);
}

void RouteSearch::plan(double work, bool lastRound) {
  lastRound_ = lastRound;
  const double effort = work * (lastRound ? mailbox_.count : 1) / routes_.size / route_tuning::USUAL_WORK;
  startTemperature_ = routes_.scale * route_tuning::HOT *
                      std::min(route_tuning::MOST_HEAT, std::pow(effort, route_tuning::HEAT_GROWTH));
  endTemperature_ = routes_.scale * route_tuning::COLD;
}

double RouteSearch::steer(double progress) {
  progress_ = progress;
  return startTemperature_ <= endTemperature_ || progress > route_tuning::FREEZE
             ? 0
             : startTemperature_ * std::pow(endTemperature_ / startTemperature_, progress);
}

void RouteSearch::iterate() {
  if (loads_ != evaluator_.loads) {
    loads_ = evaluator_.loads;
    if (constructing_) routes_.undo();
    constructing_ = false;
    sync_.read(true);
    decomposition_.takeAll();
  }
  if (!constructed_) return construct();
  if (++steps_ % route_tuning::STEPS_PER_SYNC == 0 || mailbox_.waiting) synchronise();
  if (mailbox_.waiting || decomposition_.own.empty()) work_ += 100;
  else if (generalDebt_ > route_tuning::GENERAL_BATCH) runGeneralMoves();
  else move();
  if constexpr (CHECKED) checkRoutes(routes_);
}

void RouteSearch::move() {
  const std::int64_t before = work_;
  budget_.iterations++;
  if (exchangeDebt_ > 0) {
    exchange();
    exchangeDebt_ -= static_cast<double>(work_ - before);
  } else {
    ruinAndRecreate();
    exchangeDebt_ += route_tuning::EXCHANGE_SHARE * static_cast<double>(work_ - before);
  }
  if (!sync_.exact && !decomposition_.split()) {
    const bool others = !program_.variables.node.empty() || program_.collections.size() > routes_.all.size();
    const bool needed = others || !penalties_.broken.empty();
    const bool mispriced = sync_.predictionError > route_tuning::MISPRICING * routes_.scale;
    const double share = needed      ? route_tuning::NEEDED_SHARE
                         : mispriced ? route_tuning::MISPRICED_SHARE
                                     : route_tuning::LEAST_SHARE;
    generalDebt_ += share * static_cast<double>(work_ - before);
  }
  penalties_.price = std::max(penalties_.price, route_tuning::GRAPH_PRICE * routes_.scale);
  penaltyManager_.observe();
  if (steps_ % route_tuning::STEPS_PER_PRICE != 0) return;
  const bool relaxed = sync_.exact && routes_.heads.empty() && startTemperature_ > endTemperature_;
  penaltyManager_.review(route_tuning::STEPS_PER_PRICE, progress_, relaxed);
}

/**
 * Builds the first solution a stop at a time, so that a time limit can end it. It is kept only if it beats the start.
 */
void RouteSearch::construct() {
  if (!constructing_) {
    constructing_ = true;
    ruin_.everything();
    recreate_.sortFarthestFirst();
    return;
  }
  const bool placed = recreate_.unassigned.empty() || recreate_.place(INF);
  if (placed && !recreate_.unassigned.empty()) return;
  constructed_ = true;
  constructing_ = false;
  budget_.iterations++;
  conclude(placed, 0, 0);
}

void RouteSearch::synchronise() {
  if (!decomposition_.gather(lastRound_)) return;
  sync_.conclude(INF);
  decomposition_.divide(routes_.missing == 0 && (sync_.exact || penalties_.broken.empty()));
}

void RouteSearch::runGeneralMoves() {
  makeGeneralMoves(std::exchange(generalDebt_, 0));
  sync_.read(false);
  if (decomposition_.split()) decomposition_.takeAll();
}

double RouteSearch::drawSlack() {
  return sync_.predictionError > 0 ? sync_.predictionError * random_.exponential() : 0;
}

void RouteSearch::ruinAndRecreate() {
  const double allowance = annealer_.drawAllowance();
  double slack = drawSlack();
  int seed = anyValue();
  int barred = -1;
  if (!sync_.exact && !penalties_.broken.empty() && random_.coin()) {
    const int value = sync_.violatingValue();
    if (value >= 0 && !decomposition_.foreign[value]) seed = value;
    if (random_.coin()) barred = routes_.visits[seed].route;
    slack = INF;
  } else if (routes_.infeasible > 0 && penaltyManager_.strict()) {
    for (int tries = 0; tries < route_tuning::SEED_TRIES &&
                        (routes_.visits[seed].route < 0 || routes_.all[routes_.visits[seed].route].excess == 0);
         tries++)
      seed = anyValue();
  }
  ruin_.around(seed, decomposition_.foreign);
  recreate_.shuffle();
  std::vector<int>& unassigned = recreate_.unassigned;
  if (const auto at = std::find(unassigned.begin(), unassigned.end(), seed); barred >= 0 && at != unassigned.end())
    std::swap(*at, unassigned.back());
  budget_.iterations = std::min(budget_.iterationLimit, budget_.iterations + sizeOf(unassigned));
  const double most = routes_.missingChange < 0 ? INF : allowance + slack + 1e-9 * routes_.scale;
  conclude(recreate_.run(most, barred, random_.fraction() < route_tuning::OPENING_SHARE,
                         random_.below(route_tuning::EAGER_ODDS) == 0),
           allowance, slack);
}

void RouteSearch::exchange() {
  const double allowance = annealer_.drawAllowance();
  const double slack = drawSlack();
  const int kind = random_.below(route_tuning::EXCHANGE_KINDS);
  if (kind == 0) return swapStar();
  const bool changing =
      kind < (routes_.vehicles.size() > 1 ? route_tuning::MIXED_FLEET_KINDS : route_tuning::UNIFORM_FLEET_KINDS);
  const int value = anyValue();
  if (changing ? exchange_.changeVehicle(value, allowance + slack) : exchange_.attempt(value, allowance + slack))
    conclude(true, allowance, slack);
}

/** SWAP*: two stops change routes, and each goes to its cheapest place there. */
void RouteSearch::swapStar() {
  const int a = anyValue();
  const int b = routes_.neighboursOf(a)[random_.below(routes_.routing.width)];
  const int first = routes_.visits[a].route;
  const int second = routes_.visits[b].route;
  if (routes_.paired || first < 0 || second < 0 || first == second || routes_.all[first].frozen ||
      routes_.all[second].frozen)
    return;
  const double allowance = annealer_.drawAllowance();
  ruin_.only(a, b);
  conclude(recreate_.placeIn(first) && recreate_.placeIn(second), allowance, 0);
}

void RouteSearch::conclude(bool complete, double allowance, double slack) {
  const auto isShort = [&](int index) { return routes_.all[index].count() < routes_.all[index].minCount; };
  const bool passes = complete && (routes_.missingChange < 0 || routes_.change() <= allowance + slack) &&
                      routes_.changed() && std::none_of(routes_.touched.begin(), routes_.touched.end(), isShort);
  if (!passes) return routes_.undo();
  const bool exact = sync_.exact;
  sync_.conclude(allowance);
  // The routes have then been read again from the graph, so they are no longer what the other searches split.
  if (exact && !sync_.exact) decomposition_.takeAll();
}

}  // namespace scree
