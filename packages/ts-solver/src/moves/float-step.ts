import type { Graph } from "../graph/graph.js";
import { valueNear } from "../graph/values/domains.js";
import type { Random } from "../util/random.js";
import type { Move } from "./move.js";

/** With these, about a third of the steps are taken. */
const GROWTH = 1.6;
const SHRINKAGE = 0.8;
/** A step's size at first and at least, as shares of the width, and its growth when it is too small to show. */
const FIRST_STEP = 0.1;
const LEAST_STEP = 1e-30;
const UNDERFLOW_GROWTH = 4;

/**
 * Moves one float by a random step. Each float has its own step size, which grows when a step is taken and shrinks when
 * not (Rechenberg 1973; Corana et al. 1987), so it follows the scale at which that float still matters.
 */
export class FloatStep implements Move {
  /** As shares of the variables' widths. */
  private readonly steps: Float64Array;
  private last = 0;

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly floats: Int32Array,
  ) {
    this.steps = new Float64Array(floats.length).fill(FIRST_STEP);
  }

  propose(): boolean {
    const { graph, random } = this;
    const { program } = graph;
    const { node, min, max } = program.variables;
    this.last = random.below(this.floats.length);
    const variable = this.floats[this.last];
    const value = graph.values[node[variable]];
    const step = this.steps[this.last] * (max[variable] - min[variable]) * random.exponential();
    const up = value === min[variable] || (value !== max[variable] && random.coin());
    const next = valueNear(program, variable, up ? value + step : value - step, up);
    if (next === value) this.steps[this.last] *= UNDERFLOW_GROWTH;
    graph.setVariable(variable, next);
    return next !== value;
  }

  settle(taken: boolean): void {
    this.steps[this.last] = Math.min(1, Math.max(LEAST_STEP, this.steps[this.last] * (taken ? GROWTH : SHRINKAGE)));
  }
}
