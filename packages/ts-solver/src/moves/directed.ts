import { Op } from "@scree/core-model/backend";
import type { Graph } from "../graph/graph.js";
import { relocated, swapped } from "../graph/list-edits.js";
import type { Collection } from "../graph/values/collection.js";
import { otherValue, valueNear } from "../graph/values/domains.js";
import { ViolationProjection } from "../graph/violation-projection.js";
import { type Families, isOpen } from "../state/families.js";
import type { Groups } from "../state/groups.js";
import type { Objectives } from "../state/objectives.js";
import type { Penalties } from "../state/penalties.js";
import type { Random } from "../util/random.js";
import { editAtRandom, ListEdit } from "./list.js";
import type { Move } from "./move.js";

/** Projections for one move, as some end on a decision that cannot change. */
const MOST_TRIES = 3;
/** An improving move aims to gain up to this many typical changes of the objective. */
const GREATEST_GAIN = 8;
/** One change of a collection in this many replaces an element, and so keeps the count. */
const RESIZES_PER_EXCHANGE = 3;

/**
 * Projects the error of a broken constraint onto a decision, and changes that by as much as would repair the
 * constraint. With `improving`, it does the same for a wanted fall of the objective. Where the projection ends on a
 * read of a collection, the edit is the one that gives that read its wanted value.
 */
