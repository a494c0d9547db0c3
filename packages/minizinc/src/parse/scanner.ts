import type { InputError } from "@scree/problems";
import { quote, type Source } from "@scree/problems/internal";
import { isDigit, type Key, lengthOfName, numberAt } from "./symbols.js";

const isLetter = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
const SPACE = 32;
const PERCENT = 37;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;

const NUMBER = /0x[\da-f]+|0o[0-7]+|\d+(\.\d+)?(e[+-]?\d+)?/iy;
const STRING = /"(?:[^"\\\n]|\\.)*"/y;

/** Reads the tokens of FlatZinc's text form. It always stands at the start of one. */
export class Scanner {
  at = 0;
  /** Whether the last number was written as a float. */
  sawFloat = false;
  private readonly text: string;

  constructor(private readonly source: Source) {
    this.text = source.text;
    this.moveTo(0);
  }

  get ended(): boolean {
    return this.at >= this.text.length;
  }

  get atWord(): boolean {
    return isLetter(this.text.charCodeAt(this.at));
  }

  get atNumber(): boolean {
    const code = this.text.charCodeAt(this.at);
    return isDigit(code) || code === MINUS;
  }

  /** Passes a sign of one or two characters, if it is next. */
  take(sign: string): boolean {
    const { text, at } = this;
    if (text.charCodeAt(at) !== sign.charCodeAt(0)) return false;
    if (sign.length > 1 && text.charCodeAt(at + 1) !== sign.charCodeAt(1)) return false;
    this.moveTo(at + sign.length);
    return true;
  }

  expect(sign: string): void {
    if (!this.take(sign)) throw this.unexpected(`"${sign}"`);
  }

  takeWord(word: string): boolean {
    const { text, at } = this;
    for (let i = 0; i < word.length; i++) if (text.charCodeAt(at + i) !== word.charCodeAt(i)) return false;
    const next = text.charCodeAt(at + word.length);
    if (isLetter(next) || isDigit(next)) return false;
    this.moveTo(at + word.length);
    return true;
  }

  expectWord(word: string): void {
    if (!this.takeWord(word)) throw this.unexpected(`"${word}"`);
  }

  word(): string {
    if (!this.atWord) throw this.unexpected("a name");
    return this.cut(this.endOfWord());
  }

  key(): Key {
    const { text, at } = this;
    const number = numberAt(text, at);
    if (number < 0) return this.word();
    const end = at + lengthOfName(number);
    const next = text.charCodeAt(end);
    if (isLetter(next) || isDigit(next)) return this.word();
    this.moveTo(end);
    return number;
  }

  number(): number {
    const { text } = this;
    const negative = text.charCodeAt(this.at) === MINUS;
    const start = this.at + Number(negative);
    let end = start;
    let value = 0;
    while (isDigit(text.charCodeAt(end))) value = 10 * value + (text.charCodeAt(end++) - ZERO);
    if (end === start) throw this.unexpected("a number");
    const next = text.charCodeAt(end);
    this.sawFloat = false;
    if (isLetter(next) || (next === DOT && isDigit(text.charCodeAt(end + 1)))) {
      NUMBER.lastIndex = start;
      const [written, fraction, exponent] = NUMBER.exec(text) as RegExpExecArray;
      this.sawFloat = Boolean(fraction ?? exponent);
      [value, end] = [Number(written), start + written.length];
    }
    this.moveTo(end);
    return negative ? 0 - value : value;
  }

  /** With its escapes as written. Nothing if no string is next. */
  string(): string | undefined {
    STRING.lastIndex = this.at;
    return STRING.test(this.text) ? this.cut(STRING.lastIndex).slice(1, -1) : undefined;
  }

  skipItem(): void {
    const end = this.text.indexOf(";", this.at);
    this.moveTo(end < 0 ? this.text.length : end);
    this.expect(";");
  }

  unexpected(wanted: string): InputError {
    const token = this.text.slice(this.at, Math.max(this.endOfWord(), this.at + 1));
    if (!this.ended) return this.source.error(`expected ${wanted}, but found ${quote(token)}`, this.at);
    return this.source.error(`expected ${wanted}, but the file ends`, this.text.trimEnd().length);
  }

  private endOfWord(): number {
    const { text } = this;
    let end = this.at;
    for (let code = text.charCodeAt(end); isLetter(code) || isDigit(code); ) code = text.charCodeAt(++end);
    return end;
  }

  private cut(end: number): string {
    const token = this.text.slice(this.at, end);
    this.moveTo(end);
    return token;
  }

  /** Goes on past blanks and comments. */
  private moveTo(offset: number): void {
    const { text } = this;
    let at = offset;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code <= SPACE) at++;
      else if (code === PERCENT) at = this.source.endOfLine(at);
      else break;
    }
    this.at = at;
  }
}
