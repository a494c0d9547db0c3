import { type InputError, quote } from "../input/errors.js";
import type { Source } from "../input/source.js";
import { adviceOnNumber, asLimit, numberIn } from "../linear/programme.js";

const SPACE = 32;

/** The six fields of the fixed form. Punched cards had their numbers from column 73 on. */
const FIXED_FIELDS = /^ (.{2}) (.{8}) {2}(.{8}) {2}(.{12}) {3}(.{8}) {2}(.{12}) {11}/;
const CARD_WIDTH = 72;

/** The lines of an MPS file that are neither blank nor comments, one at a time. */
export class Records {
  /** The current line, split at blanks. */
  words: string[] = [];
  /** Where it starts. */
  offset = 0;
  private end = -1;

  constructor(
    private readonly source: Source,
    private readonly fixed: boolean,
  ) {}

  get indented(): boolean {
    return this.source.text.charCodeAt(this.offset) === SPACE;
  }

  /** Moves to the next line, if there is one. */
  next(): boolean {
    const { text } = this.source;
    while (this.end + 1 < text.length) {
      const start = this.end + 1;
      const end = this.source.endOfLine(start);
      this.end = end;
      if (text[start] === "*") continue;
      const words: string[] = [];
      for (let at = start; at < end; at++) {
        if (text.charCodeAt(at) === SPACE) continue;
        const from = at;
        while (at < end && text.charCodeAt(at) !== SPACE) at++;
        const word = text.slice(from, at);
        // Both signs also occur in names, so they start a comment only as words of their own.
        if (word === "#" || (word === "*" && words.length === 0)) break;
        words.push(word);
      }
      if (words.length === 0) continue;
      this.words = words;
      this.offset = start;
      return true;
    }
    return false;
  }

  /** The fields of a line of data that are not blank. In the fixed form, `blankName` stands in for a blank first name. */
  fields(blankName = ""): string[] {
    if (!this.fixed) return this.words;
    const line = this.source.text.slice(this.offset, this.end).replace(/^(.{14}|.{39})\$.*/, "$1");
    const match = FIXED_FIELDS.exec(line.padEnd(CARD_WIDTH));
    if (!match) throw this.error("the line does not keep to the columns of the fixed form, as those before it do");
    return match
      .slice(1)
      .map((field, k) => field.trim() || (k === 1 ? blankName : ""))
      .filter((field) => field !== "");
  }

  /** A finite number. `what` says in an error what was expected. */
  number(word: string, what: string): number {
    const value = numberIn(word);
    if (Number.isFinite(value)) return value;
    throw this.error(`expected ${what}, but found ${quote(word)}${adviceOnNumber(word)}`);
  }

  /** A number that may be infinite. */
  limit(word: string, what: string): number {
    const value = numberIn(word);
    return Number.isNaN(value) ? this.number(word, what) : asLimit(value);
  }

  /** An error for a line that has too few or too many fields. */
  expected(what: string): InputError {
    const rest = this.source.text.slice(this.end, this.end + 2).trim();
    const cut = rest === "" && this.end + 2 >= this.source.text.length ? "; the file seems to be cut short" : "";
    return this.error(`expected ${what}, but found ${quote(this.words.join(" "))}${cut}`);
  }

  error(cause: string): InputError {
    return this.source.error(cause, this.offset);
  }
}
