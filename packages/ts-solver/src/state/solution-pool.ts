import { type Incumbent, isBetter, isUnbeatable, Op } from "@scree/core-model/backend";
import type { Graph } from "../graph/graph.js";
import { mix } from "../util/hash.js";
import { snapshot } from "./snapshot.js";

/** The best distinct solutions that a search has met, whether or not it went there. */
export class SolutionPool {
  readonly capacity: number;
  /** Best first, with their hashes beside them. */
  readonly members: Incumbent[] = [];
  private readonly hashes: number[] = [];
  private readonly known = new Set<number>();
  private readonly score: { violation: number; objectives: Float64Array };

  constructor(private readonly graph: Graph) {
    this.capacity = graph.program.directions.poolSize;
    this.score = {
      violation: 0,
      objectives: new Float64Array(this.capacity > 1 ? graph.program.objectives.length : 0),
    };
  }

  isUnbeatable(): boolean {
    return this.members.length === this.capacity && isUnbeatable(this.members[this.capacity - 1], this.graph.program);
  }

  /** Call when the graph's state, with any pending move, is a solution. */
  consider(): void {
    if (this.capacity === 1) return;
    const { members, hashes, score, graph } = this;
    for (const [index, { node }] of graph.program.objectives.entries()) score.objectives[index] = graph.values[node];
    if (members.length === this.capacity && !isBetter(score, members[this.capacity - 1])) return;
    const hash = this.hash(1) * 2 ** 21 + (this.hash(2) >>> 11);
    if (this.known.has(hash)) return;
    if (members.length === this.capacity) {
      members.pop();
      this.known.delete(hashes.pop() as number);
    }
    const place = members.findLastIndex((member) => !isBetter(score, member)) + 1;
    members.splice(place, 0, snapshot(graph, 0));
    hashes.splice(place, 0, hash);
    this.known.add(hash);
  }

  /** Two of these tell solutions apart, where one would fail in a large pool. */
  private hash(seed: number): number {
    const { graph } = this;
    const { program } = graph;
    let hash = seed;
    for (const node of program.identity) {
      if (program.nodes.op[node] !== Op.Collection) {
        hash = mix(hash, Number.isNaN(graph.values[node]) ? Infinity : graph.values[node]);
        continue;
      }
      const list = graph.collections[program.nodes.parameter[node]];
      let sum = 0;
      for (let i = 0; i < list.length; i++)
        sum = (sum + mix(mix(seed, list.declaration.ordered ? i : -1), list.at(i))) | 0;
      hash = mix(hash, sum);
    }
    graph.operators.work += 2 * program.start.length;
    return hash;
  }
}
