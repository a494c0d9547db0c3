import { describe } from "../model/describe.js";
import {
  commonKind,
  elementKind,
  isArray,
  isInteger,
  isInterval,
  isNumeric,
  isSequence,
  Kind,
  kindName,
  MAX_DIMENSIONS,
} from "../model/kinds.js";
import { methodOf, Operator } from "../model/operators.js";
import { innermost, MAX_LAMBDA_DEPTH } from "../model/scopes.js";
import { Store } from "../model/store.js";
import { faultOfConstant, readTable, stillHolds } from "../model/table.js";
import { ModelError, show } from "../support/errors.js";
import { Expr, expressionOf, FloatExpr } from "./expressions.js";
import type { Model } from "./model.js";

/** The kinds that an operand may have. */
export interface Accepts {
  readonly what: string;
  readonly test: (kind: Kind) => boolean;
}

export const ANYTHING: Accepts = { what: "an expression", test: () => true };
export const BOOLEAN: Accepts = { what: "a boolean", test: (kind) => kind === Kind.Bool };
export const INTEGER: Accepts = { what: "an integer", test: isInteger };
export const NUMBER: Accepts = { what: "a number", test: isNumeric };
export const SEQUENCE: Accepts = { what: "an array, a collection or a range", test: isSequence };
export const VECTOR: Accepts = {
  what: "a one-dimensional array of numbers",
  test: (kind) => isArray(kind) && isNumeric(elementKind(kind)),
};

export const INTERVAL: Accepts = { what: "an interval", test: isInterval };
export const FLAT: Accepts = {
  what: "a collection, a range or a one-dimensional array of numbers",
  test: (kind) => isSequence(kind) && isNumeric(elementKind(kind)),
};

export const isIterable = (value: unknown): value is Iterable<unknown> =>
  typeof value === "object" && value !== null && Symbol.iterator in value;

/** Turns what users pass to a model's methods into nodes, and rejects what does not fit. */
export class Builder {
  readonly store = new Store();
  /** The first argument of each lambda being built, outermost first. */
  private readonly openLambdas: number[] = [];
  private readonly copiedTables = new WeakMap<object, number>();

  constructor(private readonly model: Model) {}

  wrap<T extends Expr>(node: number): T {
    return expressionOf(this.model, node, this.store.kinds[node]) as T;
  }

  make<T extends Expr>(operator: Operator, kind: Kind, operands: readonly number[]): T {
    return this.wrap(this.store.add(operator, kind, operands));
  }

  /** Makes a node whose operands all accept the same kinds. Without a kind, it is that of the widest operand. */
  apply<T extends Expr>(operator: Operator, values: readonly unknown[], accepts: Accepts, kind?: Kind): T {
    const method = methodOf(operator);
    const operands = values.map((value) => this.node(value, method, accepts));
    return this.make(operator, kind ?? this.widest(operands), operands);
  }

  /** Float if any of the nodes is, else integer. */
  widest(nodes: readonly number[]): Kind {
    const { kinds } = this.store;
    for (let i = 0; i < nodes.length; i++) if (kinds[nodes[i]] % Kind.Array === Kind.Float) return Kind.Float;
    return Kind.Int;
  }

  node(value: unknown, method: string, accepts: Accepts): number {
    const node = this.convert(value, method, 0);
    const kind = this.store.kinds[node];
    if (accepts.test(kind)) return node;
    if (accepts === BOOLEAN && (value === 0 || value === 1)) return this.store.constant(value === 1);
    throw new ModelError(`${method}: expected ${accepts.what}, but ${describe(this.store, node)} is ${kindName(kind)}`);
  }

  /** Like `node`, for what must have a value outside every lambda. */
  closedNode(value: unknown, method: string, accepts: Accepts): number {
    const node = this.node(value, method, accepts);
    if (this.store.scopes[node] === 0) return node;
    throw new ModelError(
      `${method}: ${describe(this.store, node)} depends on a lambda's argument; return it from the lambda instead`,
    );
  }

  /** The operands of an n-ary operator, with iterables spread out. */
  operands(values: readonly unknown[], method: string, accepts: Accepts): number[] {
    const nodes: number[] = [];
    for (const value of values) {
      if (typeof value !== "object" || value instanceof FloatExpr) nodes.push(this.node(value, method, accepts));
      else if (Array.isArray(value) && this.areAlike(value, accepts))
        for (let i = 0; i < value.length; i++) nodes.push(this.own(value[i], method));
      else if (isIterable(value)) for (const item of value) nodes.push(this.node(item, method, accepts));
      else if (value instanceof Expr && value.kind === "array") {
        const array = this.node(value, method, ANYTHING);
        for (const item of this.elements(array, method)) nodes.push(this.node(item, method, accepts));
      } else nodes.push(this.node(value, method, accepts));
    }
    return nodes;
  }

