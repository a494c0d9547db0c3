import type { Routing } from "@scree/core-model/backend";
import type { MoveGenerator } from "../../moves/move-generator.js";
import { makeGeneralMoves, type Specialist } from "../../state/specialist.js";
import type { Walk } from "../../state/walk.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import type { Random } from "../../util/random.js";
import { Decomposition } from "./decomposition.js";
import { Exchange } from "./exchange.js";
import { GraphSync } from "./graph-sync.js";
import { Recreate } from "./recreate.js";
import { Routes } from "./routes.js";
import { Ruin } from "./ruin.js";

/** In typical legs: a price that forbids an excess. */
const FORBIDDING = 1e5;
/** In typical legs: the temperatures of a round of 10 ms a stop. */
const HOT = 3;
const COLD = 0.06;
/** In visits: the least price of an excess. */
const LEAST_PRICE = 4;
/** The share of the routes that may have an excess early in a round, beside one. */
const FAULTY_SHARE = 0.02;
/** The work that exchanges get beside that of ruins, and the share of ruins that try a new route. */
const EXCHANGE_SHARE = 0.1;
const OPENING_SHARE = 0.01;
const STEPS_PER_REVIEW = 64;
const STEPS_PER_PRICE = 1024;
/** General moves come in batches of this much work, as the routes must then be read again. */
const GENERAL_BATCH = 20_000;

/** Anneals routes by ruin and recreate, with exchanges between. */
export class RouteSearch implements Specialist {
  readonly objective: number;
  readonly useful = true;
  readonly firstWork: number;
  readonly longestWork: number;
  private readonly random: Random;
  private readonly routes: Routes;
  private readonly recreate: Recreate;
  private readonly ruin: Ruin;
  private readonly exchange: Exchange;
  private readonly sync: GraphSync;
  private readonly decomposition: Decomposition;
  /** Whether the routes are the only decisions. */
  private readonly sole: boolean;
  private jumps = -1;
  private constructed = false;
  private constructing = false;
  private lasts = false;
  private hot = DOUBLE_ZERO;
  private cold = DOUBLE_ZERO;
  private progress = DOUBLE_ZERO;
  /** The work that exchanges and general moves have yet to get. */
  private exchangeDebt = DOUBLE_ZERO;
  private generalDebt = DOUBLE_ZERO;
  /** The steps since the price was last reviewed, and the faulty routes added up over them. */
  private steps = 0;
  private faults = 0;

  constructor(
    private readonly walk: Walk,
    private readonly mover: MoveGenerator,
    routing: Routing,
  ) {
    const { program, random, graph } = walk;
    const routes = new Routes(program, routing, graph.operators);
    this.objective = routing.objective;
    this.firstWork = 1e4 * routes.size;
    this.longestWork = 1e3 * routes.size ** 3;
    this.random = random;
    this.routes = routes;
    this.sole = program.variables.node.length === 0 && program.collections.length === routes.all.length;
    this.recreate = new Recreate(routes, random);
    this.ruin = new Ruin(routes, this.recreate, random);
    this.exchange = new Exchange(routes, random);
    this.sync = new GraphSync(walk, routes, this.sole);
    this.decomposition = new Decomposition(walk, routes, this.sole);
    routes.price = FORBIDDING * routes.scale;
  }

  plan(work: number, lasts: boolean): void {
    const { size, scale } = this.routes;
    const effort = (work * (lasts ? this.walk.mailbox.count : 1)) / size / 1e7;
    this.lasts = lasts;
    this.hot = scale * HOT * Math.min(1.5, effort ** 0.2);
    this.cold = scale * COLD;
  }

  steer(progress: number): number {
    const { hot, cold } = this;
    this.progress = progress;
    return hot <= cold || progress > 0.99 ? 0 : hot * (cold / hot) ** progress;
  }

  step(): void {
    const { walk, routes, sync, decomposition } = this;
    if (this.jumps !== walk.jumps) {
      this.jumps = walk.jumps;
      if (this.constructing) routes.undo();
      this.constructing = false;
      sync.read(true);
      decomposition.takeAll();
    }
    if (!this.constructed) {
      this.construct();
      return;
    }
    this.steps = (this.steps + 1) % STEPS_PER_PRICE;
    if (this.steps % STEPS_PER_REVIEW === 0 || walk.mailbox.waiting) this.cooperate();
    if (walk.mailbox.waiting || decomposition.own.length === 0) routes.meter.work += 100;
    else if (this.generalDebt > GENERAL_BATCH) this.giveWay();
    else this.move();
  }

  private move(): void {
    const { walk, routes, sync } = this;
    const { meter } = routes;
    const before = meter.work;
    walk.iterations++;
    if (this.exchangeDebt > 0) {
      this.tryExchange();
      this.exchangeDebt -= meter.work - before;
    } else {
      this.ruinAndRecreate();
      this.exchangeDebt += EXCHANGE_SHARE * (meter.work - before);
    }
    if (!sync.trusted && !this.decomposition.split) {
      const needed = !this.sole || walk.penalties.broken.length > 0;
      this.generalDebt += (needed ? 0.5 : sync.surprise > 1e-3 * routes.scale ? 0.1 : 0.02) * (meter.work - before);
    }
    walk.price = Math.max(walk.price, 1e3 * routes.scale);
    this.faults += routes.faulty;
    if (this.steps === 0) this.reviewPrice();
  }

