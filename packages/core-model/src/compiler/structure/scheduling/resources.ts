// Finds the resources of a schedule: cumulative limits, `noOverlap` with setups, and lists in which each task must end
// before the next one starts.

import { Op, Reduce } from "../../../program.js";
import { sharedDoubles } from "../../../support/memory.js";
import type { Task } from "../../../support/task.js";
import { shifted, splitOffset } from "../../ir/linear.js";
import { FoldPart, type Workspace } from "../../ir/workspace.js";
import { NodeView } from "../../views/basic.js";
import { type TaskEvaluator, wholeTime } from "./task-evaluator.js";

/** Setups are sampled for every two tasks, which takes too long for more than these. */
const MOST_SETUP_TASKS = 1500;
/** An expression of more nodes is not examined as a rule between neighbours in a list. */
const LARGEST_LINK = 64;

/** One task's claim on a resource, as nodes. */
export interface Claim {
  readonly from: number;
  readonly to: number;
  readonly demand: number;
}

export interface FoundResource {
  /** On a list, by value. */
  readonly claims: readonly Claim[];
  readonly capacity: number;
  /** The list that gives the order of its tasks, or −1. */
  readonly list: number;
  /** From each claim to each, or empty. */
  readonly setups: Float64Array;
}

const NO_SETUPS = new Float64Array(0);

/** The reads of a list's positions in an expression, apart from those inside arrays, first position first. */
function listReads(ir: Workspace, root: number): number[] {
  const reached = new Set([root]);
  for (const node of reached) {
    if (reached.size > LARGEST_LINK) return [];
    if (ir.ops[node] !== Op.Array && ir.ops[node] !== Op.ListAt)
      for (const each of ir.operandsOf(node)) reached.add(each);
  }
  const offsetOf = (read: number): number => splitOffset(ir, ir.operand(read, 1)).offset;
  return [...reached].filter((node) => ir.ops[node] === Op.ListAt).sort((a, b) => offsetOf(a) - offsetOf(b));
}

/** Finds the resources among a model's errors, in each of the forms that are known. */
export class ResourceFinder {
  readonly found: FoundResource[] = [];
  /** The errors that say no more than those. */
  readonly explained = new Set<number>();
  /** By list: how many neighbours in it the errors so far keep in order, and the first such error. */
  private readonly chains = new Map<number, { errors: number[]; reads: number[]; whole: boolean; link: number }>();

  constructor(
    private readonly ir: Workspace,
    private readonly evaluator: TaskEvaluator,
  ) {}

  consider(error: number): void {
    const { ir } = this;
    const op: Op = ir.ops[error];
    if (this.explained.has(error)) return;
    const sequence = ir.sequences.get(error);
    if (sequence) {
      for (const part of sequence.parts) this.explained.add(part);
      const claims = sequence.tasks.map(({ from, to }) => ({ from, to, demand: ir.constant(1) }));
      const setups = sequence.setups.map((setup) => Math.max(0, wholeTime(setup)));
      this.found.push({ claims, capacity: 1, list: -1, setups });
    } else if (op === Op.Overload) {
      const [capacity, ...rest] = ir.operandsOf(error);
      const claims = Array.from({ length: rest.length / 3 }, (_, task) => ({
        from: rest[3 * task],
        to: rest[3 * task + 1],
        demand: rest[3 * task + 2],
      }));
      if (ir.isConstant(capacity)) this.explained.add(error);
      this.found.push({ claims, capacity: ir.hi[capacity], list: -1, setups: NO_SETUPS });
    } else if (op === Op.Fold && ir.parameters[error] === Reduce.Sum)
      this.considerLink(error, ir.operand(error, FoldPart.Result));
    else if (op === Op.Excess && ir.collectionSizes.size > 0) this.considerLink(error, error);
  }

  /** Call once all errors have been considered. */
  *finish(): Task<void> {
    for (const [list, { errors, reads, whole, link }] of this.chains) {
      const resource = (whole || errors.length === this.ir.hi[list] - 1) && (yield* this.chainOf(list, link, reads));
      if (!resource) continue;
      this.found.push(resource);
      for (const error of errors) this.explained.add(error);
    }
  }

  /** A task of a list that must end before the next starts: for one position, or in a fold, for all. */
  private considerLink(error: number, link: number): void {
    const { ir } = this;
    const reads = ir.ops[link] === Op.Excess ? listReads(ir, link) : [];
    if (reads.length !== 2) return;
    const list = ir.operand(reads[0], 0);
    const [first, second] = reads.map((read) => splitOffset(ir, ir.operand(read, 1)));
    if (ir.operand(reads[1], 0) !== list || first.base !== second.base || second.offset !== first.offset + 1) return;
    const whole = error !== link;
    const everyPair =
      !whole ||
      (ir.operand(error, FoldPart.From) === ir.constant(-first.offset) &&
        ir.operand(error, FoldPart.To) === shifted(ir, new NodeView(ir, list).count, -1 - first.offset));
    if (!everyPair) return;
    const chain = this.chains.get(list) ?? { errors: [], reads, whole, link };
    this.chains.set(list, chain);
    if (!chain.whole || chain.errors.length === 0) chain.errors.push(error);
  }

  private *chainOf(list: number, link: number, [first, second]: readonly number[]): Task<FoundResource | undefined> {
    const { ir, evaluator } = this;
    const size = ir.collectionSizes.get(list) as number;
    const [before, after] = ir.operandsOf(link);
    const timeIn = (side: number, value: number): number | undefined => {
      evaluator.settings.set(first, value).set(second, value);
      evaluator.of(side);
      return evaluator.cells.find((cell) => !ir.isConstant(cell) && ir.hi[cell] > 1) ?? evaluator.cells.at(-1);
    };
    const claims: Claim[] = [];
    for (let value = 0; value < size; value++) {
      const [from, to] = [timeIn(after, value), timeIn(before, value)];
      if (from === undefined || to === undefined) return undefined;
      claims.push({ from, to, demand: ir.constant(1) });
      if (evaluator.due()) yield;
    }
    const setup = (a: number, b: number): number => {
      evaluator.settings.set(first, a).set(second, b);
      return wholeTime(
        evaluator.of(before) - evaluator.of(after) - evaluator.of(claims[a].to) + evaluator.of(claims[b].from),
      );
    };
    // Plain starts with the durations beside them come out as setups too.
    const tried = Math.min(size * size, 4 * size + 64);
    let plain = true;
    for (let k = 0; k < tried && plain; k++) {
      plain = setup(k % size, (k + 1 + Math.floor(k / size)) % size) === 0;
      if (evaluator.due()) yield;
    }
    if (!plain && size > MOST_SETUP_TASKS) return undefined;
    const setups = plain ? NO_SETUPS : sharedDoubles(size * size);
    for (let at = 0; at < setups.length; at++) {
      setups[at] = setup(Math.floor(at / size), at % size);
      if (evaluator.due()) yield;
    }
    evaluator.settings.clear();
    return setups.some(Number.isNaN) ? undefined : { claims, capacity: 1, list, setups };
  }
}
