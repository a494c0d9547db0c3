import { Op } from "@scree/core-model/backend";
import type { Graph } from "../graph/graph.js";
import { valueNear } from "../graph/values/domains.js";
import type { Budget } from "../state/budget.js";
import type { Evaluator } from "../state/evaluator.js";
import { IndexSet } from "../util/stack.js";

/** The largest block. Each float costs two evaluations of the graph for each gradient. */
export const MOST_FLOATS = 24;
/** The most constraints to linearise. Each sweep of a projection goes through all of them. */
const MOST_ROWS = 48;
/** How many nodes to look through for the constraints of a block. */
const MOST_NODES = 4000;
/**
 * A projection stops after this many sweeps, or once the square of what a sweep moves is this share of the first one's.
 */
const MOST_SWEEPS = 100;
const CONVERGED = 1e-22;
/**
 * The step of a central difference: about the cube root of the precision of a double, where truncation and rounding
 * balance.
 */
const NUDGE = 6e-6;
/** Aiming a little inside a broken inequality ends the approach to a curved limit. */
const OVERSHOOT = 1.01;

/**
 * A linear model of the objective and the constraints around the present values of a block of floats, taken from the
 * graph by finite differences. Steps are scaled for each variable, so that wide and narrow ones weigh alike.
 */
export class Linearisation {
  readonly block: IndexSet;
  readonly gradient = new Float64Array(MOST_FLOATS);
  private readonly scales = new Float64Array(MOST_FLOATS);
  private readonly rows: number[] = [];
  private readonly reached: IndexSet;
  /** Row by row. */
  private readonly slopes = new Float64Array(MOST_ROWS * MOST_FLOATS);
  private readonly norms = new Float64Array(MOST_ROWS);
  private readonly targets = new Float64Array(MOST_ROWS);
  private readonly multipliers = new Float64Array(MOST_ROWS);
  private readonly clipped = new Float64Array(MOST_FLOATS);

  constructor(
    private readonly graph: Graph,
    private readonly evaluator: Evaluator,
    private readonly budget: Budget,
  ) {
    this.block = new IndexSet(graph.program.variables.node.length);
    this.reached = new IndexSet(graph.program.nodes.op.length);
  }

  /** Finds the constraints that the block feeds. If there are too many, it keeps those nearest to breaking. */
  findRows(): void {
    const { block, reached, rows } = this;
    const { nodes, variables } = this.graph.program;
    const { edgeStart, edgeTargets, constraint } = nodes;
    reached.clear();
    rows.length = 0;
    for (let j = 0; j < block.length; j++) reached.add(variables.node[block.items[j]]);
    for (let i = 0; i < reached.length; i++) {
      const node = reached.items[i];
      if (constraint[node] >= 0) rows.push(node);
      for (let edge = edgeStart[node]; edge < edgeStart[node + 1] && reached.length < MOST_NODES; edge++)
        reached.add(edgeTargets[edge]);
    }
    this.graph.operators.work += 4 * reached.length;
    if (rows.length <= MOST_ROWS) return;
    const urgency = (row: number): number => (nodes.op[row] === Op.Gap ? Infinity : this.residual(row) || 0);
    rows.sort((a, b) => Number(urgency(a) < urgency(b)) - Number(urgency(b) < urgency(a)) || a - b);
    rows.length = MOST_ROWS;
  }

  read(point: Float64Array): void {
    for (let j = 0; j < this.block.length; j++) point[j] = this.valueAt(j);
  }

  /** Goes to a point. Unless `evaluating`, only the variables know of it until the next step. */
  write(point: Float64Array, evaluating = true): void {
    const { graph } = this;
    for (let j = 0; j < this.block.length; j++) graph.setVariable(this.block.items[j], point[j]);
    if (evaluating) this.evaluator.evaluate();
  }

