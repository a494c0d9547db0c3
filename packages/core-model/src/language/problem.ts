// Adds, removes and looks up a model's constraints, objectives and expressions.

import type { Objective } from "../model/store.js";
import { ModelError, show } from "../support/errors.js";
import { BOOLEAN, type Builder, NUMBER } from "./builder.js";
import type { BoolExpr, Expr } from "./expressions.js";
import type { BoolLike, NumberLike } from "./types.js";

function checkIndex(index: unknown, length: number, method: string, what: string): void {
  if (Number.isInteger(index) && (index as number) >= 0 && (index as number) < length) return;
  throw new ModelError(`${method}: there is no ${what} ${show(index)}; the model has ${length}`);
}

export function addConstraint(builder: Builder, condition: BoolLike, name?: string): void {
  builder.checkName(name, "constraint");
  builder.store.constraints.push({ node: builder.closedNode(condition, "constraint", BOOLEAN), name });
  builder.store.changed();
}

export function removeConstraint(builder: Builder, which: BoolExpr | string | number): void {
  const { constraints } = builder.store;
  if (typeof which === "number") {
    checkIndex(which, constraints.length, "removeConstraint", "constraint");
    constraints.splice(which, 1);
  } else {
    const node = typeof which === "string" ? -1 : builder.node(which, "removeConstraint", BOOLEAN);
    let kept = 0;
    for (const each of constraints) if (each.node !== node && each.name !== which) constraints[kept++] = each;
    if (node < 0 && kept === constraints.length)
      throw new ModelError(`removeConstraint: no constraint is named ${show(which)}`);
    constraints.length = kept;
  }
  builder.store.changed();
}

export function removeObjective(builder: Builder, index: number): void {
  const { store } = builder;
  checkIndex(index, store.objectives.length, "removeObjective", "objective");
  store.objectives.splice(index, 1);
  store.changed();
}

export function findExpression<T extends Expr>(builder: Builder, indexOrName: number | string): T {
  const { store } = builder;
  if (typeof indexOrName !== "string") {
    checkIndex(indexOrName, store.size, "expression", "expression");
    return builder.wrap(indexOrName);
  }
  const node = store.nodeNamed(indexOrName) ?? store.constraints.findLast(({ name }) => name === indexOrName)?.node;
  if (node === undefined) throw new ModelError(`expression: nothing is named ${show(indexOrName)}`);
  return builder.wrap(node);
}

export function addObjective(builder: Builder, objective: NumberLike, direction: Objective["direction"]): void {
  builder.store.objectives.push({ node: builder.closedNode(objective, direction, NUMBER), direction });
  builder.store.changed();
}
