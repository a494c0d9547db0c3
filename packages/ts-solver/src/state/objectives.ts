import type { Graph } from "../graph/graph.js";
import { DeltaHistogram } from "./delta-histogram.js";

/**
 * The objectives' part of a move's cost. They are ranked, so one is in focus at a time. Those before it are held at
 * limits, which follow them down, and those after it are free.
 */
export class Objectives {
  /** The objective being lowered. */
  focus = 0;
  /** Whether the committed state has an earlier objective above its limit. */
  overLimit = false;
  /** By objective: how much moves have worsened it. */
  readonly histograms: DeltaHistogram[];

  private readonly nodes: Int32Array;
  private readonly values: Float64Array;
  private readonly committed: Float64Array;
  private readonly limits: Float64Array;
  /** By objective: the size of a typical change. */
  private readonly units: Float64Array;

  constructor({ program: { objectives }, values }: Graph) {
    this.histograms = objectives.map(() => new DeltaHistogram());
    this.nodes = new Int32Array(objectives.length);
    for (let index = 0; index < objectives.length; index++) this.nodes[index] = objectives[index].node;
    this.values = values;
    this.committed = new Float64Array(objectives.length);
    this.limits = new Float64Array(objectives.length);
    this.units = new Float64Array(objectives.length).fill(1);
  }

  /** The size of a typical change of the objective in focus. */
  get unit(): number {
    return this.units.length > 0 ? this.units[this.focus] : 1;
  }

  /** Turns to an objective, with those before it held at these limits. `read` must follow. */
  concentrate(focus: number, limits: ArrayLike<number>): void {
    this.focus = focus;
    this.limits.set(limits);
    for (const [index, histogram] of this.histograms.entries()) this.units[index] = histogram.quantile(0.5);
  }

  /** What the pending move adds to the objective in focus, plus `price` for each unit by which it passes a limit. */
  cost(price: number): number {
    const { nodes, values, committed, limits, focus } = this;
    let cost = 0;
    for (let index = 0; index < nodes.length; index++) {
      const value = values[nodes[index]];
      const change = value - committed[index];
      // Where an objective is undefined all moves look alike, and the search would lose what it has.
      if (Number.isNaN(change)) {
        if (!Number.isNaN(committed[index])) return Infinity;
        continue;
      }
      if (index === focus) cost += change;
      else if (index < focus) {
        const excess = Math.max(value, limits[index]) - Math.max(committed[index], limits[index]);
        cost += (price * excess) / this.units[index];
      }
    }
    return cost;
  }

  /** For a move that prices its own candidates: one of their changes, which stands for `count` of them. */
  sample(change: number, count: number): void {
    if (change > 0) this.histograms[this.focus].add(change, count);
  }

  /** Counts the pending move's changes. `sampled` says that `sample` has counted that of the focus. */
  samplePending(sampled: boolean): void {
    const { nodes, values, committed } = this;
    for (let index = 0; index < nodes.length; index++) {
      const change = values[nodes[index]] - committed[index];
      if (change > 0 && !(sampled && index === this.focus)) this.histograms[index].add(change, 1);
    }
  }

  /** Takes the graph's values as the committed ones. Only a `feasible` state lowers the limits. */
  read(feasible: boolean): void {
    const { nodes, values, committed, limits } = this;
    this.overLimit = false;
    for (let index = 0; index < nodes.length; index++) {
      const value = values[nodes[index]];
      committed[index] = value;
      if (index >= this.focus) continue;
      if (value > limits[index]) this.overLimit = true;
      else if (feasible && !this.overLimit) limits[index] = value;
    }
  }
}