  /** Takes the slopes at the graph's state by central differences. */
  measure(): void {
    const { block, rows, slopes, gradient, scales } = this;
    const { min, max } = this.graph.program.variables;
    this.norms.fill(0);
    for (let j = 0; j < block.length && !this.budget.isLate(); j++) {
      const variable = block.items[j];
      const value = this.valueAt(j);
      const width = max[variable] - min[variable];
      const nudge = NUDGE * Math.max(Math.abs(value), 0.1 * Math.min(1, width));
      const above = Math.min(max[variable], value + nudge);
      const below = Math.max(min[variable], value - nudge);
      scales[j] = Math.min(width, 10 * (Math.abs(value) + 1));
      const factor = scales[j] / (above - below);
      gradient[j] = this.costWith(variable, above);
      for (let i = 0; i < rows.length; i++) slopes[i * MOST_FLOATS + j] = this.residual(rows[i]);
      gradient[j] = finiteOrZero((gradient[j] - this.costWith(variable, below)) * factor);
      for (let i = 0, at = j; i < rows.length; i++, at += MOST_FLOATS) {
        slopes[at] = finiteOrZero((slopes[at] - this.residual(rows[i])) * factor);
        this.norms[i] += slopes[at] * slopes[at];
      }
      this.graph.setVariable(variable, value);
    }
    this.evaluator.evaluate();
  }

  /** Changes a step from the graph's state as little as makes the linearised constraints hold (Hildreth 1957). */
  project(step: Float64Array): void {
    const { block, rows, slopes, norms, targets, multipliers, clipped, scales } = this;
    const { min, max } = this.graph.program.variables;
    const { op } = this.graph.program.nodes;
    for (let i = 0; i < rows.length; i++) {
      const residual = this.residual(rows[i]);
      targets[i] = residual > 0 && op[rows[i]] !== Op.Gap ? -OVERSHOOT * residual : -residual;
    }
    multipliers.fill(0);
    clipped.fill(0);
    for (let sweep = 0, first = 0; sweep < MOST_SWEEPS; sweep++) {
      let moved = 0;
      for (let i = 0; i < rows.length; i++) {
        let excess = -targets[i];
        for (let j = 0; j < block.length; j++) excess += slopes[i * MOST_FLOATS + j] * step[j];
        const pull = op[rows[i]] === Op.Gap ? excess / norms[i] : Math.max(excess / norms[i], -multipliers[i]);
        if (pull === 0 || !Number.isFinite(pull)) continue;
        multipliers[i] += pull;
        moved += pull * pull * norms[i];
        for (let j = 0; j < block.length; j++) step[j] -= pull * slopes[i * MOST_FLOATS + j];
      }
      for (let j = 0; j < block.length; j++) {
        const [variable, value, free] = [block.items[j], this.valueAt(j), step[j] + clipped[j]];
        const within = Math.min(
          (max[variable] - value) / scales[j],
          Math.max((min[variable] - value) / scales[j], free),
        );
        moved += (within - step[j]) ** 2;
        clipped[j] = free - within;
        step[j] = within;
      }
      this.graph.operators.work += (rows.length + 4) * block.length;
      if (sweep === 0) first = moved;
      if (moved <= CONVERGED * first) return;
    }
  }

  /** Takes a step from the graph's state. */
  advance(step: Float64Array): void {
    const { block } = this;
    for (let j = 0; j < block.length; j++) {
      const target = this.valueAt(j) + finiteOrZero(step[j] * this.scales[j]);
      this.graph.setVariable(block.items[j], valueNear(this.graph.program, block.items[j], target, true));
    }
    this.evaluator.evaluate();
  }

  private valueAt(j: number): number {
    return this.graph.values[this.graph.program.variables.node[this.block.items[j]]];
  }

  private costWith(variable: number, value: number): number {
    this.graph.setVariable(variable, value);
    this.graph.propagate();
    return this.evaluator.objectiveCost();
  }

  /** Positive where a constraint is broken. For a comparison it goes on below 0, where its error does not. */
  private residual(row: number): number {
    const { op, operands, operandStart } = this.graph.program.nodes;
    const { values } = this.graph;
    const kind: Op = op[row];
    if (kind < Op.Excess || kind > Op.Gap) return values[row];
    const difference = values[operands[operandStart[row]]] - values[operands[operandStart[row] + 1]];
    return kind === Op.Shortfall ? 2 * this.graph.program.absoluteTolerance - difference : difference;
  }
}

const finiteOrZero = (value: number): number => (Number.isFinite(value) ? value : 0);
