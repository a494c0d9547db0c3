import type { Graph } from "../graph/graph.js";
import { isAllowed, placeOf, randomValue } from "../graph/values/domains.js";
import { rankIn } from "../graph/values/tables.js";
import type { Random } from "../util/random.js";
import { Stack } from "../util/stack.js";

/** Draws for one chain. More would find more chains among narrow domains, and waste more where there is none. */
const MOST_TRIES = 12;
/** What `holderOf` gives for a value that no variable holds, and for one that cannot be had. */
const SPARE = -1;
const NOBODY = -2;

/** Like `placeOf`, but at once for consecutive integers. */
function placeIn(values: Float64Array, value: number): number {
  const guess = value - values[0];
  if (guess >= 1 && guess < values.length && values[guess | 0] === value && values[(guess | 0) - 1] < value)
    return guess | 0;
  return guess === 0 ? 0 : placeOf(values, value);
}

/**
 * Sets variables so that each group keeps its values. A group is a permutation, an injection or fixed counts of values,
 * which the compiler has taken out of the constraints because no move breaks it.
 *
 * A variable takes a value from its holder, which gets the value that was given up. If the holder's domain lacks that
 * value, it takes another from a third variable, and so on: an ejection chain (Glover 1996).
 */
export class Groups {
  /** By group, and by place among its values: the variable that holds it, or −1. */
  private readonly holders: Int32Array[];
  /** By variable: that place. */
  private readonly places: Int32Array;
  private readonly chain = new Stack();
  private readonly movers = new Stack();

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
  ) {
    const { groups, variables } = graph.program;
    this.holders = groups.map(({ values }) => new Int32Array(values.length));
    this.places = new Int32Array(groups.length > 0 ? variables.node.length : 0);
  }

  load(): void {
    for (const [group, { variables, values }] of this.graph.program.groups.entries()) {
      const holders = this.holders[group].fill(-1);
      /** By the first place of each value: how many of its places are taken. */
      const taken = new Int32Array(values.length);
      for (const variable of variables) {
        const first = placeIn(values, this.current(variable));
        this.places[variable] = first + taken[first]++;
        holders[this.places[variable]] = variable;
      }
    }
  }

  /** False if it cannot be done, and nothing has changed. */
  assign(variable: number, value: number): boolean {
    const { graph } = this;
    const { program, touchedVariables } = graph;
    const group = program.variables.group[variable];
    const old = this.current(variable);
    if (group < 0 || old === value) {
      graph.setVariable(variable, value);
      return old !== value;
    }
    if (touchedVariables.has(variable)) return false;
    const { chain } = this;
    chain.clear();
    chain.push(variable);
    for (let tries = 0, wanted = value; tries < MOST_TRIES; tries++) {
      const holder = this.holderOf(group, wanted);
      if (holder === NOBODY && chain.length === 1 && tries > 1) return false;
      if (holder === SPARE || (holder >= 0 && isAllowed(program, holder, old))) {
        // Each takes the value of the next, and the last holder takes the one that the first gave up.
        for (let i = 0; i + 1 < chain.length; i++) graph.setVariable(chain.items[i], this.current(chain.items[i + 1]));
        graph.setVariable(chain.items[chain.length - 1], wanted);
        if (holder >= 0) graph.setVariable(holder, old);
        return true;
      }
      if (holder >= 0) chain.push(holder);
      if (chain.length > 1) wanted = randomValue(program, chain.items[chain.length - 1], this.random);
    }
    return false;
  }

  /** A variable that holds a value and may give it up. */
  private holderOf(group: number, value: number): number {
    const { chain, graph } = this;
    const { values } = graph.program.groups[group];
    const first = placeIn(values, value);
    if (values[first] !== value) return NOBODY;
    const count =
      first + 1 < values.length && values[first + 1] === value ? rankIn(values, values.length, value) - first : 1;
    const holder = this.holders[group][count > 1 ? first + this.random.below(count) : first];
    if (holder < 0) return this.isClaimed(group, value) ? NOBODY : SPARE;
    for (let i = 0; i < chain.length; i++) if (chain.items[i] === holder) return NOBODY;
    return graph.touchedVariables.has(holder) ? NOBODY : holder;
  }

  /** For a move that has set nothing yet. True if at least the first could be done. */
  assignBoth(first: number, firstValue: number, second: number, secondValue: number): boolean {
    const { graph } = this;
    const { group } = graph.program.variables;
    if (group[first] === group[second] && firstValue === this.current(second) && secondValue === this.current(first)) {
      graph.setVariable(first, firstValue);
      graph.setVariable(second, secondValue);
      return true;
    }
    if (!this.assign(first, firstValue)) return false;
    this.assign(second, secondValue);
    return true;
  }

  /** Call just before the graph commits a move. */
  commit(): void {
    const { holders, places, movers } = this;
    if (holders.length === 0) return;
    const { program, touchedVariables } = this.graph;
    const { group } = program.variables;
    movers.clear();
    for (let i = 0; i < touchedVariables.length; i++) {
      const variable = touchedVariables.items[i];
      if (group[variable] < 0) continue;
      holders[group[variable]][places[variable]] = -1;
      movers.push(variable);
      movers.push(places[variable]);
    }
    for (let i = 0; i < movers.length; i += 2) this.settle(movers.items[i]);
  }

  /** Looks first among the places just vacated, as a value may have many. */
  private settle(variable: number): void {
    const { program } = this.graph;
    const { items, length } = this.movers;
    const group = program.variables.group[variable];
    const { values } = program.groups[group];
    const holders = this.holders[group];
    const value = this.current(variable);
    let place = -1;
    for (let i = 0; i < length && place < 0; i += 2) {
      const vacated = items[i + 1];
      if (program.variables.group[items[i]] === group && holders[vacated] < 0 && values[vacated] === value)
        place = vacated;
    }
    if (place < 0) place = holders.indexOf(-1, placeIn(values, value));
    holders[place] = variable;
    this.places[variable] = place;
  }

  /** Whether the pending move has given a spare value away. */
  private isClaimed(group: number, value: number): boolean {
    const { program, touchedVariables } = this.graph;
    for (let i = 0; i < touchedVariables.length; i++) {
      const variable = touchedVariables.items[i];
      if (program.variables.group[variable] === group && this.current(variable) === value) return true;
    }
    return false;
  }

  private current(variable: number): number {
    return this.graph.values[this.graph.program.variables.node[variable]];
  }
}
