import { splitOffset } from "../../ir/linear.js";
import type { Workspace } from "../../ir/workspace.js";
import type { Domains } from "../../presolve/domains.js";
import type { FoundResource } from "./resources.js";
import { type TaskEvaluator, wholeTime } from "./task-evaluator.js";
import { Role, type TaskDecisions, type TaskGrouping } from "./task-grouping.js";

/** The most values of one choice that are tried. Each is sampled, so a wider one leaves the model to the graph. */
const MOST_MODES = 1024;

/** One way to do a task. */
export interface FoundMode {
  /** By key, for all but the starts. */
  readonly settings: readonly (readonly [number, number])[];
  /** The variables that hold its start, and the bounds of that. */
  readonly starts: readonly number[];
  readonly release: number;
  readonly latest: number;
  readonly duration: number;
  readonly absent: boolean;
  readonly uses: readonly { readonly resource: number; readonly place: number; readonly amount: number }[];
}

/** Finds a task's modes by trying each choice against the rules that speak of that task alone. */
export class ModeFinder {
  /** By the first member. */
  private readonly groups: Map<number, Domains["groups"][number]>;

  constructor(
    private readonly ir: Workspace,
    private readonly evaluator: TaskEvaluator,
    private readonly grouping: TaskGrouping,
    private readonly resources: readonly FoundResource[],
    groups: Readonly<Domains["groups"]>,
    /** For the key of a value that lists share out: the lists that may hold it, with −1 for none. */
    private readonly holdersOf: (key: number) => readonly number[],
  ) {
    this.groups = new Map(groups.map((group) => [group.members[0], group]));
  }

  /** The one mode of a task that is a start alone and holds fixed amounts for a fixed time. It needs no sampling. */
  plainModeOf({ keys, claims, rules }: TaskDecisions): FoundMode | undefined {
    const { ir } = this;
    const [start] = keys;
    if (keys.length > 1 || rules.length > 0 || this.grouping.roles[start] !== Role.Start) return undefined;
    const duration = claims.length > 0 ? splitOffset(ir, claims[0].claim.to).offset : 0;
    const plain = claims.every(({ resource, claim: { from, to, demand } }, index) => {
      const fits = ir.isConstant(demand) && ir.lo[demand] <= this.resources[resource].capacity;
      const once = index === 0 || claims[index - 1].resource !== resource;
      return fits && once && from === start && to === claims[0].claim.to && splitOffset(ir, to).base === start;
    });
    if (!plain || duration < 0 || !Number.isInteger(duration)) return undefined;
    const uses = claims
      .map(({ resource, place, claim }) => ({ resource, place, amount: ir.lo[claim.demand] }))
      .filter(({ amount }) => amount > 0 && duration > 0);
    return { settings: [], starts: keys, release: ir.lo[start], latest: ir.hi[start], duration, absent: false, uses };
  }

  modesOf(task: TaskDecisions): FoundMode[] {
    const { roles } = this.grouping;
    const modes = this.choicesOf(task.keys.filter((key) => roles[key] === Role.Choice)).flatMap(
      (choice) => this.modeOf(task, choice) ?? [],
    );
    this.evaluator.settings.clear();
    return modes;
  }

  /** Of many booleans, at most two are true: an alternative, and the task that it stands for. */
  private choicesOf(keys: readonly number[]): [number, number][][] {
    const { ir } = this;
    const isFlag = (key: number): boolean => key < ir.size && ir.isBinary(key);
    let choices: [number, number][][] = [[]];
    for (const key of keys) {
      const count = key < ir.size ? ir.hi[key] - ir.lo[key] + 1 : 0;
      const listed = key < ir.size ? ir.valueLists.get(key) : this.holdersOf(key);
      if (!listed && (count > MOST_MODES || !ir.isInteger(key))) return [];
      const values = listed ? Array.from(listed) : Array.from({ length: count }, (_, index) => ir.lo[key] + index);
      choices = choices
        .flatMap((choice) => values.map((value): [number, number][] => [...choice, [key, value]]))
        .filter((choice) => choice.filter(([each, value]) => isFlag(each) && value === 1).length <= 2);
      if (choices.length > 4 * MOST_MODES) return [];
    }
    return choices.filter((choice) => this.keepsGroups(new Map(choice)));
  }

  /** Whether a choice respects the groups. They are implicit constraints, so no error would show that. */
  private keepsGroups(choice: ReadonlyMap<number, number>): boolean {
    return [...choice.keys()].every((key) => {
      const { members = [], values = [] } = this.groups.get(key) ?? {};
      const left = Array.from(values);
      return members.every((member) => {
        const place = left.indexOf(choice.get(member) as number);
        return place >= 0 && left.splice(place, 1);
      });
    });
  }

