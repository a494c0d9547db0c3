// Recognises limits on a sum over every window of some width along a group's variables, as in car sequencing. They may
// be constraints, or penalties in the first objective. The engines then keep running sums, and price a move by the
// windows across its ends.

import { Op, type WindowGuide, type WindowRule } from "../../../program.js";
import { Pacer, type Task } from "../../../support/task.js";
import { splitOffset, Terms, termsOf } from "../../ir/linear.js";
import type { Roots } from "../../ir/roots.js";
import type { Workspace } from "../../ir/workspace.js";

/** The most distinct values and the widest window. Beyond them, recognising and pricing cost more than they save. */
const MOST_VALUES = 256;
const WIDEST = 32;
/** Each group takes a pass over all constraints, so only the first few are tried. */
const MOST_GROUPS = 8;

/** A sum that costs `weight` for each unit above zero; in a constraint, an infinite weight. */
interface Hinge {
  readonly terms: Terms;
  readonly weight: number;
}

function* hingesOf(ir: Workspace, { objectives, errors }: Roots): Generator<Hinge> {
  const { nodes, coefficients } = objectives.length > 0 ? termsOf(ir, objectives[0]) : new Terms();
  for (const [index, node] of [...nodes, ...errors].entries()) {
    const op: Op = ir.ops[node];
    if ((op !== Op.Excess && op !== Op.Max) || ir.arity(node) !== 2) continue;
    const [a, b] = ir.operandsOf(node);
    const [sum, level] = ir.isConstant(a) ? [b, a] : [a, b];
    if (!ir.isConstant(level) || ir.ops[sum] !== Op.Linear || ir.arity(sum) > 8 * WIDEST) continue;
    const terms = termsOf(ir, sum);
    terms.constant -= ir.parameters[level];
    if (op === Op.Excess && sum === b) {
      terms.constant *= -1;
      for (const term of terms.nodes.keys()) terms.coefficients[term] *= -1;
    }
    const weight = coefficients[index] ?? Infinity;
    if (weight > 0) yield { terms, weight };
  }
}

/** A term as a function of one node. */
function unary(ir: Workspace, node: number): { of: number; at: (value: number) => number } {
  const op: Op = ir.ops[node];
  if (op !== Op.TableAt && op !== Op.Eq) return { of: node, at: (value) => value };
  const operands = ir.operandsOf(node);
  const level = operands.find((operand) => ir.isConstant(operand));
  const { base, offset } = splitOffset(ir, operands[0] === level ? operands[1] : operands[0]);
  if (op === Op.TableAt) return { of: base, at: (value) => ir.tables[ir.parameters[node]].data[value + offset] ?? 0 };
  return {
    of: level === undefined ? -1 : base,
    at: (value) => Number(value + offset === ir.parameters[level as number]),
  };
}

/** A sum as the same amounts taken at each of some neighbouring places. */
function windowOf(
  ir: Workspace,
  terms: Terms,
  places: ReadonlyMap<number, number>,
  values: readonly number[],
): { start: number; width: number; amounts: number[] } | undefined {
  const byPlace = new Map<number, number[]>();
  for (const [term, node] of terms.nodes.entries()) {
    const { of, at } = unary(ir, node);
    const place = places.get(of);
    if (place === undefined) return undefined;
    const sofar = byPlace.get(place);
    byPlace.set(
      place,
      values.map((value, index) => (sofar?.[index] ?? 0) + terms.coefficients[term] * at(value)),
    );
  }
  const [start, width] = [Math.min(...byPlace.keys()), byPlace.size];
  const amounts = byPlace.get(start) as number[];
  const even = [...byPlace].every(([place, each]) => place < start + width && String(each) === String(amounts));
  return even && width > 1 && width <= WIDEST ? { start, width, amounts } : undefined;
}

/** Limits that hold for every window of some width along a group's variables. */
export function* findWindows(
  ir: Workspace,
  roots: Roots,
  groups: readonly { members: readonly number[]; values: Float64Array }[],
): Task<WindowGuide[]> {
  const guides: WindowGuide[] = [];
  const pacer = new Pacer();
  for (const [group, { members, values: all }] of groups.slice(0, MOST_GROUPS).entries()) {
    const values = [...new Set(all)];
    if (values.length > MOST_VALUES || members.length < 4) continue;
    const places = new Map(members.map((node, place) => [node, place]));
    const found = new Map<string, { rule: WindowRule; starts: Set<number> }>();
    for (const { terms, weight } of hingesOf(ir, roots)) {
      if (pacer.due(values.length)) yield;
      const window = windowOf(ir, terms, places, values);
      if (!window) continue;
      const { start, width, amounts } = window;
      const key = `${width} ${terms.constant} ${weight} ${amounts}`;
      const rule = { amounts: Float64Array.from(amounts), width, limit: -terms.constant, weight };
      if (!found.has(key)) found.set(key, { rule, starts: new Set() });
      found.get(key)?.starts.add(start);
    }
    const rules = [...found.values()]
      .filter(({ rule, starts }) => starts.size > Math.max(rule.width, members.length - rule.width))
      .map(({ rule }) => rule);
    if (rules.length > 0) guides.push({ group, values: Float64Array.from(values), rules });
  }
  return guides;
}
