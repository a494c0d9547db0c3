import { quote, type Source } from "@scree/problems/internal";
import { Ranges } from "./ranges.js";
import { Scanner } from "./scanner.js";
import { type Key, nameOf, Symbols } from "./symbols.js";
import {
  type Annotation,
  type Argument,
  alias,
  type Constraint,
  dimensionsIn,
  type FlatZinc,
  type Goal,
  isAnnotation,
  isObjective,
  isTerm,
  listOf,
  MAX_DEPTH,
  type Output,
  type Term,
  Terms,
  type Type,
  Variable,
} from "./syntax.js";

/** The most variables for an array that does not list them. */
const MAX_UNLISTED = 10_000_000;
const METHODS = ["satisfy", "minimize", "maximize"] as const;
const MEMBERSHIPS: Record<Type, string> = { bool: "set_in", int: "set_in", float: "float_set_in", set: "set_subset" };
const NONE: readonly never[] = [];

interface Declared {
  readonly type: Type;
  readonly domain: Ranges;
}

class TextParser {
  private readonly scanner: Scanner;
  private readonly symbols = new Symbols<Argument>();
  /** One copy of each name, so that later look-ups are quick. */
  private readonly predicates = new Map<string, string>();
  private readonly variables: Variable[] = [];
  private readonly constraints: Constraint[] = [];
  private readonly outputs: Output[] = [];
  /** The items of the open lists. A list that grew by itself would keep spare room for good. */
  private readonly stack: Argument[] = [];
  private stacked = 0;
  /** Inside an annotation, an unknown name is another annotation. */
  private annotating = false;

  constructor(private readonly source: Source) {
    this.scanner = new Scanner(source);
    this.symbols.add("true", true);
    this.symbols.add("false", false);
  }

  parse(): FlatZinc {
    const { scanner, source, variables, constraints, outputs } = this;
    for (let { at } = scanner; !scanner.takeWord("solve"); { at } = scanner) {
      if (scanner.takeWord("constraint")) this.constraint(at);
      else if (scanner.takeWord("predicate")) scanner.skipItem();
      else if (scanner.ended) throw scanner.unexpected("a solve item");
      else this.declaration(at);
    }
    const goal = this.goal();
    if (!scanner.ended) throw scanner.unexpected("nothing after the solve item");
    return { variables, constraints, outputs, goal, error: (cause, at) => source.error(cause, at) };
  }

  private constraint(at: number): void {
    const { scanner } = this;
    const word = scanner.word();
    const name = this.predicates.get(word) ?? (this.predicates.set(word, word).get(word) as string);
    scanner.expect("(");
    const args = this.sequence(")", 0);
    const defined = this.annotations().find((each) => each.name === "defines_var")?.args[0];
    scanner.expect(";");
    this.constraints.push({ name, args, defines: defined instanceof Variable ? defined : undefined, at });
  }

  private goal(): Goal {
    const { scanner } = this;
    const annotations = this.annotations();
    const method = METHODS.find((each) => scanner.takeWord(each));
    if (!method) throw scanner.unexpected("satisfy, minimize or maximize");
    const { at } = scanner;
    const objective = method === "satisfy" ? undefined : this.expression(0);
    if (objective !== undefined && !isObjective(objective))
      throw this.source.error("the objective must be a number or a variable that holds one", at);
    scanner.expect(";");
    return { method, objective, annotations };
  }

  private declaration(at: number): void {
    const { scanner, source } = this;
    const length = scanner.takeWord("array") ? this.length() : undefined;
    const varies = scanner.takeWord("var");
    const declared = this.type();
    scanner.expect(":");
    const key = scanner.key();
    const annotations = this.annotations();
    const given = scanner.take("=") ? this.expression(0) : undefined;
    scanner.expect(";");
    let value: Term | Terms;
    if (length !== undefined) {
      if (given === undefined && varies && length <= MAX_UNLISTED)
        value = new Terms(Array.from({ length }, (_, i) => this.variable(`${nameOf(key)}[${i + 1}]`, declared, at)));
      else if (given instanceof Terms && given.items.length === length) value = this.restricted(given, declared, at);
      else throw source.error(`${quote(nameOf(key))} must be given an array of ${length} values`, at);
    } else if (varies) {
      value = this.variable(key, declared, at);
      if (given !== undefined) this.constraints.push(alias(value, given, at));
    } else if (given !== undefined && isTerm(given)) value = given;
    else throw source.error(`${quote(nameOf(key))} must be given a value`, at);
    if (!this.symbols.add(key, value)) throw source.error(`${quote(nameOf(key))} is declared twice`, at);
    if (annotations.some((each) => each.name === "output_var" || each.name === "output_array"))
      this.outputs.push({ name: nameOf(key), value, dimensions: dimensionsIn(annotations) });
  }

  private variable(key: Key, { type, domain }: Declared, at: number): Variable {
    const variable = new Variable(this.variables.length, key, type, domain, at);
    this.variables.push(variable);
    return variable;
  }

