// The tuned numbers of `RouteSearch`. Work is counted in rough nanoseconds.

/**
 * The work of the first descent, by stop; and by stop cubed, that beyond which restarts do more than a longer round.
 */
export const FIRST_WORK = 10000;
export const LONGEST_WORK = 1000;
/**
 * In typical legs: the first and last temperatures of a round that has the usual work for each stop. A hotter start
 * explores more, but needs longer to settle.
 */
export const HOT = 3;
export const COLD = 0.06;
export const USUAL_WORK = 1e7;
/** A longer round starts hotter, by this power of its length and up to this factor. */
export const HEAT_GROWTH = 0.2;
export const MOST_HEAT = 1.5;
/** From this progress on, a round only descends. */
export const FREEZE = 0.99;
/** The work of exchanges beside that of ruins. They reverse and swap long segments, which ruins rarely do. */
export const EXCHANGE_SHARE = 0.1;
/**
 * An exchange is of one of so many equally likely kinds. Kind 0 is SWAP*, which costs most. The others below the
 * fleet's number change vehicles, which gains more where those differ.
 */
export const EXCHANGE_KINDS = 64;
export const MIXED_FLEET_KINDS = 8;
export const UNIFORM_FLEET_KINDS = 2;
/** The share of ruins that open a new route. That rarely pays, but cheapest insertion would hardly ever try it. */
export const OPENING_SHARE = 0.01;
/** One ruin in this many inserts optional stops at a loss, in case their neighbours make up for it. */
export const EAGER_ODDS = 4;
/** The draws to find a stop of an infeasible route to ruin around. More repair sooner, and neglect the other routes. */
export const SEED_TRIES = 8;
/** The steps between looks at the clock and the mailbox, and between reviews of the price. More cost less, but lag. */
export const STEPS_PER_SYNC = 64;
export const STEPS_PER_PRICE = 1024;
/**
 * The work of general moves beside that of the routes, unless those know the whole model: when there are other
 * decisions or broken constraints, when the routes misprice moves, and otherwise.
 */
export const NEEDED_SHARE = 0.5;
export const MISPRICED_SHARE = 0.1;
export const LEAST_SHARE = 0.02;
/** In typical legs: the mean error from which moves count as mispriced. */
export const MISPRICING = 0.001;
/** General moves come in batches of this much work, as the routes must then be read again. */
export const GENERAL_BATCH = 20000;
/** In typical legs: the least price of the graph's own errors, so that general moves do not buy length with them. */
export const GRAPH_PRICE = 1000;
