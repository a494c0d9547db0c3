// Loads a saved model by making its calls to `Model` again, so that it passes the same checks as one built in code.
// saved/ holds the rest of saving.

import { isDecision, isPrimitive, isUserCode, methodOf, Operator } from "../model/operators.js";
import { arrayField, fieldsOf, INFINITE_BOUNDS_VERSION, isRecord, lowered, openEnvelope } from "../saved/envelope.js";
import { ModelError, show } from "../support/errors.js";
import { ANYTHING } from "./builder.js";
import { addRearrangement } from "./decisions.js";
import type { Expr } from "./expressions.js";
import type { Model } from "./model.js";
import { addPrimitive } from "./primitives.js";

/** The most numbers that all decisions of a saved model may take together. */
const MAX_ASSIGNMENT_LENGTH = 100_000_000;

/** A recursive array's lambda is loaded twice, so nested ones double the work at each level. */
const MAX_RELOADS = 100_000;

const OPERATORS = new Map(
  Array.from({ length: Operator.sumOver }, (_, operator: Operator) => [methodOf(operator), operator]),
);

const NAMES = new Map([...OPERATORS.keys()].map((name): [unknown, string] => [lowered(name), name]));

/** An entry with its operator, its keys and its metric in the letter case that saving gives them. */
function respelled(entry: unknown): unknown {
  if (!Array.isArray(entry) || (OPERATORS.has(entry[0]) && entry[0] !== "distances" && !entry.some(isRecord)))
    return entry;
  return entry.map((part, at) => {
    if (at === 0) return NAMES.get(lowered(part)) ?? part;
    if (!isRecord(part)) return lowered(part);
    return Object.fromEntries(Object.entries(part).map(([key, field]) => [key.toLowerCase(), lowered(field)]));
  });
}

/** Those that take their operands as one iterable, which may be too long to spread. */
const VARIADIC = ["sum", "prod", "min", "max", "and", "or", "xor", "partition", "disjoint", "cover"];

interface SavedLambda {
  readonly arguments: readonly unknown[];
  readonly body: unknown;
}

const lambdaOf = (entry: unknown): SavedLambda | undefined =>
  Array.isArray(entry) && isRecord(entry[2]) && Array.isArray(entry[2].arguments)
    ? (entry[2] as unknown as SavedLambda)
    : undefined;

class PlacedError extends ModelError {}

function placed<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ModelError) || error instanceof PlacedError) throw error;
    throw new PlacedError(`${place}: ${error.message}`, { cause: error });
  }
}

/** Makes the saved calls again, in order. */
class Loader {
  private readonly made: (Expr | undefined)[] = [];
  /** By a lambda's first argument: the entry that owns the lambda. */
  private readonly owners = new Map<unknown, number>();
  private steps = 0;

  constructor(
    private readonly model: Model,
    private readonly entries: readonly unknown[],
    private readonly version: number,
  ) {
    for (const [index, entry] of entries.entries()) {
      const lambda = lambdaOf(entry);
      if (lambda) this.owners.set(lambda.arguments[0], index);
    }
  }

  get(index: unknown): Expr {
    const expression = Number.isInteger(index) ? this.made[index as number] : undefined;
    if (expression) return expression;
    throw new ModelError(`${show(index)} is not the index of an earlier expression`);
  }

  /** `again` is for the second run of a recursive array's lambda, which must not make decisions twice. */
  load(from: number, to: number, again = false): void {
    for (let index = from; index < to; index++) {
      const owner = this.owners.get(index) ?? index;
      const first = index;
      if (again && this.made[owner] && this.model.builder.store.scopes[this.get(owner).index] === 0) index = owner;
      else {
        this.made[owner] = placed(`expressions[${owner}]`, () => {
          if (++this.steps > 4 * this.entries.length + MAX_RELOADS)
            throw new ModelError(`nested recursive arrays make more than the limit of ${MAX_RELOADS} expressions`);
          if (owner < first || owner >= to) throw new ModelError("its lambda must lie just before it");
          return owner === first ? this.make(this.entries[owner]) : this.makeOver(first, owner, again);
        });
        index = owner;
      }
    }
  }

  private invoke(method: string, operands: readonly unknown[]): Expr {
    return (this.model as unknown as Record<string, (...values: unknown[]) => Expr>)[method](...operands);
  }

