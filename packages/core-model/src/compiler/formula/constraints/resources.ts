// Encodes machines and cumulative resources. Beside the global rule, a small resource gets a boolean for the order of
// each two tasks that cannot overlap. Branching on those settles a schedule in far fewer steps than branching on times.

import { Op, Rule } from "../../../program.js";
import type { Task } from "../../../support/task.js";
import type { Workspace } from "../../ir/workspace.js";
import type { FormulaBuilder } from "../builder/formula-builder.js";
import { either, maximum } from "../builder/functions.js";
import {
  fixed,
  Inexpressible,
  type Literal,
  minus,
  not,
  type Sum,
  shift,
  TRUE,
  total,
  type View,
} from "../builder/sums.js";
import type { Values } from "../expressions/values.js";

/** Up to this many tasks of a machine get a boolean for the order of each two. */
const MOST_ORDERED = 120;
/** The same for a cumulative resource, where the orders settle less. */
const MOST_ORDERED_IF_CUMULATIVE = 64;

interface Job {
  readonly start: Sum;
  readonly end: Sum;
  readonly length: Sum;
  readonly demand: Sum;
  /** Whether it takes any time and any of the resource. */
  readonly active: Literal;
}

/** The limits of machines and cumulative resources. */
export class Resources {
  /** For each two tasks that cannot overlap: whether the first goes first, and their starts. */
  readonly orders: View[] = [];
  /** The variables that are starts. Those not in `unordered` follow from the orders. */
  readonly starts = new Set<number>();
  readonly unordered = new Set<number>();
  private readonly befores = new Map<string, Literal>();

  constructor(
    private readonly builder: FormulaBuilder,
    private readonly ir: Workspace,
    private readonly values: Values,
  ) {}

  addOverload(node: number): void {
    const { builder } = this;
    const [limit, ...rest] = this.ir.operandsOf(node);
    const capacity = this.sumOf(limit);
    const jobs = Array.from({ length: rest.length / 3 }, (_, k) =>
      this.jobOf(rest[3 * k], rest[3 * k + 1], this.sumOf(rest[3 * k + 2])),
    ).filter(({ active }) => !builder.fails(active));
    const least = ({ demand }: Job): number => Math.max(1, builder.lo(demand));
    const clash = (a: Job, b: Job): boolean => least(a) + least(b) > builder.hi(capacity);
    const unary =
      builder.isFixed(capacity) &&
      jobs.every((job) => clash(job, job) && builder.hi(job.demand) <= builder.lo(capacity));
    const ordered = jobs.length <= (unary ? MOST_ORDERED : MOST_ORDERED_IF_CUMULATIVE);
    if (ordered) this.order(jobs, (a, b) => (clash(jobs[a], jobs[b]) ? 0 : Number.NaN));
    if (unary && ordered) return void this.addMachine(jobs);
    for (const { start } of jobs) for (const variable of start.variables) this.unordered.add(variable);
    const claims = jobs.flatMap(({ start, length, demand, active }) => [
      start,
      length,
      builder.holds(active) ? demand : either(builder, active, demand, fixed(0)),
    ]);
    builder.add(
      Rule.Cumulative,
      [capacity, ...claims].map((sum) => builder.view(sum)),
    );
  }

  /** True if that says all. Setups count between neighbours, which is as between all only if no detour saves time. */
  addSequence(tasks: readonly { from: number; to: number }[], setups: Float64Array): boolean {
    const { length } = tasks;
    if (length > MOST_ORDERED) return false;
    const jobs = tasks.map(({ from, to }) => this.jobOf(from, to, fixed(1)));
    const setup = (a: number, b: number): number => Math.max(0, setups[a * length + b]);
    const spans = jobs.map((job) => Math.max(1, this.builder.lo(job.length)));
    const direct = jobs.every((_, a) =>
      jobs.every(
        (_, b) =>
          a === b || spans.every((span, k) => k === a || k === b || setup(a, b) <= setup(a, k) + span + setup(k, b)),
      ),
    );
    this.order(jobs, direct ? setup : () => 0);
    this.addMachine(jobs);
    return direct;
  }

  private addMachine(jobs: readonly Job[]): void {
    const { builder } = this;
    if (jobs.length > 2)
      builder.add(
        Rule.Disjunctive,
        jobs.flatMap(({ start, length, active }) => [
          builder.view(start),
          [0, Math.max(1, builder.lo(length))] as const,
          active,
        ]),
      );
  }

  private sumOf(node: number): Sum {
    const { sum, defined } = this.values.integer(node);
    this.builder.clause([defined]);
    return sum;
  }

  private jobOf(from: number, to: number, demand: Sum): Job {
    const { builder, ir } = this;
    if (builder.lo(demand) < 0) throw new Inexpressible();
    // An optional interval ends where it starts while it is absent.
    const optional = ir.ops[to] === Op.Iif && ir.operand(to, 2) === from && !ir.isPartial(to);
    const present = optional ? this.values.truth(this.values.of(ir.operand(to, 0))) : TRUE;
    const [start, end] = [this.sumOf(from), this.sumOf(optional ? ir.operand(to, 1) : to)];
    const length = maximum(builder, [minus(end, start), fixed(0)]);
    const active = builder.all([present, not(builder.atMostZero(length)), not(builder.atMostZero(demand))]);
    const single = builder.single(start);
    for (const variable of single.variables) this.starts.add(variable);
    return { start: single, end: builder.single(total([single, length])), length, demand, active };
  }

  /** `gap` is the least time from one's end to the other's start, or NaN if they may overlap. */
  private order(jobs: readonly Job[], gap: (a: number, b: number) => number): void {
    const { builder } = this;
    builder.expect(jobs.length ** 2);
    builder.write(jobs.length ** 2, this.orderPairs(jobs, gap));
  }

  private *orderPairs(jobs: readonly Job[], gap: (a: number, b: number) => number): Task<void> {
    const { builder } = this;
    for (let a = 0; a < jobs.length; a++) {
      for (let b = 0; b < a; b++) {
        if (Number.isNaN(gap(a, b))) continue;
        const [first, second] = [
          [a, b],
          [b, a],
        ].map(([x, y]) => shift(minus(jobs[x].end, jobs[y].start), gap(x, y)));
        const key = JSON.stringify([first, second, jobs[a].active, jobs[b].active]);
        if (builder.hi(first) <= 0 || builder.hi(second) <= 0 || this.befores.has(key)) continue;
        const ahead = builder.fresh();
        const behind = builder.holds(jobs[a].active) && builder.holds(jobs[b].active) ? not(ahead) : builder.fresh();
        builder.require(ahead, first);
        builder.require(behind, second);
        builder.clause([not(jobs[a].active), not(jobs[b].active), ahead, behind]);
        for (const literal of [ahead, behind])
          for (const job of [a, b]) builder.clause([not(literal), jobs[job].active]);
        this.befores.set(key, ahead);
        this.orders.push(ahead, builder.view(jobs[a].start), builder.view(jobs[b].start));
      }
      yield;
    }
  }
}
