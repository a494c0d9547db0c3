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

const PRECISION = 1e-7;

/** Keeps the routes and the graph in step, and lets the graph judge what the routes cannot. */
export class GraphSync {
  /** Whether the routes know the whole model, so that the graph need only hear of new bests. */
  trusted: boolean;
  /** How far, of late, the objectives' changes have been from what the routes expected. */
  surprise = DOUBLE_ZERO;
  private readonly projection: ViolationProjection;
  /** By route. */
  private readonly lists: Collection[];
  /** The routes that may differ from their lists, and the version of each list when it was last seen. */
  private readonly unsent: IndexSet;
  private readonly versions: Float64Array;
  /** Of what the graph holds. */
  private best = Infinity;
  private leastExcess = Infinity;

  /** `sole` says whether the routes are the only decisions. */
  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly penalties: Penalties,
    private readonly evaluator: Evaluator,
    private readonly routes: Routes,
    sole: boolean,
  ) {
    this.trusted = routes.routing.complete && graph.program.directions.poolSize === 1 && sole;
    this.projection = new ViolationProjection(graph, random);
    this.lists = Array.from(routes.routing.collections, (index) => graph.collections[index]);
    this.unsent = new IndexSet(routes.all.length);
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
    this.unsent.clear();
    this.best = routes.feasible ? routes.cost : Infinity;
    this.leastExcess = Infinity;
    if (routes.feasible && this.penalties.broken.length > 0) this.trusted = false;
  }

  /** Ends the trial. It stays if the whole model finds that it adds at most `allowance`. */
  conclude(allowance: number): void {
    const { routes } = this;
    for (let k = 0; k < routes.touched.length; k++) this.unsent.add(routes.touched.items[k]);
    if (!this.trusted) {
      if (this.consult(allowance)) routes.keep();
      else routes.undo();
      return;
    }
    routes.keep();
    if (routes.feasible ? routes.cost < this.best - PRECISION * routes.scale : this.isLeastFaulty()) this.report();
  }

  /** A value that is to blame for a broken constraint, or −1. */
  culprit(): number {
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

  private weighted(): number {
    const { weights } = this.routes.routing;
    const { graph } = this;
    const { program } = graph;
    let sum = 0;
    for (let index = 0; index < weights.length; index++)
      sum += weights[index] * graph.values[program.objectives[index].node];
    return sum;
  }

  /** Makes the graph's pending move of what it has not seen, and gives what that adds to the objectives. */
  private propose(): number {
    const { unsent } = this;
    const before = this.weighted();
    for (let k = 0; k < unsent.length; k++) {
      const { stops, count, index } = this.routes.all[unsent.items[k]];
      rewriteList(this.graph, this.lists[index], stops, count);
    }
    this.evaluator.evaluate();
    const change = this.weighted() - before;
    return !Number.isNaN(change) ? change : Number.isNaN(before) ? 0 : Infinity;
  }

  private settle(taken: boolean): void {
    const { unsent } = this;
    this.evaluator.conclude(taken);
    for (let k = 0; k < unsent.length; k++) this.versions[unsent.items[k]] = this.lists[unsent.items[k]].version;
    unsent.clear();
  }

  private consult(allowance: number): boolean {
    const { penalties } = this;
    const { touched, all, absenceChange } = this.routes;
    let expected = absenceChange;
    for (let k = 0; k < touched.length; k++) expected += all[touched.items[k]].cost - all[touched.items[k]].oldCost;
    const change = this.propose();
    if (Number.isFinite(change) && allowance < Infinity)
      this.surprise += (Math.abs(change - expected) - this.surprise) / 64;
    const passes =
      allowance === Infinity
        ? penalties.nextViolation <= penalties.violation
        : this.penalties.price * penalties.delta + change <= allowance;
    const taken = passes || this.evaluator.breaksRecord;
    this.settle(taken);
    return taken;
  }

  /** Whether no solution is known, and nothing has come as near to one. */
  private isLeastFaulty(): boolean {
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
    const tolerance = 1e-6 * (Math.abs(routes.cost) + routes.scale);
    if (routes.feasible) {
      this.trusted =
        penalties.nextViolation === 0 && (best === Infinity || Math.abs(change - routes.cost + best) <= tolerance);
      this.best = routes.cost;
    }
    this.settle(this.trusted || penalties.broken.length > 0);
    if (!this.trusted) this.read(true);
  }
}
