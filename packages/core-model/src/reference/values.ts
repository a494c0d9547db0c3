import { placeAmong } from "../model/assignment.js";
import { isDistanceTable } from "../model/distance-table.js";
import { elementKind, Kind } from "../model/kinds.js";
import type { Table } from "../model/table.js";
import { distanceBetween } from "./distances.js";

/** The integers of a range or an interval, without storing them. */
export class Span {
  readonly length: number;

  constructor(
    readonly start: number,
    end: number,
    readonly present = true,
  ) {
    this.length = Math.max(0, end - start);
  }
}

export const ABSENT = new Span(0, 0, false);

/** The elements of a step array, without storing them. */
export class Steps {
  readonly length: number;

  constructor(
    readonly ends: Float64Array,
    readonly values: Float64Array,
  ) {
    this.length = ends.at(-1) ?? 0;
  }
}

/** Elements that are computed when they are read. */
export class Lazy {
  constructor(
    readonly length: number,
    readonly at: (index: number) => Value,
  ) {}
}

export type Sequence = readonly Value[] | Float64Array | Span | Steps | Lazy;

/** Booleans are 0 and 1. `undefined` is the undefined value of the modelling language. */
export type Value = number | Sequence | undefined;

export function elementAt(sequence: Sequence, index: number): Value {
  if (index < 0 || index >= sequence.length) return undefined;
  if (sequence instanceof Lazy) return sequence.at(index);
  if (sequence instanceof Steps) return sequence.values[placeAmong(sequence.ends, index + 1)];
  return sequence instanceof Span ? sequence.start + index : sequence[index];
}

export function elementsOf(sequence: Sequence): Value[] {
  const elements: Value[] = [];
  for (let index = 0; index < sequence.length; index++) elements.push(elementAt(sequence, index));
  return elements;
}

export const allDefined = (values: readonly Value[]): boolean => !values.includes(undefined);

const nested = new WeakMap<Table, Sequence>();

function rows(data: Float64Array, [length, ...rest]: readonly number[]): Sequence {
  if (rest.length === 0) return data;
  const width = data.length / length;
  return Array.from({ length }, (_, row) => rows(data.subarray(row * width, (row + 1) * width), rest));
}

export function valueOfTable(table: Table): Sequence {
  if (isDistanceTable(table)) {
    const [count] = table.shape;
    return new Lazy(count, (from) => new Lazy(count, (to) => distanceBetween(table.data, table.measure, from, to)));
  }
  if (!nested.has(table)) nested.set(table, rows(table.data, table.shape));
  return nested.get(table) as Sequence;
}

/** A value as users see it, or nothing if any of it is undefined. */
export function plainValue(value: Value, kind: Kind, booleans: boolean): unknown {
  if (value === undefined) return undefined;
  if (typeof value === "number") return booleans && kind === Kind.Bool ? value === 1 : value;
  if (kind === Kind.Interval) {
    const { start, length, present } = value as Span;
    return present ? { start, end: start + length } : null;
  }
  const elements = elementsOf(value).map((element) => plainValue(element, elementKind(kind), booleans));
  return elements.includes(undefined) ? undefined : elements;
}
