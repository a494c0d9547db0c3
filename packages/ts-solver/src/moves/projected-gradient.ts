import { Op } from "@scree/core-model/backend";
import type { Graph } from "../graph/graph.js";
import { ViolationProjection } from "../graph/violation-projection.js";
import type { Budget } from "../state/budget.js";
import type { Evaluator } from "../state/evaluator.js";
import type { Penalties } from "../state/penalties.js";
import type { Random } from "../util/random.js";
import { Linearisation, MOST_FLOATS } from "./linearisation.js";
import type { Move } from "./move.js";

/** The work after which one move ends, so that other moves get their turns. */
const MOST_WORK = 300_000;
/** Newton steps back onto the constraints, before a point is given up. */
const MOST_CORRECTIONS = 8;
/** How often the line search shrinks or grows its step, and by what factor. */
const MOST_RESIZINGS = 12;
const RESIZING = 3;
/** Its gains come seldom and are large, which its rate of success understates. */
const LEAST_SHARE = 0.2;
/** The scaled length of a step: at first, at least when a move starts, and at least within one. */
const FIRST_REACH = 0.01;
const LEAST_OPENING_REACH = 1e-5;
const LEAST_REACH = 1e-14;
/** A Newton step that comes no nearer is divided by this, for up to so many tries. */
const DAMPING = 4;
const MOST_DAMPINGS = 4;

/**
 * Moves a few floats together: conjugate gradients (Polak and Ribière 1969) projected onto the constraints,
 * a line search, and Newton steps back onto curved ones (Rosen 1961). It thus slides along equalities.
 */
