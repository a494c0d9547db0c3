#pragma once

#include "subsolvers/routing/vehicle.hpp"

namespace scree {

/** The excess of a pickup or delivery that is out of order, or apart from its partner. */
inline constexpr double BROKEN_PAIR = 1000;

/** One vehicle's stops, as they are and as they were before the trial. */
struct Route {
  const Vehicle* vehicle = nullptr;
  int index = 0;
  int minCount = 0;
  int maxCount = 0;
  /** Whether it must not change, as it is pinned or belongs to another search for this epoch. */
  bool frozen = false;
  bool touched = false;
  std::vector<int> stops;
  /** By limit: the amounts added up. */
  std::vector<double> loads;
  double cost = 0;
  double excess = 0;
  /** The parts of those that are due to time. */
  double lateCost = 0;
  double lateExcess = 0;
  /** The part of its excess that is due to pickups and deliveries that are out of order or apart. */
  double pairExcess = 0;
  /** As it was before the trial. */
  std::vector<int> oldStops;
  double oldCost = 0;
  double oldExcess = 0;

  int count() const { return sizeOf(stops); }
};

}  // namespace scree