  /** An array's domain holds for each of its elements. */
  private restricted(array: Terms, { type, domain }: Declared, at: number): Terms {
    for (const item of type === "bool" || domain === Ranges.ALL ? NONE : array.items) {
      if (item instanceof Variable) item.domain = item.domain.intersect(domain);
      else this.constraints.push({ name: MEMBERSHIPS[type], args: [item, domain], defines: undefined, at });
    }
    return array;
  }

  private length(): number {
    const { scanner } = this;
    scanner.expect("[");
    const { at } = scanner;
    const first = scanner.number();
    scanner.expect("..");
    const last = scanner.number();
    if (first !== 1 || !Number.isInteger(last)) throw this.source.error("an array's indexes must be 1..n", at);
    scanner.expect("]");
    scanner.expectWord("of");
    return Math.max(0, last);
  }

  private type(): Declared {
    const { scanner } = this;
    if (scanner.takeWord("bool")) return { type: "bool", domain: Ranges.BITS };
    const isSet = scanner.takeWord("set");
    if (isSet) scanner.expectWord("of");
    if (scanner.takeWord("int")) return { type: isSet ? "set" : "int", domain: Ranges.ALL };
    if (scanner.takeWord("float")) return { type: isSet ? "set" : "float", domain: Ranges.ALL };
    scanner.sawFloat = false;
    let domain: Ranges;
    if (scanner.take("{")) domain = this.set();
    else if (scanner.atNumber) {
      const min = scanner.number();
      scanner.expect("..");
      domain = this.range(min);
    } else throw scanner.unexpected("a type");
    return { type: isSet ? "set" : scanner.sawFloat ? "float" : "int", domain };
  }

  private range(min: number): Ranges {
    const { scanner } = this;
    const { sawFloat } = scanner;
    const range = Ranges.between(min, scanner.number());
    scanner.sawFloat ||= sawFloat;
    return range;
  }

  private set(): Ranges {
    const { scanner } = this;
    const ranges: [number, number][] = [];
    let floats = false;
    while (!scanner.take("}")) {
      if (ranges.length > 0 && !scanner.take(",")) throw scanner.unexpected('"," or "}"');
      const min = scanner.number();
      ranges.push([min, scanner.take("..") ? scanner.number() : min]);
      floats ||= scanner.sawFloat;
    }
    scanner.sawFloat = floats;
    return Ranges.of(ranges, !floats);
  }

  private annotations(): readonly Annotation[] {
    const { scanner } = this;
    if (!scanner.take("::")) return NONE;
    const annotations: Annotation[] = [];
    this.annotating = true;
    do {
      // Nearly every variable has these, and nothing reads them.
      if (scanner.takeWord("var_is_introduced") || scanner.takeWord("is_defined_var")) continue;
      const found = scanner.atWord ? this.call(scanner.word(), 0) : this.expression(0);
      if (isAnnotation(found)) annotations.push(found);
    } while (scanner.take("::"));
    this.annotating = false;
    return annotations;
  }

  private call(name: string, depth: number): Annotation {
    return { name, args: this.scanner.take("(") ? this.sequence(")", depth + 1) : NONE };
  }

  private sequence(closer: string, depth: number): Argument[] {
    const { scanner, stack } = this;
    if (depth > MAX_DEPTH) throw this.source.error(`brackets nest more than ${MAX_DEPTH} deep`, scanner.at);
    const first = this.stacked;
    while (!scanner.take(closer)) {
      const item = this.expression(depth);
      stack[this.stacked++] = item;
      if (scanner.take(closer)) break;
      if (!scanner.take(",")) throw scanner.unexpected(`"," or "${closer}"`);
    }
    const items = stack.slice(first, this.stacked);
    this.stacked = first;
    return items;
  }

  private expression(depth: number): Argument {
    const { scanner } = this;
    const { at } = scanner;
    if (scanner.atWord) {
      const key = scanner.key();
      const value = this.symbols.get(key);
      if (value instanceof Terms && scanner.take("[")) return this.element(value, at);
      if (value !== undefined) return value;
      if (this.annotating) return this.call(nameOf(key), depth);
      throw this.source.error(`${quote(nameOf(key))} is not declared`, at);
    }
    if (scanner.atNumber) {
      const value = scanner.number();
      if (scanner.take("..")) return this.range(value);
      if (scanner.sawFloat ? Number.isFinite(value) : Number.isSafeInteger(value)) return value;
      throw this.source.error("a number is too large; integers must lie within ±(2^53 − 1)", at);
    }
    if (scanner.take("[")) return listOf(this.sequence("]", depth + 1));
    if (scanner.take("{")) return this.set();
    const text = scanner.string();
    if (text === undefined) throw scanner.unexpected("a value");
    return text;
  }

  private element({ items }: Terms, at: number): Term {
    const index = this.scanner.number();
    this.scanner.expect("]");
    if (items[index - 1] === undefined) throw this.source.error(`the index ${index} is outside 1..${items.length}`, at);
    return items[index - 1];
  }
}

export const parseText = (source: Source): FlatZinc => new TextParser(source).parse();
