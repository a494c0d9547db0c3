import type { InputError } from "@scree/problems";
import { JsonDocument, type JsonPath, quote, type Source } from "@scree/problems/internal";
import { Ranges } from "./ranges.js";
import { keyOf, Symbols } from "./symbols.js";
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
  listOf,
  MAX_DEPTH,
  type Output,
  Terms,
  type Type,
  Variable,
} from "./syntax.js";

type Fields = Readonly<Record<string, unknown>>;

const TYPES: ReadonlyMap<unknown, Type> = new Map([
  ["bool", "bool"],
  ["int", "int"],
  ["float", "float"],
  ["set of int", "set"],
]);

const isPair = (value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && value.every((end) => typeof end === "number");

/** A document finds keys in lower case. */
const errorAt = (document: JsonDocument, cause: string, [part, item]: JsonPath): InputError =>
  document.error(
    cause,
    [part, typeof item === "string" ? item.toLowerCase() : item].filter((key) => key !== undefined),
  );

/** Places count the constraints up from 0, and the variables down from −1. */
class JsonParser {
  private readonly symbols = new Symbols<Variable | Terms>();
  private readonly dimensions = new Map<string, Ranges[] | undefined>();
  private readonly variables: Variable[] = [];
  private readonly constraints: Constraint[] = [];
  /** Of the item being read. */
  private path: JsonPath = [];

  constructor(private readonly document: JsonDocument) {}

  parse(): FlatZinc {
    const { variables, constraints, document } = this;
    const root = this.fields(document.data, "the file");
    const values: unknown[] = [];
    for (const part of document.parts("variables")) {
      const declared = this.fields(part ?? {}, '"variables"');
      for (const name of Object.keys(declared)) values.push(this.variable(name, declared[name]));
    }
    for (const [name, fields] of Object.entries(this.fields(root.arrays ?? {}, '"arrays"'))) this.array(name, fields);
    for (const variable of variables) {
      const value = values[variable.index];
      if (value === undefined) continue;
      this.path = ["variables", variable.name];
      constraints.push(alias(variable, this.argument(value, false, 0), variable.at));
    }
    this.path = ["constraints"];
    let at = 0;
    for (const part of document.parts("constraints"))
      for (const fields of this.list(part ?? [], '"constraints"')) this.constraint(fields, at++);
    this.path = ["output"];
    const outputs = this.list(root.output ?? [], '"output"').map((name) => this.output(name));
    this.path = ["solve"];
    const pathOf = (at: number): JsonPath => (at < 0 ? ["variables", variables[-1 - at].name] : ["constraints", at]);
    const error = (cause: string, at: number): InputError => errorAt(document, cause, pathOf(at));
    return { variables, constraints, outputs, goal: this.goal(this.fields(root.solve, '"solve"')), error };
  }

  /** Gives what it is declared to equal, which may name a later variable. */
  private variable(name: string, given: unknown): unknown {
    this.path = ["variables", name];
    const fields = this.fields(given, "a variable");
    const type = TYPES.get(fields.type);
    if (!type) throw this.error(`the type of ${quote(name)} must be one of ${[...TYPES.keys()].join(", ")}`);
    const whole = type === "bool" ? Ranges.BITS : Ranges.ALL;
    const domain = fields.domain === undefined ? whole : this.ranges(fields.domain, type !== "float");
    const index = this.variables.length;
    const key = keyOf(name);
    this.variables.push(new Variable(index, key, type, domain, -1 - index));
    if (!this.symbols.add(key, this.variables[index])) throw this.error(`${quote(name)} is declared twice`);
    return fields.rhs;
  }

  private array(name: string, given: unknown): void {
    this.path = ["arrays", name];
    const { a, ann } = this.fields(given, "an array");
    const value = this.argument(this.list(a, '"a"'), false, 0);
    if (!(value instanceof Terms)) throw this.error(`${quote(name)} must hold only values and variables`);
    if (!this.symbols.add(keyOf(name), value)) throw this.error(`${quote(name)} is declared twice`);
    this.dimensions.set(name, dimensionsIn(this.annotations(ann)));
  }

  private constraint(given: unknown, at: number): void {
    this.path = ["constraints", at];
    const fields = this.fields(given, "a constraint");
    const { name, args } = this.call(fields, false, 0);
    const defined = this.lookUp(fields.defines);
    this.constraints.push({ name, args, defines: defined instanceof Variable ? defined : undefined, at });
  }

  private lookUp(name: unknown): Variable | Terms | undefined {
    return typeof name === "string" ? this.symbols.get(keyOf(name)) : undefined;
  }

  private output(name: unknown): Output {
    const value = this.lookUp(name);
    if (value) return { name: name as string, value, dimensions: this.dimensions.get(name as string) };
    throw this.error(`the output ${quote(String(name))} is not declared`);
  }

  private goal({ method, objective: given, ann }: Fields): Goal {
    const annotations = this.annotations(ann);
    if (method === "satisfy") return { method, objective: undefined, annotations };
    if (method !== "minimize" && method !== "maximize")
      throw this.error('"method" must be satisfy, minimize or maximize');
    const objective = given === undefined ? [] : this.argument(given, false, 0);
    if (isObjective(objective)) return { method, objective, annotations };
    throw this.error("the objective must be a number or a variable that holds one");
  }

  private annotations(given: unknown): Annotation[] {
    return this.list(given ?? [], '"ann"')
      .map((each) => this.argument(each, true, 0))
      .filter(isAnnotation);
  }

  private call({ id, args }: Fields, annotating: boolean, depth: number): Annotation {
    if (typeof id !== "string") throw this.error('"id" must be a string');
    return { name: id, args: this.list(args, '"args"').map((each) => this.argument(each, annotating, depth + 1)) };
  }

  private argument(given: unknown, annotating: boolean, depth: number): Argument {
    if (typeof given === "boolean" || Number.isFinite(given)) return given as number | boolean;
    if (typeof given === "string") {
      const value = this.lookUp(given) ?? (annotating ? { name: given, args: [] } : undefined);
      if (value) return value;
      throw this.error(`${quote(given)} is not declared`);
    }
    if (depth > MAX_DEPTH) throw this.error(`brackets nest more than ${MAX_DEPTH} deep`);
    if (Array.isArray(given)) return listOf(given.map((each) => this.argument(each, annotating, depth + 1)));
    const fields = this.fields(given, "a value that is no number, boolean, name or array");
    // The form does not tell a set of floats from one of integers, so ranges that touch stay apart.
    if ("set" in fields) return this.ranges(fields.set, false);
    return typeof fields.string === "string" ? fields.string : this.call(fields, annotating, depth);
  }

  private ranges(given: unknown, integer: boolean): Ranges {
    if (Array.isArray(given) && given.every(isPair)) return Ranges.of(given, integer);
    throw this.error("a set or a domain must be a list of ranges, such as [[1, 3], [5, 5]]");
  }

  private fields(given: unknown, what: string): Fields {
    if (typeof given === "object" && given !== null && !Array.isArray(given)) return given as Fields;
    throw this.error(`${what} must be an object`);
  }

  private list(given: unknown, what: string): unknown[] {
    if (Array.isArray(given)) return given;
    throw this.error(`${what} must be an array`);
  }

  private error(cause: string): InputError {
    return errorAt(this.document, cause, this.path);
  }
}

export const parseJson = (source: Source): FlatZinc =>
  new JsonParser(new JsonDocument(source, ["variables", "constraints"])).parse();
