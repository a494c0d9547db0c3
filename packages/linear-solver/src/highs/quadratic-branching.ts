// HiGHS solves convex quadratic programmes, but not with integers. This is plain depth-first branch and bound over
// those (Fletcher and Leyffer 1998). It proves small models, and repairs neighbourhoods of large ones.

import { certificateOf } from "../programme/certificates.js";
import { type Programme, relaxed, valueAt } from "../programme/programme.js";
import { withoutSettled } from "../programme/singletons.js";
import { type HighsOptions, PRECISE, type RunOutcome, type RunSettings } from "./run.js";

const FRACTIONAL = 1e-7;
/** A node is dropped if it cannot gain this share of the best value. */
const GAP = 1e-7;

interface Node {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Its parent's. */
  readonly bound: number;
}

type Solve = (programme: Programme, options: HighsOptions) => RunOutcome;

/** Of HiGHS's options it reads only `mip_max_nodes`. */
export function branchOnQuadratic(programme: Programme, settings: RunSettings, solve: Solve): RunOutcome {
  const open: Node[] = [{ lower: programme.lower, upper: programme.upper, bound: -Infinity }];
  let best = settings.start;
  let cost = best ? valueAt(programme, best) : Infinity;
  /** The least bound of the nodes that have been left. */
  let left = Infinity;
  const bound = (): number => open.reduce((least, node) => Math.min(least, node.bound), Math.min(left, cost));
  const consider = (point: Float64Array | undefined): boolean => {
    if (!point || !(valueAt(programme, point) < cost)) return false;
    [best, cost] = [point, valueAt(programme, point)];
    return true;
  };
  const isHopeless = (least: number): boolean => cost < Infinity && least >= cost - GAP * Math.abs(cost);

  for (let nodes = Number(settings.options?.mip_max_nodes ?? Infinity); open.length > 0; nodes--) {
    if (nodes <= 0 || settings.proceed?.(bound()) === false) return { status: "stopped", point: best, bound: bound() };
    consider(settings.nextPoint?.());
    const node = open.pop() as Node;
    const outcome = isHopeless(node.bound) ? undefined : solveNode({ ...programme, ...node }, solve);
    if (outcome?.status === "infeasible") continue;
    if (outcome?.status === "unbounded" && node.bound === -Infinity) return outcome;
    const least = Math.max(node.bound, outcome?.bound ?? -Infinity);
    const point = isHopeless(least) ? undefined : outcome?.point;
    const column = point ? mostFractional(programme, point) : -1;
    if (point && column >= 0) open.push(...childrenOf({ ...node, bound: least }, column, point[column]));
    else left = Math.min(left, least);
    if (column < 0 && consider(point)) settings.onPoint?.(point as Float64Array);
  }
  return { status: bound() === Infinity ? "infeasible" : "optimal", point: best, bound: bound() };
}

function solveNode(node: Programme, solve: Solve): RunOutcome {
  const restriction = withoutSettled(relaxed(node));
  if (!restriction) return { status: "infeasible", bound: Infinity };
  const { programme, expand } = restriction;
  const precise = solve(programme, PRECISE);
  const { status, point, rowDuals } = precise.status === "failed" ? solve(programme, {}) : precise;
  const bound = point && rowDuals ? certificateOf(programme, point, rowDuals).bound : -Infinity;
  return { status, point: point && expand(point), bound };
}

function mostFractional({ integer }: Programme, point: Float64Array): number {
  let [column, most] = [-1, FRACTIONAL];
  for (const [index, value] of point.entries()) {
    const fraction = integer[index] ? Math.abs(value - Math.round(value)) : 0;
    if (fraction > most) [column, most] = [index, fraction];
  }
  return column;
}

/** The upper one comes last and is taken first, since switching something on mostly leaves a solution. */
const childrenOf = (node: Node, column: number, value: number): Node[] => [
  { ...node, upper: node.upper.with(column, Math.floor(value)) },
  { ...node, lower: node.lower.with(column, Math.ceil(value)) },
];
