import type { Graph } from "../../graph/graph.js";
import { entryOf } from "../../graph/values/tables.js";
import type { MoveGenerator } from "../../moves/move-generator.js";
import type { Annealer } from "../../state/annealer.js";
import type { Budget } from "../../state/budget.js";
import { decisionCount } from "../../state/decisions.js";
import type { Evaluator } from "../../state/evaluator.js";
import type { Objectives } from "../../state/objectives.js";
import type { SearchParts } from "../../state/search-parts.js";
import type { Random } from "../../util/random.js";
import { elementFeature, FEATURE_PLACES, Features, valueFeature } from "./features.js";
import { type Metaheuristic, parameter } from "./metaheuristic.js";

/** The feature to penalise is the worst of this many. */
const SAMPLES = 32;
/** A gain below this share of one penalty does not put off the next, so that creeping floats count as a minimum. */
const LEAST_GAIN = 1e-3;

/**
 * Guided local search (Voudouris and Tsang 1999): a descent on the cost plus penalties on features. At each local
 * minimum it penalises the feature that has the greatest cost for the penalties that it already has, which in time
 * drives the search elsewhere.
 */
export class GuidedLocalSearch implements Metaheuristic {
  private readonly graph: Graph;
  private readonly random: Random;
  private readonly objectives: Objectives;
  private readonly evaluator: Evaluator;
  private readonly annealer: Annealer;
  private readonly budget: Budget;
  private readonly lambda: number;
  private readonly patience: number;
  private readonly penalties = new Int32Array(FEATURE_PLACES);
  private readonly features: Features;
  private gainedAt = 0;
  /** The feature of greatest utility among those looked at. */
  private worst = 0;
  private utility = 0;

  constructor(
    parts: SearchParts,
    private readonly moves: MoveGenerator,
  ) {
    this.graph = parts.graph;
    this.random = parts.random;
    this.objectives = parts.objectives;
    this.evaluator = parts.evaluator;
    this.annealer = parts.annealer;
    this.budget = parts.budget;
    this.lambda = parameter(parts.program, 0, 0.2);
    this.patience = parameter(parts.program, 1, 20 + 4 * decisionCount(parts.program));
    this.features = new Features(parts.graph, parts.record);
  }

  step(): void {
    const { moves, penalties } = this;
    const { lost, gained } = this.features;
    const weight = this.lambda * this.objectives.unit;
    // Moves that price themselves then pass on what a few penalties could pay for.
    this.annealer.temperature = weight;
    let taken = false;
    if (moves.propose()) {
      let cost = this.evaluator.evaluate();
      this.features.read();
      for (let i = 0; i < gained.length; i++) cost += weight * penalties[gained.items[i]];
      for (let i = 0; i < lost.length; i++) cost -= weight * penalties[lost.items[i]];
      if (cost < -LEAST_GAIN * weight) this.gainedAt = this.budget.iterations;
      taken = this.moves.conclude(cost <= 0 || this.evaluator.breaksRecord);
    }
    moves.settle(taken);
    if (this.budget.iterations - this.gainedAt < this.patience) return;
    this.gainedAt = this.budget.iterations;
    this.utility = -1;
    for (let sample = 0; sample < SAMPLES; sample++) this.lookAtFeature();
    penalties[this.worst]++;
  }

  /** Only a leg of a tour has a cost of its own; other features count alike. */
  private lookAtFeature(): void {
    const { graph, random } = this;
    const { program } = graph;
    const { unit } = this.objectives;
    const { node } = program.variables;
    const index = random.below(node.length + graph.collections.length);
    let feature = 0;
    let cost = unit;
    if (index < node.length) feature = valueFeature(index, graph.values[node[index]]);
    else {
      const list = graph.collections[index - node.length];
      if (list.count === 0) return;
      const position = random.below(list.count);
      const [from, to] = [list.items[position], position + 1 < list.count ? list.items[position + 1] : -1];
      feature = elementFeature(list, from, to);
      const guide = program.tourGuides.find(({ collection }) => collection === index - node.length);
      const table = guide && program.tables[guide.table];
      if (table) cost = to < 0 ? 0 : Math.abs(guide.weight * entryOf(table, from, to));
    }
    const utility = cost / (1 + this.penalties[feature]);
    if (utility > this.utility) [this.worst, this.utility] = [feature, utility];
  }
}
