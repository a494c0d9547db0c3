// The sections that every MPS file has: ROWS, COLUMNS, and the right sides in RHS and RANGES.

import { quote } from "../input/errors.js";
import { type Column, newColumn, type Row } from "../linear/programme.js";
import type { Records } from "./records.js";

export interface MpsRow extends Row {
  /** N, L, G or E. */
  readonly type: string;
  rhs: number | undefined;
  range: number | undefined;
}

export class Matrix {
  readonly rows = new Map<string, MpsRow>();
  readonly columns: Column[] = [];
  /** Where each column starts in the file. */
  readonly offsets: number[] = [];
  private readonly indexes = new Map<string, number>();
  private readonly setNames = new Map<string, string>();
  private integer = false;

  constructor(private readonly records: Records) {}

  hasColumn(name: string): boolean {
    return this.indexes.has(name);
  }

  column(name: string): number {
    const index = this.indexes.get(name);
    if (index === undefined) throw this.records.error(`there is no column ${quote(name)} in COLUMNS`);
    return index;
  }

  row(name: string): MpsRow {
    const row = this.rows.get(name);
    if (!row) throw this.records.error(`there is no row ${quote(name)} in ROWS`);
    return row;
  }

  /** The fields of the current line, up to a comment. That starts with `$`, from the third field on, unless a name does. */
  fields(blankName?: string): string[] {
    const fields = this.records.fields(blankName);
    for (let k = 2; k < fields.length; k++)
      if (fields[k][0] === "$" && !this.rows.has(fields[k]) && !this.indexes.has(fields[k])) return fields.slice(0, k);
    return fields;
  }

  /** Some solvers take only a section's first set, and others all of them, so several are refused. */
  checkSet(section: string, name: string): void {
    const first = this.setNames.get(section);
    if (first === undefined) this.setNames.set(section, name);
    else if (first !== name)
      throw this.records.error(
        `${section} has a second set, ${quote(name)}, after ${quote(first)}; remove one, or give both one name`,
      );
  }

  readRow(): void {
    const { records } = this;
    const fields = this.fields();
    const [type, name] = [fields[0].toUpperCase(), fields[1]];
    if (type === "N" && fields.length === 6)
      throw records.error("several objectives with priorities are not supported");
    if (fields.length !== 2 || !/^[NLGE]$/.test(type)) throw records.expected("N, L, G or E and the name of a row");
    if (this.rows.has(name)) throw records.error(`the row ${quote(name)} is listed twice`);
    const [columns, factors, products] = [[], [], []];
    const [lower, upper] = limitsOf(type, 0, undefined);
    this.rows.set(name, { name, type, columns, factors, products, lower, upper, rhs: undefined, range: undefined });
  }

  readEntries(): void {
    const { records, columns } = this;
    const last = columns[columns.length - 1]?.name;
    const fields = this.fields(last);
    if (fields.length === 3 && /^['"]?MARKER['"]?$/i.test(fields[1]) && !this.rows.has(fields[1])) {
      this.readMarker(fields[2]);
      return;
    }
    if (fields.length !== 3 && fields.length !== 5)
      throw records.expected("a column, and one or two pairs of a row and a number");
    const name = fields[0];
    if (name !== last) {
      if (this.indexes.has(name)) throw records.error(`the entries of the column ${quote(name)} must stand together`);
      this.indexes.set(name, columns.length);
      this.offsets.push(records.offset);
      columns.push(newColumn(name));
      columns[columns.length - 1].integer = this.integer;
    }
    const column = columns.length - 1;
    for (let k = 1; k < fields.length; k += 2) {
      const row = this.row(fields[k]);
      if (row.columns.length > 0 && row.columns[row.columns.length - 1] === column)
        throw records.error(`the column ${quote(name)} has two entries in the row ${quote(row.name)}`);
      const factor = records.number(fields[k + 1], "a coefficient");
      if (factor === 0) continue;
      row.columns.push(column);
      row.factors.push(factor);
    }
  }

  /** A line of RHS or RANGES. The name of its set may be left out. */
  readSides(section: "RHS" | "RANGES"): void {
    const { records } = this;
    const fields = this.fields();
    if (fields.length < 2 || fields.length > 5 || (fields.length % 2 === 0 && !this.rows.has(fields[0])))
      throw records.expected("the name of a set, and one or two pairs of a row and a number");
    if (fields.length % 2 === 1) this.checkSet(section, fields[0]);
    const [key, what] = section === "RHS" ? (["rhs", "right side"] as const) : (["range", "range"] as const);
    for (let k = fields.length % 2; k < fields.length; k += 2) {
      const row = this.row(fields[k]);
      if (row[key] !== undefined) throw records.error(`the row ${quote(row.name)} has a second ${what}`);
      row[key] =
        row.type === "N" ? records.number(fields[k + 1], "a number") : records.limit(fields[k + 1], `a ${what}`);
      [row.lower, row.upper] = limitsOf(row.type, row.rhs ?? 0, row.range);
      if (!(row.lower < Infinity && row.upper > -Infinity))
        throw records.error(`the row ${quote(row.name)} can never hold, as its right side counts as infinite`);
    }
  }

  private readMarker(word: string): void {
    const marker = word.replace(/['"]/g, "").toUpperCase();
    if (marker !== "INTORG" && marker !== "INTEND")
      throw this.records.error(`the marker ${quote(word)} is not supported; expected 'INTORG' or 'INTEND'`);
    this.integer = marker === "INTORG";
  }
}

/** A range widens a row away from its right side. Only for an equality does its sign say which way. */
function limitsOf(type: string, rhs: number, range: number | undefined): [lower: number, upper: number] {
  if (type === "N") return [-Infinity, Infinity];
  const width = Math.abs(range ?? (type === "E" ? 0 : Infinity));
  const upwards = type === "G" || (type === "E" && (range ?? 0) > 0);
  if (width === Infinity) return upwards ? [rhs, Infinity] : [-Infinity, rhs];
  return upwards ? [rhs, rhs + width] : [rhs - width, rhs];
}