  private make(entry: unknown): Expr {
    const { model } = this;
    const { builder } = model;
    if (typeof entry === "number" || typeof entry === "boolean") return model.constant(entry);
    const name = Array.isArray(entry) ? entry[0] : undefined;
    const operator = OPERATORS.get(name);
    if (
      operator === undefined ||
      operator === Operator.constant ||
      operator === Operator.global ||
      isUserCode(operator)
    )
      throw new ModelError(`expected a constant or an operator's name and operands, but got ${show(name ?? entry)}`);
    if (operator === Operator.argument) throw new ModelError("no lambda has this argument");
    const given = (entry as unknown[]).slice(1);
    if (operator === Operator.table) return builder.wrap(builder.node(given[0], "table", ANYTHING));
    if (operator === Operator.distances) return this.invoke(name, given);
    if (isDecision(operator)) return this.decide(name, given);
    const operands = given.map((operand) => this.get(operand));
    if (operator === Operator.rearranges) {
      const { data } = builder.store.tableOf(builder.constants(operands[0], name, "the values"));
      return builder.wrap(addRearrangement(builder, data, operands.slice(1)));
    }
    if (isPrimitive(operator)) return addPrimitive(model, name, operands);
    if (operator === Operator.array || VARIADIC.includes(name)) return this.invoke(name, [operands]);
    const most =
      operator === Operator.at || operator === Operator.range
        ? 2
        : (model as unknown as Record<string, () => unknown>)[name].length || 1;
    if (operands.length > most) throw new ModelError(`${name} cannot take ${operands.length} operands`);
    return this.invoke(name, operands);
  }

  private decide(method: string, given: readonly unknown[]): Expr {
    const open = this.version >= INFINITE_BOUNDS_VERSION && (method === "int" || method === "float");
    const limits = open
      ? given.map((limit, at) => (limit === null ? (at === 0 ? -Infinity : Infinity) : limit))
      : given;
    const { store } = this.model.builder;
    if (store.assignmentLength > MAX_ASSIGNMENT_LENGTH)
      throw new ModelError(`the decisions take more than the limit of ${MAX_ASSIGNMENT_LENGTH} numbers`);
    const most = method === "bool" ? 0 : typeof limits[0] === "object" || method === "list" || method === "set" ? 1 : 2;
    if (limits.length > most) throw new ModelError(`${method} cannot take ${limits.length} operands`);
    if (!isRecord(limits[0])) return this.invoke(method, limits);
    const { index } = this.get(limits[0].like);
    if (methodOf(store.operators[index]) !== method || !store.tables.has(index))
      throw new ModelError(`"like" must refer to a decision among listed values of the same type`);
    const decision = store.addDecision(store.operators[index], store.kinds[index], store.operandsOf(index), 1);
    store.tables.set(decision, store.tableOf(index));
    return this.model.builder.wrap(decision);
  }

  private makeOver(first: number, owner: number, again: boolean): Expr {
    const [name, domain, , start] = this.entries[owner] as [string, unknown, unknown, unknown];
    const { arguments: parameters, body } = lambdaOf(this.entries[owner]) as SavedLambda;
    if (!(`${name}Over` in Operator) || !OPERATORS.has(name)) throw new ModelError(`${show(name)} takes no lambda`);
    let runs = 0;
    const run = (...given: Expr[]): Expr => {
      for (const [place, argument] of given.entries()) this.made[first + place] = argument;
      this.load(first + given.length, owner, again || runs++ > 0);
      return this.get(body);
    };
    if (parameters.length === 1) return this.invoke(name, [this.get(domain), (element: Expr) => run(element)]);
    if (name !== "array" || parameters.length !== 2 || parameters[1] !== first + 1)
      throw new ModelError("only an array's lambda has two arguments, and they follow each other");
    return this.invoke(name, [
      this.get(domain),
      (element: Expr, previous: Expr) => run(element, previous),
      this.get(start),
    ]);
  }
}

export function loadModel(model: Model, saved: unknown): Model {
  const data = openEnvelope(saved, "model");
  const entries = arrayField(data, "expressions").map(respelled);
  const loader = new Loader(model, entries, data.version as number);
  loader.load(0, entries.length);
  const each = (field: string, take: (item: Record<string, unknown>) => void): void => {
    for (const [index, item] of arrayField(data, field).entries())
      placed(`${field}[${index}]`, () =>
        take(Array.isArray(item) ? ({ ...item } as Record<number, unknown>) : fieldsOf(item)),
      );
  };
  each("names", (pair) => loader.get(pair[0]).named(pair[1] as string));
  each("constraints", ({ expression, name }) => model.constraint(loader.get(expression) as never, name as string));
  each("objectives", ({ expression, direction: given }) => {
    const direction = lowered(given);
    if (direction !== "minimize" && direction !== "maximize")
      throw new ModelError(`the direction must be "minimize" or "maximize", but is ${show(given)}`);
    model[direction](loader.get(expression) as never);
  });
  return model;
}
