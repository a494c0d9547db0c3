import type { Constraints } from "@scree/core-model/backend";
import type { Graph } from "../graph/graph.js";
import { IndexSet } from "../util/stack.js";
import { decisionCount } from "./decisions.js";

/** Weights sink back to 1 by this factor, once there have been about as many raises as constraints. */
const FORGETTING = 0.7;
/** A running total that falls to this share of its peak has lost too many digits, and is added up afresh. */
const CANCELLED = 1e-5;
/** How fast the price of errors follows the search in and out of the feasible region. */
const PRICE_RISE = 1.15;
const PRICE_FALL = 0.95;
/** In typical changes of the objective: the price at a feasible start, and its limits. */
const FIRST_PRICE = 2;
const LEAST_PRICE = 0.01;
const GREATEST_PRICE = 1e9;
/** Weights and price are reviewed after about two moves for each decision, within these limits. */
const SHORTEST_PERIOD = 10;
const LONGEST_PERIOD = 500;

/**
 * The constraints' errors, each in its own unit, and weights that rise on those that stay broken
 * (Morris 1993, the breakout method). One price sets them all against the objective. It rises while the search is
 * mostly infeasible and falls while it is not, which keeps the search near the border.
 */
export class Penalties {
  readonly broken: IndexSet;
  /** The errors added up, unweighted. */
  violation = 0;
  /** What the pending move adds to the weighted errors, and what the violation would then be. */
  delta = 0;
  nextViolation = 0;
  /** What a unit of weighted error costs. Until the objective has shown its scale, constraints come first. */
  price = 0.5;

  private readonly optimising: boolean;
  private readonly period: number;
  /** Since the last review: the moves, and those after which nothing was broken. */
  private moves = 0;
  private feasibleMoves = 0;
  private readonly constraints: Constraints;
  private readonly errors: Float64Array;
  private readonly weights: Float64Array;
  private raises = 0;
  /** The greatest violation since it was last added up, without and with the pending move. */
  private peak = 0;
  private nextPeak = 0;

  constructor(private readonly graph: Graph) {
    this.constraints = graph.program.constraints;
    const count = this.constraints.node.length;
    this.broken = new IndexSet(count);
    this.errors = new Float64Array(count);
    this.weights = new Float64Array(count).fill(1);
    this.optimising = graph.program.objectives.length > 0;
    this.price = this.optimising ? GREATEST_PRICE : 1;
    this.period = Math.min(LONGEST_PERIOD, SHORTEST_PERIOD + 2 * decisionCount(graph.program));
  }

  /** A constraint's error with the pending move. */
  errorOf(constraint: number): number {
    const { node, unit, worst } = this.constraints;
    const error = this.graph.values[node[constraint]];
    return (Number.isFinite(error) ? error : worst[constraint]) / unit[constraint];
  }

  /** What one more of a constraint's raw error adds to the weighted errors. */
  weightOf(constraint: number): number {
    return this.weights[constraint] / this.constraints.unit[constraint];
  }

  hasWorsened(constraint: number): boolean {
    return this.errorOf(constraint) > this.errors[constraint];
  }

  reset(): void {
    this.broken.clear();
    this.violation = 0;
    for (let constraint = 0; constraint < this.errors.length; constraint++) {
      this.errors[constraint] = this.errorOf(constraint);
      this.violation += this.errors[constraint];
      if (this.errors[constraint] > 0) this.broken.add(constraint);
    }
    this.peak = this.violation;
  }

  /** Works out `delta` and `nextViolation`. */
  assess(): void {
    const { touchedConstraints } = this.graph;
    let brokenCount = this.broken.length;
    let delta = 0;
    let violation = this.violation;
    for (let i = 0; i < touchedConstraints.length; i++) {
      const constraint = touchedConstraints.items[i];
      const error = this.errorOf(constraint);
      const old = this.errors[constraint];
      delta += this.weights[constraint] * (error - old);
      violation += error - old;
      brokenCount += (error > 0 ? 1 : 0) - (old > 0 ? 1 : 0);
    }
    this.delta = delta;
    // A total that has overflowed comes back as NaN.
    const cancelled = !(violation >= CANCELLED * this.peak);
    if (cancelled) violation = brokenCount === 0 ? 0 : this.totalAfresh();
    this.nextPeak = cancelled ? violation : Math.max(this.peak, violation);
    // The count decides, as the running total carries rounding errors.
    this.nextViolation = brokenCount === 0 ? 0 : Math.max(violation, Number.MIN_VALUE);
  }

  /** Takes in the move that was last assessed. */
  commit(): void {
    const { touchedConstraints } = this.graph;
    for (let i = 0; i < touchedConstraints.length; i++) {
      const constraint = touchedConstraints.items[i];
      this.errors[constraint] = this.errorOf(constraint);
      if (this.errors[constraint] > 0) this.broken.add(constraint);
      else this.broken.remove(constraint);
    }
    this.violation = this.nextViolation;
    this.peak = this.nextPeak;
  }

  /** Hears that the objective in focus now changes by about `unit`. */
  rescale(unit: number): void {
    if (this.optimising && this.broken.length === 0) this.price = FIRST_PRICE * unit;
  }

  /** Counts a move that has ended. `overLimit` counts like a broken constraint. True if a review is due. */
  countMove(overLimit: boolean): boolean {
    if (this.broken.length === 0 && !overLimit) this.feasibleMoves++;
    return ++this.moves === this.period;
  }

  review(unit: number): void {
    if (this.feasibleMoves === 0) this.raiseWeights();
    if (this.optimising) {
      const price = this.price * (2 * this.feasibleMoves < this.period ? PRICE_RISE : PRICE_FALL);
      this.price = Math.min(unit * GREATEST_PRICE, Math.max(unit * LEAST_PRICE, price));
    }
    this.moves = this.feasibleMoves = 0;
  }

  private raiseWeights(): void {
    const { broken, weights } = this;
    // An equality that is always missed by a hair would otherwise come to outweigh all else.
    for (let i = 0; i < broken.length; i++) {
      const share = (this.errors[broken.items[i]] * broken.length) / this.violation;
      weights[broken.items[i]] += Number.isNaN(share) ? 1 : Math.min(1, share);
    }
    this.raises += broken.length;
    if (this.raises < weights.length + 4) return;
    this.raises = 0;
    for (let constraint = 0; constraint < weights.length; constraint++)
      weights[constraint] = 1 + (weights[constraint] - 1) * FORGETTING;
  }

  /** The errors with the pending move, added up. */
  private totalAfresh(): number {
    const { broken } = this;
    const { items, length } = this.graph.touchedConstraints;
    let sum = 0;
    for (let i = 0; i < broken.length; i++) sum += this.errorOf(broken.items[i]);
    for (let i = 0; i < length; i++) if (!(this.errors[items[i]] > 0)) sum += this.errorOf(items[i]);
    return sum;
  }
}
