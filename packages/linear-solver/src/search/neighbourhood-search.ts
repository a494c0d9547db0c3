// Large neighbourhood search with HiGHS as the repair. A bandit picks among the neighbourhoods, and each grows while
// its sub-MIPs are solved and shrinks while they are not (Hendel 2022).

import type { HighsOptions } from "../highs/run.js";
import type { Runner } from "../highs/runner.js";
import { rounded, valueAt, withRows } from "../programme/programme.js";
import { restrict } from "../programme/restriction.js";
import type { Incumbent } from "./incumbent.js";
import { type Choice, ColumnIndex, NEIGHBOURHOODS, type Neighbourhood, type Surroundings } from "./neighbourhoods.js";
import { Pacing } from "./pacing.js";
import type { Polisher, Stage } from "./polisher.js";
import { coreOf, fractionalCount, type Relaxation } from "./relaxation.js";
import type { Turns } from "./turns.js";

/** The core, and then branch and bound alone, each get up to these milliseconds and this share of the time limit. */
const HEAD_START = 1500;
const HEAD_START_SHARE = 0.15;
/** A sub-MIP gets this many milliseconds, plus this share of the time so far. */
const SUB_TIME = 100;
const SUB_TIME_SHARE = 0.03;
/** The share of the columns that a neighbourhood starts with, and the factor by which that first changes. */
const FIRST_SIZE = 0.25;
const FIRST_GROWTH = 0.6;
const LEAST_GROWTH = 0.15;
/** A sub-MIP that takes less than this share of its time lets its neighbourhood grow twice. */
const EASY = 0.15;
/** Each neighbourhood is taken to have had this much success already, so that none is written off. */
const PRIOR_SUCCESS = 0.3;
const MEMORY = 0.97;
const EARLIER_KEPT = 6;

/** What pays off on a whole model costs too much on hundreds of small ones. */
const QUICK: HighsOptions = {
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_detect_symmetry: false,
  mip_allow_restart: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_pscost_minreliable: 0,
  mip_rel_gap: 1e-6,
  // Bits for probing and enumeration.
  presolve_rule_off: 2 ** 15 + 2 ** 16,
};
/** Here there is no solution to start from. */
const CORE: HighsOptions = { ...QUICK, mip_heuristic_run_feasibility_jump: true };
/** The core has this many columns beside the fractional ones, and some more for each of those; and at most this share. */
const LEAST_CORE = 100;
const CORE_PER_FRACTION = 10;
const LARGEST_CORE = 0.5;

interface Arm {
  readonly choose: Neighbourhood;
  size: number;
  runs: number;
  /** Both fade. */
  successes: number;
  time: number;
}

interface Parts {
  readonly runner: Runner;
  readonly polisher: Polisher;
  readonly incumbent: Incumbent;
  readonly turns: Turns;
}

/** What is worked out once for each objective. */
type Setting = Pick<Surroundings, "programme" | "index" | "primary" | "isPrimary">;

export class NeighbourhoodSearch {
  private readonly arms: Arm[] = Object.values(NEIGHBOURHOODS).map((choose) => ({
    choose,
    size: FIRST_SIZE,
    runs: 0,
    successes: 0,
    time: 0,
  }));
  private setting: Setting | undefined = undefined;
  private centre: Float64Array | undefined = undefined;
  private earlier: Float64Array[] = [];
  private version = -1;
  /** The version of the incumbent that a sub-MIP with every column free could not beat. */
  private exhausted = -1;
  private pacing: Pacing | undefined = undefined;
  private state: number;

  constructor(
    private readonly parts: Parts,
    seed: number,
  ) {
    this.state = seed | 0;
  }

  isPossible({ programme }: Stage): boolean {
    const { costs, version } = this.parts.incumbent;
    return costs.length > 0 && (this.setting?.programme !== programme || version !== this.exhausted);
  }

  /** While branch and bound is under way, and has come to this bound. */
  isDue(stage: Stage, bound: number): boolean {
    return this.isPossible(stage) && (this.pacing?.isDue(this.parts.incumbent.costs[stage.level], bound) ?? false);
  }

  /** Before branch and bound: solves the core of a large model, and widens it until it has a solution. */
  open(stage: Stage, relaxation: Relaxation | undefined): void {
    const { turns } = this.parts;
    const headStart = Math.min(HEAD_START, HEAD_START_SHARE * turns.horizon);
    if (relaxation) this.solveCore(stage, relaxation, turns.now + headStart);
    this.pacing = new Pacing(turns, headStart);
  }

