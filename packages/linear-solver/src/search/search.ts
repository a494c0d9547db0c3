// All that a worker does for one problem. The prover has the whole linearisation, and calls back here, so that fitting
// floats and neighbourhood search go on in the middle of its run.

import { fromPortable, type Linearisation, LinearSource, linearise } from "@scree/core-model/backend";
import type { Instances } from "../highs/load.js";
import { Runner } from "../highs/runner.js";
import { hasIntegers } from "../programme/programme.js";
import type { Offer, Open, Standing } from "../protocol.js";
import { Appetite, LEADING, UNTRIED } from "./appetite.js";
import { FloatFitter } from "./float-fitter.js";
import { Incumbent } from "./incumbent.js";
import { Narrowing } from "./narrowing.js";
import { NeighbourhoodSearch } from "./neighbourhood-search.js";
import { Polisher, type Stage } from "./polisher.js";
import { Prover } from "./prover.js";
import type { Turns } from "./turns.js";

/** The most columns and entries: for an algebraic model, for any other, and for a relaxation that is worth solving. */
const ALGEBRAIC_SIZE = 12_000_000;
const OTHER_SIZE = 1_500_000;
const RELAXATION_SIZE = 300_000;
/** Milliseconds between looks, from inside a run, at what else there is to do. */
const LOOK_EVERY = 2;
/** What fitting floats gets: of all threads' time, and of the worker's own while it has other work. */
const FITTING = 0.2;

export class LinearSearch {
  private readonly source: LinearSource;
  private readonly incumbent: Incumbent;
  private readonly outer: Runner;
  private readonly inner: Runner;
  private readonly polisher: Polisher;
  private readonly fitter: FloatFitter;
  /** Missing until the model has been written in rows, and if that was in vain. */
  private prover: Prover | undefined = undefined;
  private neighbourhoods: NeighbourhoodSearch | undefined = undefined;
  private appetite: Appetite | undefined = undefined;
  private narrowing: Narrowing | undefined = undefined;
  private linearised = false;
  /** The stage whose core has been tried. */
  private opened: Stage | undefined = undefined;
  /** An assignment of the engines whose floats have yet to be fitted, and the time that such work has taken. */
  private unfitted: Offer | undefined = undefined;
  private fittingTime = 0;
  private nextLook = 0;
  private standing: Standing | undefined = undefined;

  constructor(
    private readonly open: Open,
    instances: Instances,
    private readonly turns: Turns,
    /** Whether HiGHS's code has yet to be optimised. */
    private readonly cold: boolean,
  ) {
    this.source = LinearSource.of(fromPortable(open.problem), open.pins);
    this.incumbent = new Incumbent(this.source, turns);
    this.outer = new Runner(instances.outer, turns.proceed, open.seed);
    this.inner = new Runner(instances.inner, turns.proceed, open.seed);
    this.polisher = new Polisher(this.inner, this.incumbent);
    this.fitter = new FloatFitter(this.source, this.inner, this.polisher, this.incumbent);
  }

  /** Does one piece of work. False if there was none. */
  step(): boolean {
    this.takeOffer();
    const worked = this.work();
    this.reportStanding();
    return worked;
  }

  private work(): boolean {
    const { prover } = this;
    const narrowed = this.narrowed();
    if (!this.linearised) this.linearise();
    else if (prover?.settled) return false;
    else if (narrowed) this.takeUp(narrowed);
    else if (this.unfitted && (!this.hasOwnWork() || this.isFittingDue())) this.fit();
    else if (prover?.branching && prover.stage !== this.opened) this.openWithCore(prover);
    else if (prover && !prover.done) prover.step();
    else if (prover?.moveOn()) return true;
    else if (prover && this.hasOwnWork()) this.neighbourhoods?.step(prover.stage, prover.relaxation);
    else return false;
    return true;
  }

  private linearise(): void {
    this.linearised = true;
    const linearisation = linearise(this.source, { limit: this.sizeLimit });
    if (!linearisation) return;
    const { exact, model } = linearisation;
    if (exact || this.open.algebraic || model.values.length <= RELAXATION_SIZE) this.takeUp(linearisation);
  }

