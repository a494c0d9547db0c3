// How much of a search's work each arm gets, beside the others, before it has earned any.

/** Searches whose clauses span fewer levels than this mostly end within seconds. */
const HOPEFUL_GLUE = 12;
const GREATEST_HOPE = 8;
/** Puzzles that propagation all but solves should end within this much work, in every search. */
const OPENING = 5e6;

/** Where a search stands. */
export interface Standing {
  readonly solved: boolean;
  readonly optimising: boolean;
  /** Whether there are moves made for this kind of model, which neighbourhoods would seldom beat. */
  readonly special: boolean;
  /** How far this search leans towards proofs, from 0 to 1. Of several, every other one does. */
  readonly proving: number;
  /** As `SharedState` has it. */
  readonly glue: number;
  /** Of all arms so far. */
  readonly work: number;
}

export type Share = (standing: Standing) => number;

export const movesShare: Share = ({ special, solved, proving, work }) => {
  if (special) return 1;
  if (solved) return 0.5 * (1.1 - proving);
  return work < OPENING ? 0.25 : 1.03 - proving;
};

export const proofShare: Share = ({ special, solved, proving, work, glue }) => {
  const hope = glue === 0 ? 1 : Math.min(GREATEST_HOPE, (HOPEFUL_GLUE / glue) ** 6);
  if (special) return proving * (0.01 + hope);
  if (solved) return 0.02 + proving * (0.4 + Math.min(hope, 1));
  return work < OPENING ? 1 : 0.03 + proving;
};

export const neighbourhoodShare: Share = ({ special, solved, optimising, work }) => {
  if (special) return 0;
  if (solved) return optimising ? 0.4 : 0;
  return work < OPENING ? 0 : 0.5;
};
