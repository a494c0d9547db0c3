import { type BoolLike, type IntLike, Model } from "@scree/core-model";
import { Ranges } from "../parse/ranges.js";
import { type FlatZinc, type Term, Terms, Variable } from "../parse/syntax.js";
import { type Call, placed } from "../plan/calls.js";
import type { Plan } from "../plan/plan.js";
import { type Formula, type Parameter, type Require, resultPlace } from "../predicates/predicate.js";
import { areEqual } from "../predicates/sets.js";
import { type Amount, all, constant, implies, Members, same, truth, type Value } from "../predicates/values.js";
import { decide, keepInDomain, searchedDomain } from "./domains.js";
import { rowHolds, solveRow } from "./rows.js";

/** Arrays from this length on are looked up once, because many constraints may share them. */
const LEAST_SHARED = 8;
/** An expression whose bounds are this many times wider than its variable's domain is held inside it. */
const MOST_WIDENING = 16;

/** Writes a plan as a model. */
export class Builder {
  readonly model = new Model();
  /** By variable. */
  readonly values: Value[];
  /** The decisions that have no bounds of their own, with those that they got. */
  readonly unbounded = new Map<Variable, Ranges>();
  private capped = false;
  private readonly arrays = new Map<Terms, readonly [Parameter, readonly unknown[]]>();

  /** `reach` is how far a variable without bounds is searched. With `Infinity`, that is left to the solver. */
  constructor(
    private readonly file: FlatZinc,
    private readonly plan: Plan,
    readonly reach: number,
  ) {
    this.values = new Array(file.variables.length).fill(undefined);
  }

  build(): this {
    const { file, plan, model, values } = this;
    const { method, objective } = file.goal;
    let current: Variable | Call["constraint"] | undefined;
    try {
      for (const variable of plan.decisions) {
        current = variable;
        values[variable.index] = this.decision(variable);
      }
      for (const variable of plan.computed) {
        const calls = plan.definitions[variable.index] as Call[];
        current = calls[0].constraint;
        values[variable.index] = this.confined(variable, this.computed(variable, calls));
      }
      for (const call of plan.required) {
        current = call.constraint;
        this.post(call);
      }
    } catch (error) {
      throw current ? placed(file, error, current) : error;
    }
    if (method !== "satisfy") model[method](this.amountOf(objective as Term).value);
    return this;
  }

  /** Whether the model may lack solutions of the file, as it gives bounds to what depends on variables without any. */
  get assumesBounds(): boolean {
    return this.unbounded.size > 0 && (this.reach < Infinity || this.capped);
  }

  readonly require: Require = (condition) => {
    if (condition !== true) this.model.constraint(condition);
  };

  readonly amountOf = (term: Term): Amount =>
    term instanceof Variable ? (this.values[term.index] as Amount) : constant(term as number | boolean);

  membersOf(term: Term): Members {
    return term instanceof Ranges ? new Members(term) : (this.values[(term as Variable).index] as Members);
  }

  private decision(variable: Variable): Value {
    const { model } = this;
    const { type, name } = variable;
    if (type === "set") return Members.over(variable.domain, (value) => model.bool(`${value} in ${name}`));
    const domain = searchedDomain(variable.domain, this.reach);
    if (variable.domain.max - variable.domain.min === Infinity) this.unbounded.set(variable, domain);
    return decide(model, variable, domain, this.require);
  }

  private computed(variable: Variable, calls: readonly Call[]): Value {
    const [call] = calls;
    if (call.control !== true)
      return truth(
        all(
          this.model,
          calls.map((each) => this.holds(each)),
        ),
      );
    return call.row ? solveRow(this.model, call.row, variable, this.amountOf) : this.result(call, this.require);
  }

  /** A computed variable keeps its domain as constraints. */
  private confined(variable: Variable, value: Value): Value {
    const { model } = this;
    const { domain, type } = variable;
    if (value instanceof Members) {
      if (domain === Ranges.ALL) return value;
      for (const each of value.candidates) if (!domain.has(each)) this.require(same(model, value.has(each), false));
      return Members.over(value.universe.intersect(domain), (each) => value.has(each));
    }
    const widened = value.max - value.min > MOST_WIDENING * (domain.max - domain.min + 1);
    if (type === "int" && widened && variable !== this.file.goal.objective) {
      // Bounds would otherwise grow along a chain of definitions. The compiler computes this decision too.
      const held = decide(model, variable, domain, this.require);
      this.require(model.eq(held.value, value.value));
      return held;
    }
    keepInDomain(model, value, domain, type === "int", this.require);
    return type === "float" ? { ...value, domain } : value;
  }

  private post(call: Call): void {
    const { model } = this;
    const control = this.amountOf(call.control).value as BoolLike;
    this.require((call.half ? implies : same)(model, control, this.holds(call)));
  }

  private holds(call: Call): BoolLike {
    const { model } = this;
    const { predicate, args, row } = call;
    if (row) return rowHolds(model, row, this.amountOf);
    if (predicate.kind === "relation")
      return predicate.holds(
        model,
        args.map((argument, place) => this.given(argument, predicate.parameters[place])),
      );
    const conditions: BoolLike[] = [];
    const value = this.result(call, (condition) => conditions.push(condition));
    const place = resultPlace(predicate as Formula);
    const wanted = args[place] as Term;
    if (value instanceof Members) conditions.push(areEqual(model, value, this.membersOf(wanted)));
    else {
      const sides: [IntLike, IntLike] = [value.value, this.amountOf(wanted).value];
      const truths = predicate.parameters[place] === "bool";
      conditions.push(truths ? same(model, ...(sides as [BoolLike, BoolLike])) : model.eq(...sides));
    }
    return all(model, conditions);
  }

  private result({ predicate, args }: Call, require: Require): Value {
    const result = resultPlace(predicate as Formula);
    const inputs: unknown[] = [];
    for (let place = 0; place < args.length; place++)
      if (place !== result) inputs.push(this.given(args[place], predicate.parameters[place]));
    const value = (predicate as Formula).compute(this.model, inputs, require);
    this.capped ||= !(value instanceof Members) && value.capped === true;
    return value;
  }

  /** An argument as its predicate takes it. */
  private given(argument: Term | Terms, parameter: Parameter): unknown {
    if (argument instanceof Terms) {
      const shared = argument.items.length >= LEAST_SHARED;
      const known = shared ? this.arrays.get(argument) : undefined;
      if (known?.[0] === parameter) return known[1];
      const items = argument.items.map((item) => this.given(item, parameter));
      if (shared) this.arrays.set(argument, [parameter, items]);
      return items;
    }
    if (parameter.startsWith("par ")) return typeof argument === "boolean" ? Number(argument) : argument;
    if (parameter.startsWith("set")) return this.membersOf(argument);
    const amount = this.amountOf(argument);
    return parameter.startsWith("bool") ? amount.value : amount;
  }
}
