import { Op } from "../../program.js";
import type { Workspace } from "../ir/workspace.js";
import { type Context, createContext } from "./functions/context.js";
import { DecisionColumns, type Fixing, type Ranges } from "./interpreter/decisions.js";
import { Interpreter } from "./interpreter/interpreter.js";
import { Linearisation } from "./linearisation.js";
import { convexForm, type QuadraticForm } from "./quadratic.js";
import { isConstant, minus, not, shifted, total } from "./rows/affine.js";
import { Side, TooLarge } from "./rows/builder.js";
import { tightenBounds } from "./rows/tighten.js";
import type { LinearSource, Root } from "./source.js";

export interface LineariseOptions {
  /** The most columns and entries. */
  readonly limit: number;
  /** Without it, every decision is free. With it, constraints on fixed decisions alone are left out. */
  readonly fixing?: Fixing;
  /** Narrower than the decisions' own. */
  readonly ranges?: Ranges;
  /** For a file: each sum is written out in full in each row that holds it. */
  readonly verbatim?: boolean;
}

/** Marks the nodes with an operand that is marked, and the decisions that pass a test. */
function dependents(ir: Workspace, test: (node: number) => boolean): Uint8Array {
  const marked = new Uint8Array(ir.size);
  for (let node = 0; node < ir.size; node++) {
    if (test(node)) marked[node] = 1;
    for (let at = ir.starts[node]; at < ir.ends[node] && !marked[node]; at++) marked[node] = marked[ir.operands[at]];
  }
  return marked;
}

function needsOf(ir: Workspace, roots: Iterable<number>): Uint8Array {
  const needed = new Uint8Array(ir.size);
  for (const root of roots) needed[root] = 1;
  for (let node = ir.size - 1; node >= 0; node--) {
    for (let at = ir.starts[node]; at < ir.ends[node] && needed[node]; at++) needed[ir.operands[at]] = 1;
  }
  return needed;
}

/**
 * Writes a model as a mixed-integer programme, or as a relaxation of itself where rows cannot say all. Gives nothing if
 * that passes the limit. The plain rows come first, so that the bounds which they imply are known for the big Ms.
 */
export function linearise(
  source: LinearSource,
  { limit, fixing, ranges, verbatim }: LineariseOptions,
): Linearisation | undefined {
  const { ir } = source;
  const context = createContext(limit);
  const { builder, conditions } = context;
  const base = fixing ?? { assignment: source.start, isFree: () => true };
  const decisions = new DecisionColumns(context, ir, base, source.unbounded, ranges);
  const interpreter = new Interpreter(context, ir, decisions, source, !verbatim);
  const { terms } = interpreter;
  const isDecision = (node: number): boolean => ir.ops[node] === Op.Variable || ir.ops[node] === Op.Collection;
  const moving = dependents(ir, (node) => isDecision(node) && decisions.isFree(node));
  const roots = fixing ? source.roots.filter(({ error }) => moving[error]) : source.roots;
  const curved = dependents(ir, (node) => moving[node] === 1 && !isDecision(node) && ir.ops[node] !== Op.Linear);
  const isPlain = ({ error }: Root): boolean =>
    (ir.ops[error] === Op.Excess || ir.ops[error] === Op.Gap) &&
    ir.operandsOf(error).every((side) => !curved[side] && !ir.isUndefined(side));
  const [plain, others] = [roots.filter(isPlain), roots.filter((root) => !isPlain(root))];
  const related = [...source.families.keys()];
  const needed = needsOf(ir, [
    ...plain.flatMap(({ error }) => ir.operandsOf(error)),
    ...others.map(({ error }) => error),
    ...source.objectives,
    ...related,
  ]);
  const visit = (curve: number): void => {
    for (let node = 0; node < ir.size; node++)
      if (needed[node] && curved[node] === curve && !ir.isScoped(node)) interpreter.visit(node);
  };
  try {
    visit(0);
    addFamilies(context, source, interpreter);
    for (const { origin, error } of plain) {
      const [a, b] = ir.operandsOf(error).map((side) => terms[side]);
      builder.origin = origin;
      builder.addRow(minus(a.value, b.value), ir.ops[error] === Op.Gap ? "=" : "<=");
      for (const { defined } of [a, b]) conditions.require(not(defined));
    }
    builder.bindAll();
    const plainCount = builder.rows.length;
    if (others.length > 0 || source.objectives.some((node) => curved[node])) tightenBounds(builder);
    visit(1);
    for (const { origin, error } of others) {
      builder.origin = origin;
      conditions.require(not(terms[error].defined));
      conditions.require(terms[error].value);
    }
    builder.origin = -1;
    const objectives: QuadraticForm[] = [];
    for (const { value, defined } of source.objectives.map((node) => terms[node])) {
      conditions.require(not(defined));
      // A quadratic objective cannot be held by a row while the next is lowered.
      if (objectives.some(({ products }) => products.size > 0)) continue;
      const convex = convexForm(builder, value);
      if (!convex) builder.demand(value, Side.Above);
      objectives.push(convex ?? { linear: value, products: new Map() });
    }
    builder.bindAll();
    return new Linearisation(
      context,
      decisions,
      base.assignment,
      objectives,
      source.objectives.map((node) => ir.isInteger(node)),
      builder.rows.length === plainCount,
    );
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

/** Each value is in at most one collection of a family, or in exactly one. */
function addFamilies({ builder }: Context, { families, covering }: LinearSource, { terms }: Interpreter): void {
  for (const [family, whole] of covering.entries()) {
    const own = [...families].filter(([, each]) => each === family).map(([node]) => terms[node]);
    if (
      own.every(({ value }) => isConstant(value)) &&
      own.every(({ sequence }) => sequence?.members?.every(isConstant))
    )
      continue;
    const members = own.map(({ sequence }) => sequence?.members ?? []);
    for (const value of members[0].keys())
      builder.addRow(shifted(total(members.map((each) => each[value])), -1), whole ? "=" : "<=");
  }
}
