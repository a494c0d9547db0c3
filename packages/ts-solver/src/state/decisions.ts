import type { Collection, Program } from "@scree/core-model/backend";

/** About how many numbers the search chooses. */
export function decisionCount({ variables, collections }: Program): number {
  return collections.reduce((count, { maxCount }) => count + maxCount, variables.node.length);
}

const lengthOf = ({ pinned, ordered, maxCount, size }: Collection): number => (pinned ? 0 : ordered ? maxCount : size);

/**
 * Numbers what a neighbourhood can set free, so that any repair understands any neighbourhood: first the variables,
 * then for each collection that is not pinned, the positions of a list or the values of a set.
 */
export class Decisions {
  readonly count: number;
  /** By collection: the number of its first decision. One more entry ends the last. */
  readonly starts: Int32Array;

  constructor(private readonly program: Program) {
    const { variables, collections } = program;
    this.starts = new Int32Array(collections.length + 1);
    this.starts[0] = variables.node.length;
    for (const [index, each] of collections.entries()) this.starts[index + 1] = this.starts[index] + lengthOf(each);
    this.count = this.starts[collections.length];
  }

  /** Writes each decision's value. A position holds its element or −1, and a set's value 1 or 0. */
  read(assignment: Float64Array, values: Float64Array): void {
    const { variables, collections } = this.program;
    for (let variable = 0; variable < variables.slot.length; variable++)
      values[variable] = assignment[variables.slot[variable]];
    for (const [index, { slot, ordered, pinned }] of collections.entries()) {
      if (pinned) continue;
      const first = this.starts[index];
      values.fill(ordered ? -1 : 0, first, this.starts[index + 1]);
      for (let i = 0; i < assignment[slot]; i++) {
        if (ordered) values[first + i] = assignment[slot + 1 + i];
        else values[first + assignment[slot + 1 + i]] = 1;
      }
    }
  }
}
