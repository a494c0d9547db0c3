// The sections that solvers have added to MPS: quadratic terms, special ordered sets and indicators.

import { quote } from "../input/errors.js";
import type { Source } from "../input/source.js";
import { isBinary, numberIn, type OrderedSet, type Terms } from "../linear/programme.js";
import type { Matrix } from "./matrix.js";
import type { Records } from "./records.js";

interface Entry {
  readonly first: number;
  readonly second: number;
  readonly value: number;
  readonly offset: number;
}

/** One section with a symmetric matrix Q. QCMATRIX adds xᵀQx to its row, and the others half of that. */
export class QuadraticSection {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly records: Records,
    private readonly matrix: Matrix,
    private readonly section: string,
    private readonly terms: Terms,
  ) {}

  read(): void {
    const { records, matrix, entries } = this;
    const fields = matrix.fields();
    if (fields.length !== 3 && fields.length !== 5) throw records.expected("two columns and a number");
    const first = matrix.column(fields[0]);
    for (let k = 1; k < fields.length; k += 2) {
      const second = matrix.column(fields[k]);
      const key = `${first} ${second}`;
      if (entries.has(key)) throw records.error(`the pair ${quote(fields[0])}, ${quote(fields[k])} is listed twice`);
      entries.set(key, {
        first,
        second,
        value: records.number(fields[k + 1], "a coefficient"),
        offset: records.offset,
      });
    }
  }

  /** QMATRIX and QCMATRIX list both triangles. QUADOBJ and QSECTION list one, or both if they agree. */
  complete(source: Source): void {
    const { section, entries } = this;
    for (const { first, second, value, offset } of entries.values()) {
      const mirror = entries.get(`${second} ${first}`)?.value;
      if (section !== "QCMATRIX" && value !== (mirror ?? (section === "QMATRIX" ? 0 : value))) {
        const advice = mirror === undefined ? "; one triangle alone belongs in QUADOBJ" : "";
        throw source.error(`${section} must be symmetric, but this entry has no equal mirror image${advice}`, offset);
      }
      if (first > second && mirror !== undefined) continue;
      const full = first === second ? value : value + (mirror ?? (section === "QCMATRIX" ? 0 : value));
      if (full !== 0) this.terms.products.push({ first, second, factor: section === "QCMATRIX" ? full : full / 2 });
    }
  }
}

/** A line of SOS: a heading such as `S2 SOS name 1`, or a member as `column weight`, `column:weight` or with its set first. */
export function readSetLine(records: Records, matrix: Matrix, sets: OrderedSet[]): void {
  const given = matrix.fields();
  const joined = /^(.+):([^:]+)$/.exec(given[given.length - 1]);
  const fields = joined ? [...given.slice(0, -1), joined[1], joined[2]] : given;
  const [name, weight] = fields.slice(-2);
  const isMember = fields.length <= 3 && matrix.hasColumn(name) && !Number.isNaN(numberIn(weight ?? ""));
  if (!isMember && /^S[12]$/i.test(given[0])) {
    const own = given[given.length > 2 && /^SOS$/i.test(given[1]) ? 2 : 1];
    sets.push({ name: own ?? `SOS ${sets.length + 1}`, type: given[0][1] === "1" ? 1 : 2, members: [] });
    return;
  }
  if (sets.length === 0) throw records.expected("S1 or S2 and the name of a set");
  if (fields.length !== 2 && fields.length !== 3) throw records.expected("a column and its weight");
  sets[sets.length - 1].members.push({ column: matrix.column(name), weight: records.number(weight, "a weight") });
}

/** Reads a line of INDICATORS. It gives a check to be made once all bounds are known. */
export function readIndicator(records: Records, matrix: Matrix, source: Source): () => void {
  const fields = matrix.fields();
  const value = numberIn(fields[3] ?? "");
  if (fields.length !== 4 || fields[0].toUpperCase() !== "IF" || (value !== 0 && value !== 1))
    throw records.expected("IF, a row, a column, and 0 or 1");
  const [row, column, { offset }] = [matrix.row(fields[1]), matrix.column(fields[2]), records];
  if (row.indicator) throw records.error(`the row ${quote(row.name)} has a second indicator`);
  if (row.type === "N") throw records.error(`the row ${quote(row.name)} is no constraint, so it can have no indicator`);
  row.indicator = { column, value };
  return () => {
    if (!isBinary(matrix.columns[column]))
      throw source.error(`the indicator ${quote(fields[2])} is not binary`, offset);
  };
}
