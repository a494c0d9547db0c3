// The intermediate representation: a directed acyclic graph in flat arrays, in which a node is its index. Nodes are
// hash-consed, so equal expressions are one node, and comparing two indexes compares two expressions.
//
// Each node carries bounds that hold in every assignment within the domains. Proofs rest on them, so they may be too
// wide but never too narrow. Every value is a double, and NaN stands for undefined.

import { Op } from "../../program.js";
import { grown } from "../../support/memory.js";

/** What is known about a node's value in every assignment. For a sequence, it is about its count. */
export interface Facts {
  readonly lo: number;
  readonly hi: number;
  /** Always an exact integer. */
  readonly integer: boolean;
  /** Undefined in some assignments, perhaps. */
  readonly partial: boolean;
}

const INTEGER = 1;
const PARTIAL = 2;
const CONTINUOUS = 4;
const SCOPED = 8;
const BINARY = 16;

/** Whether a node's value is the count of a sequence that an engine holds. */
export const isSequenceOp = (op: Op): boolean => op === Op.Collection || (op >= Op.Array && op <= Op.CallArray);

/** The graph that the compiler works on: engine operators, with equal nodes shared. */
export class Ir {
  size = 0;
  /** Whether variables may have infinite bounds. Otherwise an infinite bound is a sign that a value may overflow. */
  open = false;
  ops: Uint8Array;
  parameters: Float64Array;
  lo: Float64Array;
  hi: Float64Array;
  /** Bit d is set when the node depends on an argument of the enclosing lambda at depth d. */
  scopes: Int32Array;
  starts: Int32Array;
  ends: Int32Array;
  operands: Int32Array;
  /** Parallel to `operands`; they matter to linear nodes alone. */
  coefficients: Float64Array;

  /** A byte a node stays in the cache where the other arrays of a large model do not, so common questions go here. */
  private flags: Uint8Array;
  private operandCount = 0;
  private readonly constants = new Map<number, number>();
  /** By node: the first shared node whose newest operand it is, or 0. All other shared nodes are in the buckets. */
  private firstUsers: Int32Array;
  /** Open addressing; each bucket holds a node + 1 and its hash. */
  private buckets = new Int32Array(64);
  private sharedCount = 0;

  /** With room for about this many nodes and operands. */
  constructor(nodeCount: number, operandCount: number) {
    this.ops = new Uint8Array(nodeCount);
    this.flags = new Uint8Array(nodeCount);
    this.parameters = new Float64Array(nodeCount);
    this.lo = new Float64Array(nodeCount);
    this.hi = new Float64Array(nodeCount);
    this.scopes = new Int32Array(nodeCount);
    this.starts = new Int32Array(nodeCount);
    this.ends = new Int32Array(nodeCount);
    this.firstUsers = new Int32Array(nodeCount);
    this.operands = new Int32Array(operandCount);
    this.coefficients = new Float64Array(operandCount);
  }

  /** The node with these parts: an existing one if there is one, or a constant if the facts leave one value. */
  node(op: Op, operands: readonly number[], facts: Facts, parameter = 0, coefficients?: readonly number[]): number {
    if (facts.lo === facts.hi && !facts.partial && !isSequenceOp(op)) return this.constant(facts.lo);
    // Most nodes are the first to use their newest operand, which spares them the table and its cache misses.
    let newest = -1;
    for (let i = 0; i < operands.length; i++) if (operands[i] > newest) newest = operands[i];
    const first = newest < 0 ? -1 : this.firstUsers[newest];
    if (first > 0 && this.equals(first, op, operands, parameter, coefficients)) return first;
    if (first !== 0) return this.shared(op, operands, facts, parameter, coefficients);
    const node = this.fresh(op, operands, facts, parameter, coefficients);
    this.firstUsers[newest] = node;
    return node;
  }

  private shared(
    op: Op,
    operands: readonly number[],
    facts: Facts,
    parameter: number,
    coefficients?: readonly number[],
  ): number {
    let hash = mix(op, parameter);
    for (let i = 0; i < operands.length; i++) hash = mix(hash ^ operands[i], coefficients ? coefficients[i] : 1);
    const { buckets } = this;
    const mask = buckets.length - 2;
    let bucket = hash & mask;
    for (; buckets[bucket] !== 0; bucket = (bucket + 2) & mask) {
      const other = buckets[bucket] - 1;
      if (buckets[bucket + 1] === hash && this.equals(other, op, operands, parameter, coefficients)) return other;
    }
    const node = this.fresh(op, operands, facts, parameter, coefficients);
    buckets[bucket] = node + 1;
    buckets[bucket + 1] = hash;
    if (3 * ++this.sharedCount > buckets.length) this.rehash();
    return node;
  }

  /** A node that is shared with no other. */
  fresh(op: Op, operands: readonly number[], facts: Facts, parameter = 0, coefficients?: readonly number[]): number {
    const node = this.size++;
    if (node === this.ops.length) this.grow(2 * node);
    this.ops[node] = op;
    this.parameters[node] = parameter;
    this.lo[node] = facts.lo;
    this.hi[node] = facts.hi;
    const exact = facts.integer && Math.max(-facts.lo, facts.hi) <= Number.MAX_SAFE_INTEGER;
    const unbounded = !Number.isFinite(facts.lo) || !Number.isFinite(facts.hi);
    const mayOverflow = unbounded && (!this.open || op === Op.Pow || op === Op.Exp);
    this.flags[node] = (exact ? INTEGER : 0) | (facts.partial || mayOverflow ? PARTIAL : 0);
    if (op === Op.Variable)
      this.flags[node] |= !facts.integer ? CONTINUOUS : facts.lo === 0 && facts.hi === 1 ? BINARY : 0;
    this.setOperands(node, operands, coefficients);
    return node;
  }