  private get sizeLimit(): number {
    return this.open.algebraic ? ALGEBRAIC_SIZE : OTHER_SIZE;
  }

  private takeUp(linearisation: Linearisation): void {
    const { source, incumbent, polisher, turns, outer, inner } = this;
    const meanwhile = (): boolean => this.meanwhile();
    const bound = this.prover?.bound ?? -Infinity;
    this.prover = new Prover({ source, runner: outer, polisher, incumbent, turns, meanwhile }, linearisation, bound);
    this.appetite = new Appetite(this.prover, incumbent, turns, this.open.algebraic);
    this.narrowing = new Narrowing(source, this.sizeLimit, this.prover.stage);
    if (linearisation.exact && hasIntegers(linearisation.model))
      this.neighbourhoods = new NeighbourhoodSearch({ runner: inner, polisher, incumbent, turns }, this.open.seed);
  }

  private openWithCore(prover: Prover): void {
    this.opened = prover.stage;
    this.neighbourhoods?.open(prover.stage, prover.relaxation);
    prover.moveOn();
  }

  /** A better linearisation than the prover has, if the best solution allows one. */
  private narrowed(): Linearisation | undefined {
    return this.prover?.stage.level === 0 ? this.narrowing?.below(this.incumbent.costs[0]) : undefined;
  }

  private meanwhile(): boolean {
    const { turns, neighbourhoods } = this;
    const { stage, relaxation, bound } = this.prover as Prover;
    if (turns.now < this.nextLook) return true;
    this.nextLook = turns.now + LOOK_EVERY;
    this.takeOffer();
    if (this.unfitted && this.isFittingDue()) this.fit();
    while (stage === this.opened && neighbourhoods?.isDue(stage, bound) && !turns.cutOff) {
      neighbourhoods.step(stage, relaxation);
      this.takeOffer();
    }
    this.reportStanding();
    // A relaxation that is far from the model will not close the gap by branching.
    return (stage.linearisation.exact || this.share >= UNTRIED) && !this.narrowed();
  }

  private takeOffer(): void {
    const { offer } = this.turns;
    if (!offer) return;
    this.turns.offer = undefined;
    this.incumbent.adopt(offer.assignment, offer.score);
    this.unfitted = offer;
  }

  private isFittingDue(): boolean {
    return this.fittingTime <= FITTING * this.turns.now;
  }

  private fit(): void {
    const { turns } = this;
    const { assignment } = this.unfitted as Offer;
    const began = turns.now;
    this.unfitted = undefined;
    // What fitting gains says nothing for the rest of its work.
    const { improvedAt } = this.incumbent;
    this.fitter.fit(assignment, this.prover?.stage);
    this.incumbent.improvedAt = improvedAt;
    turns.proceed(0);
    this.fittingTime += turns.now - began;
  }

  private hasOwnWork(): boolean {
    const { prover, neighbourhoods } = this;
    if (!prover || prover.settled) return !this.linearised;
    return !prover.done || this.narrowed() !== undefined || (neighbourhoods?.isPossible(prover.stage) ?? false);
  }

  private get share(): number {
    return this.appetite && this.hasOwnWork() ? this.appetite.share : 0;
  }

  private reportStanding(): void {
    const { prover, fitter, share: appetite, standing: before } = this;
    const part = prover || fitter.useful ? "part" : "unused";
    // A solution from the engines may be all that is needed to go on to the next objective, or to neighbourhoods.
    const waiting =
      prover !== undefined && !prover.settled && (prover.stage.linearisation.exact || this.narrowing?.hopeful);
    const standing: Standing = {
      use: prover?.stage.linearisation.exact ? "whole" : (before?.use ?? part),
      appetite,
      exclusive: this.cold && appetite > 0 && (this.appetite as Appetite).wantsRoom,
      appetiteForOffers: !prover?.settled && (fitter.useful || waiting) ? FITTING : 0,
    };
    if (JSON.stringify(before) === JSON.stringify(standing)) return;
    this.standing = standing;
    this.turns.send({ kind: "standing", standing });
    if (standing.appetite > 0 && standing.appetite < LEADING) this.turns.shorten();
  }
}
