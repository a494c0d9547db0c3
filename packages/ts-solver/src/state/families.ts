import type { Graph } from "../graph/graph.js";
import { spliced } from "../graph/list-edits.js";
import type { Collection } from "../graph/values/collection.js";
import type { Random } from "../util/random.js";

/** How many random members are asked to take an element, before its removal is given up. */
const MOST_TRIES = 3;

/** Whether the pending move may still edit a collection. */
export const isOpen = (list: Collection): boolean => !list.edited && !list.declaration.pinned;

/**
 * Adds values to collections and takes them out, so that counts stay within their bounds and families stay intact. A
 * family is a `partition` or a `disjoint` that the compiler has taken out of the constraints: a value leaves one member
 * as it enters another. A method that gives false has changed nothing.
 */
export class Families {
  /** By family, and by value: the collection that holds it, or −1. */
  private readonly owners: Int32Array[];

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
  ) {
    this.owners = graph.program.families.map(
      ({ collections }) => new Int32Array(graph.collections[collections[0]].size),
    );
  }

  load(): void {
    for (const owners of this.owners) owners.fill(-1);
    for (const [index, { declaration, items, count }] of this.graph.collections.entries()) {
      for (let i = 0; declaration.family >= 0 && i < count; i++) this.owners[declaration.family][items[i]] = index;
    }
  }

  /** Puts a value that a collection lacks at a position. What it replaces goes to where the value came from. */
  put(list: Collection, position: number, value: number, replacing: boolean): boolean {
    const { graph } = this;
    const { family, maxCount } = list.declaration;
    if (!isOpen(list) || (!replacing && list.count === maxCount)) return false;
    const owner = family < 0 ? -1 : this.owners[family][value];
    if (owner >= 0) {
      const source = graph.collections[owner];
      if (!isOpen(source) || (!replacing && source.count === source.declaration.minCount)) return false;
      graph.edit(spliced(source, source.positions[value], 1, replacing ? list.items[position] : -1));
    } else if (family >= 0 && this.isClaimed(family, value)) return false;
    graph.edit(spliced(list, position, replacing ? 1 : 0, value));
    return true;
  }

  /** In a covering family, the element goes to a random place in another collection. */
  remove(list: Collection, position: number): boolean {
    const { graph, random } = this;
    const { family, minCount } = list.declaration;
    if (!isOpen(list) || list.count === minCount) return false;
    if (family < 0 || !graph.program.families[family].covering) {
      graph.edit(spliced(list, position, 1, -1));
      return true;
    }
    const { collections } = graph.program.families[family];
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const other = graph.collections[collections[random.below(collections.length)]];
      if (other !== list && this.put(other, random.below(other.count + 1), list.items[position], false)) return true;
    }
    return false;
  }

  /** Call just before the graph commits a move. */
  commit(): void {
    const { editedCollections, collections } = this.graph;
    for (let k = 0; this.owners.length > 0 && k < editedCollections.length; k++) {
      const index = editedCollections.items[k];
      const { declaration, dropped, items, size, freshCount } = collections[index];
      if (declaration.family < 0) continue;
      const owners = this.owners[declaration.family];
      for (let span = 0; span < dropped.count; span++) {
        for (let i = dropped.from(span); i < dropped.to(span); i++)
          if (owners[items[i]] === index) owners[items[i]] = -1;
      }
      for (let i = 0; i < freshCount; i++) owners[items[size + i]] = index;
    }
  }

  /** Whether the pending move has given away a value that had no owner. */
  private isClaimed(family: number, value: number): boolean {
    const { editedCollections, collections } = this.graph;
    for (let k = 0; k < editedCollections.length; k++) {
      const list = collections[editedCollections.items[k]];
      if (list.declaration.family === family && list.indexOf(value) >= 0) return true;
    }
    return false;
  }
}
