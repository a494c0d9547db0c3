import { placeAmong } from "../../model/assignment.js";

/** The values left to a numeric decision or to a part of an interval, or the counts left to a collection. */
export interface Domain {
  readonly min: number;
  readonly max: number;
  readonly integer: boolean;
  /** The allowed values in ascending order, when there are gaps between them. */
  readonly values: Float64Array | undefined;
  /** For a collection: whether it must stay as it starts. */
  readonly pinned?: boolean | undefined;
}

/** The value of a domain that is `value`, or else the next above it, or else the last. */
export function nearestIn({ min, max, values }: Domain, value: number): number {
  const within = Math.min(max, Math.max(min, value));
  return values ? values[placeAmong(values, within)] : within;
}
