// How much time the linear solver asks for. That follows from how the model is written, and then from how the solver is
// doing beside the engines.

import { hasFloats } from "../programme/programme.js";
import type { Incumbent } from "./incumbent.js";
import type { Prover } from "./prover.js";
import type { Turns } from "./turns.js";

/** Shares of all threads' time: when it leads or nears a proof, before that is known, and when it does neither. */
export const LEADING = 0.75;
export const UNTRIED = 0.5;
const BEHIND_ON_ALGEBRAIC = 0.25;
const BEHIND = 0.03;
/** Milliseconds of its own time for which it counts as untried: on rows as written, an algebraic model, and any other. */
const DIRECT_TRIAL = 10_000;
const ALGEBRAIC_TRIAL = 2000;
const OTHER_TRIAL = 400;
/** Rows count as written while no more than this share of the columns had to be added. */
const MOST_ADDED = 0.3;
/** It leads until its time has grown by this factor since it last beat the engines. */
const LEAD_LASTS = 2;
/** Gaps, as shares of the objective, within which a proof is near, and beyond which the rows say little. */
const NEAR_GAP = 0.03;
const FAR_GAP = 0.5;
/**
 * At first HiGHS runs at under half its speed, until V8 has optimised it on a core to spare. On rows as written, the engines
 * make way for these milliseconds, and at most this share of the time limit.
 */
const WARM_UP = 1500;
const WARM_UP_SHARE = 0.15;

export class Appetite {
  /** Whether the model is all but written in rows. */
  private readonly direct: boolean;

  constructor(
    private readonly prover: Prover,
    private readonly incumbent: Incumbent,
    private readonly turns: Turns,
    private readonly algebraic: boolean,
  ) {
    const { exact, slots } = prover.stage.linearisation;
    this.direct = exact && slots.filter((slot) => slot < 0).length <= MOST_ADDED * slots.length;
  }

  /** Of all threads' time. */
  get share(): number {
    const { prover, incumbent, turns, algebraic, direct } = this;
    const { linearisation, programme, level } = prover.stage;
    const value = incumbent.costs[level];
    const near = !prover.done && value - prover.bound <= NEAR_GAP * Math.abs(value);
    // Big Ms that the compiler had to add mostly leave such a gap.
    const far = !direct && prover.relaxation !== undefined && value - prover.bound > FAR_GAP * Math.abs(value);
    const trial = far || !algebraic ? OTHER_TRIAL : direct ? DIRECT_TRIAL : ALGEBRAIC_TRIAL;
    const leads = turns.now <= LEAD_LASTS * incumbent.improvedAt + Math.min(trial, ALGEBRAIC_TRIAL);
    // Local search is at its weakest among floats that equalities tie together.
    const needed = linearisation.exact && algebraic && hasFloats(programme) && !programme.whole && !far;
    if (near || leads || needed) return LEADING;
    if (turns.now <= trial) return UNTRIED;
    return algebraic && !far ? BEHIND_ON_ALGEBRAIC : BEHIND;
  }

  /** Whether the engines should rest, if HiGHS has yet to warm up. Puzzles without an objective are their strength. */
  get wantsRoom(): boolean {
    const { now, horizon } = this.turns;
    const optimising = this.prover.stage.linearisation.model.objectives.length > 0;
    return this.direct && optimising && this.share >= UNTRIED && now < Math.min(WARM_UP, WARM_UP_SHARE * horizon);
  }
}
