// Copies assignments without their unused room. Each collection has room for all its values, so an assignment of many
// routes or bins is nearly empty.

import type { Collection, Program } from "../../program.js";
import type { Incumbent } from "../results/incumbent.js";

/** An assignment up to this length is copied whole. */
const SHORT = 4096;

const bySlot = ({ collections }: Program): Collection[] => collections.toSorted((a, b) => a.slot - b.slot);
const isSparse = ({ collections, start }: Program): boolean => collections.length > 1 && start.length > SHORT;

/** The parts of an assignment between the unused room of its collections. */
function usedParts(program: Program, assignment: Float64Array): Float64Array[] {
  let from = 0;
  const parts = bySlot(program).map(({ slot, size }) => {
    const part = assignment.subarray(from, slot + 1 + assignment[slot]);
    from = slot + 1 + size;
    return part;
  });
  return [...parts, assignment.subarray(from)];
}

/** A copy that leaves the unused room of collections untouched, so that it takes neither time nor memory. */
export function cloneAssignment(
  program: Program,
  source: Float64Array,
  target: Float64Array = new Float64Array(source.length),
): Float64Array {
  if (source.length <= SHORT) target.set(source);
  else for (const part of usedParts(program, source)) target.set(part, (part.byteOffset - source.byteOffset) / 8);
  return target;
}

/** An incumbent without the unused room, as a message to another thread copies every number. */
export function compact(program: Program, incumbent: Incumbent): Incumbent {
  if (!isSparse(program)) return incumbent;
  const parts = usedParts(program, incumbent.assignment);
  const assignment = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const part of parts) {
    assignment.set(part, filled);
    filled += part.length;
  }
  return { ...incumbent, assignment };
}

/** Undoes `compact`. */
export function expand(program: Program, compacted: Incumbent): Incumbent {
  if (!isSparse(program)) return compacted;
  const source = compacted.assignment;
  const assignment = new Float64Array(program.start.length);
  let [read, from] = [0, 0];
  for (const { slot, size } of bySlot(program)) {
    const countAt = read + slot - from;
    const end = countAt + 1 + source[countAt];
    assignment.set(source.subarray(read, end), from);
    [read, from] = [end, slot + 1 + size];
  }
  assignment.set(source.subarray(read), from);
  return { ...compacted, assignment };
}

/** An incumbent that comes in one of its two forms, and is copied into the other once at most. */
export class LazyIncumbent {
  private other: Incumbent | undefined;

  constructor(
    private readonly program: Program,
    readonly given: Incumbent,
    private readonly isCompacted: boolean,
  ) {}

  get whole(): Incumbent {
    if (!this.isCompacted) return this.given;
    this.other ??= expand(this.program, this.given);
    return this.other;
  }

  get compacted(): Incumbent {
    if (this.isCompacted) return this.given;
    this.other ??= compact(this.program, this.given);
    return this.other;
  }
}
