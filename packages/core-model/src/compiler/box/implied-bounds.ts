// Works out what the constraints imply of each node's bounds, by interval propagation up and down the graph
// (feasibility-based bounds tightening; Belotti et al. 2009).
//
// Every solution stays within the bounds, whatever the order of the steps and wherever they stop. So each step allows
// for rounding and for the tolerance of comparisons, and an operator without a rule keeps the bounds it was built with.

import { Op } from "../../program.js";
import { ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE } from "../../reference/comparisons.js";
import { exp, log } from "../../support/elementary/index.js";
import { Pacer, type Task } from "../../support/task.js";
import { times } from "../ir/arithmetic.js";
import type { Roots } from "../ir/roots.js";
import type { Workspace } from "../ir/workspace.js";

/** A computed bound is loosened by this share of the numbers that went into it. */
const ROUNDING = 1e-14;
/** A bound is passed on only if it gains this share of its size or of the width. Otherwise bounds could creep for ever. */
const LEAST_GAIN = 1e-3;
/** The work allowed, in visits of each operand and at least. More follows longer chains of constraints. */
const VISITS_PER_OPERAND = 30;
const LEAST_VISITS = 200_000;
/** Constraints that contradict each other can push a domain outwards without end. It is not followed past this. */
const FARTHEST = 2 ** 50;

const WHOLE_IF_OPERANDS_ARE = [Op.Linear, Op.Prod, Op.Min, Op.Max, Op.Abs, Op.Iif];
const ALWAYS_WHOLE = [Op.Ceil, Op.Floor, Op.Round, Op.IntDiv];

const below = (value: number): number => (Number.isFinite(value) ? value - ROUNDING * Math.abs(value) : value);
const above = (value: number): number => -below(-value);

/** What all copies of one graph's bounds share. */
interface Network {
  readonly ir: Workspace;
  /** 1 for a node whose values are all integers, however large. */
  readonly whole: Uint8Array;
  /** The users of each node outside lambdas, in compressed sparse rows. */
  readonly userStart: Int32Array;
  readonly users: Int32Array;
}

function* networkOf(ir: Workspace, wholeVariables: readonly number[]): Task<Network> {
  const pacer = new Pacer();
  const whole = new Uint8Array(ir.size);
  const userStart = new Int32Array(ir.size + 2);
  for (const node of wholeVariables) whole[node] = 1;
  for (let node = 0; node < ir.size; node++) {
    const op: Op = ir.ops[node];
    let inherits = WHOLE_IF_OPERANDS_ARE.includes(op) && Number.isInteger(ir.parameters[node]);
    for (let at = ir.starts[node]; at < ir.ends[node]; at++) {
      inherits &&= whole[ir.operands[at]] === 1 && Number.isInteger(ir.coefficients[at]);
      if (!ir.isScoped(node)) userStart[ir.operands[at] + 2]++;
    }
    if (inherits || ir.isInteger(node) || ALWAYS_WHOLE.includes(op)) whole[node] = 1;
    if (pacer.due(1 + ir.arity(node))) yield;
  }
  for (let node = 0; node < ir.size; node++) userStart[node + 2] += userStart[node + 1];
  const users = new Int32Array(userStart[ir.size + 1]);
  for (let node = 0; node < ir.size; node++) {
    for (let at = ir.starts[node]; at < ir.ends[node] && !ir.isScoped(node); at++)
      users[userStart[ir.operands[at] + 1]++] = node;
    if (pacer.due(1 + ir.arity(node))) yield;
  }
  return { ir, whole, userStart, users };
}

/** Bounds on the nodes of a graph that hold in every solution. */
export class ImpliedBounds {
  /** Whether they show that there is no solution. */
  empty = false;
  private queue: number[] = [];
  private readonly queued: Uint8Array;
  private readonly ir: Workspace;

  private constructor(
    private readonly network: Network,
    readonly lo: Float64Array,
    readonly hi: Float64Array,
    /** 1 for a node that every solution gives a value. Only those say anything about their operands. */
    private readonly defined: Uint8Array,
  ) {
    this.ir = network.ir;
    this.queued = new Uint8Array(lo.length);
  }

  /** `wholeVariables` are the integer variables that are too wide for the graph to know as such. */
  static *of(ir: Workspace, roots: Roots, wholeVariables: readonly number[]): Task<ImpliedBounds> {
    const [lo, hi] = [ir.lo.slice(0, ir.size), ir.hi.slice(0, ir.size)];
    const bounds = new ImpliedBounds(yield* networkOf(ir, wholeVariables), lo, hi, new Uint8Array(ir.size));
    bounds.empty = roots.infeasible;
    for (const error of roots.errors) bounds.require(error, 0, 0);
    for (const objective of roots.objectives) bounds.require(objective, -Infinity, Infinity);
    yield* bounds.propagate();
    return bounds;
  }

