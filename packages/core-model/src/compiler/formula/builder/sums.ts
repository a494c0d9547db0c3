/** A side is twice a variable, or that plus one for its negation. A literal says that a side is at least a bound. */
export type Literal = readonly [side: number, bound: number];
/** A side plus an offset. */
export type View = readonly [side: number, offset: number];

/** Variable 0 is always 0. */
export const TRUE: Literal = [0, 0];
// The busiest functions index a literal, since destructuring it is slow until the engine has optimised them.
export const not = (literal: Literal): Literal => [literal[0] ^ 1, 1 - literal[1]];
export const FALSE = not(TRUE);
export const opposite = ([side, offset]: View): View => [side ^ 1, 0 - offset];

/** Integers: a constant plus weighted variables, each once and in ascending order. */
export interface Sum {
  readonly variables: readonly number[];
  readonly weights: readonly number[];
  readonly constant: number;
}

export const fixed = (constant: number): Sum => ({ variables: [], weights: [], constant });
export const ofVariable = (variable: number): Sum => ({ variables: [variable], weights: [1], constant: 0 });
export const shift = ({ variables, weights, constant }: Sum, by: number): Sum => ({
  variables,
  weights,
  constant: constant + by,
});

export function times({ variables, weights, constant }: Sum, factor: number): Sum {
  return factor === 0
    ? fixed(0)
    : { variables, weights: weights.map((weight) => weight * factor), constant: constant * factor + 0 };
}

export function total(sums: readonly Sum[], factors?: readonly number[]): Sum {
  const weights = new Map<number, number>();
  let constant = 0;
  for (let index = 0; index < sums.length; index++) {
    const sum = sums[index];
    const factor = factors ? factors[index] : 1;
    constant += factor * sum.constant;
    for (let term = 0; term < sum.variables.length; term++) {
      const weight = (weights.get(sum.variables[term]) ?? 0) + factor * sum.weights[term];
      if (!(Math.abs(weight) + Math.abs(constant) <= LARGEST)) throw new Inexpressible();
      weights.set(sum.variables[term], weight);
    }
    if (!(Math.abs(constant) <= LARGEST)) throw new Inexpressible();
  }
  const variables = [...weights.keys()].filter((variable) => weights.get(variable) !== 0).sort((a, b) => a - b);
  return { variables, weights: variables.map((variable) => weights.get(variable) as number), constant };
}

export const minus = (a: Sum, b: Sum): Sum => total([a, b], [1, -1]);

/** Sums up to this size add up exactly in any order, with room for one more. */
export const LARGEST = 2 ** 52;

/** A node has no exact form in integers, so the graph must compute it once its decisions are fixed. */
export class Inexpressible {}

/** The formula would pass its limit. */
export class TooLarge {}

/** Comparing more literals than this in pairs takes longer than assuming that two share a variable. */
const MOST_COMPARED = 12;

/** Whether two literals may be on one variable. */
export function sharesVariable(literals: readonly Literal[]): boolean {
  if (literals.length > MOST_COMPARED) return true;
  for (let a = 1; a < literals.length; a++)
    for (let b = 0; b < a; b++) if (literals[a][0] >> 1 === literals[b][0] >> 1) return true;
  return false;
}

/** A clause with one literal for each side, or nothing if it always holds. */
export function weakestOf(literals: readonly Literal[]): Literal[] | undefined {
  const weakest = new Map<number, number>();
  for (const [side, bound] of literals) weakest.set(side, Math.min(bound, weakest.get(side) ?? Infinity));
  for (const [side, bound] of weakest) if (bound + (weakest.get(side ^ 1) ?? Infinity) <= 1) return undefined;
  return [...weakest];
}

/** Adds a literal to those that a map has for a key. */
export function push<Key>(map: Map<Key, Literal[]>, key: Key, literal: Literal): void {
  const known = map.get(key);
  if (known) known.push(literal);
  else map.set(key, [literal]);
}
