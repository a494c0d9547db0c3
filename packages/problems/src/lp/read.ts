import { quote } from "../input/errors.js";
import type { Source } from "../input/source.js";
import {
  asLimit,
  constrains,
  isBinary,
  type Objective,
  type OrderedSet,
  type Programme,
  type Row,
} from "../linear/programme.js";
import { type Heading, headingAt, type Section } from "./headings.js";
import { Columns, type Sum, SumReader } from "./sums.js";
import { isRelation, isSign, type Token, Tokens } from "./tokens.js";

interface Limits {
  lower: number;
  upper: number;
}

/** glpk writes the objective's constant as a comment, and does not read it back. */
const GLPK_CONSTANT = /^\\\* constant term = (\S+) \*\\/m;

const isConstant = ({ columns, products }: Sum): boolean => columns.length + products.length === 0;

class LpReader {
  private readonly tokens: Tokens;
  private readonly columns = new Columns();
  private readonly sums: SumReader;
  private readonly rows: Row[] = [];
  private readonly sets: OrderedSet[] = [];
  private readonly binaries: number[] = [];
  /** By column: where it is first used as an indicator, and where it was last bounded. */
  private readonly indicators = new Map<number, number>();
  private readonly bounded = new Map<number, number>();
  private open: Heading | undefined;

  constructor(private readonly source: Source) {
    this.tokens = new Tokens(source);
    this.sums = new SumReader(this.tokens, this.columns, () => this.heading() !== undefined);
  }

  read(): Programme {
    const { tokens } = this;
    const objective = this.readObjective();
    for (let section = this.enter(); section !== "end"; section = this.enter()) {
      while (!tokens.is("end") && !this.heading()) {
        if (section === "constraints") this.readRow();
        else if (section === "bounds") this.readBound();
        else if (section === "sos") this.readSetItem();
        else this.readListed(section);
      }
    }
    if (!tokens.is("end")) throw tokens.error("the data goes on after End");
    this.complete();
    return {
      name: undefined,
      objective,
      columns: this.columns.all,
      rows: this.rows.filter(constrains),
      sets: this.sets,
    };
  }

  private heading(): Heading | undefined {
    return headingAt(this.tokens, this.open, (name) => this.columns.has(name));
  }

  /** Passes the heading that must come next. */
  private enter(): Section {
    const { tokens } = this;
    const heading = this.heading();
    if (!heading) throw tokens.expected(tokens.is("end") ? "End" : '"+", "-" or a section such as Subject To');
    if (heading.section === "unsupported") throw tokens.error(`the section ${quote(heading.text)} is not supported`);
    if (this.open && /^m..imize$/.test(heading.section)) throw tokens.error("a second objective is not supported");
    for (let passed = 0; passed < heading.length; passed++) tokens.take();
    this.open = heading;
    return heading.section;
  }

  private label(): string | undefined {
    const { tokens } = this;
    if (!(tokens.is("name") || tokens.is("number")) || tokens.peek().kind !== ":") return undefined;
    const { text } = tokens.take();
    tokens.take();
    return text;
  }

  private readObjective(): Objective {
    const { tokens } = this;
    const direction = this.heading()?.section;
    if (direction !== "minimize" && direction !== "maximize") throw tokens.expected("Minimize or Maximize");
    this.enter();
    if (/^multi(-objectives)?$/i.test(tokens.current.text) && /^multi-obj/i.test(this.restOfLine()))
      throw tokens.error("several objectives (multi-objectives) are not supported");
    const name = this.heading() ? undefined : this.label();
    const { start } = tokens.current;
    const sum = this.sums.read();
    if (!Number.isFinite(sum.constant)) throw tokens.error("the objective's constant is not finite", start);
    return { ...sum, name, direction };
  }

  private restOfLine(): string {
    const { start } = this.tokens.current;
    return this.source.text.slice(start, this.source.endOfLine(start));
  }

  private relation(): Token {
    if (!isRelation(this.tokens.current)) throw this.tokens.expected('"+", "-" or a comparison such as "<="');
    return this.tokens.take();
  }

  /** Applies a comparison with a number, which stands on the right unless `reversed`. */
  private restrict(limits: Limits, relation: Token, value: number, reversed: boolean): void {
    if (relation.kind !== (reversed ? ">=" : "<=")) limits.lower = value;
    if (relation.kind !== (reversed ? "<=" : ">=")) limits.upper = value;
    if (!(limits.lower < Infinity && limits.upper > -Infinity))
      throw this.tokens.error("this can never hold, as its limit counts as infinite", relation.start);
  }

  /** The second comparison of a range, which must point the same way as the first. */
  private secondRelation(first: Token): Token {
    if (first.kind === "=" || !this.tokens.is(first.kind))
      throw this.tokens.error('a range needs "<=" twice or ">=" twice');
    return this.tokens.take();
  }

  private readRow(): void {
    const { tokens } = this;
    const name = this.label() ?? "";
    const { start } = tokens.current;
    let row = this.readComparison(name);
    if (tokens.is("<->")) throw tokens.error('an indicator that works both ways, "<->", is not supported');
    if (tokens.accept("->")) {
      const { columns, factors, products, lower, upper } = row;
      if (
        columns.length !== 1 ||
        products.length > 0 ||
        factors[0] !== 1 ||
        lower !== upper ||
        lower * (lower - 1) !== 0
      )
        throw tokens.error('expected "column = 0" or "column = 1" before "->"', start);
      if (!this.indicators.has(columns[0])) this.indicators.set(columns[0], start);
      row = { ...this.readComparison(name), indicator: { column: columns[0], value: lower } };
    }
    // Without this, "x >= 2 y" would lend its last term to the next row.
    if (tokens.current.indent < 0 && tokens.peek().kind !== ":" && !this.heading())
      throw tokens.expected("the end of the row", "; the right side must be one number");
    this.rows.push(row);
  }