export class ProjectedGradient implements Move {
  readonly leastShare = LEAST_SHARE;
  private readonly model: Linearisation;
  private readonly projection: ViolationProjection;
  private readonly origin = new Float64Array(MOST_FLOATS);
  private readonly best = new Float64Array(MOST_FLOATS);
  private readonly direction = new Float64Array(MOST_FLOATS);
  private readonly downhill = new Float64Array(MOST_FLOATS);
  private readonly step = new Float64Array(MOST_FLOATS);
  /** The length of the last step that paid. */
  private reach = FIRST_REACH;
  private bestCost = 0;
  /** No trial may break the constraints more than this. */
  private violation = 0;

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly penalties: Penalties,
    private readonly evaluator: Evaluator,
    private readonly budget: Budget,
    private readonly floats: Int32Array,
  ) {
    this.model = new Linearisation(graph, evaluator, budget);
    this.projection = new ViolationProjection(graph, random);
  }

  propose(): boolean {
    const { model } = this;
    const { operators } = this.graph;
    const end = operators.work + MOST_WORK;
    const spent = (): boolean => operators.work > end || this.budget.isLate();
    this.chooseBlock();
    model.findRows();
    model.measure();
    for (
      let tries = 0;
      tries < MOST_CORRECTIONS && this.penalties.nextViolation > 0 && this.approach() && !spent();
      tries++
    )
      model.measure();
    this.violation = this.penalties.nextViolation;
    this.bestCost = this.evaluator.objectiveCost();
    this.reach = Math.max(this.reach, LEAST_OPENING_REACH);
    for (let turn = 0; turn < 2 * model.block.length + 2; turn++) {
      if (!this.aim(turn > 0) || !this.searchLine() || spent()) break;
      model.measure();
    }
    return true;
  }

  /** All the floats if they are few, or else some that meet in expressions. */
  private chooseBlock(): void {
    const { floats, projection, random } = this;
    const { program } = this.graph;
    const { edgeStart, edgeTargets, op, parameter } = program.nodes;
    const { block } = this.model;
    block.clear();
    if (floats.length <= MOST_FLOATS && random.below(4) > 0) {
      for (const variable of floats) block.add(variable);
      return;
    }
    block.add(floats[random.below(floats.length)]);
    for (let tries = 2 * random.scaleFree(MOST_FLOATS); tries > 0 && block.length < MOST_FLOATS; tries--) {
      let node = program.variables.node[block.items[random.below(block.length)]];
      for (let steps = 1 + random.below(4); steps > 0 && edgeStart[node + 1] > edgeStart[node]; steps--)
        node = edgeTargets[edgeStart[node] + random.below(edgeStart[node + 1] - edgeStart[node])];
      if (!projection.trace(node, 0) || op[projection.node] !== Op.Variable) continue;
      if (program.variables.continuous[parameter[projection.node]]) block.add(parameter[projection.node] | 0);
    }
  }

  /** A damped Newton step towards the constraints. False, and undone, if it comes no nearer. */
  private approach(): boolean {
    const { model, step, origin, penalties } = this;
    const before = penalties.nextViolation;
    model.read(origin);
    model.project(step.fill(0));
    for (let tries = 0; tries < MOST_DAMPINGS; tries++) {
      model.advance(step);
      if (penalties.nextViolation < before) return true;
      model.write(origin);
      for (let j = 0; j < model.block.length; j++) step[j] /= DAMPING;
    }
    return false;
  }

  /** False where no direction leads down. */
  private aim(conjugate: boolean): boolean {
    const { model, step, direction, downhill } = this;
    const { length } = model.block;
    const steepness = Math.sqrt(dot(model.gradient, model.gradient, length));
    if (!(steepness > 0 && steepness < Infinity)) return false;
    for (let j = 0; j < length; j++) step[j] = (-model.gradient[j] * this.reach) / steepness;
    model.project(step);
    for (let j = 0; j < length; j++) step[j] *= steepness / this.reach;
    const ratio = (dot(step, step, length) - dot(step, downhill, length)) / dot(downhill, downhill, length);
    const kept = conjugate && ratio > 0 && ratio < Infinity ? ratio : 0;
    for (let j = 0; j < length; j++) direction[j] = step[j] + (kept > 0 ? kept * direction[j] : 0);
    downhill.set(step);
    if (dot(direction, model.gradient, length) >= 0) direction.set(step);
    return dot(direction, direction, length) > 0;
  }

  /** Brackets the lowest point along the direction, and tries the vertex of the parabola through the bracket. */
  private searchLine(): boolean {
    const { model } = this;
    const start = this.bestCost;
    model.read(this.origin);
    this.best.set(this.origin);
    let [a, b, c] = [0, this.reach, RESIZING * this.reach];
    let [costA, costB, costC] = [start, this.trial(b), Infinity];
    const growing = costB < start;
    for (let tries = 0; tries < MOST_RESIZINGS && !(costB < start); tries++) {
      [c, costC] = [b, costB];
      b /= RESIZING;
      costB = this.trial(b);
    }
    for (let tries = 0; growing && tries < MOST_RESIZINGS; tries++) {
      costC = this.trial(c);
      if (!(costC < costB)) break;
      [a, costA, b, costB] = [b, costB, c, costC];
      c *= RESIZING;
    }
    const left = (b - a) * (costB - costC);
    const right = (b - c) * (costB - costA);
    const vertex = b - ((b - a) * left - (b - c) * right) / (2 * (left - right));
    if (costB < start && vertex > a && vertex < c) this.trial(vertex);
    model.write(this.best);
    this.reach = Math.min(1, Math.max(LEAST_REACH, b));
    return this.bestCost < start;
  }

  /** The cost of going that far and back onto the constraints; infinite if that fails. */
  private trial(distance: number): number {
    const { model, step, direction, penalties } = this;
    if (this.budget.isLate()) return Infinity;
    const factor = distance / Math.sqrt(dot(direction, direction, model.block.length));
    model.write(this.origin, this.graph.program.constraints.node.length > 0);
    for (let j = 0; j < model.block.length; j++) step[j] = factor * direction[j];
    model.project(step);
    model.advance(step);
    const allowed = this.violation * (1 + 1e-12);
    for (let tries = 0, before = Infinity; penalties.nextViolation > allowed; tries++) {
      if (tries === MOST_CORRECTIONS || !(penalties.nextViolation < before)) return Infinity;
      before = penalties.nextViolation;
      model.project(step.fill(0));
      model.advance(step);
    }
    const cost = this.evaluator.objectiveCost();
    if (cost < this.bestCost) {
      this.bestCost = cost;
      model.read(this.best);
    }
    return cost;
  }
}

function dot(a: Float64Array, b: Float64Array, length: number): number {
  let sum = 0;
  for (let j = 0; j < length; j++) sum += a[j] * b[j];
  return sum;
}
