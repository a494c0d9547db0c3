import type { Int } from "./graph.js";

/**
 * What a formula can say. A side is twice a variable, or that plus one for its negation; variable 0 is always 0. Each
 * rule is a run of pairs of a side and a number: a literal "side ≥ number", a view "side + number", or a weighted term.
 */
export const enum Rule {
  /** Literals, of which one holds. */
  Clause,
  /** A literal, a limit, and terms of positive weight. If the literal holds, they add up to at most the limit. */
  Row,
  /** A view, then a literal and a view for each option. It is at least the view of some option whose literal holds. */
  Least,
  /** Three views, never negative. The third is the product of the others. */
  Product,
  /** Views that all differ. */
  Distinct,
  /** The same, where other rules say so already. */
  Hall,
  /** The successor of each of n values, which all differ, and n × n literals for their values. They form one circuit. */
  Circuit,
  /** For each task its start, its least length and whether it is active. No two overlap, as other rules say already. */
  Disjunctive,
  /** A capacity, and for each task the views of its start, its length and its demand. */
  Cumulative,
  /** A node, a view, a literal, and decisions' variables. The node is defined if the literal holds, and equals the view. */
  Value,
  /** The same with no view. The node is 0 exactly if the literal holds. */
  Zero,
  /** A node of the model that has a user's propagator, and the views of its operands. */
  User,
}

export const enum Role {
  Free,
  /** A task's start, and one that follows from booleans for the order of tasks. */
  Start,
  OrderedStart,
  /** The graph computes it. */
  Follower,
}

export const enum Encoding {
  /** A variable for each position, which is −1 past the end. */
  Elements,
  /** A boolean for each value. */
  Members,
  /** For each value, the one after it, going round. */
  Successors,
}

export interface EncodedCollection {
  readonly encoding: Encoding;
  readonly variables: Int32Array;
}

/** An objective times the scale is the side plus the offset. */
export interface Goal {
  readonly side: Int;
  readonly offset: number;
  readonly scale: number;
}

export const enum VariableChoice {
  First,
  Random,
  SmallestDomain,
  LargestDomain,
  LowestMin,
  HighestMin,
  LowestMax,
  HighestMax,
  /** The widest gap between the two least values that are left. */
  LargestRegret,
  /** The fewest values for each recent conflict that it took part in. */
  MostConflicts,
  /** The views are successors: one that a fixed view leads to. */
  Path,
  /** Not a variable, but the order of two tasks that start at these, earliest first. */
  Rank,
  /** The host decides. */
  User,
}

export const enum ValueChoice {
  Min,
  Max,
  Centre,
  Random,
  LowerHalf,
  UpperHalf,
}

/** A phase of the search, over some views. */
export interface Branching {
  readonly variable: VariableChoice;
  /** Chooses among those that are equal by `variable`. */
  readonly tie: VariableChoice;
  readonly value: ValueChoice;
  readonly sides: Int32Array;
  readonly offsets: Float64Array;
}

/** A model for complete search, in integers alone. The program's variables come first, from 1 on. */
export interface Formula {
  /** By side: its least value. */
  readonly lows: Float64Array;
  /** By variable. */
  readonly roles: Int32Array;
  /** A rule's pairs lie from `starts[rule]` up to `starts[rule + 1]`. */
  readonly kinds: Int32Array;
  readonly starts: Int32Array;
  readonly sides: Int32Array;
  readonly numbers: Float64Array;
  /** From `valueStarts[variable]` on: some of its values in ascending order, and the side of a boolean for each. */
  readonly valueStarts: Int32Array;
  readonly values: Float64Array;
  readonly valueSides: Int32Array;
  readonly collections: readonly EncodedCollection[];
  /** The objectives, up to the first that only the graph can compute. */
  readonly goals: readonly Goal[];
  /** The variables that tell solutions apart, if that was asked for. */
  readonly identity: Int32Array;
  /** Three sides for each two tasks that cannot overlap: a boolean for the first going first, and their starts. */
  readonly orders: Int32Array;
  readonly branchings: readonly Branching[];
}
