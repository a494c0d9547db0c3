import { type Affine, ONE } from "../rows/affine.js";
import { type Definition, LinearBuilder, type Side } from "../rows/builder.js";
import { Conditions } from "../rows/conditions.js";
import { Encodings } from "./encodings.js";

/** What the functions of this folder write to. Each gives an affine that stands for its result. */
export interface Context {
  readonly builder: LinearBuilder;
  readonly conditions: Conditions;
  readonly encodings: Encodings;
}

export function createContext(limit: number): Context {
  const builder = new LinearBuilder(limit);
  return { builder, conditions: new Conditions(builder), encodings: new Encodings(builder) };
}

/** A definition whose rows are the same for its column and for a constant in its place. */
export const definedBy = (
  evaluate: Definition["evaluate"],
  enforce: (target: Affine, side: Side, condition: Affine) => void,
): Definition => ({ evaluate, bind: (self, side) => enforce(self, side, ONE), limit: enforce });
