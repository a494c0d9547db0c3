import type { Collection, Program } from "@scree/core-model/backend";
import { isAllowed, randomValue } from "../../graph/values/domains.js";
import type { Random } from "../../util/random.js";

/** The collections that share one stock of values: each family, and each other collection alone. */
const stocksOf = ({ collections, families }: Program): Collection[][] => [
  ...families.map((family) => Array.from(family.collections, (index) => collections[index])),
  ...collections.filter(({ family }) => family < 0).map((collection) => [collection]),
];

/** Gives each place of some collections the value that `choose` finds for it, or if that is −1, a random free one. */
function refill(
  child: Float64Array,
  stock: readonly Collection[],
  random: Random,
  choose: (slot: number, at: number, used: Uint8Array) => number,
): void {
  const used = new Uint8Array(stock[0].size);
  const gaps: number[] = [];
  for (const pinned of [true, false]) {
    for (const { slot } of stock.filter((collection) => collection.pinned === pinned)) {
      for (let at = slot + 1; at <= slot + child[slot]; at++) {
        if (!pinned) child[at] = choose(slot, at, used);
        if (child[at] < 0) gaps.push(at);
        else used[child[at]] = 1;
      }
    }
  }
  const unused: number[] = [];
  for (let value = 0; value < used.length; value++) if (!used[value]) unused.push(value);
  for (const at of gaps) {
    const place = random.below(unused.length);
    child[at] = unused[place];
    unused[place] = unused[unused.length - 1];
    unused.pop();
  }
}

function swapIfAllowed(program: Program, child: Float64Array, a: number, b: number): boolean {
  const { slot } = program.variables;
  const [x, y] = [child[slot[a]], child[slot[b]]];
  if (!isAllowed(program, a, y) || !isAllowed(program, b, x)) return false;
  child[slot[a]] = y;
  child[slot[b]] = x;
  return true;
}

/** A random assignment whose collections have the counts of `model`'s. */
export function scrambled(program: Program, model: Float64Array, random: Random): Float64Array {
  const child = model.slice();
  const { slot, group } = program.variables;
  for (let variable = 0; variable < slot.length; variable++)
    if (group[variable] < 0) child[slot[variable]] = randomValue(program, variable, random);
  for (const { variables } of program.groups) {
    for (let i = 1; i < variables.length; i++)
      swapIfAllowed(program, child, variables[i], variables[random.below(i + 1)]);
  }
  for (const stock of stocksOf(program)) refill(child, stock, random, () => -1);
  return child;
}

/** Uniform crossover, for lists as by Tate and Smith (1995): each place gets either parent's value if that is free. */
export function crossed(program: Program, first: Float64Array, second: Float64Array, random: Random): Float64Array {
  const child = first.slice();
  const { slot, group } = program.variables;
  for (let variable = 0; variable < slot.length; variable++)
    if (group[variable] < 0 && random.coin()) child[slot[variable]] = second[slot[variable]];
  for (const { variables } of program.groups) {
    /** By value: a variable that holds it where the second parent does not. */
    const strays = new Map<number, number>();
    for (const each of variables) if (first[slot[each]] !== second[slot[each]]) strays.set(first[slot[each]], each);
    for (const each of variables) {
      const [held, wanted] = [child[slot[each]], second[slot[each]]];
      const holder = strays.get(wanted);
      if (held === wanted || holder === undefined || random.coin()) continue;
      if (swapIfAllowed(program, child, each, holder)) strays.set(held, holder).delete(wanted);
    }
  }
  for (const stock of stocksOf(program)) {
    refill(child, stock, random, (start, at, used) => {
      const other = at <= start + second[start] ? second[at] : first[at];
      const value = random.coin() ? other : first[at];
      return !used[value] ? value : used[other + first[at] - value] ? -1 : other + first[at] - value;
    });
  }
  return child;
}

/** In how many places two assignments differ. */
export function distance({ variables, collections }: Program, a: Float64Array, b: Float64Array): number {
  let count = 0;
  for (const slot of variables.slot) if (a[slot] !== b[slot]) count++;
  for (const { slot } of collections) {
    count += Math.abs(a[slot] - b[slot]);
    for (let at = slot + Math.min(a[slot], b[slot]); at > slot; at--) if (a[at] !== b[at]) count++;
  }
  return count;
}
