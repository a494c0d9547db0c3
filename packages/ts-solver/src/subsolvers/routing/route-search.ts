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
export class RouteSearch extends Specialist {
  private readonly random: Random;
  private readonly penalties: Penalties;
  private readonly evaluator: Evaluator;
  private readonly annealer: Annealer;
  private readonly mailbox: Mailbox;
  private readonly routes: Routes;
  private readonly recreate: Recreate;
  private readonly ruin: Ruin;
  private readonly exchange: Exchange;
  private readonly sync: GraphSync;
  private readonly decomposition: Decomposition;
  /** Whether the routes are the only decisions. */
  private readonly sole: boolean;
  private loads = -1;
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
    this.firstWork = 1e4 * routes.size;
    this.longestWork = 1e3 * routes.size ** 3;
    this.routes = routes;
    this.sole = program.variables.node.length === 0 && program.collections.length === routes.all.length;
    this.recreate = new Recreate(routes, random);
    this.ruin = new Ruin(routes, this.recreate, random);
    this.exchange = new Exchange(routes, random);
    this.sync = new GraphSync(graph, random, penalties, evaluator, routes, this.sole);
    this.decomposition = new Decomposition(program, penalties, this.mailbox, routes, this.sole);
    routes.price = FORBIDDING * routes.scale;
  }

  static suits({ routings }: Program): boolean {
    return routings.length > 0;
  }

  plan(work: number, lasts: boolean): void {
    const { size, scale } = this.routes;
    const effort = (work * (lasts ? this.mailbox.count : 1)) / size / 1e7;
    this.lasts = lasts;
    this.hot = scale * HOT * Math.min(1.5, effort ** 0.2);
    this.cold = scale * COLD;
  }

  steer(progress: number): number {
    const { hot, cold } = this;
    this.progress = progress;
    return hot <= cold || progress > 0.99 ? 0 : hot * (cold / hot) ** progress;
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
    this.steps = (this.steps + 1) % STEPS_PER_PRICE;
    if (this.steps % STEPS_PER_REVIEW === 0 || this.mailbox.waiting) this.cooperate();
    if (this.mailbox.waiting || decomposition.own.length === 0) routes.meter.work += 100;
    else if (this.generalDebt > GENERAL_BATCH) this.giveWay();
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
      this.exchangeDebt += EXCHANGE_SHARE * (meter.work - before);
    }
    if (!sync.trusted && !this.decomposition.split) {
      const needed = !this.sole || this.penalties.broken.length > 0;
      this.generalDebt += (needed ? 0.5 : sync.surprise > 1e-3 * routes.scale ? 0.1 : 0.02) * (meter.work - before);
    }
    this.penalties.price = Math.max(this.penalties.price, 1e3 * routes.scale);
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
    this.budget.iterations++;
    this.conclude(placed, 0, 0);
  }

  private cooperate(): void {
    const { decomposition, sync } = this;
    if (!decomposition.gather(this.lasts)) return;
    sync.conclude(Infinity);
    decomposition.divide(this.routes.missing === 0 && (sync.trusted || this.penalties.broken.length === 0));
  }

  private giveWay(): void {
    this.makeGeneralMoves(this.generalDebt);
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
    const { routes, random, recreate, sync } = this;
    const { foreign } = this.decomposition;
    const owners = routes.visits.routes;
    const allowance = this.annealer.drawAllowance();
    let slack = this.drawSlack();
    let seed = this.anyValue();
    let barred = -1;
    if (!sync.trusted && this.penalties.broken.length > 0 && random.coin()) {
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
    this.budget.iterations += this.budget.candidatesAllowed(recreate.loose.length + 1) - 1;
    const most = routes.missingChange < 0 ? Infinity : allowance + slack + 1e-9 * routes.scale;
    const whole = recreate.run(most, barred, random.fraction() < OPENING_SHARE, random.below(4) === 0);
    this.conclude(whole, allowance, slack);
  }

  private tryExchange(): void {
    const { exchange } = this;
    const allowance = this.annealer.drawAllowance();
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
    const allowance = this.annealer.drawAllowance();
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
