// All that a worker does for one problem. The prover has the whole linearisation, and calls back here, so that fitting
// floats and neighbourhood search go on in the middle of its run. How much time the worker asks for follows from how
// well it is doing beside the engines.

import { fromPortable, type Linearisation, LinearSource, linearise } from "@scree/core-model/backend";
import type { Instances } from "../highs/load.js";
import { Runner } from "../highs/runner.js";
import { hasFloats, hasIntegers } from "../programme/programme.js";
import type { Offer, Open, Standing } from "../protocol.js";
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
/** Shares of all threads' time: when it leads or nears a proof, before that is known, and when it does neither. */
const LEADING = 0.75;
const UNTRIED = 0.5;
const BEHIND_ON_ALGEBRAIC = 0.25;
const BEHIND = 0.03;
/** Milliseconds of its own time for which it counts as untried: on rows as written, an algebraic model, and any other. */
const DIRECT_TRIAL = 10_000;
const ALGEBRAIC_TRIAL = 2000;
const OTHER_TRIAL = 400;
/** Rows count as written while no more than this share of the columns had to be added. */
const MOST_ADDED = 0.3;
/** It leads until its time has grown by this factor since it last beat the engines. */
const LEAD_LASTS = 2;
/** A proof is near within this share of the objective. */
const NEAR_GAP = 0.03;
/**
 * At first HiGHS runs at under half its speed, until V8 has optimised it on a core to spare. On rows as written, the engines
 * make way for these milliseconds, and at most this share of the time limit.
 */
const WARM_UP = 1500;
const WARM_UP_SHARE = 0.15;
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
  private narrowing: Narrowing | undefined = undefined;
  private linearised = false;
  /** Whether the model is all but written in rows. */
  private direct = false;
  /** The stage whose core has been tried. */
  private opened: Stage | undefined = undefined;
  /** An assignment of the engines whose floats have yet to be fitted, and the time that such work has taken. */
  private unfitted: Offer | undefined = undefined;
  private fittingTime = 0;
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
    const { slots } = linearisation;
    this.direct = linearisation.exact && slots.filter((slot) => slot < 0).length <= MOST_ADDED * slots.length;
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
    this.takeOffer();
    if (this.unfitted && this.isFittingDue()) this.fit();
    while (neighbourhoods?.isDue(stage, bound) && !turns.cutOff) {
      neighbourhoods.step(stage, relaxation);
      this.takeOffer();
    }
    this.reportStanding();
    // A relaxation that is far from the model will not close the gap by branching.
    return (stage.linearisation.exact || this.appetite() >= UNTRIED) && !this.narrowed();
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
    this.fitter.fit(assignment, this.prover?.stage);
    turns.proceed(0);
    this.fittingTime += turns.now - began;
  }

  private hasOwnWork(): boolean {
    const { prover, neighbourhoods } = this;
    if (!prover || prover.settled) return !this.linearised;
    return !prover.done || this.narrowed() !== undefined || (neighbourhoods?.isPossible(prover.stage) ?? false);
  }

  private appetite(): number {
    const { prover, incumbent, turns } = this;
    const { algebraic } = this.open;
    if (!prover || !this.hasOwnWork()) return 0;
    const { linearisation, programme, level } = prover.stage;
    const value = incumbent.costs[level];
    const near = !prover.done && value - prover.bound <= NEAR_GAP * Math.abs(value);
    const trial = !algebraic ? OTHER_TRIAL : this.direct ? DIRECT_TRIAL : ALGEBRAIC_TRIAL;
    const leads = turns.now <= LEAD_LASTS * incumbent.improvedAt + Math.min(trial, ALGEBRAIC_TRIAL);
    // Local search is at its weakest among floats that equalities tie together.
    const needed = linearisation.exact && algebraic && hasFloats(programme) && !programme.whole;
    if (near || leads || needed) return LEADING;
    if (turns.now <= trial) return UNTRIED;
    return algebraic ? BEHIND_ON_ALGEBRAIC : BEHIND;
  }

  private reportStanding(): void {
    const { prover, fitter, turns, standing: before } = this;
    const appetite = this.appetite();
    const optimising = this.source.problem.objectives.length > 0;
    const part = prover || fitter.useful ? "part" : "unused";
    // A solution from the engines may be all that is needed to go on to the next objective, or to neighbourhoods.
    const waiting =
      prover !== undefined && !prover.settled && (prover.stage.linearisation.exact || this.narrowing?.hopeful);
    const standing: Standing = {
      use: prover?.stage.linearisation.exact ? "whole" : (before?.use ?? part),
      appetite,
      exclusive:
        this.cold &&
        this.direct &&
        optimising &&
        appetite >= UNTRIED &&
        turns.now < Math.min(WARM_UP, WARM_UP_SHARE * turns.horizon),
      appetiteForOffers: !prover?.settled && (fitter.useful || waiting) ? FITTING : 0,
    };
    if (JSON.stringify(before) === JSON.stringify(standing)) return;
    this.standing = standing;
    this.turns.send({ kind: "standing", standing });
    if (standing.appetite > 0 && standing.appetite < LEADING) this.turns.shorten();
  }
}