  /** Makes an n-ary operator from any of its three forms: operands, an array expression, or a domain and a lambda. */
  fold<T extends Expr>(plain: Operator, over: Operator, values: readonly unknown[], accepts: Accepts, kind?: Kind): T {
    const method = methodOf(plain);
    const first = values[0];
    const second = values[1];
    const whole =
      values.length === 1 && first instanceof Expr && isSequence(this.store.kinds[this.node(first, method, ANYTHING)]);
    if (!whole && !(values.length === 2 && typeof second === "function")) {
      const operands = this.operands(values, method, accepts);
      return this.make(plain, kind ?? this.widest(operands), operands);
    }
    const domain = this.node(first, method, SEQUENCE);
    const lambda = whole ? (element: Expr): Expr => element : second;
    const [argument, body] = this.lambda(lambda, [elementKind(this.store.kinds[domain])], method, accepts);
    return this.wrap(this.addOver(over, kind ?? this.widest([body]), [domain, argument, body]));
  }

  /** The array of a lambda's results over a domain. */
  map(domain: unknown, lambda: unknown, method: string, accepts: Accepts): number {
    const source = this.node(domain, method, SEQUENCE);
    const [argument, body] = this.lambda(lambda, [elementKind(this.store.kinds[source])], method, accepts);
    const kind = this.store.kinds[body];
    if (kind >= MAX_DIMENSIONS * Kind.Array)
      throw new ModelError(`${method}: arrays have at most ${MAX_DIMENSIONS} dimensions`);
    return this.addOver(Operator.arrayOver, kind + Kind.Array, [source, argument, body]);
  }

  /** A one-dimensional array of constants. */
  constants(value: unknown, method: string, what: string): number {
    const node = this.node(value, method, VECTOR);
    if (this.store.operators[node] === Operator.table) return node;
    const { operators, numbers } = this.store;
    const operands = this.store.operandsOf(node);
    if (operators[node] === Operator.array && operands.every((operand) => operators[operand] === Operator.constant))
      return this.node(
        operands.map((operand) => numbers[operand]),
        method,
        VECTOR,
      );
    throw new ModelError(`${method}: ${what} must be constants, but got ${describe(this.store, node)}`);
  }

  /** Calls a user's lambda once with fresh arguments, and gives them followed by its body. */
  lambda(lambda: unknown, kinds: readonly Kind[], method: string, accepts: Accepts): number[] {
    if (typeof lambda !== "function") throw new ModelError(`${method}: expected a lambda, but got ${show(lambda)}`);
    const depth = this.openLambdas.length;
    if (depth === MAX_LAMBDA_DEPTH) throw new ModelError(`${method}: lambdas nest at most ${MAX_LAMBDA_DEPTH} deep`);
    const parameters = kinds.map((kind) => this.store.add(Operator.argument, kind, []));
    for (const [place, parameter] of parameters.entries()) {
      this.store.scopes[parameter] = 1 << depth;
      this.store.numbers[parameter] = place;
    }
    this.openLambdas.push(parameters[0]);
    try {
      const body: unknown = lambda(...parameters.map((parameter) => this.wrap(parameter)));
      if (body === undefined) throw new ModelError(`${method}: the lambda returned nothing; is a "return" missing?`);
      return [...parameters, this.node(body, method, accepts)];
    } finally {
      this.openLambdas.pop();
    }
  }

  /** Adds a node that owns a lambda, and so no longer depends on that lambda's arguments. */
  addOver(operator: Operator, kind: Kind, operands: readonly number[]): number {
    const node = this.store.add(operator, kind, operands);
    this.store.scopes[node] &= ~this.store.scopes[operands[1]];
    return node;
  }

  checkName(name: unknown, method: string): void {
    if (name === undefined || typeof name === "string") return;
    throw new ModelError(`${method}: a name must be a string, but got ${show(name)}`);
  }

  /** How many elements an array has, when that is fixed by how it was written. */
  fixedLength(array: number): number | undefined {
    const operator = this.store.operators[array];
    if (operator === Operator.table) return this.store.tableOf(array).shape[0];
    return operator === Operator.array ? this.store.arity(array) : undefined;
  }

