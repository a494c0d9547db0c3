// The worker's side of taking turns.
//
// With a doorbell, as in Node, a turn ends inside a callback of HiGHS: the thread sleeps there until the next one, so
// the search tree survives. In a browser, messages arrive only between tasks. There a run is cut off and later starts
// over, and turns double in length until one is enough.

import { type ParentLine, platform } from "@scree/core-model/backend";
import type { Command, Offer, Report, Turn } from "../protocol.js";

/** Milliseconds of the first turn in a browser. */
const FIRST_UNBROKEN_TURN = 500;

export class Turns {
  /** The latest assignment from the engines, until it is taken. */
  offer: Offer | undefined = undefined;
  /** The one objective to work on, or −1 for all. */
  focus = -1;
  horizon = Infinity;
  closed = false;
  /** Milliseconds of all turns so far. Every decision goes by these, so that counted turns are repeatable. */
  now = 0;

  private turn: Turn | undefined = undefined;
  private endsAt = 0;
  private readAt = 0;
  private rung = -1;
  private unbrokenTurn = FIRST_UNBROKEN_TURN;

  constructor(
    private readonly line: ParentLine<Report, Command>,
    private readonly doorbell: Int32Array | undefined,
  ) {}

  get counted(): boolean {
    return this.turn?.counted ?? false;
  }

  /** Whether the run under way must be left. */
  get cutOff(): boolean {
    return this.closed || this.turn === undefined || (!this.doorbell && this.now >= this.endsAt);
  }

  send(report: Report): void {
    this.line.send(report);
  }

  /** Waits, between runs, until there is a turn. False once the problem is closed. */
  async next(): Promise<boolean> {
    if (!this.doorbell) await platform.pause(0);
    this.readCommands();
    if (this.now >= this.endsAt) this.end();
    while (!this.turn && !this.closed) this.obey(await this.line.next());
    this.readCommands();
    return !this.closed;
  }

  /** Called from inside runs, with an estimate of the milliseconds since the last call. False if they must be left. */
  readonly proceed = (work: number): boolean => {
    const { doorbell } = this;
    if (this.cutOff && !doorbell) return false;
    const clock = performance.now();
    this.now += this.counted ? work : clock - this.readAt;
    this.readAt = clock;
    if (!doorbell) {
      if (this.cutOff) this.unbrokenTurn *= 2;
      return !this.cutOff;
    }
    for (;;) {
      if (Atomics.load(doorbell, 0) !== this.rung) this.readCommands();
      if (this.now >= this.endsAt) this.end();
      if (this.turn || this.closed) return !this.closed;
      Atomics.wait(doorbell, 0, this.rung);
    }
  };

  /** Ends the turn at the next chance that loses no work, so that its share can be set anew. */
  shorten(): void {
    if (this.doorbell && !this.counted) this.endsAt = this.now;
  }

  end(): void {
    if (this.turn) this.send({ kind: "rest", turn: this.turn.id });
    this.turn = undefined;
  }

  private readCommands(): void {
    if (this.doorbell) this.rung = Atomics.load(this.doorbell, 0);
    // What follows a closing is for the next problem.
    while (!this.closed) {
      const command = this.line.receive();
      if (!command) break;
      this.obey(command);
    }
  }

  private obey(command: Command): void {
    if (command.kind === "offer") this.offer = command;
    else if (command.kind === "close") this.closed = true;
    else if (command.kind === "halt") this.turn = undefined;
    else if (command.kind === "turn") {
      // A turn may be renewed while it lasts.
      if (!this.turn) this.readAt = performance.now();
      this.turn = command;
      this.focus = command.focus;
      this.horizon = command.horizon;
      this.endsAt = this.now + (this.doorbell || command.counted ? command.milliseconds : this.unbrokenTurn);
    }
  }
}
