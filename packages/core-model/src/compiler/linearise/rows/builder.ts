import { type Affine, columnAlone } from "./affine.js";

/** Which way a column may stray from the value that it stands for. Flags. */
export const enum Side {
  /** It is at least that value. */
  Above = 1,
  /** It is at most that value. */
  Below = 2,
}

export const enum ColumnKind {
  Continuous,
  /** Its true value is an integer, but follows from others, so it needs no branching. */
  Whole,
  Integer,
}

/** What a column stands for. */
export interface Definition {
  /** Its true value, given those of the columns before it and the assignment that they are from. */
  evaluate(point: Float64Array, assignment: Float64Array): number;
  /** Adds the rows that keep the column on that side of its true value. */
  bind?(self: Affine, side: Side): void;
  /** Does the same for a constant in the column's place, while `condition` is 1. That spares the column. */
  limit?(limit: Affine, side: Side, condition: Affine): void;
  /** Set if it is the product of these, and only an objective can hold it exactly. */
  readonly factors?: readonly [Affine, Affine];
  /** Whether it only shortens rows, by standing for a sum that several of them hold. */
  readonly alias?: boolean;
}

/** Says that `terms` is 0, at most 0, or below 0. */
export interface Row {
  readonly terms: Affine;
  readonly relation: "=" | "<=" | "<";
  /** The model's constraint that it is for, or −1. */
  readonly origin: number;
}

/** Thrown when a linear model passes its limit. */
export class TooLarge extends Error {}

/**
 * The columns and rows of a linear model under construction.
 *
 * An expression that is not linear gets a column with a `Definition`, but no rows. Those come when a row or an
 * objective uses the column, and only for the side that could flatter that user. A maximum that is minimised thus
 * needs no binaries (Feydy, Somogyi and Stuckey 2011). Two things always hold: the true values of a solution satisfy
 * every row; and if the model is `exact`, any point that satisfies every row is a solution, and no worse than it seems.
 */
export class LinearBuilder {
  /** By column: the bounds that it is declared with, and tighter ones that the rows imply. */
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly impliedLower: number[] = [];
  readonly impliedUpper: number[] = [];
  readonly kinds: ColumnKind[] = [];
  readonly definitions: Definition[] = [];
  /** By column: the sides that are asked of it. One with none is left out. */
  readonly sides: number[] = [];
  readonly rows: Row[] = [];
  /** False once something has been left out, so that the rows only relax the model. */
  exact = true;
  /** The origin of the rows that are being added. */
  origin = -1;

  private spent = 0;
  /** Columns whose rows are due, each followed by the side; and the column whose rows are being added. */
  private readonly due: number[] = [];
  private binding = -1;

  /** `limit` counts columns and entries of rows. */
  constructor(private readonly limit: number) {}

  /** Whether so many more columns and entries would still take at most half of the limit. */
  hasRoomFor(count: number): boolean {
    return 2 * (this.spent + count) <= this.limit;
  }

  spend(count: number): void {
    this.spent += count;
    if (this.spent > this.limit) throw new TooLarge();
  }

  column(lower: number, upper: number, kind: ColumnKind, definition: Definition): Affine {
    this.spend(1);
    this.lower.push(definition.alias ? -Infinity : lower);
    this.upper.push(definition.alias ? Infinity : upper);
    this.impliedLower.push(lower);
    this.impliedUpper.push(upper);
    this.kinds.push(kind);
    this.sides.push(0);
    return columnAlone(this.definitions.push(definition) - 1);
  }

  /** A binary that only selects among rows. `evaluate` gives a value that suits a solution. */
  binary(evaluate: (point: Float64Array) => boolean): Affine {
    return this.column(0, 1, ColumnKind.Integer, { evaluate: (point) => Number(evaluate(point)) });
  }

  /** Stands for what cannot be written in rows. A model that uses it is not exact. */
  opaque(lower: number, upper: number, kind = ColumnKind.Continuous): Affine {
    return this.column(lower, upper, kind, { evaluate: () => Number.NaN, bind: () => this.relax() });
  }

  relax(): void {
    this.exact = false;
  }

  least({ columns, factors, constant }: Affine): number {
    let sum = constant;
    for (let k = 0; k < columns.length; k++)
      sum += factors[k] * (factors[k] > 0 ? this.impliedLower : this.impliedUpper)[columns[k]];
    return sum;
  }

  greatest({ columns, factors, constant }: Affine): number {
    let sum = constant;
    for (let k = 0; k < columns.length; k++)
      sum += factors[k] * (factors[k] > 0 ? this.impliedUpper : this.impliedLower)[columns[k]];
    return sum;
  }

  /** The least and the greatest value, by the encoding if there is one. */
  range(a: Affine): [number, number] {
    const values = a.encoding?.values ?? [];
    if (values.length === 0) return [this.least(a), this.greatest(a)];
    return [values.reduce((x, y) => Math.min(x, y)), values.reduce((x, y) => Math.max(x, y))];
  }

  isWhole({ columns, factors, constant }: Affine): boolean {
    const whole = (column: number, k: number): boolean =>
      this.kinds[column] !== ColumnKind.Continuous && Number.isInteger(factors[k]);
    return Number.isInteger(constant) && columns.every(whole);
  }

  addRow(terms: Affine, relation: Row["relation"]): void {
    this.spend(1 + terms.columns.length);
    this.rows.push({ terms, relation, origin: this.origin });
    this.demand(terms, relation === "=" ? Side.Above | Side.Below : Side.Above);
  }

  /** Asks that a sum of columns be on these sides of its true value. */
  demand({ columns, factors }: Affine, sides: number): void {
    const mirrored = (sides & Side.Above ? Side.Below : 0) | (sides & Side.Below ? Side.Above : 0);
    for (let k = 0; k < columns.length; k++) {
      const column = columns[k];
      const fresh = (factors[k] > 0 ? sides : mirrored) & ~this.sides[column];
      if (fresh === 0 || column === this.binding) continue;
      this.sides[column] |= fresh;
      if (!this.definitions[column].bind) continue;
      if (fresh & Side.Above) this.due.push(column, Side.Above);
      if (fresh & Side.Below) this.due.push(column, Side.Below);
    }
  }

  isBinding(column: number): boolean {
    return column === this.binding;
  }

  /** Adds the rows of every column that has been asked for. It keeps a list, as definitions nest deeper than a stack. */
  bindAll(): void {
    const { due } = this;
    this.origin = -1;
    while (due.length > 0) {
      const side = due.pop() as Side;
      this.binding = due.pop() as number;
      this.definitions[this.binding].bind?.(columnAlone(this.binding), side);
    }
    this.binding = -1;
  }
}

/** For a definition whose rows serve both sides, or several columns: adds them the first time only. */
export function once(addRows: () => void): () => void {
  let done = false;
  return () => {
    if (done) return;
    done = true;
    addRows();
  };
}