  /** A little at a time, so that the clock is looked at. The result counts only if it beats the start. */
  private construct(): void {
    const { recreate } = this;
    if (!this.constructing) {
      this.constructing = true;
      this.ruin.everything();
      recreate.sortFarthestFirst();
      return;
    }
    const placed = recreate.loose.length === 0 || recreate.place(Infinity, -1, false, false);
    if (placed && recreate.loose.length > 0) return;
    this.constructed = true;
    this.constructing = false;
    this.walk.iterations++;
    this.conclude(placed, 0, 0);
  }

  private cooperate(): void {
    const { decomposition, sync } = this;
    if (!decomposition.gather(this.lasts)) return;
    sync.conclude(Infinity);
    decomposition.divide(this.routes.missing === 0 && (sync.trusted || this.walk.penalties.broken.length === 0));
  }

  private giveWay(): void {
    makeGeneralMoves(this.walk, this.mover, this.generalDebt);
    this.generalDebt = 0;
    this.sync.read(false);
    if (this.decomposition.split) this.decomposition.takeAll();
  }

  private anyValue(): number {
    const { own } = this.decomposition;
    return own.items[this.random.below(own.length)];
  }

  /** How much more than its allowance a move may seem to cost, as the graph may know better. */
  private drawSlack(): number {
    const { surprise } = this.sync;
    return surprise > 0 ? surprise * this.random.exponential() : 0;
  }

  private ruinAndRecreate(): void {
    const { walk, routes, random, recreate, sync } = this;
    const { foreign } = this.decomposition;
    const owners = routes.visits.routes;
    const allowance = walk.drawAllowance();
    let slack = this.drawSlack();
    let seed = this.anyValue();
    let barred = -1;
    if (!sync.trusted && walk.penalties.broken.length > 0 && random.coin()) {
      const culprit = sync.culprit();
      if (culprit >= 0 && foreign[culprit] === 0) seed = culprit;
      if (random.coin()) barred = owners[seed];
      slack = Infinity;
    } else if (routes.faulty > 0 && routes.price > 100 * routes.scale) {
      for (let tries = 0; tries < 8 && (owners[seed] < 0 || routes.all[owners[seed]].excess === 0); tries++)
        seed = this.anyValue();
    }
    this.ruin.around(seed, foreign);
    recreate.shuffle();
    if (barred >= 0) recreate.favour(seed);
    walk.iterations += walk.candidatesAllowed(recreate.loose.length + 1) - 1;
    const most = routes.missingChange < 0 ? Infinity : allowance + slack + 1e-9 * routes.scale;
    const whole = recreate.run(most, barred, random.fraction() < OPENING_SHARE, random.below(4) === 0);
    this.conclude(whole, allowance, slack);
  }

  private tryExchange(): void {
    const { exchange } = this;
    const allowance = this.walk.drawAllowance();
    const slack = this.drawSlack();
    const kind = this.random.below(64);
    if (kind === 0) {
      this.swapStar();
      return;
    }
    const changing = kind < (this.routes.vehicles.length > 1 ? 8 : 2);
    const value = this.anyValue();
    exchange.most = allowance + slack;
    if (changing ? exchange.changeVehicle(value) : exchange.attempt(value)) this.conclude(true, allowance, slack);
  }

  /** Two stops change routes, each to its cheapest place there (Vidal 2022). */
  private swapStar(): void {
    const { recreate } = this;
    const { routing, visits, all, paired } = this.routes;
    const a = this.anyValue();
    const b = routing.neighbours[a * routing.width + this.random.below(routing.width)];
    const first = visits.routes[a];
    const second = visits.routes[b];
    if (paired || first < 0 || second < 0 || first === second || all[first].frozen || all[second].frozen) return;
    const allowance = this.walk.drawAllowance();
    this.ruin.only(a, b);
    this.conclude(recreate.placeIn(first) && recreate.placeIn(second), allowance, 0);
  }

  /** Ends the trial: it stays if it adds at most `allowance`, or if the graph is to judge, `allowance + slack`. */
  private conclude(whole: boolean, allowance: number, slack: number): void {
    const { routes, sync } = this;
    const cheap = whole && (routes.missingChange < 0 || routes.change() <= allowance + slack);
    if (!cheap || !routes.changed() || routes.shortage() > 0) {
      routes.undo();
      return;
    }
    const { trusted } = sync;
    sync.conclude(allowance);
    // The routes are then the graph's, which the other searches did not start from.
    if (trusted && !sync.trusted) this.decomposition.takeAll();
  }

  /** An excess gets dearer while the routes mostly have one, and cheaper while they do not. */
  private reviewPrice(): void {
    const { routes, progress } = this;
    const { scale } = routes;
    const allowed = (1 + FAULTY_SHARE * routes.used) * Math.min(1, 4 * (1 - progress));
    const ratio = (this.faults / STEPS_PER_PRICE + 0.1) / (allowed + 0.1);
    this.faults = 0;
    // Below what a visit costs, it would pay to do without routes.
    const lenient = this.sync.trusted && routes.visits.heads.length === 0 && progress < 0.98 && this.hot > this.cold;
    const least = lenient ? LEAST_PRICE * Math.max(scale, routes.cost / routes.size) : FORBIDDING * scale;
    if (routes.price > 100 * least && ratio < 1) routes.price = 10 * least;
    const next = routes.price * Math.min(4, Math.max(0.5, ratio)) ** 0.05;
    routes.price = Math.max(least, Math.min(FORBIDDING * scale, next));
  }
}
