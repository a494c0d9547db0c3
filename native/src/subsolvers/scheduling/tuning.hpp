// The tuned numbers of `MakespanSearch`. Work is counted in rough nanoseconds.

#pragma once

#include <cstdint>

namespace scree::makespan_tuning {

/** By task: the work of the first descent. */
inline constexpr double FIRST_WORK = 10000;
/**
 * The runs of tabu search are the work, in units of this much by task squared, to this power. More time thus goes
 * partly to more runs, which explore, and partly to longer ones, which improve each child further.
 */
inline constexpr double RUN_WORK = 300;
inline constexpr double RUN_GROWTH = 0.75;
/** By task: about the work of a child that is only justified. */
inline constexpr int CHILD_WORK = 400;
/** With fewer children than this, a population gains nothing over one long run. */
inline constexpr int LEAST_RUNS = 8;
/**
 * The pool's size is a factor times the root of the number of children, up to a limit: with tabu search, and for
 * justified activity lists. A larger pool finds better schedules in the end, but converges later.
 */
inline constexpr double TABU_POOL_GROWTH = 0.8;
inline constexpr double TABU_POOL = 50;
inline constexpr double LIST_POOL_GROWTH = 0.3;
inline constexpr double LIST_POOL = 400;
/** After a report, the search works this many times as long before the next. More costs less, but shows gains later. */
inline constexpr int REPORT_SPACING = 10;
/** A repair lasts so many times the work of the report that was rejected, plus an overhead by task. */
inline constexpr double REPAIR_LENGTH = 20;
inline constexpr int REPORT_OVERHEAD = 100;
/**
 * Each rejection makes repairs longer by a factor, up to so many times: the less the compiler understood, the more of
 * the search falls to the general moves.
 */
inline constexpr double REPAIR_GROWTH = 1.3;
inline constexpr int MOST_REPAIR_GROWTHS = 30;
/**
 * In typical durations: what each rejection, up to so many, adds to a repair's first temperature. A hotter repair gets
 * further from the schedule, and keeps less of it.
 */
inline constexpr double REPAIR_HEAT = 0.02;
inline constexpr int MOST_HEAT_STEPS = 10;
/** By task: the work that general moves get though nothing is rejected, and the work between two such turns. */
inline constexpr std::int64_t GENERAL_WORK = 2000;
inline constexpr std::int64_t GENERAL_INTERVAL = 100000;

}  // namespace scree::makespan_tuning
