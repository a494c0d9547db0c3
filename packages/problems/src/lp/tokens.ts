// Splits an LP file into tokens. Blanks between them are optional, as in CPLEX: "3x-2y" is two terms.

import { type InputError, quote } from "../input/errors.js";
import type { Source } from "../input/source.js";
import { adviceOnNumber, numberIn } from "../linear/programme.js";

type Sign = "+" | "-" | "*" | "^" | "/" | ":" | "[" | "]" | "<=" | ">=" | "=" | "->" | "<->";

export interface Token {
  readonly kind: Sign | "name" | "number" | "end";
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** For the first token of a line, how many blanks come before it. Otherwise −1. */
  readonly indent: number;
}

/** Strict comparisons mean the same as the others. */
const SPELLINGS: Readonly<Record<string, Sign>> = {
  "<": "<=",
  "=<": "<=",
  ">": ">=",
  "=>": ">=",
  "==": "=",
  "≤": "<=",
  "≥": ">=",
};
const SIGN = /<->|->|[<>=]=|=[<>]|[-+*^/:[\]<>=≤≥]/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
/** "2D3" is twice the column D3, unless a column follows or it is a right side. */
const FORTRAN_EXPONENT = /d[+-]?\d+(?![^\s\\])/iy;
const NAME_FOLLOWS = / +[a-z_]/iy;
/** Signs may stand between a name's brackets, as in "flow[2,-1]". */
const NAME = /(?:\[[^\s[\]\\]*\]|\([^\s()\\]*\)|[^-+*^:[\]<>=≤≥\s\\]){1,10000}/y;
/** Gurobi puts blanks around every sign, and allows signs in names. */
const GUROBI_NAME = /[^\s:^\\]+/y;
const GUROBI_HEADER = /^\\ LP format - for model browsing/m;
const HEADER_LENGTH = 1000;

export const isRelation = ({ kind }: Token): boolean => kind === "<=" || kind === ">=" || kind === "=";
export const isSign = ({ kind }: Token): boolean => kind === "+" || kind === "-";

export class Tokens {
  current: Token;
  private previous: Token | undefined;
  private readonly ahead: Token[] = [];
  private readonly namePattern: RegExp;
  private position = 0;
  private afterRelation = false;

  constructor(private readonly source: Source) {
    this.namePattern = GUROBI_HEADER.test(source.text.slice(0, HEADER_LENGTH)) ? GUROBI_NAME : NAME;
    this.current = this.scan();
  }

  /** A token after the current one. */
  peek(distance = 1): Token {
    while (this.ahead.length < distance) this.ahead.push(this.scan());
    return this.ahead[distance - 1];
  }

  /** Gives the current token, and moves on. */
  take(): Token {
    this.previous = this.current;
    this.current = this.ahead.shift() ?? this.scan();
    return this.previous;
  }

  is(kind: Token["kind"]): boolean {
    return this.current.kind === kind;
  }

  accept(kind: Token["kind"]): boolean {
    if (!this.is(kind)) return false;
    this.take();
    return true;
  }

  expect(kind: Token["kind"], what: string): Token {
    if (!this.is(kind)) throw this.expected(what);
    return this.take();
  }

  /** 1 or −1 for any number of signs. */
  signs(): number {
    let sign = 1;
    while (isSign(this.current)) if (this.take().kind === "-") sign = -sign;
    return sign;
  }

  /** A number with its signs. It may be infinite. */
  number(what: string): number {
    return this.signs() * numberIn(this.expect("number", what).text) + 0;
  }

  expected(what: string, advice = ""): InputError {
    const { kind, text, start } = this.current;
    if (kind === "end") return this.error(`the file is cut short: expected ${what}`, this.previous?.start);
    return this.error(`expected ${what}, but found ${quote(text)}${advice}`, start);
  }

  error(cause: string, offset = this.current.start): InputError {
    return this.source.error(cause, offset);
  }

  private endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.source.text) ? pattern.lastIndex : start;
  }

  private scan(): Token {
    const { text } = this.source;
    let start = this.position;
    let lineStart = start === 0 ? 0 : -1;
    for (; start < text.length; start++) {
      const character = text[start];
      if (character === "\n") lineStart = start + 1;
      // "#" also occurs in names, so it starts a comment only as a word of its own.
      else if (character === "\\" || (character === "#" && (text[start + 1] ?? "").trim() === ""))
        start = this.source.endOfLine(start) - 1;
      else if (character !== " ") break;
    }
    const token = this.tokenAt(start, lineStart < 0 ? -1 : start - lineStart);
    this.position = token.end;
    this.afterRelation = isRelation(token) || (this.afterRelation && isSign(token));
    return token;
  }

  private tokenAt(start: number, indent: number): Token {
    const { text } = this.source;
    if (start >= text.length) return { kind: "end", text: "", start, end: start, indent: 0 };
    let end = this.endOf(SIGN, start);
    if (end > start) {
      const sign = text.slice(start, end);
      return { kind: SPELLINGS[sign] ?? sign, text: sign, start, end, indent };
    }
    end = this.endOf(NUMBER, start);
    if (end > start) {
      const longer = this.endOf(FORTRAN_EXPONENT, end);
      if (longer > end && (this.afterRelation || this.endOf(NAME_FOLLOWS, longer) > longer)) end = longer;
      if (text[end] === "," || text[end] === "." || Number.isNaN(numberIn(text.slice(start, end)))) {
        const word = text.slice(start, this.endOf(NAME, start));
        throw this.source.error(`expected a number, but found ${quote(word)}${adviceOnNumber(word)}`, start);
      }
      return { kind: "number", text: text.slice(start, end), start, end, indent };
    }
    end = this.endOf(this.namePattern, start);
    const name = text.slice(start, end);
    return { kind: /^inf(inity)?$/i.test(name) ? "number" : "name", text: name, start, end, indent };
  }
}
