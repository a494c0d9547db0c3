const TWO_TO_32 = 4294967296;

/** Chris Doty-Humphrey's small fast counting generator, sfc32. */
export class Random {
  private a: number;
  private b: number;
  private c: number;
  private counter = 1;

  constructor(seed: number, stream: number) {
    this.a = (seed % TWO_TO_32) | 0;
    this.b = Math.trunc(seed / TWO_TO_32) | 0;
    this.c = Math.imul(stream + 1, 0x9e3779b1);
    for (let i = 0; i < 16; i++) this.bits();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { a, b, c } = this;
    const result = (a + b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = b ^ (b >>> 9);
    this.b = (c + (c << 3)) | 0;
    this.c = (((c << 21) | (c >>> 11)) + result) | 0;
    return result;
  }

  /** From 0 up to but excluding 1. */
  fraction(): number {
    return (this.bits() >>> 0) / TWO_TO_32;
  }

  /** An integer from 0 up to but excluding a bound of at most 2^31. */
  below(bound: number): number {
    return (this.fraction() * bound) | 0;
  }

  coin(): boolean {
    return this.bits() < 0;
  }

  /** An integer from 1 to `most`, each order of magnitude about as likely as the next. */
  scaleFree(most: number): number {
    const digits = most < TWO_TO_32 ? 32 - Math.clz32(most) : 64 - Math.clz32(most / TWO_TO_32);
    const exponent = this.below(digits);
    const least = exponent < 30 ? 1 << exponent : 2 ** exponent;
    return least + Math.floor(this.fraction() * Math.min(least, most - least + 1));
  }

  /** Exponentially distributed with mean 1, to within a percent, and at most `MAX_EXPONENTIAL`. */
  exponential(): number {
    const bits = this.bits() | (1 << 8);
    const zeros = Math.clz32(bits);
    // −log2 of a fraction is its leading zeros, plus a parabola in what follows its leading one.
    const rest = 1 - ((bits << (zeros + 1)) >>> 0) / TWO_TO_32;
    return Math.LN2 * (zeros + rest * (0.6534 + 0.3466 * rest));
  }
}

export const MAX_EXPONENTIAL = 17;
