import { Model } from "@scree/core-model";
import { compileModel, hostFor } from "@scree/core-model/backend";
import { createParts } from "../../dist/state/search-parts.js";
import { Random } from "../../dist/util/random.js";

export const times = (length, make) => Array.from({ length }, (_, index) => make(index));
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
export const ints = (m, count, min, max) => times(count, () => m.int(min, max));

export function permutation(m, size) {
  const list = m.list(size);
  m.constraint(list.count().eq(size));
  return list;
}

/** A square matrix of integers from 1 to 99, the same for the same arguments. */
export function matrixOf(size, seed, symmetric = false) {
  const random = new Random(seed, 0);
  const rows = times(size, () => times(size, () => 1 + random.below(99)));
  return symmetric ? rows.map((row, i) => row.map((_, j) => rows[Math.min(i, j)][Math.max(i, j)])) : rows;
}

/** The parts of a search on the model that `build` writes. */
export function partsOf(build, directions = {}) {
  const m = new Model();
  build(m);
  const { program } = compileModel(m);
  return createParts(
    { ...program, directions: { ...program.directions, ...directions } },
    new Random(1, 0),
    hostFor(m),
  );
}

/** The variables, the collections and the objectives, with any pending move. */
export const stateOf = ({ program, values, collections }) => ({
  xs: Array.from(program.variables.node, (node) => values[node] + 0),
  lists: collections.map((list) => times(list.length, (position) => list.at(position))),
  objectives: program.objectives.map(({ node }) => values[node] + 0),
});

/** Loads the assignment in which the first variables and collections have these values. */
export function moveTo({ program, evaluator }, xs, lists = []) {
  const assignment = program.start.slice();
  for (const [variable, value] of xs.entries()) assignment[program.variables.slot[variable]] = value;
  for (const [index, list] of lists.entries()) assignment.set([list.length, ...list], program.collections[index].slot);
  evaluator.load(assignment);
}
