// A model as data: what `Model` writes, and what the reference evaluator, the saved forms and the compiler read.

import { grown } from "../support/memory.js";
import { Kind } from "./kinds.js";
import { Operator } from "./operators.js";
import { lambdaBody } from "./scopes.js";
import type { Table } from "./table.js";
import type { UserFunction } from "./user-function.js";

export interface Constraint {
  readonly node: number;
  readonly name: string | undefined;
}

export interface Objective {
  readonly node: number;
  readonly direction: "minimize" | "maximize";
}

/** What a constraint means, apart from how it is searched. */
export interface Definition {
  readonly name: string;
  /**
   * Gets the operands' values as `result.value` gives them, but with booleans as numbers and ranges as intervals.
   * Where it gives undefined, the decomposition goes unchecked.
   */
  readonly holds: ((values: unknown[]) => boolean | undefined) | undefined;
}

/** A model as it stood at one moment. Nodes are never changed, so later edits do not reach it. */
export interface Problem {
  readonly store: Store;
  readonly decisions: readonly number[];
  readonly constraints: readonly Constraint[];
  readonly objectives: readonly Objective[];
  /** The nodes of data that users' constraints share. */
  readonly sharedData: readonly number[];
  readonly assignmentLength: number;
}

export type NodeColumns = Pick<Store, "operators" | "kinds" | "scopes" | "numbers" | "operandStart" | "operands">;

/** Room that is never written takes no memory, while each copy takes time to fault its pages in. */
const GROWTH = 4;

/** A model's nodes in flat arrays. A node is its index, and its operands always come before it. */
export class Store {
  size = 0;
  operators = new Uint8Array(32);
  kinds = new Uint8Array(32);
  /** Bit d is set when the node depends on an argument of the enclosing lambda at depth d. */
  scopes = new Int32Array(32);
  /** A constant's value; where a decision's value starts in an assignment; a user's function. */
  numbers = new Float64Array(32);
  operandStart = new Int32Array(33);
  operands = new Int32Array(64);

  /** The constant data of tables, and the allowed values of a decision. */
  readonly tables = new Map<number, Table>();
  readonly names = new Map<number, string>();
  readonly decisions: number[] = [];
  readonly constraints: Constraint[] = [];
  readonly objectives: Objective[] = [];
  readonly functions: UserFunction[] = [];
  readonly sharedData: number[] = [];
  readonly definitions = new Map<number, Definition>();
  /** How many numbers an assignment of all decisions takes. */
  assignmentLength = 0;
  /** Whether some decision was declared with an infinite bound. */
  hasInfiniteBounds = false;

  /** Built at the first look-up, which most models never get. */
  private named: Map<string, number> | undefined;
  private firstArgument = 2 ** 30;
  private problem: Problem | undefined;
  private readonly constants = new Map<number, number>();
  private readonly booleans = [-1, -1];
  private readonly bodies = new Map<number, readonly number[]>();

  /** A store to be read, with the nodes of another. */
  static holding(columns: NodeColumns): Store {
    const store = Object.assign(new Store(), columns);
    store.size = columns.operators.length;
    store.firstArgument = 0;
    store.hasInfiniteBounds = columns.numbers.includes(Infinity) || columns.numbers.includes(-Infinity);
    return store;
  }

  add(operator: Operator, kind: Kind, operands: readonly number[]): number {
    const node = this.size++;
    if (node === this.operators.length) this.grow(GROWTH * node);
    let end = this.operandStart[node];
    if (end + operands.length > this.operands.length)
      this.operands = grown(this.operands, GROWTH * end + operands.length);
    let scope = 0;
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      this.operands[end++] = operand;
      scope |= this.scopeOf(operand);
    }
    this.operandStart[node + 1] = end;
    this.operators[node] = operator;
    this.kinds[node] = kind;
    if (scope !== 0) this.scopes[node] = scope;
    if (operator === Operator.argument && node < this.firstArgument) this.firstArgument = node;
    return node;
  }

  /** Adds a decision whose value takes `width` numbers in an assignment. */
  addDecision(operator: Operator, kind: Kind, operands: readonly number[], width: number): number {
    const node = this.add(operator, kind, operands);
    this.numbers[node] = this.assignmentLength;
    this.assignmentLength += width;
    this.decisions.push(node);
    this.changed();
    return node;
  }

  /** The same object until the problem changes, so that what is compiled from it can be reused. */
  snapshot(): Problem {
    this.problem ??= {
      store: this,
      decisions: this.decisions.slice(),
      constraints: this.constraints.slice(),
      objectives: this.objectives.slice(),
      sharedData: this.sharedData.slice(),
      assignmentLength: this.assignmentLength,
    };
    return this.problem;
  }

  changed(): void {
    this.problem = undefined;
  }

  constant(value: number | boolean): number {
    if (typeof value === "boolean") {
      const bit = Number(value);
      if (this.booleans[bit] < 0) this.booleans[bit] = this.addConstant(bit, Kind.Bool);
      return this.booleans[bit];
    }
    let node = this.constants.get(value);
    if (node === undefined) {
      node = this.addConstant(value + 0, Number.isSafeInteger(value) ? Kind.Int : Kind.Float);
      this.constants.set(value, node);
    }
    return node;
  }

  /** Like `scopes[node]`, without the trip to memory for the decisions that most models start with. */
  scopeOf(node: number): number {
    return node < this.firstArgument ? 0 : this.scopes[node];
  }

  arity(node: number): number {
    return this.operandStart[node + 1] - this.operandStart[node];
  }

  operand(node: number, index: number): number {
    return this.operands[this.operandStart[node] + index];
  }

  operandsOf(node: number): number[] {
    const operands: number[] = [];
    for (let at = this.operandStart[node]; at < this.operandStart[node + 1]; at++) operands.push(this.operands[at]);
    return operands;
  }

  tableOf(node: number): Table {
    return this.tables.get(node) as Table;
  }

  name(node: number, name: string): void {
    this.names.set(node, name);
    this.named?.set(name, node);
  }

  nodeNamed(name: string): number | undefined {
    this.named ??= new Map(Array.from(this.names, ([node, each]) => [each, node]));
    const node = this.named.get(name);
    return node !== undefined && this.names.get(node) === name ? node : undefined;
  }

  functionOf(node: number): UserFunction {
    return this.functions[this.numbers[node]];
  }

  /** The nodes to compute, in order, for each value of the argument of a node with a lambda. */
  bodyOf(node: number): readonly number[] {
    let body = this.bodies.get(node);
    if (!body) {
      body = lambdaBody(this, this.operand(node, 1), this.operand(node, 2));
      this.bodies.set(node, body);
    }
    return body;
  }

  private addConstant(value: number, kind: Kind): number {
    const node = this.add(Operator.constant, kind, []);
    this.numbers[node] = value;
    // No other constant can be infinite.
    this.hasInfiniteBounds ||= Math.abs(value) === Infinity;
    return node;
  }

  private grow(capacity: number): void {
    this.operators = grown(this.operators, capacity);
    this.kinds = grown(this.kinds, capacity);
    this.scopes = grown(this.scopes, capacity);
    this.numbers = grown(this.numbers, capacity);
    this.operandStart = grown(this.operandStart, capacity + 1);
  }
}
