// Shares the routes out among the searches of one solve, by region (Taillard 1993).
//
// Time is cut into epochs, on a clock that all threads share. All searches start an epoch from the same solution and
// split its routes in the same way, so no two work on one route and their parts always fit together. At the end of the
// epoch each sends the others its routes, and all merge the parts. A search that lacks a message works on all routes
// for an epoch.

import { type Program, sharedClock } from "@scree/core-model/backend";
import type { Mailbox } from "../../state/mailbox.js";
import type { Penalties } from "../../state/penalties.js";
import { mix } from "../../util/hash.js";
import { Random } from "../../util/random.js";
import { Stack } from "../../util/stack.js";
import type { Route } from "./route.js";
import type { Routes } from "./routes.js";

/** An epoch's milliseconds. Longer ones lose less to merging, but keep the borders between the regions for longer. */
const LEAST_EPOCH = 30;
const EPOCH_PER_STOP = 0.02;
/**
 * The share of an epoch for which to wait for the others' messages. Waiting idles, but giving up costs a split epoch.
 */
const WAIT_SHARE = 0.5;
/** A search that has sent nothing for more epochs than this has stopped or has yet to start, and is not waited for. */
const LONGEST_SILENCE = 2;
/** The least that each search must get. In a smaller part, too many good moves would cross its border. */
const LEAST_STOPS = 120;
const LEAST_ROUTES = 3;

/** A message has these fields; then for each route whether it is the sender's, its count and its stops. */
const enum Field {
  Sender,
  Epoch,
  Base,
  Excess,
  Cost,
  Routes,
}

export class Decomposition {
  /** The values that this search may work on, and by value, whether it may not. */
  readonly own = new Stack();
  readonly foreign: Uint8Array;
  private readonly members: number;
  /** In milliseconds. */
  private readonly epochLength: number = 0.5;
  private epoch = -0.5;
  /** A hash of the solution that the epoch started from, or −1 if this search works on all routes. */
  private base = -0.5;
  /** Whether every member's message came in time. */
  private complete = false;
  /** By search: its latest message. By route: the search that owns it. */
  private readonly messages: (Float64Array | undefined)[];
  private readonly owners: Int32Array;
  private readonly stops: Int32Array;

  /** `onlyRoutes` says whether the routes are the only decisions. */
  constructor(
    private readonly program: Program,
    private readonly penalties: Penalties,
    private readonly mailbox: Mailbox,
    private readonly routes: Routes,
    onlyRoutes: boolean,
  ) {
    const members = Math.min(mailbox.count, (routes.size / LEAST_STOPS) | 0);
    this.foreign = new Uint8Array(routes.size);
    this.members = onlyRoutes && mailbox.index < members ? members : 1;
    this.epochLength = LEAST_EPOCH + routes.size * EPOCH_PER_STOP;
    this.messages = Array.from({ length: mailbox.count }, () => undefined);
    this.owners = new Int32Array(routes.all.length);
    this.stops = new Int32Array(routes.size);
    this.takeAll();
  }

  get split(): boolean {
    return this.base >= 0;
  }

  /** Works alone until the next epoch. */
  takeAll(): void {
    this.base = -1;
    this.owners.fill(this.mailbox.index);
    this.applyOwners();
  }

  /** True when an epoch has ended and the merged parts are a trial. The caller concludes that, and calls `divide`. */
  gather(together: boolean): boolean {
    const { mailbox, messages } = this;
    while (mailbox.inbox.length > 0) {
      const message = mailbox.inbox.shift() as Float64Array;
      messages[message[Field.Sender]] = message;
    }
    if (this.members < 2 || !together) {
      mailbox.waiting = false;
      return false;
    }
    const time = sharedClock() / this.epochLength;
    if (!mailbox.waiting) {
      if (Math.floor(time) === this.epoch) return false;
      this.epoch = Math.floor(time);
      messages[mailbox.index] = mailbox.outbox = this.write();
    }
    const { epoch } = this;
    mailbox.waiting = false;
    for (const message of messages) {
      const silence = message ? epoch - message[Field.Epoch] : 0;
      if (silence > 0 && silence <= LONGEST_SILENCE && time < epoch + WAIT_SHARE) mailbox.waiting = true;
    }
    if (mailbox.waiting) return false;
    this.merge();
    return true;
  }

