#pragma once

#include "program.hpp"
#include "util/random.hpp"

namespace scree {

/** Of so many steps, one goes to the bound, those up to `UNIFORM_STEPS` go anywhere, and the rest are mostly short. */
inline constexpr int STEP_KINDS = 16;
inline constexpr int UNIFORM_STEPS = 6;

/** The index of the first value that is at least `value`, or of the last one. */
inline int placeOf(Doubles values, double value) {
  return static_cast<int>(std::lower_bound(values.begin(), values.end() - 1, value) - values.begin());
}

/** Another integer between two bounds: mostly a near one, at every scale, and now and then any. */
inline double otherInteger(double value, double min, double max, Random& random) {
  if (max - min == 1) return value == min ? max : min;
  const bool up = value == min || (value != max && random.coin());
  const double room = std::min(up ? max - value : value - min, MAX_EXACT);
  const int choice = random.below(STEP_KINDS);
  const double step = choice == 0              ? room
                      : choice < UNIFORM_STEPS ? 1 + std::floor(random.fraction() * room)
                                               : random.scaleFree(room);
  return up ? value + step : value - step;
}

/** Another float between two bounds, from a billionth of their distance away up to all of it. */
inline double otherFloat(double value, double min, double max, Random& random) {
  constexpr double FINEST = 1U << 30U;
  const bool up = value == min || (value != max && random.coin());
  const double step = (max - min) * (random.coin() ? random.fraction() : random.scaleFree(FINEST) / FINEST);
  return up ? std::min(max, value + step) : std::max(min, value - step);
}

/** A value of a variable's domain other than `value`. */
inline double otherValue(const Program& program, int variable, double value, Random& random) {
  const auto& variables = program.variables;
  const int table = variables.values[variable];
  if (variables.continuous[variable] != 0)
    return otherFloat(value, variables.min[variable], variables.max[variable], random);
  if (table < 0) return otherInteger(value, variables.min[variable], variables.max[variable], random);
  const Doubles data = program.tables[table].data;
  return data[toInt(otherInteger(placeOf(data, value), 0, sizeOf(data) - 1, random))];
}

/** The value of a variable's domain next to `target`: the one above it if `upwards`, else the one below. */
inline double valueNear(const Program& program, int variable, double target, bool upwards) {
  const auto& variables = program.variables;
  const double within = std::clamp(target, variables.min[variable], variables.max[variable]);
  const int table = variables.values[variable];
  if (variables.continuous[variable] != 0) return within;
  if (table < 0) return upwards ? std::ceil(within) : std::floor(within);
  const Doubles data = program.tables[table].data;
  const int place = placeOf(data, within);
  return data[upwards || data[place] == within ? place : place - 1];
}

inline bool isAllowed(const Program& program, int variable, double value) {
  return valueNear(program, variable, value, true) == value;
}

inline double randomValue(const Program& program, int variable, Random& random) {
  const auto& variables = program.variables;
  if (variables.values[variable] >= 0) {
    const Doubles data = program.tables[variables.values[variable]].data;
    return data[random.below(sizeOf(data))];
  }
  const double min = variables.min[variable];
  return valueNear(program, variable,
                   min + random.fraction() * (variables.max[variable] - min + 1 - variables.continuous[variable]),
                   false);
}

}  // namespace scree
