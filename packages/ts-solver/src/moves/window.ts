import type { WindowGuide } from "@scree/core-model/backend";
import { DEBUG } from "#debug";
import type { Graph } from "../graph/graph.js";
import { isAllowed } from "../graph/values/domains.js";
import { rankIn } from "../graph/values/tables.js";
import type { Annealer } from "../state/annealer.js";
import type { Budget } from "../state/budget.js";
import type { Evaluator } from "../state/evaluator.js";
import type { Objectives } from "../state/objectives.js";
import type { Penalties } from "../state/penalties.js";
import type { Random } from "../util/random.js";
import type { Move } from "./move.js";
import { checkWindowPrice, costOfWindows } from "./price-checks.js";

/**
 * Candidates to price for each step of a batch, and the most steps. Larger batches spare the graph, and lose more when
 * refused.
 */
const CANDIDATES_PER_STEP = 64;
const LARGEST_BATCH = 64;
/** The share of the candidates that start in a window that is over its limit. The others keep the search moving. */
const AIMED_SHARE = 0.6;
/** It gets nearly all of the work, as the many steps of a batch count as only one success. */
const LEAST_SHARE = 10;
/** The work of pricing one candidate. */
const CANDIDATE_WORK = 60;

/** A limit on windows, with its prefix sums. */
class WindowSums {
  readonly amounts: Float64Array;
  readonly width: number;
  readonly limit: number = 0.5;
  readonly weight: number = 0.5;
  /** By place: the amounts before it, and the excess of the windows that end before it. */
  readonly sums: Float64Array;
  readonly excesses: Float64Array;

  constructor({ amounts, width, limit, weight }: WindowGuide["rules"][number], size: number) {
    this.amounts = amounts;
    this.width = width | 0;
    this.limit = limit;
    this.weight = weight;
    this.sums = new Float64Array(size + 1);
    this.excesses = new Float64Array(size + 1);
  }
}

/**
 * For limits on every window of some width along a group's variables, as in car sequencing (Estellon, Gardi and Nouioua
 * 2008). It swaps two places or reverses the segment between them. With prefix sums for each limit, a step is priced by
 * the few windows that lie across its two ends, without the graph.
 *
 * Several steps that the annealer admits go to the graph as one move. That batch grows while the graph takes such
 * moves, and shrinks when it refuses one, as it may for the model's other rules.
 */
