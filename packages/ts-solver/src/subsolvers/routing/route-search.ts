// The routing subsolver: simulated annealing by ruin and recreate (SISR; Christiaens and Vanden Berghe 2020), with
// segment exchanges and SWAP* (Vidal 2022) in between. Each step is a trial on `Routes`, which is undone or goes to
// `GraphSync`. No trial is open between steps, except while the first solution is built. Where the routes know the
// whole model and it has no time windows, a few may exceed their limits at a price that `PenaltyManager` sets.

import type { Program } from "@scree/core-model/backend";
import { DEBUG } from "#debug";
import type { Annealer } from "../../state/annealer.js";
import type { Evaluator } from "../../state/evaluator.js";
import type { Mailbox } from "../../state/mailbox.js";
import type { Penalties } from "../../state/penalties.js";
import { type GeneralMoves, Specialist } from "../../state/rounds/specialist.js";
import type { SearchParts } from "../../state/search-parts.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import type { Random } from "../../util/random.js";
import { checkRoutes } from "./checks.js";
import { Decomposition } from "./decomposition.js";
import { Exchange } from "./exchange.js";
import { GraphSync } from "./graph-sync.js";
import { PenaltyManager } from "./penalty-manager.js";
import { Recreate } from "./recreate.js";
import { Routes } from "./routes.js";
import { Ruin } from "./ruin.js";
import * as tuning from "./tuning.js";

export class RouteSearch extends Specialist {
  private readonly random: Random;
  private readonly penalties: Penalties;
  private readonly evaluator: Evaluator;
  private readonly annealer: Annealer;
  private readonly mailbox: Mailbox;
  private readonly routes: Routes;
  private readonly recreate: Recreate;
  private readonly penaltyManager: PenaltyManager;
  private readonly ruin: Ruin;
  private readonly exchange: Exchange;
  private readonly sync: GraphSync;
  private readonly decomposition: Decomposition;
  /** Whether the routes are the only decisions. */
  private readonly onlyRoutes: boolean;
  private loads = -1;
  private constructed = false;
  private constructing = false;
  private lastRound = false;
  private startTemperature = DOUBLE_ZERO;
  private endTemperature = DOUBLE_ZERO;
  private progress = DOUBLE_ZERO;
  /** The work that is owed to exchanges and to general moves. */
  private exchangeDebt = DOUBLE_ZERO;
  private generalDebt = DOUBLE_ZERO;
  /** Since the price was last reviewed. */
  private steps = 0;

  constructor(parts: SearchParts, moves: GeneralMoves) {
    super(parts, moves);
    this.random = parts.random;
    this.penalties = parts.penalties;
    this.evaluator = parts.evaluator;
    this.annealer = parts.annealer;
    this.mailbox = parts.shared.mailbox;
    const [routing] = parts.program.routings;
    const { program, random, graph, penalties, evaluator } = parts;
    const routes = new Routes(program, routing, graph.operators);
    this.objective = routing.objective;
    this.firstWork = tuning.FIRST_WORK * routes.size;
    this.longestWork = tuning.LONGEST_WORK * routes.size ** 3;
    this.routes = routes;
    this.onlyRoutes = program.variables.node.length === 0 && program.collections.length === routes.all.length;
    this.recreate = new Recreate(routes, random);
    this.ruin = new Ruin(routes, this.recreate, random);
    this.exchange = new Exchange(routes, random);
    this.sync = new GraphSync(graph, random, penalties, evaluator, routes, this.onlyRoutes);
    this.decomposition = new Decomposition(program, penalties, this.mailbox, routes, this.onlyRoutes);
    this.penaltyManager = new PenaltyManager(routes);
  }

  static suits({ routings }: Program): boolean {
    return routings.length > 0;
  }

  plan(work: number, lastRound: boolean): void {
    const { size, scale } = this.routes;
    const effort = (work * (lastRound ? this.mailbox.count : 1)) / size / tuning.USUAL_WORK;
    this.lastRound = lastRound;
    this.startTemperature = scale * tuning.HOT * Math.min(tuning.MOST_HEAT, effort ** tuning.HEAT_GROWTH);
    this.endTemperature = scale * tuning.COLD;
  }

  steer(progress: number): number {
    const { startTemperature, endTemperature } = this;
    this.progress = progress;
    return startTemperature <= endTemperature || progress > tuning.FREEZE
      ? 0
      : startTemperature * (endTemperature / startTemperature) ** progress;
  }

  protected iterate(): void {
    const { routes, sync, decomposition } = this;
    if (this.loads !== this.evaluator.loads) {
      this.loads = this.evaluator.loads;
      if (this.constructing) routes.undo();
      this.constructing = false;
      sync.read(true);
      decomposition.takeAll();
    }
    if (!this.constructed) {
      this.construct();
      return;
    }
    this.steps = (this.steps + 1) % tuning.STEPS_PER_PRICE;
    if (this.steps % tuning.STEPS_PER_SYNC === 0 || this.mailbox.waiting) this.synchronise();
    if (this.mailbox.waiting || decomposition.own.length === 0) routes.meter.work += 100;
    else if (this.generalDebt > tuning.GENERAL_BATCH) this.runGeneralMoves();
    else this.move();
    if (DEBUG) checkRoutes(routes);
  }

