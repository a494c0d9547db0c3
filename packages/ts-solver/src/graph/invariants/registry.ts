import { Op } from "@scree/core-model/backend";
import { ArrayInvariant } from "./array.js";
import { ClashesInvariant } from "./clashes.js";
import { CustomInvariant } from "./custom.js";
import { FoldInvariant } from "./fold.js";
import { HistogramInvariant } from "./histogram.js";
import type { Invariant, InvariantContext } from "./invariant.js";
import { OverloadInvariant } from "./overload.js";
import { OwnerInvariant } from "./owner.js";
import { PathSumInvariant } from "./path-sum.js";
import { PureSumInvariant } from "./pure-sum.js";
import { QuadraticSumInvariant } from "./quadratic-sum.js";
import { RecomputedInvariant } from "./recomputed.js";
import { RegularInvariant } from "./regular.js";
import { ScanInvariant } from "./scan.js";

const INVARIANTS: Partial<Record<Op, new (context: InvariantContext, node: number) => Invariant>> = {
  [Op.Array]: ArrayInvariant,
  [Op.Scan]: ScanInvariant,
  [Op.Order]: RecomputedInvariant,
  [Op.Owner]: OwnerInvariant,
  [Op.CallArray]: RecomputedInvariant,
  [Op.Custom]: CustomInvariant,
  [Op.Histogram]: HistogramInvariant,
  [Op.Clashes]: ClashesInvariant,
  [Op.Regular]: RegularInvariant,
  [Op.Overload]: OverloadInvariant,
  [Op.Fold]: FoldInvariant,
  [Op.PathSum]: PathSumInvariant,
  [Op.QuadraticSum]: QuadraticSumInvariant,
};

export function createInvariant(context: InvariantContext, node: number): Invariant {
  const { nodes, folds } = context.operators.program;
  const op: Op = nodes.op[node];
  const Type = op === Op.Fold && folds[nodes.parameter[node]].pure ? PureSumInvariant : INVARIANTS[op];
  if (!Type) throw new Error(`operator ${op} has no invariant`);
  return new Type(context, node);
}
