import { Model } from "@scree/core-model";

const hasBounds = (entry) => ["int", "float"].includes(entry?.[0]) && typeof entry[1] === "number";

/**
 * Copies of a model in which most bounds of numbers are gone. `open` has infinite bounds in their place, and `wide` has
 * ±`width`. In `fenced` they are infinite too, but constraints that presolve cannot read keep the old ones.
 */
export function openedCopies(m, random, width) {
  const saved = m.toJSON();
  const dropped = saved.expressions.map((entry) => hasBounds(entry) && [random.chance(0.6), random.chance(0.8)]);
  const copy = (least, most) =>
    Model.fromJSON({
      ...saved,
      version: 2,
      expressions: saved.expressions.map((entry, at) =>
        dropped[at] ? [entry[0], dropped[at][0] ? least : entry[1], dropped[at][1] ? most : entry[2]] : entry,
      ),
    });
  const fenced = copy(null, null);
  const { store } = m.builder;
  for (const [place, { index, kind }] of m.decisions.entries()) {
    if (kind !== "int" && kind !== "float") continue;
    const [min, max] = store.operandsOf(index).map((limit) => store.numbers[limit]);
    const doubled = fenced.decisions[place].times(2);
    fenced.constraint(doubled.geq(2 * min).and(doubled.leq(2 * max)));
  }
  return { open: copy(null, null), wide: copy(-width, width), fenced };
}

export const hasBoundsToDrop = (m) => m.toJSON().expressions.some(hasBounds);