  private move(): void {
    const { routes, sync } = this;
    const { meter } = routes;
    const before = meter.work;
    this.budget.iterations++;
    if (this.exchangeDebt > 0) {
      this.tryExchange();
      this.exchangeDebt -= meter.work - before;
    } else {
      this.ruinAndRecreate();
      this.exchangeDebt += tuning.EXCHANGE_SHARE * (meter.work - before);
    }
    if (!sync.exact && !this.decomposition.split) {
      const needed = !this.onlyRoutes || this.penalties.broken.length > 0;
      const mispriced = sync.predictionError > tuning.MISPRICING * routes.scale;
      const share = needed ? tuning.NEEDED_SHARE : mispriced ? tuning.MISPRICED_SHARE : tuning.LEAST_SHARE;
      this.generalDebt += share * (meter.work - before);
    }
    this.penalties.price = Math.max(this.penalties.price, tuning.GRAPH_PRICE * routes.scale);
    this.penaltyManager.observe();
    if (this.steps !== 0) return;
    const relaxed = sync.exact && routes.visits.heads.length === 0 && this.startTemperature > this.endTemperature;
    this.penaltyManager.review(tuning.STEPS_PER_PRICE, this.progress, relaxed);
  }

  /**
   * Builds the first solution a stop at a time, so that a time limit can end it. It is kept only if it beats the start.
   */
  private construct(): void {
    const { recreate } = this;
    if (!this.constructing) {
      this.constructing = true;
      this.ruin.everything();
      recreate.sortFarthestFirst();
      return;
    }
    const placed = recreate.unassigned.length === 0 || recreate.place(Infinity, -1, false, false);
    if (placed && recreate.unassigned.length > 0) return;
    this.constructed = true;
    this.constructing = false;
    this.budget.iterations++;
    this.conclude(placed, 0, 0);
  }

  private synchronise(): void {
    const { decomposition, sync } = this;
    if (!decomposition.gather(this.lastRound)) return;
    sync.conclude(Infinity);
    decomposition.divide(this.routes.missing === 0 && (sync.exact || this.penalties.broken.length === 0));
  }

  private runGeneralMoves(): void {
    this.makeGeneralMoves(this.generalDebt);
    this.generalDebt = 0;
    this.sync.read(false);
    if (this.decomposition.split) this.decomposition.takeAll();
  }

  private anyValue(): number {
    const { own } = this.decomposition;
    return own.items[this.random.below(own.length)];
  }

  /** How far a move's predicted cost may be above its allowance, given that predictions have been wrong. */
  private drawSlack(): number {
    const { predictionError } = this.sync;
    return predictionError > 0 ? predictionError * this.random.exponential() : 0;
  }

  private ruinAndRecreate(): void {
    const { routes, random, recreate, sync } = this;
    const { foreign } = this.decomposition;
    const owners = routes.visits.routes;
    const allowance = this.annealer.drawAllowance();
    let slack = this.drawSlack();
    let seed = this.anyValue();
    let barred = -1;
    if (!sync.exact && this.penalties.broken.length > 0 && random.coin()) {
      const value = sync.violatingValue();
      if (value >= 0 && foreign[value] === 0) seed = value;
      if (random.coin()) barred = owners[seed];
      slack = Infinity;
    } else if (routes.infeasible > 0 && this.penaltyManager.strict) {
      for (
        let tries = 0;
        tries < tuning.SEED_TRIES && (owners[seed] < 0 || routes.all[owners[seed]].excess === 0);
        tries++
      )
        seed = this.anyValue();
    }
    this.ruin.around(seed, foreign);
    recreate.shuffle();
    if (barred >= 0) recreate.placeFirst(seed);
    this.budget.iterations += this.budget.candidatesAllowed(recreate.unassigned.length + 1) - 1;
    const most = routes.missingChange < 0 ? Infinity : allowance + slack + 1e-9 * routes.scale;
    const complete = recreate.run(
      most,
      barred,
      random.fraction() < tuning.OPENING_SHARE,
      random.below(tuning.EAGER_ODDS) === 0,
    );
    this.conclude(complete, allowance, slack);
  }

  private tryExchange(): void {
    const { exchange } = this;
    const allowance = this.annealer.drawAllowance();
    const slack = this.drawSlack();
    const kind = this.random.below(tuning.EXCHANGE_KINDS);
    if (kind === 0) {
      this.swapStar();
      return;
    }
    const changing = kind < (this.routes.vehicles.length > 1 ? tuning.MIXED_FLEET_KINDS : tuning.UNIFORM_FLEET_KINDS);
    const value = this.anyValue();
    exchange.most = allowance + slack;
    if (changing ? exchange.changeVehicle(value) : exchange.attempt(value)) this.conclude(true, allowance, slack);
  }

  /** SWAP*: two stops change routes, and each goes to its cheapest place there. */
  private swapStar(): void {
    const { recreate } = this;
    const { routing, visits, all, paired } = this.routes;
    const a = this.anyValue();
    const b = routing.neighbours[a * routing.width + this.random.below(routing.width)];
    const first = visits.routes[a];
    const second = visits.routes[b];
    if (paired || first < 0 || second < 0 || first === second || all[first].frozen || all[second].frozen) return;
    const allowance = this.annealer.drawAllowance();
    this.ruin.only(a, b);
    this.conclude(recreate.placeIn(first) && recreate.placeIn(second), allowance, 0);
  }

  /** Ends the trial. It is undone unless it is complete and predicted to add at most `allowance + slack`. */
  private conclude(complete: boolean, allowance: number, slack: number): void {
    const { routes, sync } = this;
    const cheap = complete && (routes.missingChange < 0 || routes.change() <= allowance + slack);
    if (!cheap || !routes.changed() || routes.shortage() > 0) {
      routes.undo();
      return;
    }
    const { exact } = sync;
    sync.conclude(allowance);
    // The routes have then been read again from the graph, so they are no longer what the other searches split.
    if (exact && !sync.exact) this.decomposition.takeAll();
  }
}