  /** Takes this search's share for the new epoch, if `allowed`. */
  divide(allowed: boolean): void {
    const { routes, members } = this;
    if (!allowed || !this.complete || routes.used < LEAST_ROUTES * members) {
      this.takeAll();
      return;
    }
    let hash = mix(1, this.epoch);
    for (const { stops, count, index } of routes.all) {
      for (let i = 0; i < count; i++) hash = mix(hash, stops[i]);
      hash = mix(hash, -1);
      this.owners[index] = (index + (hash >>> 0)) % members;
    }
    const used = routes.all.filter(({ count }) => count > 0);
    this.bisect(used, 0, members, new Random(this.epoch, 0));
    this.base = hash >>> 0;
    this.applyOwners();
  }

  private write(): Float64Array {
    const { routes, mailbox } = this;
    const message = new Float64Array(Field.Routes + 2 * routes.all.length + routes.size);
    message.set([mailbox.index, this.epoch, this.base, routes.missing + this.penalties.violation, routes.cost]);
    let at: number = Field.Routes;
    for (const { stops, count, index, excess } of routes.all) {
      message[Field.Excess] += excess;
      message[at++] = this.owners[index] === mailbox.index ? 1 : 0;
      message[at++] = count;
      for (let i = 0; i < count; i++) message[at++] = stops[i];
    }
    return message;
  }

  /** Takes the best message's routes, and then each part from its owner, if that started from the same solution. */
  private merge(): void {
    const { routes, stops } = this;
    const messages = this.messages.filter((message): message is Float64Array => message?.[Field.Epoch] === this.epoch);
    this.complete = messages.length === this.members;
    const best = messages.reduce((a, b) =>
      (b[Field.Excess] - a[Field.Excess] || b[Field.Cost] - a[Field.Cost]) < 0 ? b : a,
    );
    const sources = routes.all.map(() => best);
    const starts = new Int32Array(sources.length);
    const adopt = (message: Float64Array, everything: boolean): void => {
      for (let index = 0, at: number = Field.Routes; index < sources.length; index++, at += 2 + message[at + 1]) {
        if (!everything && message[at] === 0) continue;
        sources[index] = message;
        starts[index] = at + 2;
      }
    };
    adopt(best, true);
    for (const message of messages)
      if (message[Field.Base] >= 0 && message[Field.Base] === best[Field.Base]) adopt(message, false);
    for (const route of routes.all) {
      const [message, start] = [sources[route.index], starts[route.index]];
      const count = message[start - 1] | 0;
      for (let i = 0; i < count; i++) stops[i] = message[start + i];
      if (!route.equals(stops, count)) routes.rewrite(route, stops, count);
    }
    routes.recountTrial();
  }

  /** Halves some routes by which of two random stops they are nearer to, until each search has a part. */
  private bisect(part: readonly Route[], first: number, count: number, random: Random): void {
    if (count === 1 || part.length < 2) {
      for (const { index } of part) this.owners[index] = first;
      return;
    }
    const { legs } = this.routes;
    const anyStop = (): number => {
      const route = part[random.below(part.length)];
      return route.stops[random.below(route.count)];
    };
    const [a, b] = [anyStop(), anyStop()];
    const keys = new Float64Array(this.owners.length);
    let total = 0;
    for (const { stops, count: length, index } of part) {
      for (let i = 0; i < length; i++) keys[index] += (legs.between(stops[i], a) - legs.between(stops[i], b)) / length;
      total += length;
    }
    const sorted = part.toSorted((x, y) => keys[x.index] - keys[y.index] || x.index - y.index);
    const half = count >> 1;
    let cut = 0;
    for (let left = Math.floor(total / count) * half; left > 0 && cut < part.length - 1; cut++)
      left -= sorted[cut].count;
    this.bisect(sorted.slice(0, cut), first, half, random);
    this.bisect(sorted.slice(cut), first + half, count - half, random);
  }

  /** Freezes the other searches' routes. A value in no route goes with its nearest neighbour that is in one. */
  private applyOwners(): void {
    const { routes, owners, own, foreign, split } = this;
    const { collections, partners, pickups, neighbours, width } = routes.routing;
    const { index } = this.mailbox;
    for (const route of routes.all)
      route.frozen = this.program.collections[collections[route.index]].pinned || owners[route.index] !== index;
    own.clear();
    for (let value = 0; value < routes.size; value++) {
      const leading = partners[value] >= 0 && pickups[value] === 0 ? partners[value] : value;
      let route = routes.visits.routes[leading];
      for (let rank = 0; split && route < 0 && rank < width; rank++)
        route = routes.visits.routes[neighbours[leading * width + rank]];
      foreign[value] = split && (route < 0 ? leading % this.members : owners[route]) !== index ? 1 : 0;
      if (foreign[value] === 0) own.push(value);
    }
    routes.recount();
  }
}
