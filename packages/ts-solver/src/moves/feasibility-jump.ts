import { Op } from "@scree/core-model/backend";
import type { Graph } from "../graph/graph.js";
import { valueNear } from "../graph/values/domains.js";
import { ViolationProjection } from "../graph/violation-projection.js";
import type { Groups } from "../state/groups.js";
import type { Objectives } from "../state/objectives.js";
import type { Penalties } from "../state/penalties.js";
import type { Random } from "../util/random.js";
import type { Move } from "./move.js";

/**
 * The most variables for one jump, rows for each, and tight points to price. More find better jumps, and fewer of them.
 */
const MOST_VARIABLES = 8;
const MOST_ROWS = 64;
const MOST_BREAKPOINTS = 6;

/**
 * Feasibility jump (Luteberget and Sartor 2023), on a sample: looks at a few variables of a broken constraint, and
 * moves one to the value that is cheapest for its linear rows and the objective. That cost is piecewise linear in the
 * value, so only the bounds and the points where a row becomes tight are priced, without the graph.
 */
export class FeasibilityJump implements Move {
  private readonly projection: ViolationProjection;
  /** A variable's rows: its slope in each, by how much each is over its limit, what a unit of that costs, and whether under counts too. */
  private readonly slopes = new Float64Array(MOST_ROWS);
  private readonly residuals = new Float64Array(MOST_ROWS);
  private readonly prices = new Float64Array(MOST_ROWS);
  private readonly equalities = new Uint8Array(MOST_ROWS);
  private rowCount = 0;
  private objectiveSlope = 0.5;
  private bestCost = 0.5;
  private bestVariable = 0;
  private bestValue = 0.5;

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly groups: Groups,
    private readonly penalties: Penalties,
    private readonly objectives: Objectives,
  ) {
    this.projection = new ViolationProjection(graph, random);
  }

  propose(): boolean {
    const { projection, graph, penalties, random } = this;
    const { program } = graph;
    const { broken } = penalties;
    const error = broken.length > 0 ? program.constraints.node[broken.items[random.below(broken.length)]] : -1;
    this.bestCost = Infinity;
    for (let tries = 1 + random.below(MOST_VARIABLES); tries > 0; tries--) {
      if (error < 0) this.consider(random.below(program.variables.node.length));
      else if (projection.trace(error, -graph.values[error]) && program.nodes.op[projection.node] === Op.Variable)
        this.consider(program.nodes.parameter[projection.node] | 0);
    }
    return this.bestCost < Infinity && this.groups.assign(this.bestVariable, this.bestValue);
  }

  private consider(variable: number): void {
    const { graph, random } = this;
    const { program } = graph;
    const { node, min, max, group } = program.variables;
    if (group[variable] >= 0) return;
    const value = graph.values[node[variable]];
    this.readRows(node[variable]);
    this.weigh(variable, value, min[variable]);
    this.weigh(variable, value, max[variable]);
    if (max[variable] - min[variable] === 1 && !program.variables.continuous[variable]) return;
    for (let i = 0, first = random.below(this.rowCount); i < Math.min(this.rowCount, MOST_BREAKPOINTS); i++) {
      const row = (first + i) % this.rowCount;
      const tight = value - this.residuals[row] / this.slopes[row];
      if (!Number.isFinite(tight)) continue;
      this.weigh(variable, value, valueNear(program, variable, tight, true));
      this.weigh(variable, value, valueNear(program, variable, tight, false));
    }
  }

  private readRows(node: number): void {
    const { graph } = this;
    const { program } = graph;
    const { focus } = this.objectives;
    const { edgeStart, edgeTargets, edgeWeights, op } = program.nodes;
    const objective = program.objectives.length > 0 ? program.objectives[focus].node : -1;
    this.rowCount = 0;
    this.objectiveSlope = node === objective ? 1 : 0;
    for (let edge = edgeStart[node]; edge < Math.min(edgeStart[node + 1], edgeStart[node] + MOST_ROWS); edge++) {
      const user = edgeTargets[edge];
      if (op[user] !== Op.Linear) this.addRow(user, node, 1);
      else if (user === objective) this.objectiveSlope += edgeWeights[edge];
      else
        for (let next = edgeStart[user]; next < Math.min(edgeStart[user + 1], edgeStart[user] + 2); next++)
          this.addRow(edgeTargets[next], user, edgeWeights[edge]);
    }
    graph.operators.work += 10 + 10 * this.rowCount;
  }

  private addRow(error: number, side: number, slope: number): void {
    const { graph, penalties } = this;
    const { program } = graph;
    const { price } = this.penalties;
    const { op, constraint, operands, operandStart } = program.nodes;
    if ((op[error] !== Op.Excess && op[error] !== Op.Gap) || constraint[error] < 0 || this.rowCount === MOST_ROWS)
      return;
    const left = operands[operandStart[error]];
    this.slopes[this.rowCount] = left === side ? slope : -slope;
    this.residuals[this.rowCount] = graph.values[left] - graph.values[operands[operandStart[error] + 1]];
    this.prices[this.rowCount] = price * penalties.weightOf(constraint[error]);
    this.equalities[this.rowCount++] = op[error] === Op.Gap ? 1 : 0;
  }

  private weigh(variable: number, value: number, next: number): void {
    if (next === value) return;
    let cost = this.objectiveSlope * (next - value);
    for (let row = 0; row < this.rowCount; row++) {
      const before = this.residuals[row];
      const after = before + this.slopes[row] * (next - value);
      cost +=
        this.prices[row] *
        (this.equalities[row] ? Math.abs(after) - Math.abs(before) : Math.max(0, after) - Math.max(0, before));
    }
    this.graph.operators.work += 2 * this.rowCount;
    if (!(cost < this.bestCost)) return;
    this.bestCost = cost;
    this.bestVariable = variable;
    this.bestValue = next;
  }
}
