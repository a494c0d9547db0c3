import { quote } from "../input/errors.js";
import type { Column } from "../linear/programme.js";
import type { Matrix } from "./matrix.js";
import type { Records } from "./records.js";

interface BoundType {
  /** For a type whose number may be left out. */
  readonly absent?: number;
  readonly change: (value: number) => Partial<Column>;
}

const TYPES: ReadonlyMap<string, BoundType> = new Map<string, BoundType>([
  ["UP", { change: (upper) => ({ upper }) }],
  ["LO", { change: (lower) => ({ lower }) }],
  ["FX", { change: (value) => ({ lower: value, upper: value }) }],
  ["UI", { change: (upper) => ({ upper, integer: true }) }],
  ["LI", { change: (lower) => ({ lower, integer: true }) }],
  ["FR", { absent: 0, change: () => ({ lower: -Infinity, upper: Infinity }) }],
  ["MI", { absent: 0, change: () => ({ lower: -Infinity }) }],
  ["PL", { absent: 0, change: () => ({ upper: Infinity }) }],
  ["BV", { absent: 0, change: () => ({ lower: 0, upper: 1, integer: true }) }],
  ["SC", { absent: Infinity, change: (upper) => ({ upper, semi: true }) }],
  ["SI", { absent: Infinity, change: (upper) => ({ upper, semi: true, integer: true }) }],
]);

/** Something that was assumed, and where. */
export type Doubt = readonly [cause: string, offset: number];

const andOthers = (count: number): string => (count > 1 ? ` (and so for ${count - 1} more)` : "");

/** The section BOUNDS, and the bounds that it leaves out. */
export class Bounds {
  /** By column: where its last bound is. */
  private readonly offsets = new Map<number, number>();
  private readonly withLower = new Set<number>();

  constructor(
    private readonly records: Records,
    private readonly matrix: Matrix,
  ) {}

  read(): void {
    const { records, matrix } = this;
    const fields = matrix.fields();
    const type = TYPES.get(fields[0].toUpperCase());
    if (!type)
      throw records.error(`the bound ${quote(fields[0])} is unknown; use one of ${[...TYPES.keys()].join(", ")}`);
    // Three fields lack either the set's name or the number.
    const lacksNumber = type.absent !== undefined && (matrix.hasColumn(fields[2]) || !matrix.hasColumn(fields[1]));
    const at = fields.length === 4 || (fields.length === 3 && lacksNumber) ? 2 : 1;
    const word: string | undefined = fields[at + 1];
    const short = type.absent === undefined && (word === undefined || (at === 1 && !matrix.hasColumn(fields[1])));
    if (fields.length < 2 || fields.length > 4 || short)
      throw records.expected("a type of bound, the name of a set, a column and a number");
    if (at === 2) matrix.checkSet("BOUNDS", fields[1]);
    const index = matrix.column(fields[at]);
    const change = type.change(word === undefined ? (type.absent as number) : records.limit(word, "a bound"));
    if (change.lower === Infinity || change.upper === -Infinity)
      throw records.error(`the column ${quote(fields[at])} can have no value, as its bound counts as infinite`);
    Object.assign(matrix.columns[index], change);
    this.offsets.set(index, records.offset);
    if (change.lower !== undefined) this.withLower.add(index);
  }

  /** Applies the two defaults on which solvers differ, and says so. */
  complete(): Doubt[] {
    const { columns, offsets } = this.matrix;
    const all = [...columns.keys()];
    const binary = all.filter((j) => columns[j].integer && !this.offsets.has(j));
    const negative = all.filter((j) => columns[j].upper < 0 && !this.withLower.has(j));
    for (const j of binary) columns[j].upper = 1;
    for (const j of negative) columns[j].lower = -Infinity;
    const doubts: Doubt[] = [];
    if (binary.length > 0) {
      const cause = `the integer column ${quote(columns[binary[0]].name)} has no bounds, which in MPS means 0 or 1`;
      doubts.push([
        `${cause}${andOthers(binary.length)}; for any larger value, give it a bound PL`,
        offsets[binary[0]],
      ]);
    }
    if (negative.length > 0) {
      const cause = `the column ${quote(columns[negative[0]].name)} has a negative upper bound and no lower one`;
      const offset = this.offsets.get(negative[0]) as number;
      doubts.push([`${cause}, so that is taken as -infinity, not 0${andOthers(negative.length)}`, offset]);
    }
    return doubts;
  }
}
