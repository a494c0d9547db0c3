import { InputError, quote } from "../input/errors.js";
import type { Source } from "../input/source.js";
import { constrains, type Objective, type OrderedSet, type Programme, type Terms } from "../linear/programme.js";
import { Bounds } from "./bounds.js";
import { QuadraticSection, readIndicator, readSetLine } from "./extensions.js";
import { Matrix } from "./matrix.js";
import { Records } from "./records.js";

/** The headings that stand alone. A set or a column may have such a name, but then more follows on its line. */
const PLAIN = /^(ROWS|LAZYCONS|USERCUTS|COLUMNS|RHS|RANGES|BOUNDS|QUADOBJ|QMATRIX|SOS|INDICATORS|ENDATA)$/i;
const WITH_ARGUMENT = /^(OBJSEN[SC]E?|OBJNAME|QSECTION|QCMATRIX)$/i;
/** PuLP writes the direction in a comment at the top. */
const SENSE_COMMENT = /^ *\* *SENSE *: *MAX/im;

class MpsReader {
  readonly records: Records;
  private readonly matrix: Matrix;
  private readonly bounds: Bounds;
  private readonly sets: OrderedSet[] = [];
  /** What can be done only when the whole file is read. */
  private readonly deferred: (() => void)[] = [];
  private readonly seen = new Set<string>();
  private readonly noObjective: Terms = { columns: [], factors: [], products: [] };
  private name: string | undefined;
  private direction: Objective["direction"] | undefined;
  private objectiveName: { readonly name: string; readonly offset: number } | undefined;
  /** The heading whose argument is yet to come, on a line of its own. */
  private waiting: string | undefined;

  constructor(
    private readonly source: Source,
    fixed: boolean,
  ) {
    this.records = new Records(source, fixed);
    this.matrix = new Matrix(this.records);
    this.bounds = new Bounds(this.records, this.matrix);
  }

  read(): Programme {
    const { records } = this;
    let readLine = (): void => {
      throw records.expected("a section such as NAME or ROWS");
    };
    while (records.next()) {
      const heading = this.heading();
      if (heading && this.waiting) throw records.error(`${this.waiting} must be followed by its value`);
      if (heading === "ENDATA") return this.finish();
      if (heading) readLine = this.open(heading);
      else if (this.waiting) this.readArgument(this.waiting, records.words);
      else if (!records.indented && records.words.length === 1)
        throw records.error(`the section ${quote(records.words[0])} is not supported, or the file is cut short here`);
      else readLine();
    }
    throw records.error("the file is cut short: it ends without ENDATA");
  }

  private heading(): string | undefined {
    const { words } = this.records;
    const isHeading =
      (words.length === 1 && PLAIN.test(words[0])) ||
      (words.length <= 2 && WITH_ARGUMENT.test(words[0])) ||
      (!this.seen.has("ROWS") && /^NAME$/i.test(words[0]));
    return isHeading ? words[0].toUpperCase() : undefined;
  }

  /** Starts a section, and gives what reads each of its lines. */
  private open(section: string): () => void {
    const { records, matrix, source } = this;
    const argument = records.words.slice(1);
    const needed = /^(NAME|OBJ|ROWS)/.test(section) ? "" : /^(COLUMNS|LAZY|USER)/.test(section) ? "ROWS" : "COLUMNS";
    if (needed && !this.seen.has(needed)) throw records.error(`${section} must come after ${needed}`);
    this.seen.add(section);
    switch (section) {
      case "ROWS":
      case "LAZYCONS":
      case "USERCUTS":
        return () => matrix.readRow();
      case "COLUMNS":
        return () => matrix.readEntries();
      case "RHS":
      case "RANGES":
        return () => matrix.readSides(section);
      case "BOUNDS":
        return () => this.bounds.read();
      case "SOS":
        return () => readSetLine(records, matrix, this.sets);
      case "INDICATORS":
        return () => this.deferred.push(readIndicator(records, matrix, source));
      case "QUADOBJ":
      case "QMATRIX":
      case "QSECTION":
      case "QCMATRIX": {
        if (section === "QCMATRIX" && argument.length === 0) throw records.expected("QCMATRIX and the name of a row");
        const terms = argument.length > 0 ? matrix.row(argument[0]) : this.objectiveRow();
        const quadratic = new QuadraticSection(records, matrix, section, terms);
        this.deferred.push(() => quadratic.complete(source));
        return () => quadratic.read();
      }
      default:
        if (section === "NAME") this.name = argument[0];
        else if (argument.length > 0) this.readArgument(section, argument);
        else this.waiting = section;
        return () => {
          throw records.expected("a section such as ROWS");
        };
    }
  }

  private readArgument(section: string, words: readonly string[]): void {
    const value = words.join(" ");
    this.waiting = undefined;
    if (section === "OBJNAME") this.objectiveName = { name: value, offset: this.records.offset };
    else if (/^(MIN|MAX)(IMI[SZ]E|IMUM)?$/i.test(value)) this.direction = /^MAX/i.test(value) ? "maximize" : "minimize";
    else throw this.records.expected("MAX or MIN");
  }

  /** The row of OBJNAME, or else the first of type N. Further ones constrain nothing. */
  private objectiveRow(): Terms & { name?: string; rhs?: number | undefined } {
    const free = [...this.matrix.rows.values()].filter(({ type }) => type === "N");
    if (!this.objectiveName) return free[0] ?? this.noObjective;
    const { name, offset } = this.objectiveName;
    const row = free.find((each) => each.name === name);
    if (!row) throw this.source.error(`there is no row ${quote(name)} of type N`, offset);
    return row;
  }

  private finish(): Programme {
    const { records, matrix, source } = this;
    if (!this.seen.has("COLUMNS")) throw records.error("the file has no section COLUMNS");
    const doubts = this.bounds.complete();
    for (const task of this.deferred) task();
    if (records.next()) {
      if (this.heading() || /^NAME$/i.test(records.words[0])) throw records.error("the data goes on after ENDATA");
      doubts.push(["what follows ENDATA is not read", records.offset]);
    }
    for (const [cause, offset] of doubts) source.warn(cause, offset);
    const { name, columns, factors, products, rhs = 0 } = this.objectiveRow();
    const top = source.text.slice(0, matrix.offsets[0]);
    const direction = this.direction ?? (SENSE_COMMENT.test(top) ? "maximize" : "minimize");
    return {
      name: this.name,
      // A right side is on the other side of the row, so the constant has the opposite sign.
      objective: { name, direction, columns, factors, products, constant: 0 - rhs },
      columns: matrix.columns,
      rows: [...matrix.rows.values()].filter(constrains),
      sets: this.sets,
    };
  }
}

/**
 * Reads both forms. Splitting at blanks also serves the fixed one, unless a name holds a blank or is left out. That
 * gives a line the wrong number of fields, and the file is then read by columns. If both fail, the one that got further
 * knows the fault.
 */
export function readMps(source: Source): Programme {
  const failures: { error: InputError; reached: number }[] = [];
  for (const fixed of [false, true]) {
    const reader = new MpsReader(source, fixed);
    try {
      return reader.read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push({ error, reached: reader.records.offset });
    }
  }
  throw failures[failures[1].reached > failures[0].reached ? 1 : 0].error;
}