export class DirectedMove implements Move {
  private readonly projection: ViolationProjection;

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly groups: Groups,
    private readonly families: Families,
    private readonly penalties: Penalties,
    private readonly objectives: Objectives,
    private readonly improving: boolean,
  ) {
    this.projection = new ViolationProjection(graph, random);
  }

  propose(): boolean {
    const { penalties, random, graph } = this;
    const { program } = graph;
    const { focus } = this.objectives;
    if (this.improving) {
      const { node, bound } = program.objectives[focus];
      return this.shift(
        node,
        Math.max(bound - graph.values[node], -this.objectives.unit * random.scaleFree(GREATEST_GAIN)),
      );
    }
    const { broken } = penalties;
    return broken.length > 0 && this.repair(broken.items[random.below(broken.length)]);
  }

  repair(constraint: number): boolean {
    const { graph } = this;
    const { program } = graph;
    const error = program.constraints.node[constraint];
    return this.shift(error, -graph.values[error]);
  }

  /** Takes up the slack of an inequality that a node feeds, as optima tend to lie on their limits. */
  tighten(from: number): boolean {
    const { projection, graph, random } = this;
    const { program } = graph;
    const { edgeStart, edgeTargets, op, operands, operandStart } = program.nodes;
    let node = from;
    while (op[node] !== Op.Excess) {
      const edges = edgeStart[node + 1] - edgeStart[node];
      if (edges === 0) return false;
      node = edgeTargets[edgeStart[node] + random.below(edges)];
    }
    const slack = graph.values[operands[operandStart[node] + 1]] - graph.values[operands[operandStart[node]]];
    for (let tries = 0; slack > 0 && tries < MOST_TRIES; tries++) {
      if (projection.trace(node, slack) && op[projection.node] === Op.Variable && this.changeVariable(false))
        return true;
    }
    return false;
  }

  /** Leaves alone what the pending move has changed already. */
  private shift(node: number, wanted: number): boolean {
    const { projection } = this;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      if (!projection.trace(node, wanted)) continue;
      if (
        this.graph.program.nodes.op[projection.node] === Op.Variable ? this.changeVariable(true) : this.editCollection()
      )
        return true;
    }
    return false;
  }

  /** Between two values, it takes the one past the wanted change if `overshooting`. */
  private changeVariable(overshooting: boolean): boolean {
    const { graph, random } = this;
    const { program } = graph;
    const { node, wanted } = this.projection;
    const variable = program.nodes.parameter[node] | 0;
    if (graph.touchedVariables.has(variable)) return false;
    const value = graph.values[node];
    const next =
      wanted === 0
        ? otherValue(program, variable, value, random)
        : valueNear(program, variable, value + wanted, wanted > 0 === overshooting);
    return next !== value && this.groups.assign(variable, next);
  }

  private editCollection(): boolean {
    const { graph, random } = this;
    const { program } = graph;
    const { op, operands, operandStart } = program.nodes;
    const { node } = this.projection;
    const kind: Op = op[node];
    if (kind === Op.Collection) return this.resize(graph.operators.collectionOf(node));
    const sequence = operands[operandStart[node]];
    const key = graph.values[operands[operandStart[node] + 1]];
    if (kind === Op.CellAt) return this.changeOwner(sequence, key);
    const list = graph.operators.collectionOf(sequence);
    if (!isOpen(list)) return false;
    if (kind === Op.ListAt ? this.fillPosition(list, key) : this.placeValue(list, key)) return true;
    return this.editAtRandom(list, random.below(ListEdit.Replace + 1));
  }

  private editAtRandom(list: Collection, edit: ListEdit): boolean {
    return editAtRandom(this.graph, this.random, this.families, list, edit);
  }

  private resize(list: Collection): boolean {
    const { families, random } = this;
    const { wanted, element } = this.projection;
    if (!isOpen(list)) return false;
    const exchanging = list.count < list.size && random.below(RESIZES_PER_EXCHANGE) === 0;
    if (element >= 0 && list.positions[element] >= 0) {
      const position = list.positions[element];
      if (exchanging) return families.put(list, position, list.absentFrom(random.below(list.size)), true);
      if (families.remove(list, position)) return true;
    } else if (wanted !== 0 && !exchanging && this.editAtRandom(list, wanted > 0 ? ListEdit.Insert : ListEdit.Remove))
      return true;
    const first = list.declaration.ordered ? ListEdit.Swap : ListEdit.Insert;
    return this.editAtRandom(list, first + random.below(ListEdit.Replace + 1 - first));
  }

  /** Moves a value to the collection that should own it. */
  private changeOwner(owners: number, value: number): boolean {
    const { graph, families, random } = this;
    const { program } = graph;
    const { operands, operandStart } = program.nodes;
    const count = operandStart[owners + 1] - operandStart[owners];
    const old = graph.values[this.projection.node];
    const index = old < 0 && random.coin() ? random.below(count) : this.target(-1, count);
    if (!(old >= -1) || index === old) return false;
    const list = graph.operators.collectionOf(operands[operandStart[owners] + (index < 0 ? old : index)]);
    if (value >= list.size || list.edited) return false;
    const position = list.positions[value];
    if (index < 0) return families.remove(list, position);
    return position < 0 && families.put(list, random.below(list.count + 1), value | 0, false);
  }

  /** What the read at which the projection ended should give: from `least` up to but excluding `bound`. */
  private target(least: number, bound: number): number {
    const { graph, random } = this;
    const { node, wanted } = this.projection;
    const target = wanted === 0 ? least + random.below(bound - least) : Math.round(graph.values[node] + wanted);
    return Math.min(bound - 1, Math.max(least, target)) | 0;
  }

  private fillPosition(list: Collection, position: number): boolean {
    if (!(position >= 0 && position < list.count)) return false;
    const value = this.target(0, list.size);
    const source = list.positions[value];
    if (source === position) return false;
    if (source < 0) return this.families.put(list, position | 0, value, true);
    this.graph.edit(swapped(list, position | 0, source));
    return true;
  }

  private placeValue(list: Collection, value: number): boolean {
    if (!(value >= 0 && value < list.size)) return false;
    const { minCount, maxCount, ordered } = list.declaration;
    const source = list.positions[value];
    const grows = source < 0 && list.count < maxCount;
    const position = this.target(source >= 0 && list.count > minCount ? -1 : 0, list.count + (grows ? 1 : 0));
    if (position === source || (source < 0 && position < 0)) return false;
    if (position < 0 || (source >= 0 && !ordered)) return this.families.remove(list, source);
    if (source < 0) return (grows || list.count > 0) && this.families.put(list, position, value | 0, !grows);
    this.graph.edit(relocated(list, source, position));
    return true;
  }
}
