/** Four bins to a doubling, over all that single precision holds. */
const BINS = 1024;
const SHIFT = 21;
const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** A histogram of how much moves worsen an objective, from which temperatures take their scale. */
export class DeltaHistogram {
  private readonly counts = new Float64Array(BINS);
  private lowest = BINS;
  private highest = -1;
  private total = 0;

  get empty(): boolean {
    return this.highest < 0;
  }

  /** Counts a positive size. */
  add(size: number, weight: number): void {
    float[0] = Math.min(size, 1e38);
    const bin = bits[0] >>> SHIFT;
    this.counts[bin] += weight;
    this.total += weight;
    if (bin < this.lowest) this.lowest = bin;
    if (bin > this.highest) this.highest = bin;
  }

  /** The size that this share of all lie below; 1 when there are none. */
  quantile(share: number): number {
    if (this.empty) return 1;
    let bin = this.lowest;
    for (let below = this.counts[bin]; below < share * this.total && bin < this.highest; ) below += this.counts[++bin];
    bits[0] = (bin << SHIFT) | (1 << (SHIFT - 1));
    return float[0];
  }

  /** Makes what has been counted so far weigh about as much as one new sample in a hundred. */
  fade(): void {
    for (let bin = this.lowest; bin <= this.highest; bin++) this.counts[bin] /= 100;
    this.total /= 100;
  }
}