  /** The bounds among the solutions in which a node is at most `limit`. */
  *given(node: number, limit: number): Task<ImpliedBounds> {
    const bounds = new ImpliedBounds(this.network, this.lo.slice(), this.hi.slice(), this.defined.slice());
    bounds.require(node, -Infinity, limit);
    yield* bounds.propagate();
    return bounds;
  }

  private *propagate(): Task<void> {
    const pacer = new Pacer();
    let visits = LEAST_VISITS + VISITS_PER_OPERAND * this.network.users.length;
    while (this.queue.length > 0 && visits > 0 && !this.empty) {
      const round = this.queue;
      this.queue = [];
      for (const node of round) {
        this.queued[node] = 0;
        this.revise(node);
        visits -= 1 + this.ir.arity(node);
        if (pacer.due(1 + this.ir.arity(node))) yield;
      }
    }
  }

  private enqueue(node: number): void {
    if (!this.queued[node]) this.queue.push(node);
    this.queued[node] = 1;
  }

  /** Notes that every solution has the node within these bounds. */
  private require(node: number, lo: number, hi: number): void {
    if (!this.defined[node]) this.enqueue(node);
    this.defined[node] = 1;
    this.narrow(node, lo, hi);
  }

  /** Notes that the node is within these bounds wherever a solution gives it a value. NaN says nothing. */
  private narrow(node: number, least: number, most: number): void {
    const { whole, userStart, users } = this.network;
    const [oldLo, oldHi] = [this.lo[node], this.hi[node]];
    const lo = least > oldLo && least < FARTHEST ? (whole[node] ? Math.ceil(least) : least) : oldLo;
    const hi = most < oldHi && most > -FARTHEST ? (whole[node] ? Math.floor(most) : most) : oldHi;
    if (lo > hi) this.empty ||= this.defined[node] === 1;
    if (lo > hi || (lo === oldLo && hi === oldHi)) return;
    this.lo[node] = lo;
    this.hi[node] = hi;
    const gains = (from: number, to: number): boolean =>
      from !== to && Math.abs(to - from) >= LEAST_GAIN * Math.min(Math.abs(from), oldHi - oldLo);
    if (!gains(oldLo, lo) && !gains(oldHi, hi)) return;
    this.enqueue(node);
    for (let at = userStart[node]; at < userStart[node + 1]; at++) this.enqueue(users[at]);
  }

  private revise(node: number): void {
    const { ir, lo, hi } = this;
    const op: Op = ir.ops[node];
    const [a, b] = [ir.operand(node, 0), ir.operand(node, 1)];
    if (op === Op.Linear) this.reviseSum(node);
    else if (op === Op.Min || op === Op.Max) this.reviseExtreme(node, op === Op.Max ? 1 : -1);
    else if (op === Op.Prod && ir.arity(node) === 2) this.reviseProduct(node, a, b);
    else if (op === Op.Abs) this.narrow(node, Math.max(lo[a], -hi[a]), Math.max(-lo[a], hi[a]));
    else if (op === Op.Excess || op === Op.Gap) {
      if (this.exceeds(a, b) || (op === Op.Gap && this.exceeds(b, a))) this.narrow(node, Number.MIN_VALUE, Infinity);
    } else if (op === Op.Iif) {
      const c = ir.operand(node, 2);
      this.narrow(node, Math.min(lo[b], lo[c]), Math.max(hi[b], hi[c]));
    }
    if (this.defined[node]) this.requireOfOperands(node, op, a, b);
  }

  private requireOfOperands(node: number, op: Op, a: number, b: number): void {
    const [lo, hi] = [this.lo[node], this.hi[node]];
    if (op === Op.Excess || op === Op.Gap) this.requireAtMost(node, a, b, hi);
    if (op === Op.Gap) this.requireAtMost(node, b, a, hi);
    else if ((op === Op.Leq || op === Op.Eq) && lo === 1) {
      this.requireAtMost(node, a, b, 0);
      if (op === Op.Eq) this.requireAtMost(node, b, a, 0);
    } else if ((op === Op.Leq || op === Op.Shortfall) && hi === 0) this.requireAtMost(node, b, a, 0);
    else if (op === Op.Abs) this.require(a, -hi, hi);
    else if (op === Op.Sqrt) this.require(a, below(lo * lo), above(hi * hi) + Number.MIN_VALUE);
    else if (op === Op.Log) this.require(a, 0, exp(above(hi) + ROUNDING) + Number.MIN_VALUE);
    else if (op === Op.Exp) this.require(a, -Infinity, above(log(Math.max(1, hi))) + ROUNDING);
    else if (op === Op.Ceil || op === Op.Floor || op === Op.Round) this.require(a, below(lo - 1), above(hi + 1));
    else if (op === Op.Index) this.require(a, lo, hi);
    else if (op === Op.TableAt) this.require(a, 0, this.ir.tables[this.ir.parameters[node]].data.length - 1);
  }

