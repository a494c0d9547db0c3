import { ABSOLUTE_TOLERANCE } from "../../../reference/comparisons.js";
import {
  type Affine,
  columnAlone,
  constant,
  type Encoding,
  isConstant,
  keyOf,
  minus,
  not,
  ONE,
  shifted,
  total,
  valueAt,
} from "../rows/affine.js";
import { ColumnKind, type LinearBuilder, once, Side } from "../rows/builder.js";

/** The sum of the literals of the values that pass a test. */
export const literalOf = ({ values, literals }: Encoding, test: (value: number) => boolean): Affine =>
  total(literals.filter((_, index) => test(values[index])));

/** A function of an encoded value, which is then encoded too. `results` has one for each literal. */
export function lookUp({ literals }: Pick<Encoding, "literals">, results: readonly number[]): Affine {
  const byValue = new Map<number, Affine[]>();
  for (const [index, result] of results.entries()) {
    const alike = byValue.get(result) ?? [];
    alike.push(literals[index]);
    byValue.set(result, alike);
  }
  if (byValue.size === 1) return constant(results[0]);
  const encoding = { values: [...byValue.keys()], literals: Array.from(byValue.values(), (alike) => total(alike)) };
  return { ...total(literals, results), encoding };
}

/** Gives integers a binary for each value, which is the tightest way to write a function of them in rows. */
export class Encodings {
  /** By column, and for longer sums by key. */
  private readonly known = new Map<number | string, Encoding>();

  constructor(private readonly builder: LinearBuilder) {}

  /** Whether a column has binaries for its values, and those are in use. */
  isEncoded(column: number): boolean {
    const first = this.known.get(column)?.literals[0].columns[0];
    return first !== undefined && first !== column && this.builder.sides[first] !== 0;
  }

  /** Nothing if it would take more than `most` new binaries. */
  of(a: Affine, most: number): Encoding | undefined {
    if (a.encoding) return a.encoding;
    if (isConstant(a)) return { values: [a.constant], literals: [ONE] };
    if (a.columns.length > 1) return this.builder.isWhole(a) ? this.ofIntegers(keyOf(a), a, most) : undefined;
    const [column] = a.columns;
    const whole = this.builder.kinds[column] !== ColumnKind.Continuous;
    const own = this.known.get(column) ?? (whole ? this.ofIntegers(column, columnAlone(column), most) : undefined);
    return own && { ...own, values: own.values.map((value) => a.factors[0] * value + a.constant) };
  }

  /** Keeps a column to some values. */
  restrict(column: Affine, values: readonly number[]): Encoding {
    const encoding = this.create(column, values);
    this.known.set(column.columns[0], encoding);
    this.builder.demand(encoding.literals[0], Side.Above);
    return encoding;
  }

  private ofIntegers(key: number | string, a: Affine, most: number): Encoding | undefined {
    const known = this.known.get(key);
    if (known) return known;
    const least = this.builder.least(a);
    const count = this.builder.greatest(a) - least + 1;
    if (!(count <= Math.max(2, most))) return undefined;
    const values = Array.from({ length: count }, (_, index) => least + index);
    const upper = shifted(a, -least);
    const encoding =
      count > 2 ? this.create(a, values) : { values, literals: count === 1 ? [ONE] : [not(upper), upper] };
    if (count > 2) this.known.set(key, encoding);
    return encoding;
  }

  private create(a: Affine, values: readonly number[]): Encoding {
    const { builder } = this;
    const bind = once(() => {
      builder.addRow(shifted(total(literals), -1), "=");
      builder.addRow(minus(total(literals, values), a), "=");
    });
    const literals = values.map((value) => {
      const evaluate = (point: Float64Array): number =>
        Number(Math.abs(valueAt(a, point) - value) <= ABSOLUTE_TOLERANCE);
      return builder.column(0, 1, ColumnKind.Integer, { evaluate, bind });
    });
    return { values, literals };
  }
}
