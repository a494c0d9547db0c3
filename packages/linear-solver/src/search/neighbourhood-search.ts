// Large neighbourhood search with HiGHS as the repair. A bandit picks among the neighbourhoods, and each grows while
// its sub-MIPs are solved and shrinks while they are not (Hendel 2022). It takes turns with branch and bound, and gets
// more of the time while it is what finds the solutions.

import type { HighsOptions, Runner } from "../highs/runner.js";
import { relaxed, rounded, valueAt, withRows } from "../programme/programme.js";
import { restrict } from "../programme/restriction.js";
import type { Incumbent } from "./incumbent.js";
import { type Choice, ColumnIndex, NEIGHBOURHOODS, type Neighbourhood, type Surroundings } from "./neighbourhoods.js";
import type { Polisher, Stage } from "./polisher.js";
import type { Turns } from "./turns.js";

/** Milliseconds that branch and bound has to itself, as it settles most small models in less. */
const HEAD_START = 600;
/** Its share of the time after that: at first and after a success, and at least. It halves after so many milliseconds. */
const FULL_SHARE = 0.6;
const LEAST_SHARE = 0.12;
const SHARE_HALF_LIFE = 800;
/** A sub-MIP gets this many milliseconds, plus this share of the time so far. */
const SUB_TIME = 100;
const SUB_TIME_SHARE = 0.03;
/** The share of the columns that a neighbourhood starts with, and the factor by which that first changes. */
const FIRST_SIZE = 0.25;
const FIRST_GROWTH = 0.6;
const LEAST_GROWTH = 0.15;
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
};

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
type Setting = Pick<Surroundings, "programme" | "index" | "primary" | "isPrimary" | "relaxation">;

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
  /** When it may next run, and its own time since it last succeeded. */
  private dueAt = HEAD_START;
  private fruitless = 0;
  private state: number;

  constructor(
    private readonly parts: Parts,
    seed: number,
  ) {
    this.state = seed | 0;
  }

  isPossible({ programme }: Stage): boolean {
    const { costs, version } = this.parts.incumbent;
    return (
      costs.length > 0 && !programme.hessian && (this.setting?.programme !== programme || version !== this.exhausted)
    );
  }

  isDue(stage: Stage): boolean {
    return this.parts.turns.now >= this.dueAt && this.isPossible(stage);
  }

  step(stage: Stage): void {
    const { incumbent, turns } = this.parts;
    const began = turns.now;
    const around = this.surroundingsOf(stage);
    const arm = this.pickArm();
    const [armBegan, { version }] = [turns.now, incumbent];
    const choice = arm.choose(around, arm.size);
    const solved = choice !== undefined && this.repair(stage, around, choice);
    turns.proceed(1);
    const improved = incumbent.version !== version;
    const growth = 1 + Math.max(LEAST_GROWTH, FIRST_GROWTH / Math.sqrt(++arm.runs));
    const odds = (arm.size / (1 - arm.size)) * (!choice || improved ? 1 : solved ? growth : 1 / growth);
    arm.size = Math.min(0.999, odds / (1 + odds));
    for (const each of this.arms) [each.successes, each.time] = [MEMORY * each.successes, MEMORY * each.time];
    arm.successes += Number(improved);
    arm.time += choice ? turns.now - armBegan : SUB_TIME;
    this.fruitless = improved ? 0 : this.fruitless + turns.now - began;
    const share = Math.max(LEAST_SHARE, FULL_SHARE * 0.5 ** (this.fruitless / SHARE_HALF_LIFE));
    this.dueAt = Math.max(this.dueAt, began - SUB_TIME) + (turns.now - began) / share;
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

  private surroundingsOf({ linearisation, programme }: Stage): Surroundings {
    const { incumbent, runner } = this.parts;
    if (this.setting?.programme !== programme) {
      const { point, reducedCosts } = runner.run(relaxed(programme));
      const isPrimary = linearisation.primary;
      this.setting = {
        programme,
        isPrimary,
        index: new ColumnIndex(programme),
        primary: Array.from(isPrimary.keys()).filter((column) => isPrimary[column]),
        relaxation: point && reducedCosts && { point, reducedCosts },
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