export class WindowMove implements Move {
  leastShare: number | undefined = LEAST_SHARE;
  private readonly variables: Int32Array;
  private readonly values: Float64Array;
  private readonly rules: WindowSums[];
  /** Whether its prices are changes of the objective, or all the costs that there are. */
  private readonly knowsCost: boolean;
  /** By place: its value's index. */
  private readonly kinds: Int32Array;
  private seen = -1;
  /** How many steps make one move, and whether the last call made one. */
  private batch = 1;
  private pending = false;
  private from = 0;
  private to = 0;
  private reversing = false;
  /** The most that the candidate may cost; and its cost, or some of it once that is above. */
  private allowance = 0.5;
  private delta = 0.5;

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly penalties: Penalties,
    private readonly objectives: Objectives,
    private readonly evaluator: Evaluator,
    private readonly annealer: Annealer,
    private readonly budget: Budget,
    private readonly guide: WindowGuide,
  ) {
    const { group, values, rules } = guide;
    this.variables = this.graph.program.groups[group].variables;
    this.values = values;
    this.rules = rules.map((rule) => new WindowSums(rule, this.variables.length));
    this.knowsCost = this.graph.program.objectives.length === 0 || rules.every(({ weight }) => weight < Infinity);
    this.kinds = new Int32Array(this.variables.length);
  }

  propose(): boolean {
    const { variables, values, kinds } = this;
    this.pending = false;
    this.leastShare = this.objectives.focus === 0 ? LEAST_SHARE : undefined;
    if (this.objectives.focus !== 0) return false;
    if (this.seen !== this.evaluator.version) this.follow();
    const most = this.budget.candidatesAllowed(CANDIDATES_PER_STEP * this.batch);
    let sample = 0;
    let total = 0;
    let passed = 0;
    let tried = 0;
    for (; tried < most && passed < this.batch && total >= 0; tried++) {
      if (!this.pick()) continue;
      this.allowance = this.annealer.drawAllowance();
      this.price();
      if (sample <= 0) sample = this.delta;
      if (this.delta > this.allowance || !this.isPossible()) continue;
      this.apply();
      total += this.delta;
      passed++;
    }
    this.budget.countCandidates(tried, CANDIDATE_WORK);
    this.objectives.sample(this.knowsCost && this.graph.program.objectives.length > 0 ? sample : 0, tried);
    if (this.knowsCost) this.annealer.allowance = Math.max(0, total) * (1 + 1e-9);
    if (passed === 0) return false;
    const before = DEBUG ? costOfWindows(this.graph, this.guide, this.penalties.price) : 0;
    for (let i = 0; i < kinds.length; i++) this.graph.setVariable(variables[i], values[kinds[i]]);
    if (DEBUG) checkWindowPrice(this.graph, this.guide, this.penalties.price, before, total);
    this.pending = true;
    this.seen = -1;
    return true;
  }

  settle(taken: boolean): void {
    if (this.pending) this.batch = taken ? Math.min(LARGEST_BATCH, this.batch + 1) : (this.batch + 3) >> 2;
  }

  private follow(): void {
    const { variables, values, kinds } = this;
    const { node } = this.graph.program.variables;
    this.seen = this.evaluator.version;
    for (let i = 0; i < kinds.length; i++) {
      const value = this.graph.values[node[variables[i]]];
      if (value !== values[kinds[i]]) kinds[i] = rankIn(values, values.length, value) - 1;
    }
    this.addUp(0, kinds.length - 1);
  }

  private apply(): void {
    const { kinds, from, to } = this;
    for (let i = from, j = to; i < j && (this.reversing || i === from); i++, j--) {
      const kind = kinds[i];
      kinds[i] = kinds[j];
      kinds[j] = kind;
    }
    this.addUp(from, to);
  }

  /** Brings the running sums up to date once the values between two places have been reordered. */
  private addUp(first: number, last: number): void {
    const { kinds, rules } = this;
    const size = kinds.length;
    for (let index = 0; index < rules.length; index++) {
      const { amounts, width, limit, sums, excesses } = rules[index];
      const lastEnd = Math.min(size, last + width);
      const before = excesses[lastEnd];
      let sum = sums[first];
      let excess = excesses[first];
      for (let end = first + 1; end <= lastEnd; end++) {
        sum += amounts[kinds[end - 1]];
        sums[end] = sum;
        const over = end < width ? 0 : sum - sums[end - width] - limit;
        excess += (over + Math.abs(over)) * 0.5;
        excesses[end] = excess;
      }
      for (let end = lastEnd + 1; excess !== before && end <= size; end++) excesses[end] += excess - before;
    }
    this.graph.operators.work += 2 * (last - first + 8) * rules.length;
  }

  private pick(): boolean {
    const { kinds, rules, random } = this;
    const size = kinds.length;
    let a = random.below(size);
    if (random.fraction() < AIMED_SHARE) {
      // A place in a window that is over its limit.
      const { excesses, width } = rules[random.below(rules.length)];
      if (excesses[size] > 0)
        a = rankIn(excesses, size + 1, random.fraction() * excesses[size]) - 1 - random.below(width);
    }
    const b = random.below(size);
    this.from = Math.min(a, b);
    this.to = Math.max(a, b);
    this.reversing = random.coin();
    return a !== b && (this.reversing || kinds[a] !== kinds[b]);
  }

  /** Sets `delta`: first it takes off what the windows cost now, then it adds what they would. */
  private price(): void {
    const { rules, from, to, allowance } = this;
    const size = this.kinds.length;
    let delta = 0;
    for (let pass = 0; pass < 2; pass++) {
      for (let index = 0; index < rules.length && !(pass === 1 && delta > allowance); index++) {
        const rule = rules[index];
        const { width, weight, excesses } = rule;
        // The windows, by their ends, that hold the first place and then those that hold the last.
        const low = Math.max(width, from + 1);
        const middle = Math.min(size, from + width);
        const next = Math.max(middle, to) + 1;
        const high = Math.min(size, to + width);
        const excess =
          pass === 1
            ? this.excessAfter(rule, low, middle) + this.excessAfter(rule, next, high)
            : excesses[low - 1] - excesses[middle] + excesses[next - 1] - excesses[high];
        delta += (weight === Infinity ? this.penalties.price : weight) * excess;
      }
    }
    this.delta = delta;
  }

  private excessAfter({ amounts, width, limit, sums }: WindowSums, firstEnd: number, lastEnd: number): number {
    const { from, to, reversing, kinds } = this;
    const shift = reversing ? sums[from] + sums[to + 1] : amounts[kinds[to]] - amounts[kinds[from]];
    const mirror = from + to + 1;
    let excess = 0;
    for (let end = firstEnd; end <= lastEnd; end++) {
      const start = end - width;
      const upper = end > to ? sums[end] : reversing ? shift - sums[mirror - end] : sums[end] + shift;
      const lower = start <= from ? sums[start] : reversing ? shift - sums[mirror - start] : sums[start] + shift;
      const over = upper - lower - limit;
      // Twice its positive part, without a branch that could not be predicted.
      excess += over + Math.abs(over);
    }
    return excess * 0.5;
  }

  private isPossible(): boolean {
    const { from, to, variables, values, kinds } = this;
    for (let i = from; i <= to; i += this.reversing ? 1 : to - from) {
      if (!isAllowed(this.graph.program, variables[i], values[kinds[from + to - i]])) return false;
    }
    return true;
  }
}