  constant(given: number): number {
    const value = Number.isFinite(given) ? given + 0 : Number.NaN;
    let node = this.constants.get(value);
    if (node !== undefined) return node;
    const partial = Number.isNaN(value);
    const bound = partial ? 0 : value;
    node = this.fresh(Op.Constant, [], { lo: bound, hi: bound, integer: Number.isInteger(bound), partial }, value);
    this.constants.set(value, node);
    return node;
  }

  /** The undefined value, of any kind. */
  undefined(): number {
    return this.constant(Number.NaN);
  }

  setScope(node: number, scope: number): void {
    this.scopes[node] = scope;
    this.flags[node] = scope === 0 ? this.flags[node] & ~SCOPED : this.flags[node] | SCOPED;
  }

  isScoped(node: number): boolean {
    return (this.flags[node] & SCOPED) !== 0;
  }

  /** Whether it is a variable of 0 and 1. */
  isBinary(node: number): boolean {
    return (this.flags[node] & BINARY) !== 0;
  }

  setOperands(node: number, operands: readonly number[], coefficients?: readonly number[]): void {
    let end = this.operandCount;
    if (end + operands.length > this.operands.length) {
      this.operands = grown(this.operands, 2 * end + operands.length);
      this.coefficients = grown(this.coefficients, this.operands.length);
    }
    this.starts[node] = end;
    let scope = 0;
    for (let i = 0; i < operands.length; i++, end++) {
      this.operands[end] = operands[i];
      this.coefficients[end] = coefficients ? coefficients[i] : 1;
      const flags = this.flags[operands[i]];
      if (flags & SCOPED) scope |= this.scopes[operands[i]];
      this.flags[node] |= flags & CONTINUOUS;
    }
    this.ends[node] = end;
    this.operandCount = end;
    this.setScope(node, scope);
  }

  isConstant(node: number): boolean {
    return this.ops[node] === Op.Constant && !Number.isNaN(this.parameters[node]);
  }

  isUndefined(node: number): boolean {
    return this.ops[node] === Op.Constant && Number.isNaN(this.parameters[node]);
  }

  isInteger(node: number): boolean {
    return (this.flags[node] & INTEGER) !== 0;
  }

  isPartial(node: number): boolean {
    return (this.flags[node] & PARTIAL) !== 0;
  }

  /** Whether it depends on a float decision. */
  isContinuous(node: number): boolean {
    return (this.flags[node] & CONTINUOUS) !== 0;
  }

  facts(node: number): Facts {
    return { lo: this.lo[node], hi: this.hi[node], integer: this.isInteger(node), partial: this.isPartial(node) };
  }

  arity(node: number): number {
    return this.ends[node] - this.starts[node];
  }

  operand(node: number, index: number): number {
    return this.operands[this.starts[node] + index];
  }

  operandsOf(node: number): number[] {
    const operands: number[] = [];
    for (let at = this.starts[node]; at < this.ends[node]; at++) operands.push(this.operands[at]);
    return operands;
  }

  coefficientsOf(node: number): number[] {
    const coefficients: number[] = [];
    for (let at = this.starts[node]; at < this.ends[node]; at++) coefficients.push(this.coefficients[at]);
    return coefficients;
  }

  private equals(
    node: number,
    op: Op,
    operands: readonly number[],
    parameter: number,
    coefficients?: readonly number[],
  ): boolean {
    if (this.ops[node] !== op || !Object.is(this.parameters[node], parameter) || this.arity(node) !== operands.length)
      return false;
    const start = this.starts[node];
    return operands.every(
      (operand, i) =>
        this.operands[start + i] === operand && this.coefficients[start + i] === (coefficients ? coefficients[i] : 1),
    );
  }

  private rehash(): void {
    const old = this.buckets;
    const buckets = new Int32Array(4 * old.length);
    const mask = buckets.length - 2;
    for (let i = 0; i < old.length; i += 2) {
      if (old[i] === 0) continue;
      let bucket = old[i + 1] & mask;
      while (buckets[bucket] !== 0) bucket = (bucket + 2) & mask;
      buckets[bucket] = old[i];
      buckets[bucket + 1] = old[i + 1];
    }
    this.buckets = buckets;
  }

  private grow(capacity: number): void {
    this.ops = grown(this.ops, capacity);
    this.parameters = grown(this.parameters, capacity);
    this.lo = grown(this.lo, capacity);
    this.hi = grown(this.hi, capacity);
    this.scopes = grown(this.scopes, capacity);
    this.starts = grown(this.starts, capacity);
    this.ends = grown(this.ends, capacity);
    this.firstUsers = grown(this.firstUsers, capacity);
    this.flags = grown(this.flags, capacity);
  }
}

export function mix(hash: number, value: number): number {
  const whole = value | 0;
  const bits = whole === value ? whole : whole ^ (((value * 1073741827) | 0) * 31) ^ (value / 4294967296);
  const mixed = Math.imul(Math.imul(hash, 0x85ebca6b) ^ bits, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}