  private errorOf({ rules }: TaskDecisions): number {
    return rules.reduce((sum, rule) => sum + this.evaluator.of(rule), 0);
  }

  private modeOf(task: TaskDecisions, choice: readonly [number, number][]): FoundMode | undefined {
    const { ir, evaluator } = this;
    const { roles, presences } = this.grouping;
    const every = task.keys.filter((key) => roles[key] === Role.Start);
    const lengths = task.keys.filter((key) => roles[key] === Role.Length);
    evaluator.settings.clear();
    for (const [key, value] of choice) evaluator.settings.set(key, value);
    const starts = every.filter((key) => evaluator.settings.get(presences.get(key) ?? -1) !== 0);
    const fixed = task.claims.find(({ claim }) => ir.isConstant(claim.from))?.claim.from ?? ir.constant(0);
    const bounds = starts.length > 0 ? starts : [fixed];
    const moveTo = (time: number): void => {
      for (const key of starts) evaluator.settings.set(key, time);
    };
    let release = Math.max(...bounds.map((key) => ir.lo[key]));
    let latest = Math.min(...bounds.map((key) => ir.hi[key]));
    moveTo(release);
    // A rule's error says how much longer the task must be, or how much later it must start.
    for (let error = this.errorOf(task), before = Infinity; error > 0 && error < before; ) {
      before = error;
      for (const rule of task.rules) {
        for (const key of [...lengths, -1]) {
          const [old, by] = [key < 0 ? release : evaluator.of(key), wholeTime(evaluator.of(rule))];
          const put = (value: number): unknown => (key < 0 ? moveTo(value) : evaluator.settings.set(key, value));
          if (!(by > 0) || old + by > (key < 0 ? latest : ir.hi[key])) continue;
          put(old + by);
          if (evaluator.of(rule) > 0) put(old);
          else if (key < 0) release += by;
        }
      }
      error = this.errorOf(task);
    }
    if (this.errorOf(task) !== 0 || release > latest || !this.areTied(task, starts, release)) return undefined;
    if (lengths.some((key) => ir.valueLists.get(key)?.includes(evaluator.of(key)) === false)) return undefined;
    const settings = [...choice, ...lengths.map((key): [number, number] => [key, evaluator.of(key)])];
    const timed = this.usesOf(task, release);
    // A mode that fills no resource is only as long as its intervals say.
    const duration =
      timed && timed.uses.length === 0
        ? Math.max(timed.duration, ...lengths.map((key) => evaluator.of(key)))
        : timed?.duration;
    for (let tries = 0; tries < 4 && latest > release; tries++) {
      moveTo(latest);
      latest = Math.max(release, latest - Math.max(0, ...task.rules.map((rule) => wholeTime(evaluator.of(rule)) || 0)));
    }
    const absent = every.length > 0 && starts.length === 0;
    return (
      timed && {
        settings,
        starts,
        release,
        latest: absent ? Infinity : latest,
        duration: absent ? 0 : (duration as number),
        absent,
        uses: timed.uses,
      }
    );
  }

  /** Whether its rules make all its starts one. Intervals that only share a length or a choice are not one task. */
  private areTied(task: TaskDecisions, starts: readonly number[], time: number): boolean {
    const { settings } = this.evaluator;
    return starts.slice(1).every((key) => {
      settings.set(key, time + 1);
      const tied = this.errorOf(task) !== 0;
      settings.set(key, time);
      return tied;
    });
  }

  /** A task holds each resource from its start to the end of its last claim. */
  private usesOf({ claims }: TaskDecisions, time: number): Pick<FoundMode, "duration" | "uses"> | undefined {
    const { evaluator, resources } = this;
    const uses: FoundMode["uses"][number][] = [];
    let duration = 0;
    for (const { resource, place, claim } of claims) {
      const { list, capacity } = resources[resource];
      const [from, to, amount] = [evaluator.of(claim.from), evaluator.of(claim.to), evaluator.of(claim.demand)];
      const held =
        list < 0
          ? to > from && amount > 0
          : evaluator.settings.get((evaluator.firstKeys.get(list) as number) + place) === list;
      if (held && (!(from >= time && amount <= capacity) || uses.some((use) => use.resource === resource)))
        return undefined;
      if (to > from && from >= time) duration = Math.max(duration, wholeTime(to - time));
      if (held) uses.push({ resource, place, amount });
    }
    return { duration, uses };
  }
}
