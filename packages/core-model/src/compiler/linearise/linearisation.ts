import type { Context } from "./functions/context.js";
import type { DecisionColumns, Ranges } from "./interpreter/decisions.js";
import type { LinearModel, LinearObjective } from "./linear-model.js";
import { hessianOf, type QuadraticForm } from "./quadratic.js";
import { shifted } from "./rows/affine.js";
import { ColumnKind, type Row } from "./rows/builder.js";
import { tightenBounds } from "./rows/tighten.js";

/** A linear model with the ways between its columns and the decisions of the model that it was made from. */
export class Linearisation {
  readonly model: LinearModel;
  /** Whether it says all that the model does. Otherwise it is a relaxation. */
  readonly exact: boolean;
  /** Whether its rows are the constraints as written, and its other columns only stand for sums. */
  readonly verbatim: boolean;
  /** By row: the model's constraint that it is for, or −1. */
  readonly origins: Int32Array;
  /** By column: the place in an assignment of the number that it is, or −1. */
  readonly slots: Int32Array;
  /** By column: 1 for the integers that settle all others. Those with binaries for their values are not among them. */
  readonly primary: Uint8Array;

  /** By the builder's column: its index in the model, or −1 if nothing uses it. */
  private readonly places: Int32Array;

  constructor(
    private readonly context: Context,
    private readonly decisions: DecisionColumns,
    private readonly base: Float64Array,
    private readonly objectives: readonly QuadraticForm[],
    whole: readonly boolean[],
    plain: boolean,
  ) {
    const { builder, encodings } = context;
    const { rows, sides, kinds, definitions } = builder;
    const kept = Array.from(sides.keys()).filter((column) => sides[column] !== 0);
    this.places = new Int32Array(sides.length).fill(-1);
    for (const [place, column] of kept.entries()) this.places[column] = place;
    const starts = new Int32Array(rows.length + 1);
    for (const [row, { terms }] of rows.entries()) starts[row + 1] = starts[row] + terms.columns.length;
    const indices = new Int32Array(starts[rows.length]);
    const values = new Float64Array(indices.length);
    for (const [row, { terms }] of rows.entries()) {
      values.set(terms.factors, starts[row]);
      for (let k = 0; k < terms.columns.length; k++) indices[starts[row] + k] = this.places[terms.columns[k]];
    }
    const integer = Uint8Array.from(kept, (column) => Number(kinds[column] === ColumnKind.Integer));
    this.model = {
      lower: Float64Array.from(kept, (column) => builder.lower[column]),
      upper: Float64Array.from(kept, (column) => builder.upper[column]),
      integer,
      starts,
      indices,
      values,
      rowLower: Float64Array.from(rows, ({ terms, relation }) => (relation === "=" ? 0 - terms.constant : -Infinity)),
      rowUpper: Float64Array.from(rows, ({ terms }) => 0 - terms.constant),
      strictRows: Int32Array.from(rows.keys()).filter((row) => rows[row].relation === "<"),
      objectives: objectives.map((form, index) => this.objectiveOf(form, kept.length, whole[index])),
    };
    this.exact = builder.exact;
    this.origins = Int32Array.from(rows, ({ origin }) => origin);
    this.slots = Int32Array.from(kept, (column) => decisions.slots.get(column) ?? -1);
    this.primary = integer.map((each, place) => Number(each === 1 && !encodings.isEncoded(kept[place])));
    this.verbatim = plain && kept.every((column, place) => this.slots[place] >= 0 || definitions[column].alias);
  }

  /** The columns' true values in an assignment. If one is NaN, rows cannot follow it, and others may be wrong. */
  pointOf(assignment: Float64Array): Float64Array {
    const { definitions } = this.context.builder;
    const all = new Float64Array(definitions.length);
    const point = new Float64Array(this.slots.length);
    for (let column = 0; column < all.length; column++) {
      all[column] = definitions[column].evaluate(all, assignment);
      if (this.places[column] >= 0) point[this.places[column]] = all[column];
    }
    return point;
  }

  /** The decisions' values at a point whose integers are whole. Decisions without a column are as in the base. */
  assignmentOf(point: Float64Array): Float64Array {
    const assignment = this.base.slice();
    this.decisions.read(
      Float64Array.from(this.places, (place) => point[place] ?? 0),
      assignment,
    );
    return assignment;
  }

  /**
   * The ranges of the decisions among the solutions whose first objective is at most `cutoff`, as far as the rows imply
   * them. A decision that was declared without bounds, or with generous ones, then gets a big M that works.
   */
  rangesWithin(cutoff: number): Ranges {
    const { builder } = this.context;
    const [first] = this.objectives;
    const limit: Row[] =
      first?.products.size === 0 ? [{ terms: shifted(first.linear, -cutoff), relation: "<=", origin: -1 }] : [];
    tightenBounds(builder, [...limit, ...builder.rows]);
    return new Map(
      Array.from(this.decisions.slots, ([column, slot]) => [
        slot,
        [builder.impliedLower[column], builder.impliedUpper[column]],
      ]),
    );
  }

  private objectiveOf(form: QuadraticForm, count: number, whole: boolean): LinearObjective {
    const { columns, factors, constant } = form.linear;
    const costs = new Float64Array(count);
    for (const [k, column] of columns.entries()) costs[this.places[column]] = factors[k];
    return {
      costs,
      offset: constant,
      whole,
      hessian: form.products.size > 0 ? hessianOf(form, this.places, count) : undefined,
    };
  }
}
