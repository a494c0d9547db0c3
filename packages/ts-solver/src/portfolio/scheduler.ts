import type { Walk } from "../state/walk.js";
import { DOUBLE_ZERO } from "../util/numbers.js";

export const enum Arm {
  Local,
  Whole,
  Nearby,
}

const ARMS = 3;
/** Searches whose clauses span fewer levels than this mostly end within seconds. */
const HOPEFUL_GLUE = 12;
/** Puzzles that propagation all but solves should end within this much work, in every search. */
const OPENING = 5e6;

/** Shares a search's work out among local search, complete search and its neighbourhoods, by what has been paying off. */
export class Portfolio {
  /** How far this search leans towards proofs, from 0 to 1. */
  private readonly proving: number;
  private readonly optimising: boolean;
  private readonly shares = new Float64Array(ARMS).fill(1);
  /** By arm: its work, each part over the share that it had then; and its recent improvements. */
  private readonly clocks = new Float64Array(ARMS);
  private readonly credits = new Float64Array(ARMS);
  private total = DOUBLE_ZERO;

  /** `special` says that local search has moves of its own for this model. */
  constructor(
    { mailbox, program }: Walk,
    private readonly special: boolean,
  ) {
    this.proving = mailbox.count === 1 ? 0.5 : mailbox.index % 2;
    this.optimising = program.objectives.length > 0;
    this.total = 1;
  }

  /** Short at first, so that an easy model ends at once. */
  get slice(): number {
    return Math.min(Math.max(this.total / 16, 3e4), 2e7);
  }

  /** The arm that is furthest behind its share. `glue` is the prover's, or 0 before it has had a conflict. */
  pick(solved: boolean, glue: number): Arm {
    const { special, proving, shares, clocks, credits } = this;
    const hope = glue === 0 ? 1 : Math.min(8, (HOPEFUL_GLUE / glue) ** 6);
    if (special) shares.set([1, proving * (0.01 + hope), 0]);
    else if (!solved && this.total < OPENING) shares.set([0.25, 1, 0]);
    else if (!solved) shares.set([1.03 - proving, 0.03 + proving, 0.5]);
    else shares.set([0.5 * (1.1 - proving), 0.02 + proving * (0.4 + Math.min(hope, 1)), this.optimising ? 0.4 : 0]);
    const credit = credits[Arm.Local] + credits[Arm.Whole] + credits[Arm.Nearby] + 0.5;
    let best = Arm.Local;
    for (let arm = 0; arm < ARMS; arm++) {
      if (!special && solved) shares[arm] += (2 * credits[arm]) / credit;
      if (shares[arm] === 0) clocks[arm] = clocks[Arm.Local];
      else if (clocks[arm] < clocks[best]) best = arm;
    }
    return best;
  }

  account(arm: Arm, work: number, improved: boolean): void {
    const { shares, credits } = this;
    this.total += work;
    this.clocks[arm] += work / shares[arm];
    for (let each = 0; each < ARMS; each++)
      credits[each] *= 1 - Math.min(1, Math.max((3 * work) / this.total, work / 1e9));
    // An arm that gets little time earns more for one success.
    if (improved) credits[arm] += Math.min(3, 1 / Math.sqrt(shares[arm]));
  }
}
