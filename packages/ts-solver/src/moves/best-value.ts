import { Op, Request, type Score } from "@scree/core-model/backend";
import type { Graph } from "../graph/graph.js";
import { otherValue } from "../graph/values/domains.js";
import { ViolationProjection } from "../graph/violation-projection.js";
import type { Budget } from "../state/budget.js";
import type { Evaluator } from "../state/evaluator.js";
import type { Groups } from "../state/groups.js";
import type { Penalties } from "../state/penalties.js";
import type { Random } from "../util/random.js";
import type { Move } from "./move.js";

/** Of a larger domain, this many values are drawn. */
const MOST_VALUES = 64;

/**
 * The min-conflicts heuristic (Minton et al. 1992): picks a variable of a broken constraint, tries its values in the
 * graph, and takes the best. The user's `tieBreak` may choose among equals.
 */
export class BestValue implements Move {
  private readonly projection: ViolationProjection;
  private readonly candidates: number[] = [];
  private readonly ties: number[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly groups: Groups,
    private readonly penalties: Penalties,
    private readonly evaluator: Evaluator,
    private readonly budget: Budget,
  ) {
    this.projection = new ViolationProjection(graph, random);
  }

  propose(): boolean {
    const variable = this.conflictingVariable();
    return variable >= 0 && this.search(variable);
  }

  /** A variable of a broken constraint, or any if none is broken. −1 if the projection ends on no variable. */
  conflictingVariable(): number {
    const { graph, penalties, random } = this;
    const { program } = graph;
    const { broken } = penalties;
    const { length } = program.variables.node;
    if (broken.length === 0) return length > 0 ? random.below(length) : -1;
    const error = program.constraints.node[broken.items[random.below(broken.length)]];
    const found =
      this.projection.trace(error, -graph.values[error]) && program.nodes.op[this.projection.node] === Op.Variable;
    return found ? program.nodes.parameter[this.projection.node] | 0 : -1;
  }

  /** Gives a variable its best other value, as a pending move. */
  search(variable: number): boolean {
    const { ties } = this;
    let best = Infinity;
    ties.length = 0;
    for (const value of this.candidatesOf(variable)) {
      if (this.budget.isLate() || !this.groups.assign(variable, value)) continue;
      const cost = this.evaluator.evaluate();
      this.graph.rollback();
      if (cost < best) ties.length = 0;
      if (cost <= best && !ties.includes(value)) ties.push(value);
      if (cost < best) best = cost;
    }
    if (ties.length === 0) return false;
    const choice = this.ask(variable);
    return this.groups.assign(variable, Number.isNaN(choice) ? ties[this.random.below(ties.length)] : choice);
  }

  /**
   * For a search that stands at its record: lets the user choose among the values that leave it exactly as good. True
   * if that makes a move.
   */
  breakTie(variable: number, record: Score): boolean {
    const { ties, graph, penalties } = this;
    const { program } = graph;
    const keepsRecord = (value: number): boolean => {
      if (!this.groups.assign(variable, value)) return false;
      this.evaluator.evaluate();
      const equal = program.objectives.every(({ node }, index) => graph.values[node] === record.objectives[index]);
      if (equal && penalties.nextViolation === 0) return true;
      graph.rollback();
      return false;
    };
    ties.length = 0;
    ties.push(graph.values[program.variables.node[variable]]);
    for (const value of this.candidatesOf(variable)) {
      if (ties.includes(value) || !keepsRecord(value)) continue;
      graph.rollback();
      ties.push(value);
    }
    const choice = this.ask(variable);
    return !Number.isNaN(choice) && keepsRecord(choice);
  }

  /** NaN if the user has no preference. */
  private ask(variable: number): number {
    const { program } = this.graph;
    const { host } = this.graph.operators;
    const { ties } = this;
    if (!host || !program.directions.breaksTies || ties.length < 2) return Number.NaN;
    host.buffer.set(ties.sort((a, b) => a - b));
    return host.respond(Request.BreakTie, variable, ties.length);
  }

  private candidatesOf(variable: number): number[] {
    const { candidates, graph, random } = this;
    const { program } = graph;
    const { node, min, max, values, continuous } = program.variables;
    const listed = values[variable] < 0 ? undefined : program.tables[values[variable]].data;
    const count = listed ? listed.length : continuous[variable] ? Infinity : max[variable] - min[variable] + 1;
    candidates.length = 0;
    for (let i = 0; i < Math.min(count, MOST_VALUES); i++) {
      if (count > MOST_VALUES) candidates.push(otherValue(program, variable, graph.values[node[variable]], random));
      else candidates.push(listed ? listed[i] : min[variable] + i);
    }
    return candidates;
  }
}
