import { Op } from "../../../program.js";
import type { SampleEvaluator } from "../../ir/evaluator.js";
import type { Roots } from "../../ir/roots.js";
import type { Workspace } from "../../ir/workspace.js";
import { type Dependencies, NOTHING, OWNERS, SEVERAL } from "./dependencies.js";
import { findPickupDeliveries, fleetSize } from "./pickup-delivery.js";
import type { Part } from "./vehicle.js";

/** A part of the model, and the objective that it is in; −1 for a constraint. */
export interface PlacedPart {
  readonly part: Part;
  readonly objective: number;
}

/** The objectives' terms and the constraints, sorted by what they depend on. */
export class Parts {
  readonly byList = new Map<number, PlacedPart[]>();
  /** Those that ask only whether one value is visited. */
  readonly aboutOwners: PlacedPart[] = [];
  /** By pickup: its delivery, which must come later on the same route. */
  readonly deliveries: ReadonlyMap<number, number>;
  readonly others: PlacedPart[] = [];

  constructor(
    private readonly ir: Workspace,
    private readonly dependencies: Dependencies,
    private readonly evaluator: SampleEvaluator,
    roots: Roots,
  ) {
    for (const [objective, root] of roots.objectives.entries()) this.addSum(root, 1, objective);
    const { deliveries, errors } = findPickupDeliveries(ir, dependencies, roots.errors);
    this.deliveries = deliveries;
    for (const error of roots.errors) if (!errors.has(error)) this.addError(error);
  }

  private addSum(root: number, rootFactor: number, objective: number): void {
    const { ir } = this;
    const pending: Part[] = [[root, rootFactor]];
    for (let part = pending.pop(), opened = 0; part; part = pending.pop()) {
      const [node, factor] = part;
      const op: Op = opened++ < 2 * ir.size ? ir.ops[node] : Op.Constant;
      if (op === Op.Linear)
        for (let at = ir.starts[node]; at < ir.ends[node]; at++)
          pending.push([ir.operands[at], ir.coefficients[at] && factor * ir.coefficients[at]]);
      else if (op === Op.Div && ir.isConstant(ir.operand(node, 1)))
        pending.push([ir.operand(node, 0), factor / ir.parameters[ir.operand(node, 1)]]);
      else if (factor !== 0) this.add({ part, objective });
    }
  }

  private add(placed: PlacedPart): void {
    const [node, factor] = placed.part;
    const list = this.dependencies.lists[node];
    if (list === NOTHING) return;
    if (list === OWNERS && this.dependencies.values[node] >= 0) this.aboutOwners.push(placed);
    else if (list < 0 || factor === -Infinity) this.others.push(placed);
    else if (this.byList.has(list)) this.byList.get(list)?.push(placed);
    else this.byList.set(list, [placed]);
  }

  private addError(error: number): void {
    const { ir } = this;
    const op: Op = ir.ops[error];
    // That an objective is defined says nothing about routes.
    if (op === Op.Linear && ir.coefficientsOf(error).every((factor) => factor === 0)) return;
    const zero = ir.constant(0);
    const [a, b] = op === Op.Excess || op === Op.Gap ? ir.operandsOf(error) : [];
    const total = b === zero ? a : a === zero && op === Op.Gap ? b : -1;
    // A total of lateness that must be 0 is so for each route.
    const splits =
      total >= 0 &&
      ir.lo[total] >= 0 &&
      (this.dependencies.lists[total] === SEVERAL || this.dependencies.scansOf(total).length > 0);
    if (splits) this.addSum(total, Infinity, -1);
    else this.add({ part: [error, Infinity], objective: -1 });
  }

  /** By value: what leaving it out costs, given each objective's weight. */
  absences(size: number, weights: readonly number[]): Float64Array {
    const { evaluator, ir } = this;
    const owners = [...Array(fleetSize(ir, size)).keys()];
    const absences = new Float64Array(size);
    for (const { part, objective } of this.aboutOwners) {
      const ownedBy = (owner: number): number => {
        evaluator.owner = owner;
        return evaluator.at(part[0], []);
      };
      const [without, visited] = [ownedBy(-1), ownedBy(0)];
      const dependsOnVehicle = owners.some((owner) => ownedBy(owner) !== visited);
      const value = this.dependencies.values[part[0]];
      if (dependsOnVehicle || value >= size || (objective < 0 && visited !== 0)) this.others.push({ part, objective });
      else if (without !== visited)
        absences[value] += objective < 0 ? Infinity : (without - visited || 0) * part[1] * weights[objective];
    }
    return absences;
  }
}
