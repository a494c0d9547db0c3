import { Op } from "../../../program.js";
import type { Workspace } from "../../ir/workspace.js";
import type { Context } from "../functions/context.js";
import { lookUp } from "../functions/encodings.js";
import { type Affine, constant, minus, not, ONE, shifted, total, valueAt, ZERO } from "../rows/affine.js";
import { ColumnKind, once, Side } from "../rows/builder.js";
import { always, number, type Term } from "./terms.js";

/** A list of more pairs of a position and a value is treated as a set, and its order is left out. */
const MOST_PLACES = 100_000;
/** A decision with more listed values is treated as if it had all between them. */
const MOST_LISTED = 5000;

/** Which decisions to keep as they are. */
export interface Fixing {
  /** Has their values, and is the base of every assignment that is read from a point. */
  readonly assignment: Float64Array;
  /** For the place in an assignment where a decision, or a part of an interval, starts. */
  isFree(slot: number): boolean;
}

/** By place in an assignment: the least and the greatest value that a number may take. */
export type Ranges = ReadonlyMap<number, readonly [number, number]>;

interface FreeCollection {
  readonly slot: number;
  readonly members: readonly Affine[];
  /** By position and value, once the order has been asked for. */
  places?: readonly (readonly Affine[])[];
}

/** The columns of the free decisions: one for a number, a binary for each value of a set, and a matrix for a list. */
export class DecisionColumns {
  /** By column, for those of numbers: the place in an assignment. */
  readonly slots = new Map<number, number>();
  private readonly collections: FreeCollection[] = [];

  constructor(
    private readonly context: Context,
    private readonly ir: Workspace,
    private readonly fixing: Fixing,
    /** The integer decisions that the graph holds as floats, as they have no bounds. */
    private readonly unbounded: ReadonlySet<number>,
    private readonly ranges: Ranges | undefined,
  ) {}

  isFree(node: number): boolean {
    const { ir, fixing } = this;
    if (ir.ops[node] === Op.Variable) return fixing.isFree(ir.parameters[node]);
    const { slot, pinned } = ir.decisions[ir.parameters[node]];
    return !pinned && fixing.isFree(slot);
  }

  variable(node: number): Term {
    const { ir } = this;
    const { builder, encodings } = this.context;
    const slot = ir.parameters[node];
    if (!this.isFree(node)) return number(this.fixing.assignment[slot]);
    const kind = ir.isInteger(node) || this.unbounded.has(slot) ? ColumnKind.Integer : ColumnKind.Continuous;
    const [least, most] = this.ranges?.get(slot) ?? [ir.lo[node], ir.hi[node]];
    // The start and the length of an absent interval may be anything.
    const evaluate = (_: Float64Array, assignment: Float64Array): number =>
      Math.min(most, Math.max(least, assignment[slot]));
    const column = builder.column(least, most, kind, { evaluate });
    builder.demand(column, Side.Above | Side.Below);
    this.slots.set(column.columns[0], slot);
    const listed = ir.valueLists.get(node);
    if (listed && listed.length > MOST_LISTED) builder.relax();
    else if (listed) return always({ ...column, encoding: encodings.restrict(column, Array.from(listed)) });
    return always(column);
  }

  collection(node: number): Term {
    const { ir } = this;
    const { builder, conditions } = this.context;
    const { slot, min, max, ordered } = ir.decisions[ir.parameters[node]];
    const size = ir.collectionSizes.get(node) as number;
    if (!this.isFree(node)) return fixedCollection(elementsAt(this.fixing.assignment, slot), size);
    builder.spend(size);
    const members = Array.from({ length: size }, (_, value) => {
      const evaluate = (_point: Float64Array, assignment: Float64Array): number =>
        Number(elementsAt(assignment, slot).includes(value));
      return min === size ? ONE : builder.column(0, 1, ColumnKind.Integer, { evaluate });
    });
    const own: FreeCollection = { slot, members };
    this.collections.push(own);
    const count = total(members);
    builder.demand(count, Side.Above | Side.Below);
    if (min === max) conditions.requireZero(shifted(count, -min));
    else
      for (const [limit, side] of [
        [min, Side.Below],
        [max, Side.Above],
      ])
        conditions.requireSide(constant(limit), side, count);
    const known = ordered && size * max <= MOST_PLACES && builder.hasRoomFor(4 * size * max);
    const places = (): FreeCollection["places"] => (known ? this.placesOf(own, min, max) : undefined);
    const choice = (literals: readonly Affine[]): Affine =>
      lookUp({ literals: [...literals, not(total(literals))] }, [...literals.keys(), -1]);
    const sequence = {
      members,
      at(position: number): Term | undefined {
        const literals = places()?.[position];
        return literals && always(position < min ? lookUp({ literals }, [...literals.keys()]) : choice(literals));
      },
      positionOf(value: number): Affine | undefined {
        const literals = places()?.map((row) => row[value]);
        return literals && (min === size ? lookUp({ literals }, [...literals.keys()]) : choice(literals));
      },
    };
    return { value: min === max ? constant(min) : count, defined: ONE, sequence };
  }

  /** Writes the decisions that a point stands for into an assignment. Its integers must be whole. */
  read(point: Float64Array, assignment: Float64Array): void {
    for (const [column, slot] of this.slots) assignment[slot] = point[column] + 0;
    const holds = (literal: Affine): boolean => valueAt(literal, point) > 0.5;
    for (const { slot, members, places } of this.collections) {
      const used = places?.[0] !== undefined && this.context.builder.sides[places[0][0].columns[0]] !== 0;
      const elements = used
        ? places.map((row) => row.findIndex(holds)).filter((value) => value >= 0)
        : members.flatMap((member, value) => (holds(member) ? [value] : []));
      assignment.set([elements.length, ...elements], slot);
    }
  }

  private placesOf(collection: FreeCollection, min: number, max: number): FreeCollection["places"] {
    if (collection.places) return collection.places;
    const { builder } = this.context;
    const { slot, members } = collection;
    const bind = once(() => {
      const filled = places.map((row) => total(row));
      for (const [position, each] of filled.entries())
        builder.addRow(
          minus(each, position < Math.max(1, min) ? ONE : filled[position - 1]),
          position < min ? "=" : "<=",
        );
      for (const [value, member] of members.entries())
        builder.addRow(minus(total(places.map((row) => row[value])), member), "=");
    });
    const places = Array.from({ length: max }, (_, position) =>
      members.map((_member, value) => {
        const evaluate = (_point: Float64Array, assignment: Float64Array): number =>
          Number(position < assignment[slot] && assignment[slot + 1 + position] === value);
        return builder.column(0, 1, ColumnKind.Integer, { evaluate, bind });
      }),
    );
    collection.places = places;
    return places;
  }
}

const elementsAt = (assignment: Float64Array, slot: number): Float64Array =>
  assignment.subarray(slot + 1, slot + 1 + assignment[slot]);

function fixedCollection(elements: Float64Array, size: number): Term {
  let known: Affine[] | undefined;
  const sequence = {
    at: (position: number): Term => number(elements[position] ?? -1),
    positionOf: (value: number): Affine => constant(elements.indexOf(value)),
    // A fleet has many lists, and few of them are asked for this.
    get members(): Affine[] {
      if (known) return known;
      known = new Array<Affine>(size).fill(ZERO);
      for (const element of elements) known[element] = ONE;
      return known;
    },
  };
  return { ...number(elements.length), sequence };
}
