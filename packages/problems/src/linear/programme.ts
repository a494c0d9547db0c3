// What an MPS or an LP file says, apart from how it spells it. Readers fill it in, and writers print it.

export interface Column {
  readonly name: string;
  lower: number;
  upper: number;
  integer: boolean;
  /** Whether it may also be 0, outside its bounds. */
  semi: boolean;
}

export interface Product {
  readonly first: number;
  readonly second: number;
  readonly factor: number;
}

/** A sum of multiples of columns, and of products of two. */
export interface Terms {
  readonly columns: number[];
  readonly factors: number[];
  readonly products: Product[];
}

export interface Row extends Terms {
  name: string;
  lower: number;
  upper: number;
  /** With it, the row need hold only when a binary column has this value. */
  indicator?: { readonly column: number; readonly value: number };
}

export interface Objective extends Terms {
  readonly name: string | undefined;
  readonly direction: "minimize" | "maximize";
  readonly constant: number;
}

/** A special ordered set: at most one of its columns is not 0, or in type 2, at most two that are neighbours by weight. */
export interface OrderedSet {
  readonly name: string;
  readonly type: 1 | 2;
  readonly members: { readonly column: number; readonly weight: number }[];
}

export interface Programme {
  readonly name: string | undefined;
  readonly objective: Objective;
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  readonly sets: readonly OrderedSet[];
}

/** From this size on, a bound or a right side means that there is none. */
export const INFINITE_FROM = 1e20;

export const asLimit = (value: number): number => (Math.abs(value) >= INFINITE_FROM ? value * Infinity : value);

export const newColumn = (name: string): Column => ({ name, lower: 0, upper: Infinity, integer: false, semi: false });

/** Readers leave out the rows that do not. */
export const constrains = ({ lower, upper }: Row): boolean => lower > -Infinity || upper < Infinity;

export const isBinary = ({ integer, lower, upper }: Column): boolean => integer && lower >= 0 && upper <= 1;

export const inOrder = ({ members }: OrderedSet): number[] =>
  [...members].sort((a, b) => a.weight - b.weight).map(({ column }) => column);

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;
const INFINITY = /^[+-]?inf(?:inity)?$/i;

/** The number that a word spells, also with Fortran's D for E, or else NaN. */
export function numberIn(word: string): number {
  if (!DECIMAL.test(word)) return INFINITY.test(word) ? (word[0] === "-" ? -Infinity : Infinity) : Number.NaN;
  const value = Number(word);
  return Number.isNaN(value) ? Number(word.replace(/d/i, "e")) : value;
}

export const adviceOnNumber = (word: string): string =>
  /^[+-]?[\d.]*,\d/.test(word) ? "; write decimals with a point, and no separator of thousands" : "";
