import { type DecisionValue, limitOf, Part } from "../../model/assignment.js";
import { isCollection, Kind } from "../../model/kinds.js";
import { isDecision, isIntervalDecision, Operator } from "../../model/operators.js";
import type { Store } from "../../model/store.js";
import type { Domain } from "../ir/domain.js";
import type { Terms } from "../ir/linear.js";

const integers = (min: number, max: number): Domain => ({ min, max, integer: true, values: undefined });
const BOOLEAN = integers(0, 1);

/** What a decision equals, and the constraint that says so. The terms are the model's nodes. */
export interface Equation {
  readonly constraint: number;
  readonly terms: Terms;
}

/** A permutation that is searched in place of some decisions. It lies in an assignment after all of them. */
export interface HiddenList {
  readonly constraint: number;
  readonly slot: number;
  readonly size: number;
  /** Each decision is its offset plus the list's element at its index, that index's position, or what follows it. */
  readonly readings: readonly {
    readonly decision: number;
    readonly read: "element" | "position" | "successor";
    readonly index: number;
    readonly offset: number;
  }[];
}

/** What moves keep true by construction: the decisions' domains, and what some decisions share out between them. */
export class Domains {
  /** Collections that never share a value. If `covering`, they hold every value between them. */
  readonly families: { readonly members: number[]; readonly covering: boolean }[] = [];
  /** Numeric decisions that hold some of these ascending values, each no more often than it is listed. */
  readonly groups: { readonly members: number[]; readonly values: Float64Array }[] = [];
  readonly hiddenLists: HiddenList[] = [];
  /** The constraints that those make true. */
  readonly keptTrue = new Set<number>();
  /** By decision: those that are computed. If there are any, `order` has all nodes, each after its inputs. */
  readonly equations = new Map<number, Equation>();
  order: Int32Array | undefined;
  /** By place in an assignment. */
  private narrowed: (Domain | undefined)[] | undefined;

  constructor(
    readonly store: Store,
    readonly pins: ReadonlyMap<number, DecisionValue>,
  ) {
    for (const [decision, value] of pins) {
      const fix = (part: number, to: number): void => this.restrict(decision, part, to, to);
      if (typeof value === "number") fix(0, value);
      else if (value instanceof Float64Array)
        this.narrow(decision, 0, { ...integers(value.length, value.length), pinned: true });
      else {
        fix(Part.Presence, value ? 1 : 0);
        if (value) fix(Part.Start, value.start);
        if (value) fix(Part.Length, value.end - value.start);
      }
    }
  }

  of(decision: number, part = 0): Domain {
    return this.narrowed?.[this.store.numbers[decision] + part] ?? this.declared(decision, part);
  }

  /** That of a numeric decision or of a constant. */
  ofNumber(node: number): Domain {
    const value = this.store.numbers[node];
    return this.store.operators[node] === Operator.constant ? integers(value, value) : this.of(node);
  }

  /** Narrows a domain, unless that would leave nothing: the constraint then stays, and fails. */
  restrict(decision: number, part: number, lowest: number, highest: number): void {
    const { store } = this;
    const domain = this.of(decision, part);
    const values = domain.values?.filter((value) => value >= lowest && value <= highest);
    const min = values ? values[0] : Math.max(domain.min, lowest);
    const max = values ? values[values.length - 1] : Math.min(domain.max, highest);
    if (!(min <= max)) return;
    if (store.kinds[decision] === Kind.Interval && part !== Part.Presence) {
      // The shortest length must fit after every start.
      const start = part === Part.Start ? { min, max } : this.of(decision, Part.Start);
      const latest = limitOf(store, decision, 1) - (part === Part.Length ? min : this.of(decision, Part.Length).min);
      if (start.min > latest) return;
      this.narrow(decision, 0, integers(start.min, Math.min(start.max, latest)));
      if (part === Part.Start) return;
    }
    this.narrow(decision, part, { min, max, integer: domain.integer, values, pinned: domain.pinned });
  }

  /** The decision, and the part of it, whose value a node is. */
  partBehind(node: number): [decision: number, part: number] | undefined {
    const { store } = this;
    const operator: Operator = store.operators[node];
    if (isDecision(operator)) return [node, 0];
    const decision = store.arity(node) === 1 ? store.operand(node, 0) : -1;
    if (decision < 0 || !isDecision(store.operators[decision])) return undefined;
    if (operator === Operator.count && isCollection(store.kinds[decision])) return [decision, 0];
    if (!isIntervalDecision(store.operators[decision])) return undefined;
    if (operator === Operator.start) return [decision, Part.Start];
    if (operator === Operator.presence) return [decision, Part.Presence];
    const counted = operator === Operator.count && store.operators[decision] === Operator.interval;
    return counted || operator === Operator.length ? [decision, Part.Length] : undefined;
  }

  private narrow(decision: number, part: number, domain: Domain): void {
    this.narrowed ??= new Array(this.store.assignmentLength);
    this.narrowed[this.store.numbers[decision] + part] = domain;
  }

  private declared(decision: number, part: number): Domain {
    const { store } = this;
    const operator: Operator = store.operators[decision];
    if (operator === Operator.bool) return BOOLEAN;
    if (isCollection(store.kinds[decision])) return integers(0, limitOf(store, decision, 0));
    const min = limitOf(store, decision, 0);
    const max = limitOf(store, decision, 1);
    if (part === Part.Presence) return integers(operator === Operator.interval ? 1 : 0, 1);
    if (part === Part.Length) return integers(0, max - min);
    return { min, max, integer: operator !== Operator.float, values: store.tables.get(decision)?.data };
  }
}
