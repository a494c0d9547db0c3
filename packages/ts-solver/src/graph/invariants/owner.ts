import { Stack } from "../../util/stack.js";
import type { Collection } from "../values/collection.js";
import type { Operators } from "../values/operators.js";
import { Spans } from "../values/spans.js";
import type { Invariant, InvariantContext } from "./invariant.js";

/**
 * For each value, the first of some collections that holds it. It counts the holders of each value, and searches the
 * collections only when the first of several gives the value up.
 */
export class OwnerInvariant implements Invariant {
  readonly changed = new Spans();
  private readonly operators: Operators;
  private readonly members: Collection[];
  private readonly size: number;
  private readonly countCells: number;
  private readonly edited = new Stack();

  constructor(
    { operators }: InvariantContext,
    private readonly node: number,
  ) {
    const { operands, operandStart, capacity } = operators.program.nodes;
    this.operators = operators;
    this.members = Array.from(operands.subarray(operandStart[node], operandStart[node + 1]), (each) =>
      operators.collectionOf(each),
    );
    this.size = capacity[node];
    this.countCells = operators.trail.allocate(this.size);
  }

  reset(): number {
    const { members, size, countCells } = this;
    const { values } = this.operators.trail;
    const first = this.operators.cells[this.node];
    values.fill(-1, first, first + size);
    values.fill(0, countCells, countCells + size);
    for (let member = members.length - 1; member >= 0; member--) {
      const { items, count } = members[member];
      for (let i = 0; i < count; i++) {
        values[first + items[i]] = member;
        values[countCells + items[i]]++;
      }
    }
    return size;
  }

  notify(input: number): void {
    this.edited.push(input);
  }

  update(): number {
    const { edited, members } = this;
    this.changed.clear();
    for (let k = 0; k < edited.length; k++) {
      const { dropped, items } = members[edited.items[k]];
      for (let span = 0; span < dropped.count; span++) {
        for (let i = dropped.from(span); i < dropped.to(span); i++) this.count(items[i], edited.items[k], -1);
      }
    }
    for (let k = 0; k < edited.length; k++) {
      const { freshCount, items, size } = members[edited.items[k]];
      for (let i = 0; i < freshCount; i++) this.count(items[size + i], edited.items[k], 1);
    }
    edited.clear();
    return this.size;
  }

  private count(value: number, member: number, by: number): void {
    const { trail, cells } = this.operators;
    const holders = trail.values[this.countCells + value] + by;
    const old = trail.values[cells[this.node] + value];
    trail.set(this.countCells + value, holders);
    let owner = old;
    if (by > 0) owner = old < 0 ? member : Math.min(old, member);
    else if (holders === 0) owner = -1;
    else if (old === member) owner = this.members.findIndex((each) => value < each.size && each.indexOf(value) >= 0);
    this.operators.work += 8;
    if (owner === old) return;
    trail.set(cells[this.node] + value, owner);
    this.changed.add(value, value + 1);
  }
}
