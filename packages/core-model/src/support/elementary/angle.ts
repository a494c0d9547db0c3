import { head, highWord, twoTo } from "./bits.js";

/** π / 2 in pieces of 33 bits, each with what remains after it. A piece times a count of quarter turns is exact. */
const PIECES = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487111665e-21];
const REMAINDERS = [6.077100506506192e-11, 2.0222662487959506e-21, 8.4784276603689e-32];
export const HALF_PI_LOW = 6.123233995736766e-17;

const BASE = 0x1000000;
/** The digits of 2 / π after the point, in that base. */
const TWO_OVER_PI = [
  0xa2f983, 0x6e4e44, 0x1529fc, 0x2757d1, 0xf534dd, 0xc0db62, 0x95993c, 0x439041, 0xfe5163, 0xabdebb, 0xc561b7,
  0x246e3a, 0x424dd2, 0xe00649, 0x2eea09, 0xd1921c, 0xfe1deb, 0x1cb129, 0xa73ee8, 0x8235f5, 0x2ebb44, 0x84e99c,
  0x7026b4, 0x5f7e41, 0x3991d6, 0x398353, 0x39f49c, 0x845f8b, 0xbdf928, 0x3b1ff8, 0x97ffde, 0x05980f, 0xef2f11,
  0x8b5a0a, 0x6d1f6d, 0x367ecf, 0x27cb09, 0xb74f46, 0x3f669e, 0x5fea2d, 0x7527ba, 0xc7ebe5, 0xf17b3d, 0x0739f7,
  0x8a5292, 0xea6bfb, 0x5fb11f, 0x8d5d08, 0x560330, 0x46fc7b, 0x6babf0, 0xcfbc20,
];
/** Enough digits for the double that is nearest to a multiple of π / 2, at about 2^-61. */
const DIGITS = 8;

/** An angle as whole quarter turns and a remainder `high + low` of at most about π / 4. */
export class ReducedAngle {
  /** From 0 to 3. */
  quadrant = 0;
  high = 0.5;
  low = 0.5;

  /** `x` is finite and not negative. */
  reduce(x: number): void {
    const word = highWord(x);
    if (word > 0x413921fb) this.reduceLarge(x, (word >> 20) - 1023);
    else if (word > 0x3fe921fb) this.reduceModerate(x, word >> 20);
    else this.set(0, x, 0);
  }

  private set(turns: number, high: number, low: number): void {
    this.quadrant = turns & 3;
    this.high = high;
    this.low = low;
  }

  /** Subtracts a piece of π / 2 at a time, until few enough bits cancel (Cody and Waite 1980). */
  private reduceModerate(x: number, exponent: number): void {
    const turns = (x * (2 / Math.PI) + 0.5) | 0;
    let rest = x - turns * PIECES[0];
    let owed = turns * REMAINDERS[0];
    for (let piece = 1; piece < 3; piece++) {
      const cancelled = exponent - ((highWord(rest - owed) >> 20) & 0x7ff);
      if (cancelled <= 33 * piece - 17) break;
      const before = rest;
      const part = turns * PIECES[piece];
      rest = before - part;
      owed = turns * REMAINDERS[piece] - (before - rest - part);
    }
    const high = rest - owed;
    this.set(turns, high, rest - high - owed);
  }

  /** Multiplies by only those digits of 2 / π that give less than a whole turn (Payne and Hanek 1983). */
  private reduceLarge(x: number, exponent: number): void {
    // x is the sum of four digits, of which the first counts BASE^top.
    const top = Math.floor(exponent / 24);
    const product = new Array<number>(DIGITS + 1).fill(0);
    let rest = x * twoTo(-24 * top);
    for (let i = 0; i < 4; i++) {
      const digit = Math.floor(rest);
      rest = (rest - digit) * BASE;
      for (let place = 0; place <= DIGITS; place++) {
        const at = place + top - i - 1;
        if (at >= 0) product[place] += digit * TWO_OVER_PI[at];
      }
    }
    for (let place = DIGITS; place > 0; place--) {
      const carry = Math.floor(product[place] / BASE);
      product[place] -= carry * BASE;
      product[place - 1] += carry;
    }
    // Past half a quarter turn, the remainder is measured back from the next one.
    const back = product[1] >= BASE / 2 ? 1 : 0;
    let high = 0;
    let low = 0;
    for (let place = 1; place <= DIGITS; place++) {
      const term = (product[place] - back * (BASE - 1)) * twoTo(-24 * place);
      const sum = high + term;
      low += term - (sum - high);
      high = sum;
    }
    const [shortTurn, shortPi] = [head(high), head(Math.PI / 2)];
    const first = shortTurn * shortPi;
    const second = (high - shortTurn + low) * shortPi + (high + low) * (Math.PI / 2 - shortPi + HALF_PI_LOW);
    const sum = first + second;
    this.set((product[0] % 4) + back, sum, second - (sum - first));
  }
}
