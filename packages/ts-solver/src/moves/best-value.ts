import { Op, Request } from "@scree/core-model/backend";
import { otherValue } from "../graph/values/domains.js";
import { ViolationProjection } from "../graph/violation-projection.js";
import type { Walk } from "../state/walk.js";
import type { Move } from "./move.js";

/** Of a larger domain, this many values are drawn. */
const MOST_VALUES = 64;

/** Tries the values of one variable, and takes the best (Minton et al. 1992). The user may choose among equals. */
export class BestValue implements Move {
  private readonly projection: ViolationProjection;
  private readonly candidates: number[] = [];
  private readonly ties: number[] = [];

  constructor(private readonly walk: Walk) {
    this.projection = new ViolationProjection(walk);
  }

  propose(): boolean {
    const variable = this.culprit();
    return variable >= 0 && this.search(variable);
  }

  /** A variable that is to blame for a broken constraint, or any if none is broken. −1 if the blame lies elsewhere. */
  culprit(): number {
    const { program, graph, penalties, random } = this.walk;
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
    const { walk, ties } = this;
    let best = Infinity;
    ties.length = 0;
    for (const value of this.candidatesOf(variable)) {
      if (walk.isLate() || !walk.groups.assign(variable, value)) continue;
      const cost = walk.evaluate();
      walk.graph.rollback();
      if (cost < best) ties.length = 0;
      if (cost <= best && !ties.includes(value)) ties.push(value);
      if (cost < best) best = cost;
    }
    if (ties.length === 0) return false;
    const choice = this.ask(variable);
    return walk.groups.assign(variable, Number.isNaN(choice) ? ties[walk.random.below(ties.length)] : choice);
  }

  /** Lets the user choose among the values that leave the record, where the walk stands, exactly as good. True if that makes a move. */
  breakTie(variable: number): boolean {
    const { walk, ties } = this;
    const { graph, program, record, penalties } = walk;
    const keepsRecord = (value: number): boolean => {
      if (!walk.groups.assign(variable, value)) return false;
      walk.evaluate();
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
    const { host, program } = this.walk;
    const { ties } = this;
    if (!host || !program.directions.breaksTies || ties.length < 2) return Number.NaN;
    host.buffer.set(ties.sort((a, b) => a - b));
    return host.respond(Request.BreakTie, variable, ties.length);
  }

  private candidatesOf(variable: number): number[] {
    const { candidates } = this;
    const { graph, program, random } = this.walk;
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