  /** More than the tolerance of a comparison in which one side is `value`. */
  private toleranceAt(value: number): number {
    return 2 * (ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.abs(value));
  }

  private exceeds(a: number, b: number): boolean {
    return this.lo[a] - this.hi[b] > this.toleranceAt(this.hi[b]);
  }

  /** `a ≤ b + slack`, as the comparison sees it. */
  private requireAtMost(comparison: number, a: number, b: number, slack: number): void {
    const tolerant = this.ir.parameters[comparison] !== 0;
    const room = (side: number): number =>
      tolerant || slack > 0 ? slack + this.toleranceAt(Math.abs(side) + slack) : 0;
    this.require(a, -Infinity, this.hi[b] + room(this.hi[b]));
    this.require(b, this.lo[a] - room(this.lo[a]), Infinity);
  }

  private reviseSum(node: number): void {
    const { ir, lo, hi } = this;
    // With a sign of −1, the sum is seen negated, so that its greatest value is found as a least one.
    for (const sign of [1, -1]) {
      const leastOf = (at: number): number => {
        const factor = sign * ir.coefficients[at];
        return times(factor, (factor > 0 ? lo : hi)[ir.operands[at]]);
      };
      let [least, size, open] = [sign * ir.parameters[node], Math.abs(ir.parameters[node]), 0];
      for (let at = ir.starts[node]; at < ir.ends[node]; at++) {
        const term = leastOf(at);
        if (term === -Infinity) open++;
        else [least, size] = [least + term, size + Math.abs(term)];
      }
      const limit = sign > 0 ? hi[node] : -lo[node];
      const share = ROUNDING * (1 + ir.arity(node) / 32);
      if (open === 0) this.narrowSide(node, -sign, share * size - least);
      for (let at = ir.starts[node]; at < ir.ends[node] && this.defined[node]; at++) {
        const [factor, term] = [sign * ir.coefficients[at], leastOf(at)];
        this.require(ir.operands[at], -Infinity, Infinity);
        if (factor === 0 || open > Number(term === -Infinity)) continue;
        const room = limit - least + (open > 0 ? 0 : term) + share * (size + Math.abs(limit));
        this.narrowSide(ir.operands[at], Math.sign(factor), room / Math.abs(factor));
      }
    }
  }

  /** `sign · node ≤ limit`. */
  private narrowSide(node: number, sign: number, limit: number): void {
    if (sign > 0) this.narrow(node, -Infinity, limit);
    else this.narrow(node, -limit, Infinity);
  }

  /** A minimum is seen negated, as a maximum. */
  private reviseExtreme(node: number, sign: number): void {
    const operands = this.ir.operandsOf(node);
    const most = (each: number): number => (sign > 0 ? this.hi[each] : -this.lo[each]);
    const least = (each: number): number => (sign > 0 ? this.lo[each] : -this.hi[each]);
    this.narrowSide(node, sign, Math.max(...operands.map(most)));
    this.narrowSide(node, -sign, -Math.max(...operands.map(least)));
    if (!this.defined[node]) return;
    for (const operand of operands) {
      this.require(operand, -Infinity, Infinity);
      this.narrowSide(operand, sign, most(node));
    }
    const able = operands.filter((operand) => most(operand) >= least(node));
    if (able.length === 1) this.narrowSide(able[0], -sign, -least(node));
  }

  private reviseProduct(node: number, a: number, b: number): void {
    const { lo, hi } = this;
    const corners = [lo[a], hi[a]].flatMap((x) => [times(x, lo[b]), times(x, hi[b])]);
    this.narrow(node, Math.min(...corners), Math.max(...corners));
    if (!this.defined[node]) return;
    // A product this small may have been rounded to zero.
    const [least, most] = [lo[node] - 1e-300, hi[node] + 1e-300];
    const root = a === b ? above(Math.sqrt(most)) : Infinity;
    for (const [factor, other] of [
      [a, b],
      [b, a],
    ]) {
      this.require(factor, -root, root);
      if (lo[other] <= 0 && hi[other] >= 0) continue;
      const quotients = [least, most].flatMap((x) => [lo[other], hi[other]].map((y) => times(x, 1 / y)));
      this.narrow(factor, below(Math.min(...quotients)), above(Math.max(...quotients)));
    }
  }
}