  private solveCore(stage: Stage, relaxation: Relaxation, deadline: number): void {
    const { runner, polisher, turns } = this.parts;
    const { programme, linearisation } = stage;
    const count = linearisation.primary.reduce((sum, each) => sum + each, 0);
    const inUse = relaxation.point.filter(
      (value, column) => linearisation.primary[column] && value > programme.lower[column],
    ).length;
    const first = LEAST_CORE + Math.min(inUse, CORE_PER_FRACTION * fractionalCount(programme, relaxation));
    for (let size = first; size < LARGEST_CORE * count && turns.now < deadline && !turns.cutOff; size *= 2) {
      const core = coreOf(programme, relaxation, linearisation.primary, size);
      if (!core) continue;
      const { point } = runner.run(core.programme, { options: CORE, proceed: () => turns.now < deadline });
      if (!point) continue;
      polisher.submit(stage, core.expand(point));
      return;
    }
  }

  step(stage: Stage, relaxation: Relaxation | undefined): void {
    const { incumbent, turns } = this.parts;
    const began = turns.now;
    const around = { ...this.surroundingsOf(stage), relaxation };
    const arm = this.pickArm();
    const [armBegan, { version }] = [turns.now, incumbent];
    const choice = arm.choose(around, arm.size);
    const solved = choice !== undefined && this.repair(stage, around, choice);
    turns.proceed(1);
    const improved = incumbent.version !== version;
    const growth = 1 + Math.max(LEAST_GROWTH, FIRST_GROWTH / Math.sqrt(++arm.runs));
    const easy = turns.now - armBegan < EASY * SUB_TIME;
    const odds =
      (arm.size / (1 - arm.size)) * (!choice || improved ? 1 : solved ? growth ** (easy ? 2 : 1) : 1 / growth);
    arm.size = Math.min(0.999, odds / (1 + odds));
    for (const each of this.arms) [each.successes, each.time] = [MEMORY * each.successes, MEMORY * each.time];
    arm.successes += Number(improved);
    arm.time += choice ? turns.now - armBegan : SUB_TIME;
    this.pacing?.account(began, improved);
  }

  /** The one that has had the least time for its successes. */
  private pickArm(): Arm {
    const debt = ({ time, successes }: Arm): number => time / (PRIOR_SUCCESS + successes);
    return this.arms.reduce((best, arm) => (debt(arm) < debt(best) ? arm : best));
  }

  /** True if the neighbourhood was searched to its end. */
  private repair(stage: Stage, { programme, primary, centre }: Surroundings, { free, row }: Choice): boolean {
    const { runner, polisher, turns } = this.parts;
    const fixed = new Float64Array(centre.length).fill(Number.NaN);
    for (const column of primary) fixed[column] = centre[column];
    for (const column of free) fixed[column] = Number.NaN;
    const restriction = restrict(row ? withRows(programme, [row]) : programme, fixed);
    if (!restriction) return true;
    const deadline = turns.now + SUB_TIME + SUB_TIME_SHARE * turns.now;
    const { status, point } = runner.run(restriction.programme, {
      options: QUICK,
      start: restriction.project(centre),
      proceed: () => turns.now < deadline,
    });
    if (status !== "stopped" && !row && fixed.every(Number.isNaN)) this.exhausted = this.version;
    const found = point && restriction.expand(point);
    const value = valueAt(programme, centre);
    if (found && valueAt(programme, rounded(programme, found)) < value - 1e-9 * Math.abs(value))
      polisher.submit(stage, found);
    return status !== "stopped";
  }

  private surroundingsOf({ linearisation, programme }: Stage): Omit<Surroundings, "relaxation"> {
    const { incumbent } = this.parts;
    if (this.setting?.programme !== programme) {
      const isPrimary = linearisation.primary;
      this.setting = {
        programme,
        isPrimary,
        index: new ColumnIndex(programme),
        primary: Array.from(isPrimary.keys()).filter((column) => isPrimary[column]),
      };
    }
    if (this.version !== incumbent.version) {
      if (this.centre) this.earlier = [this.centre, ...this.earlier].slice(0, EARLIER_KEPT);
      this.centre = linearisation.pointOf(incumbent.assignment as Float64Array);
      this.version = incumbent.version;
    }
    return { ...this.setting, centre: this.centre as Float64Array, earlier: this.earlier, random: this.random };
  }

  /** SplitMix32. */
  private readonly random = (): number => {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}
