// The tuned numbers of `MakespanSearch`. Work is counted in rough nanoseconds.

/** By task: the work of the first descent. */
export const FIRST_WORK = 10000;
/**
 * The runs of tabu search are the work, in units of this much by task squared, to this power. More time thus goes
 * partly to more runs, which explore, and partly to longer ones, which improve each child further.
 */
export const RUN_WORK = 300;
export const RUN_GROWTH = 0.75;
/** By task: about the work of a child that is only justified. */
export const CHILD_WORK = 400;
/** With fewer children than this, a population gains nothing over one long run. */
export const LEAST_RUNS = 8;
/**
 * The pool's size is a factor times the root of the number of children, up to a limit: with tabu search, and for
 * justified activity lists. A larger pool finds better schedules in the end, but converges later.
 */
export const TABU_POOL_GROWTH = 0.8;
export const TABU_POOL = 50;
export const LIST_POOL_GROWTH = 0.3;
export const LIST_POOL = 400;
/** After a report, the search works this many times as long before the next. More costs less, but shows gains later. */
export const REPORT_SPACING = 10;
/** A repair lasts so many times the work of the report that was rejected, plus an overhead by task. */
export const REPAIR_LENGTH = 20;
export const REPORT_OVERHEAD = 100;
/**
 * Each rejection makes repairs longer by a factor, up to so many times: the less the compiler understood, the more of
 * the search falls to the general moves.
 */
export const REPAIR_GROWTH = 1.3;
export const MOST_REPAIR_GROWTHS = 30;
/**
 * In typical durations: what each rejection, up to so many, adds to a repair's first temperature. A hotter repair gets
 * further from the schedule, and keeps less of it.
 */
export const REPAIR_HEAT = 0.02;
export const MOST_HEAT_STEPS = 10;
/** By task: the work that general moves get though nothing is rejected, and the work between two such turns. */
export const GENERAL_WORK = 2000;
export const GENERAL_INTERVAL = 100000;
