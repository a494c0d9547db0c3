#include "subsolvers/routing/route-search.hpp"

namespace scree {
namespace {

/** In typical legs: a price that forbids an excess. */
constexpr double FORBIDDING = 1e5;
/** In typical legs: the temperatures of a round of 10 ms a stop. */
constexpr double HOT = 3;
constexpr double COLD = 0.06;
/** In visits: the least price of an excess. */
constexpr double LEAST_PRICE = 4;
/** The share of the routes that may have an excess early in a round, beside one. */
constexpr double FAULTY_SHARE = 0.02;
/** The work that exchanges get beside that of ruins, and the share of ruins that try a new route. */
constexpr double EXCHANGE_SHARE = 0.1;
constexpr double OPENING_SHARE = 0.01;
constexpr int STEPS_PER_REVIEW = 64;
/** General moves come in batches of this much work, as the routes must then be read again. */
constexpr double GENERAL_BATCH = 20'000;

}  // namespace

RouteSearch::RouteSearch(SearchParts& parts, GeneralMoves& moves)
    : Specialist(parts, moves),
      mailbox_(parts.shared.mailbox),
      work_(graph_.operators.work),
      routes_(program_, program_.routings[0], work_) {
  objective = routes_.routing.objective;
  firstWork = 1e4 * routes_.size;
  longestWork_ = 1e3 * std::pow(routes_.size, 3);
  routes_.price = FORBIDDING * routes_.scale;
}

void RouteSearch::plan(double work, bool lasts) {
  lasts_ = lasts;
  const double effort = work * (lasts ? mailbox_.count : 1) / routes_.size / 1e7;
  hot_ = routes_.scale * HOT * std::min(1.5, std::pow(effort, 0.2));
  cold_ = routes_.scale * COLD;
}

double RouteSearch::steer(double progress) {
  progress_ = progress;
  return hot_ <= cold_ || progress > 0.99 ? 0 : hot_ * std::pow(cold_ / hot_, progress);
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
  if (++steps_ % STEPS_PER_REVIEW == 0 || mailbox_.waiting) cooperate();
  if (mailbox_.waiting || decomposition_.own.empty()) work_ += 100;
  else if (generalDebt_ > GENERAL_BATCH) giveWay();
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
    exchangeDebt_ += EXCHANGE_SHARE * static_cast<double>(work_ - before);
  }
  if (!sync_.trusted && !decomposition_.split()) {
    const bool others = !program_.variables.node.empty() || program_.collections.size() > routes_.all.size();
    generalDebt_ += (others || !penalties_.broken.empty()    ? 0.5
                     : sync_.surprise > 1e-3 * routes_.scale ? 0.1
                                                             : 0.02) *
                    static_cast<double>(work_ - before);
  }
  reviewPrice();
}

/** A little at a time, so that the clock is looked at. The result counts only if it beats the start. */
void RouteSearch::construct() {
  if (!constructing_) {
    constructing_ = true;
    ruin_.everything();
    recreate_.sortFarthestFirst();
    return;
  }
  const bool placed = recreate_.loose.empty() || recreate_.place(INF);
  if (placed && !recreate_.loose.empty()) return;
  constructed_ = true;
  constructing_ = false;
  budget_.iterations++;
  conclude(placed, 0, 0);
}

void RouteSearch::cooperate() {
  if (!decomposition_.gather(lasts_)) return;
  sync_.conclude(INF);
  decomposition_.divide(routes_.missing == 0 && (sync_.trusted || penalties_.broken.empty()));
}

void RouteSearch::giveWay() {
  makeGeneralMoves(std::exchange(generalDebt_, 0));
  sync_.read(false);
  if (decomposition_.split()) decomposition_.takeAll();
}

double RouteSearch::drawSlack() { return sync_.surprise > 0 ? sync_.surprise * random_.exponential() : 0; }

void RouteSearch::ruinAndRecreate() {
  const double allowance = annealer_.drawAllowance();
  double slack = drawSlack();
  int seed = anyValue();
  int barred = -1;
  if (!sync_.trusted && !penalties_.broken.empty() && random_.coin()) {
    const int culprit = sync_.culprit();
    if (culprit >= 0 && !decomposition_.foreign[culprit]) seed = culprit;
    if (random_.coin()) barred = routes_.visits[seed].route;
    slack = INF;
  } else if (routes_.faulty > 0 && routes_.price > 100 * routes_.scale) {
    for (int tries = 0;
         tries < 8 && (routes_.visits[seed].route < 0 || routes_.all[routes_.visits[seed].route].excess == 0); tries++)
      seed = anyValue();
  }
  ruin_.around(seed, decomposition_.foreign);
  recreate_.shuffle();
  std::vector<int>& loose = recreate_.loose;
  if (const auto at = std::find(loose.begin(), loose.end(), seed); barred >= 0 && at != loose.end())
    std::swap(*at, loose.back());
  budget_.iterations = std::min(budget_.iterationLimit, budget_.iterations + sizeOf(loose));
  const double most = routes_.missingChange < 0 ? INF : allowance + slack + 1e-9 * routes_.scale;
  conclude(recreate_.run(most, barred, random_.fraction() < OPENING_SHARE, random_.below(4) == 0), allowance, slack);
}

void RouteSearch::exchange() {
  const double allowance = annealer_.drawAllowance();
  const double slack = drawSlack();
  const int kind = random_.below(64);
  if (kind == 0) return swapStar();
  const bool changing = kind < (routes_.vehicles.size() > 1 ? 8 : 2);
  const int value = anyValue();
  if (changing ? exchange_.changeVehicle(value, allowance + slack) : exchange_.attempt(value, allowance + slack))
    conclude(true, allowance, slack);
}

/** Two stops change routes, each to its cheapest place there (Vidal 2022). */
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

void RouteSearch::conclude(bool whole, double allowance, double slack) {
  const auto isShort = [&](int index) { return routes_.all[index].count() < routes_.all[index].minCount; };
  const bool passes = whole && (routes_.missingChange < 0 || routes_.change() <= allowance + slack) &&
                      routes_.changed() && std::none_of(routes_.touched.begin(), routes_.touched.end(), isShort);
  if (!passes) return routes_.undo();
  const bool trusted = sync_.trusted;
  sync_.conclude(allowance);
  // The routes are then the graph's, which the other searches did not start from.
  if (trusted && !sync_.trusted) decomposition_.takeAll();
}

/** An excess gets dearer while the routes mostly have one, and cheaper while they do not. */
void RouteSearch::reviewPrice() {
  penalties_.price = std::max(penalties_.price, 1e3 * routes_.scale);
  faults_ += routes_.faulty;
  constexpr int STEPS_PER_PRICE = 1024;
  if (steps_ % STEPS_PER_PRICE != 0) return;
  const double allowed = (1 + FAULTY_SHARE * routes_.used) * std::min(1.0, 4 * (1 - progress_));
  const double ratio = (std::exchange(faults_, 0) / STEPS_PER_PRICE + 0.1) / (allowed + 0.1);
  // Below what a visit costs, it would pay to do without routes.
  const bool lenient = sync_.trusted && routes_.heads.empty() && progress_ < 0.98 && hot_ > cold_;
  const double least =
      lenient ? LEAST_PRICE * std::max(routes_.scale, routes_.cost / routes_.size) : FORBIDDING * routes_.scale;
  if (routes_.price > 100 * least && ratio < 1) routes_.price = 10 * least;
  routes_.price = std::max(
      least, std::min(FORBIDDING * routes_.scale, routes_.price * std::pow(std::clamp(ratio, 0.5, 4.0), 0.05)));
}

}  // namespace scree
