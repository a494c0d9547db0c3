import type { DeltaHistogram } from "../delta-histogram.js";

/** The last part of a round takes no move that makes things worse. */
const QUENCH = 0.97;

/** The temperatures of the rounds on one objective. */
export class Cooling {
  private hot = 0;
  private cold = 0;
  /** The temperature at which the round last improved on its best. */
  private fruitful = 0;

  constructor(private readonly histogram: DeltaHistogram) {}

  /** Plans a round. A heat of 0 melts nothing, one of 1 the fine structure, and one of 2 all of it. */
  plan(heat: number): void {
    const { histogram } = this;
    if (histogram.empty) return;
    const melting = histogram.quantile(0.1);
    const least = histogram.quantile(0.001) / 10;
    // A round should end a little below where the last one stopped gaining.
    const frozen = Math.max(this.cold / 4, 0.7 * this.fruitful);
    const cold = this.cold === 0 ? 3 * least : Math.sqrt(this.cold * frozen);
    this.cold = Math.max(least, Math.min(cold, melting / 8));
    this.hot =
      heat <= 1
        ? this.cold * (melting / this.cold) ** heat
        : melting * (histogram.quantile(0.8) / melting) ** (heat - 1);
    this.fruitful = this.cold;
    histogram.fade();
  }

  temperature(progress: number): number {
    return progress > QUENCH || this.hot === 0 ? 0 : this.hot * (this.cold / this.hot) ** (progress / QUENCH);
  }

  noteImprovement(temperature: number): void {
    this.fruitful = temperature;
  }
}
