// Ways to choose the integer columns that a sub-MIP may change. Each is asked for a share of them, from 0 to 1.

import type { ExtraRow, Programme } from "../programme/programme.js";

/** The columns of a programme with the rows that each is in. */
export class ColumnIndex {
  readonly starts: Int32Array;
  readonly rows: Int32Array;

  constructor({ lower, starts, indices }: Programme) {
    this.starts = new Int32Array(lower.length + 1);
    this.rows = new Int32Array(indices.length);
    for (const column of indices) this.starts[column + 1]++;
    for (let column = 0; column < lower.length; column++) this.starts[column + 1] += this.starts[column];
    const next = this.starts.slice();
    for (let row = 0; row + 1 < starts.length; row++)
      for (let at = starts[row]; at < starts[row + 1]; at++) this.rows[next[indices[at]]++] = row;
  }

  rowsOf(column: number): Int32Array {
    return this.rows.subarray(this.starts[column], this.starts[column + 1]);
  }
}

/** What a neighbourhood may look at. */
export interface Surroundings {
  readonly programme: Programme;
  readonly index: ColumnIndex;
  /** The integer columns that settle all others, and a mark on each. */
  readonly primary: readonly number[];
  readonly isPrimary: Uint8Array;
  /** The solution to improve, and some from before it. */
  readonly centre: Float64Array;
  readonly earlier: readonly Float64Array[];
  /** The optimum without integrality. */
  readonly relaxation: { readonly point: Float64Array; readonly reducedCosts: Float64Array } | undefined;
  /** From 0 up to 1. */
  random(): number;
}

/** The primary columns to set free, and a row to add. */
export interface Choice {
  readonly free: Iterable<number>;
  readonly row?: ExtraRow;
}

/** Gives nothing where it does not apply. */
export type Neighbourhood = (around: Surroundings, share: number) => Choice | undefined;

const DIFFERENT = 1e-6;
/** A row with more than this share of the wanted columns says little of which belong together. */
const LONGEST_ROW = 0.7;
/** Local branching allows this many changes at a share of 1. */
const WIDEST_RADIUS = 60;
const MOST_RUNS = 4;

const countOf = ({ primary }: Surroundings, share: number): number => Math.ceil(share * primary.length);
const pick = <T>({ random }: Surroundings, items: ArrayLike<T>): T => items[Math.floor(random() * items.length)];
const columnsOf = ({ starts, indices }: Programme, row: number): Int32Array =>
  indices.subarray(starts[row], starts[row + 1]);
/** Whether a column is in use, as the ones among binaries are. */
const isRaised = ({ centre, programme }: Surroundings, column: number): boolean =>
  centre[column] !== 0 && centre[column] !== programme.lower[column];

/** The columns with the lowest keys. */
function lowest(around: Surroundings, share: number, keyOf: (column: number) => number): Choice {
  const keys = new Float64Array(around.primary.map(keyOf));
  const limit = keys.toSorted()[countOf(around, share) - 1];
  return { free: around.primary.filter((_, place) => keys[place] <= limit) };
}

/** Mutation (Rothberg 2007). */
const atRandom: Neighbourhood = (around, share) => lowest(around, share, around.random);

/** Where few columns are in use, the choice is which of those to give up. Presolve then drops most of the others. */
const support: Neighbourhood = (around, share) => ({
  free: around.primary.filter((column) => !isRaised(around, column) || around.random() < share),
});

/** The same, for columns in use that stand in each other's way: an unused column leads from one to the next. */
const relatedSupport: Neighbourhood = (around, share) => {
  const { programme, index, primary, isPrimary } = around;
  const raised = primary.filter((column) => isRaised(around, column));
  const wanted = Math.ceil(share * raised.length);
  const chosen = new Set<number>();
  const list: number[] = [];
  const neighbour = (column: number): number => {
    const row = pick(around, index.rowsOf(column));
    return row === undefined ? column : pick(around, columnsOf(programme, row));
  };
  for (let tries = 0; chosen.size < wanted && tries < 20 * wanted; tries++) {
    const fresh = list.length === 0 || tries > 10 * wanted;
    const row = fresh ? undefined : pick(around, index.rowsOf(neighbour(pick(around, list))));
    const near = row === undefined ? raised : columnsOf(programme, row).filter((c) => isRaised(around, c));
    const column = pick(around, near);
    if (column === undefined || chosen.has(column)) continue;
    list.push(column);
    if (isPrimary[column]) chosen.add(column);
  }
  return { free: primary.filter((column) => chosen.has(column) || !isRaised(around, column)) };
};

