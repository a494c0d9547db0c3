// The sums of an LP file: terms, constants, and quadratic terms in brackets.

import { quote } from "../input/errors.js";
import { type Column, newColumn, numberIn, type Product, type Terms } from "../linear/programme.js";
import { isSign, type Tokens } from "./tokens.js";

export interface Sum extends Terms {
  constant: number;
}

/** A column exists from where it is first named. */
export class Columns {
  readonly all: Column[] = [];
  private readonly indexes = new Map<string, number>();

  has(name: string): boolean {
    return this.indexes.has(name);
  }

  indexOf(name: string): number {
    const known = this.indexes.get(name);
    if (known !== undefined) return known;
    this.indexes.set(name, this.all.length);
    return this.all.push(newColumn(name)) - 1;
  }
}

export class SumReader {
  /** By column: its place in the last sum that held it. A column that is named twice gets one term. */
  private readonly places: number[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly columns: Columns,
    private readonly atHeading: () => boolean,
  ) {}

  /** Reads terms for as long as signs join them. There may be none. */
  read(): Sum {
    const { tokens } = this;
    const sum: Sum = { columns: [], factors: [], products: [], constant: 0 };
    const named = tokens.is("name") && (tokens.current.indent < 0 || !this.atHeading());
    if (named || tokens.is("number") || tokens.is("[")) this.readTerm(sum, 1);
    while (isSign(tokens.current)) this.readTerm(sum, tokens.signs());
    const { kind, indent } = tokens.current;
    if (indent < 0 && (kind === "*" || kind === "^"))
      throw tokens.error("a product must stand in brackets, as in [ 2 x * y + x ^ 2 ]");
    return sum;
  }

  private readTerm(sum: Sum, sign: number): void {
    const { tokens, places } = this;
    let factor = sign;
    if (tokens.is("number")) {
      const number = tokens.take();
      factor *= numberIn(number.text);
      if (!tokens.accept("*") && !(tokens.is("name") && !this.atHeading() && tokens.peek().kind !== ":")) {
        sum.constant += factor;
        return;
      }
      if (!Number.isFinite(factor))
        throw tokens.error(`expected a coefficient, but found ${quote(number.text)}`, number.start);
    }
    if (tokens.accept("[")) {
      this.readBrackets(sum, factor);
      return;
    }
    if (tokens.current.indent >= 0 && tokens.is("name") && this.atHeading()) throw tokens.expected("a term");
    const column = this.column();
    if (sum.columns[places[column] ?? 0] === column) sum.factors[places[column] ?? 0] += factor;
    else {
      places[column] = sum.columns.push(column) - 1;
      sum.factors.push(factor);
    }
  }

  private column(): number {
    return this.columns.indexOf(this.tokens.expect("name", "the name of a column").text);
  }

  private readBrackets(sum: Sum, scale: number): void {
    const { tokens } = this;
    const products: Product[] = [];
    while (!tokens.accept("]")) {
      if (products.length > 0 && !isSign(tokens.current)) throw tokens.expected('"+", "-" or "]"');
      let factor = tokens.signs();
      if (tokens.is("number")) {
        factor *= tokens.number("a coefficient");
        tokens.accept("*");
      }
      const first = this.column();
      let second = first;
      if (tokens.accept("*")) second = this.column();
      else {
        tokens.expect("^", 'in brackets, a product with "*" or a square with "^ 2"');
        if (numberIn(tokens.current.text) !== 2) throw tokens.expected("the exponent 2");
        tokens.take();
      }
      products.push({ first, second, factor });
    }
    const { start } = tokens.current;
    const divisor = tokens.accept("/") ? tokens.number("a divisor") : 1;
    for (const { first, second, factor } of products) {
      const scaled = (scale * factor) / divisor;
      if (!Number.isFinite(scaled)) throw tokens.error("a coefficient in these brackets is not finite", start);
      if (scaled !== 0) sum.products.push({ first, second, factor: scaled });
    }
  }
}