  /** Expressions lie scattered in memory. This loop is short enough for the processor to fetch several at once. */
  private areAlike(items: readonly unknown[], accepts: Accepts): boolean {
    const { kinds } = this.store;
    let inAny = 0;
    let inAll = -1;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (!(item instanceof Expr)) return false;
      inAny |= kinds[item.index];
      inAll &= kinds[item.index];
    }
    return inAny === inAll && accepts.test(inAny);
  }

  private elements(array: number, method: string): Expr[] {
    const length = this.fixedLength(array);
    if (length === undefined) {
      throw new ModelError(
        `${method}: ${describe(this.store, array)} has no fixed length, so it must be the only operand`,
      );
    }
    if (this.store.operators[array] === Operator.array)
      return this.store.operandsOf(array).map((node) => this.wrap(node));
    const kind = elementKind(this.store.kinds[array]);
    return Array.from({ length }, (_, index) => this.make(Operator.at, kind, [array, this.store.constant(index)]));
  }

  private convert(value: unknown, method: string, depth: number): number {
    if (value instanceof Expr) return this.own(value, method);
    if (typeof value === "boolean") return this.store.constant(value);
    if (typeof value === "number") {
      const fault = faultOfConstant(value);
      if (fault) throw new ModelError(`${method}: a constant ${fault}`);
      return this.store.constant(value);
    }
    if (isIterable(value)) return this.array(value, method, depth);
    throw new ModelError(`${method}: expected an expression, a number or a boolean, but got ${show(value)}`);
  }

  private own(expression: Expr, method: string): number {
    if (expression.model !== this.model) throw new ModelError(`${method}: ${expression} belongs to another model`);
    const node = expression.index;
    const depth = innermost(this.store.scopeOf(node));
    // A node of a finished lambda is older than the argument of whichever lambda is open at that depth now.
    if (depth >= 0 && !(node >= this.openLambdas[depth])) {
      throw new ModelError(`${method}: ${expression} uses a lambda's argument outside that lambda`);
    }
    return node;
  }

  private array(source: Iterable<unknown>, method: string, depth: number): number {
    const tooDeep = (): ModelError => new ModelError(`${method}: arrays have at most ${MAX_DIMENSIONS} dimensions`);
    if (depth === MAX_DIMENSIONS) throw tooDeep();
    const items = (Array.isArray(source) || ArrayBuffer.isView(source) ? source : [...source]) as ArrayLike<unknown>;
    const table = this.table(items, method);
    if (table !== undefined) return table;
    const nodes: number[] = [];
    for (let i = 0; i < items.length; i++) nodes.push(this.convert(items[i], method, depth + 1));
    const { kinds } = this.store;
    if (isNumeric(kinds[nodes[0]]) && nodes.every((node) => kinds[node] === kinds[nodes[0]]))
      return this.store.add(Operator.array, kinds[nodes[0]] + Kind.Array, nodes);
    // An empty row fits beside rows of any kind.
    const telling = nodes.filter((node) => this.fixedLength(node) !== 0);
    let kind: Kind = this.store.kinds[telling[0] ?? nodes[0]];
    for (const [index, node] of nodes.entries()) {
      const other = this.store.kinds[node];
      const common = this.fixedLength(node) === 0 && isArray(kind) ? kind : commonKind(kind, other);
      if (common === undefined) {
        const mix =
          isArray(kind) && isArray(other)
            ? "arrays of different kinds or depths"
            : `${kindName(kind)} with ${kindName(other)}`;
        throw new ModelError(`${method}: an array cannot mix ${mix}, as it does at element [${index}]`);
      }
      kind = common;
    }
    if (kind >= MAX_DIMENSIONS * Kind.Array) throw tooDeep();
    return this.store.add(Operator.array, kind + Kind.Array, nodes);
  }

  /** One copy serves every use of the same data, so that the compiler sees one matrix. */
  private table(items: ArrayLike<unknown>, method: string): number | undefined {
    const known = this.copiedTables.get(items);
    if (known !== undefined && stillHolds(items, this.store.tableOf(known))) return known;
    const table = readTable(items, method, MAX_DIMENSIONS - 1);
    if (!table) return undefined;
    const node = this.store.add(Operator.table, table.kind + Kind.Array * table.shape.length, []);
    this.store.tables.set(node, table);
    this.copiedTables.set(items, node);
    return node;
  }
}