/** Adds the primary columns of a row, and those that share a short row with its others, as a setup does with a lot. */
function addRow(around: Surroundings, row: number, free: Set<number>, longest: number): void {
  const { programme, index, isPrimary } = around;
  for (const column of columnsOf(programme, row)) {
    if (isPrimary[column]) free.add(column);
    else {
      for (const other of index.rowsOf(column)) {
        const linked = columnsOf(programme, other);
        if (linked.length <= Math.min(longest, 4)) for (const each of linked) if (isPrimary[each]) free.add(each);
      }
    }
  }
}

/** Whole rows, such as periods or customers. `next` gives a row from the last one and the columns so far. */
const byRows =
  (next: (around: Surroundings, last: number, free: ReadonlySet<number>) => number | undefined): Neighbourhood =>
  (around, share) => {
    const { programme } = around;
    const wanted = countOf(around, share);
    const rowCount = programme.rowLower.length;
    const free = new Set<number>();
    for (let tries = 0, row = -1; free.size < wanted && tries < 2 * rowCount; tries++) {
      row = (row < 0 ? undefined : next(around, row, free)) ?? Math.floor(around.random() * rowCount);
      if (columnsOf(programme, row).length <= 2 + LONGEST_ROW * wanted) addRow(around, row, free, wanted);
      else row = -1;
    }
    return free.size > 0 ? { free } : undefined;
  };

const randomRows = byRows(() => undefined);
/** People write the rows of one kind one after another, in the order of time or of some other nearness. */
const adjacentRows = byRows(({ programme }, last) => (last + 1) % programme.rowLower.length);
const connectedRows = byRows((around, last) => {
  const column = pick(around, columnsOf(around.programme, last));
  return column === undefined ? undefined : pick(around, around.index.rowsOf(column));
});

/** A few runs of columns that were declared together, such as those of one product. */
const runs: Neighbourhood = (around, share) => {
  const { primary, random } = around;
  const count = 1 + Math.floor(random() * MOST_RUNS);
  const length = Math.ceil(countOf(around, share) / count);
  const starts = Array.from({ length: count }, () => Math.floor(random() * primary.length));
  return { free: starts.flatMap((start) => Array.from({ length }, (_, k) => primary[(start + k) % primary.length])) };
};

/** Those where another point differs come first, and then those that the relaxation finds cheapest to change. */
function towards(around: Surroundings, share: number, others: readonly Float64Array[]): Choice {
  const { centre, relaxation, random } = around;
  return lowest(around, share, (column) => {
    if (others.some((other) => Math.abs(other[column] - centre[column]) > DIFFERENT)) return -random();
    return (DIFFERENT + Math.abs(relaxation?.reducedCosts[column] ?? 0)) * random();
  });
}

/** Relaxation induced neighbourhood search (Danna, Rothberg and Le Pape 2005). */
const rins: Neighbourhood = (around, share) => around.relaxation && towards(around, share, [around.relaxation.point]);

/** Crossover (Rothberg 2007). */
const crossover: Neighbourhood = (around, share) =>
  around.earlier.length > 0 ? towards(around, share, [pick(around, around.earlier)]) : undefined;

/** Local branching (Fischetti and Lodi 2003): any binaries may change, but only so many. */
const localBranching: Neighbourhood = ({ programme, primary, centre }, share) => {
  const columns = primary.filter((column) => programme.upper[column] - programme.lower[column] === 1);
  const factors = columns.map((column) => (centre[column] === programme.lower[column] ? 1 : -1));
  const here = columns.reduce((sum, column, k) => sum + factors[k] * centre[column], 0);
  const row = { columns, factors, lower: -Infinity, upper: here + 2 + Math.floor(share * WIDEST_RADIUS) };
  return columns.length > 0 ? { free: primary, row } : undefined;
};

export const NEIGHBOURHOODS: Readonly<Record<string, Neighbourhood>> = {
  rins,
  support,
  relatedSupport,
  randomRows,
  adjacentRows,
  connectedRows,
  runs,
  crossover,
  atRandom,
  localBranching,
};