  /** `sum <= number`, `number <= sum` or `number <= sum <= number`, with any comparison. */
  private readComparison(name: string): Row {
    const { tokens } = this;
    const limits = { lower: -Infinity, upper: Infinity };
    const { start } = tokens.current;
    let sum = this.sums.read();
    const hasLeft = tokens.current.start > start;
    let relation: Token | undefined = this.relation();
    if (hasLeft && isConstant(sum) && this.termFollows()) {
      const left = asLimit(sum.constant);
      sum = this.sums.read();
      this.restrict(limits, relation, left - sum.constant, true);
      relation = isRelation(tokens.current) ? this.secondRelation(relation) : undefined;
    }
    if (!Number.isFinite(sum.constant)) throw tokens.error("the row has a constant that is not finite", start);
    if (relation) {
      const sign = tokens.signs();
      if (!tokens.is("number")) throw tokens.expected("a number", "; columns belong on the left side");
      this.restrict(limits, relation, asLimit(sign * tokens.number("a number")) - sum.constant + 0, false);
    }
    return { name, columns: sum.columns, factors: sum.factors, products: sum.products, ...limits };
  }

  /** Whether more than a number follows a comparison on its line. */
  private termFollows(): boolean {
    const { tokens } = this;
    const at = isSign(tokens.current) ? 1 : 0;
    return (at === 0 ? tokens.current : tokens.peek(at)).kind !== "number" || tokens.peek(at + 1).indent < 0;
  }

  private readBound(): void {
    const { tokens } = this;
    const left = tokens.is("name") ? undefined : asLimit(tokens.number("a bound, or a section"));
    if (left !== undefined && !isRelation(tokens.current))
      throw tokens.expected('a comparison such as "<="', "; a bound has no coefficient");
    const first = left === undefined ? undefined : tokens.take();
    const { text, start } = tokens.expect("name", "the name of a column");
    const index = this.columns.indexOf(text);
    const column = this.columns.all[index];
    this.bounded.set(index, start);
    if (first) this.restrict(column, first, left as number, true);
    if (isRelation(tokens.current)) {
      const relation = first ? this.secondRelation(first) : tokens.take();
      this.restrict(column, relation, asLimit(tokens.number("a number")), false);
    } else if (!first) {
      if (!/^free$/i.test(tokens.current.text))
        throw tokens.error(`expected a comparison or "free" after ${quote(text)}, which is no known section`, start);
      tokens.take();
      [column.lower, column.upper] = [-Infinity, Infinity];
    }
    if (tokens.current.indent < 0 && tokens.is("name") && tokens.peek().indent >= 0 && !this.heading())
      throw tokens.expected("the end of the bound", "; a bound must be one number");
  }

  private readListed(section: Section): void {
    const { tokens, columns } = this;
    const { text, start, indent } = tokens.expect("name", "the name of a column, or a section");
    if (
      !columns.has(text) &&
      indent >= 0 &&
      indent <= (this.open as Heading).first.indent &&
      tokens.current.indent >= 0
    )
      this.source.warn(`${quote(text)} is no known section, so it is read as a column that no row uses`, start);
    const index = columns.indexOf(text);
    columns.all[index][section === "semis" ? "semi" : "integer"] = true;
    if (section === "binaries") this.binaries.push(index);
  }

  /** The start of a set, `name: S1::` with or without the name, or a member, `column:weight`. */
  private readSetItem(): void {
    const { tokens, sets } = this;
    const name = tokens.peek(2).kind === "name" ? this.label() : undefined;
    if (name !== undefined || tokens.peek(2).kind === ":") {
      if (!/^S[12]$/i.test(tokens.current.text)) throw tokens.expected("S1 or S2");
      sets.push({ name: name ?? `SOS ${sets.length + 1}`, type: tokens.take().text[1] === "1" ? 1 : 2, members: [] });
      for (const _ of "::") tokens.expect(":", '"::"');
      return;
    }
    if (sets.length === 0) throw tokens.expected('a set, as in "name: S1:: x:1 y:2"');
    const column = this.columns.indexOf(tokens.expect("name", "the name of a column").text);
    tokens.expect(":", '":" and a weight');
    sets[sets.length - 1].members.push({ column, weight: tokens.number("a weight") });
  }

  private complete(): void {
    const { source, rows } = this;
    const columns = this.columns.all;
    for (const column of this.binaries.map((index) => columns[index]))
      [column.lower, column.upper] = [Math.max(column.lower, 0), Math.min(column.upper, 1)];
    for (const [index, offset] of this.indicators)
      if (!isBinary(columns[index]))
        throw source.error(`the indicator ${quote(columns[index].name)} is not binary`, offset);
    const crossed = [...this.bounded].find(([index]) => columns[index].lower === 0 && columns[index].upper < 0);
    if (crossed) {
      const { name, upper } = columns[crossed[0]];
      source.warn(`${quote(name)} keeps its lower bound of 0; for none, write -inf <= ${name} <= ${upper}`, crossed[1]);
    }
    const constant = GLPK_CONSTANT.exec(source.text);
    if (constant)
      source.warn(`the objective's constant, ${constant[1]}, is only a comment, and is not added`, constant.index);
    const taken = new Set(rows.map(({ name }) => name));
    for (const [index, row] of rows.entries()) {
      if (row.name !== "") continue;
      for (row.name = `c${index + 1}`; taken.has(row.name); ) row.name += "_";
    }
  }
}

/** Reads CPLEX's LP format, with what glpk, PuLP, HiGHS and Gurobi add to it. */
export const readLp = (source: Source): Programme => new LpReader(source).read();
