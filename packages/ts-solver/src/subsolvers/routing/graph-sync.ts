// Keeps the routes and the graph's lists in step. A route differs from its list only while it is marked as dirty.
//
// If the routes know the whole model, only a new best solution is written to the graph. Otherwise, or from the first
// time that the graph disagrees with them, the graph evaluates each trial that has passed the routes' own test, and
// decides whether it stays. A model that the compiler has misread thus costs speed, but never correctness.

import { Op } from "@scree/core-model/backend";
import type { Graph } from "../../graph/graph.js";
import { rewriteList } from "../../graph/list-edits.js";
import type { Collection } from "../../graph/values/collection.js";
import { ViolationProjection } from "../../graph/violation-projection.js";
import type { Evaluator } from "../../state/evaluator.js";
import type { Penalties } from "../../state/penalties.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import type { Random } from "../../util/random.js";
import { IndexSet } from "../../util/stack.js";
import type { Routes } from "./routes.js";

/** In typical legs: a smaller gain may be a rounding error, and is not worth writing to the graph. */
const PRECISION = 1e-7;
/** The share of the cost by which the graph may differ from the routes before it counts as a disagreement. */
const TOLERANCE = 1e-6;
/** About how many trials the prediction error is averaged over. More are steadier, but follow a change later. */
const ERROR_MEMORY = 64;

export class GraphSync {
  /** Whether the routes know the whole model, so that only new bests go to the graph. */
  exact: boolean;
  /** The recent mean difference between the objectives' changes and what the routes predicted. */
  predictionError = DOUBLE_ZERO;
  private readonly projection: ViolationProjection;
  /** By route. */
  private readonly lists: Collection[];
  /** The routes that may differ from their lists, and the version of each list when it was last seen. */
  private readonly dirty: IndexSet;
  private readonly versions: Float64Array;
  /** The cost of the solution in the graph; and while there is none, the least excess that has been written to it. */
  private best = Infinity;
  private leastExcess = Infinity;

  /** `onlyRoutes` says whether the routes are the only decisions. */
  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly penalties: Penalties,
    private readonly evaluator: Evaluator,
    private readonly routes: Routes,
    onlyRoutes: boolean,
  ) {
    this.exact = routes.routing.complete && graph.program.directions.poolSize === 1 && onlyRoutes;
    this.projection = new ViolationProjection(graph, random);
    this.lists = Array.from(routes.routing.collections, (index) => graph.collections[index]);
    this.dirty = new IndexSet(routes.all.length);
    this.versions = new Float64Array(routes.all.length).fill(-1);
  }

  /** Takes over the graph's lists where they have changed, or all of them. */
  read(all: boolean): void {
    const { routes, lists, versions } = this;
    for (let index = 0; index < lists.length; index++) {
      const list = lists[index];
      if (!all && list.version === versions[index]) continue;
      versions[index] = list.version;
      routes.rewrite(routes.all[index], list.items, list.count);
    }
    routes.meter.work += lists.length;
    if (routes.touched.length === 0) return;
    routes.keep();
    routes.recount();
    this.dirty.clear();
    this.best = routes.feasible ? routes.cost : Infinity;
    this.leastExcess = Infinity;
    if (routes.feasible && this.penalties.broken.length > 0) this.exact = false;
  }

  /** Ends the trial. It stays if the whole model finds that it adds at most `allowance`. */
  conclude(allowance: number): void {
    const { routes } = this;
    for (let k = 0; k < routes.touched.length; k++) this.dirty.add(routes.touched.items[k]);
    if (!this.exact) {
      if (this.judge(allowance)) routes.keep();
      else routes.undo();
      return;
    }
    routes.keep();
    if (routes.feasible ? routes.cost < this.best - PRECISION * routes.scale : this.isLeastInfeasible()) this.report();
  }

  /** A value that takes part in a broken constraint, or −1. */
  violatingValue(): number {
    const { projection, penalties, graph, random } = this;
    const { program } = graph;
    const { nodes } = program;
    const error = program.constraints.node[penalties.broken.items[random.below(penalties.broken.length)]];
    if (!projection.trace(error, -graph.values[error])) return -1;
    const op: Op = nodes.op[projection.node];
    let value = projection.element;
    if (op === Op.IndexOf || op === Op.CellAt)
      value = graph.values[nodes.operands[nodes.operandStart[projection.node] + 1]];
    else if (op === Op.ListAt) value = graph.values[projection.node];
    else if (op === Op.Collection && value < 0) {
      const list = graph.operators.collectionOf(projection.node);
      if (list.count > 0) value = list.items[random.below(list.count)];
    }
    return value >= 0 && value < this.routes.size ? value | 0 : -1;
  }

  private weightedObjective(): number {
    const { weights } = this.routes.routing;
    const { graph } = this;
    const { program } = graph;
    let sum = 0;
    for (let index = 0; index < weights.length; index++)
      sum += weights[index] * graph.values[program.objectives[index].node];
    return sum;
  }

  /** Writes the dirty routes as the graph's pending move, and gives what that adds to the objectives. */
  private propose(): number {
    const { dirty } = this;
    const before = this.weightedObjective();
    for (let k = 0; k < dirty.length; k++) {
      const { stops, count, index } = this.routes.all[dirty.items[k]];
      rewriteList(this.graph, this.lists[index], stops, count);
    }
    this.evaluator.evaluate();
    const change = this.weightedObjective() - before;
    return !Number.isNaN(change) ? change : Number.isNaN(before) ? 0 : Infinity;
  }

  private settle(taken: boolean): void {
    const { dirty } = this;
    this.evaluator.conclude(taken);
    for (let k = 0; k < dirty.length; k++) this.versions[dirty.items[k]] = this.lists[dirty.items[k]].version;
    dirty.clear();
  }

  private judge(allowance: number): boolean {
    const { penalties } = this;
    const { touched, all, absenceChange } = this.routes;
    let expected = absenceChange;
    for (let k = 0; k < touched.length; k++) expected += all[touched.items[k]].cost - all[touched.items[k]].oldCost;
    const change = this.propose();
    if (Number.isFinite(change) && allowance < Infinity)
      this.predictionError += (Math.abs(change - expected) - this.predictionError) / ERROR_MEMORY;
    const passes =
      allowance === Infinity
        ? penalties.nextViolation <= penalties.violation
        : this.penalties.price * penalties.delta + change <= allowance;
    const taken = passes || this.evaluator.breaksRecord;
    this.settle(taken);
    return taken;
  }

  /** Whether no solution is known, and nothing has come as near to one. */
  private isLeastInfeasible(): boolean {
    if (this.best < Infinity) return false;
    const { all, missing, meter } = this.routes;
    let excess = missing;
    for (let index = 0; index < all.length; index++) excess += all[index].excess;
    meter.work += all.length;
    if (excess >= this.leastExcess) return false;
    this.leastExcess = excess;
    return true;
  }

  /** If the graph disagrees, the compiler has misread the model, and from then on the graph judges every move. */
  private report(): void {
    const { routes, best, penalties } = this;
    const change = this.propose();
    const tolerance = TOLERANCE * (Math.abs(routes.cost) + routes.scale);
    if (routes.feasible) {
      this.exact =
        penalties.nextViolation === 0 && (best === Infinity || Math.abs(change - routes.cost + best) <= tolerance);
      this.best = routes.cost;
    }
    this.settle(this.exact || penalties.broken.length > 0);
    if (!this.exact) this.read(true);
  }
}
