import { createHash } from "node:crypto";
import { asin, cos, exp, log, pow, sin, tan } from "@scree/core-model/backend";
import { expect, test } from "vitest";

const UNARY = { log, exp, sin, cos, tan, asin };
const SPECIAL = [0, 1, 2, 3, 0.5, 1024, 1075, 2 ** 53, Number.MIN_VALUE, Number.MAX_VALUE, Infinity]
  .flatMap((x) => [x, -x])
  .concat(Number.NaN);

const bitsOf = (x) => new BigInt64Array(Float64Array.of(x).buffer)[0];
const unitsApart = (a, b) => (Object.is(a, b) ? 0 : Math.abs(Number(bitsOf(a) - bitsOf(b))));

/** Numbers of both signs and of all sizes, made by exact arithmetic alone. */
function* samples(count) {
  let state = 1;
  const fraction = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  for (let i = 0; i < count; i++) {
    const x = 2 * fraction() - 1;
    const shift = BigInt(Math.floor(fraction() * 2046)) << 52n;
    const anySize = x * new Float64Array(BigInt64Array.of(shift).buffer)[0];
    yield* [x, 10 * x, 750 * x, 1e7 * x, 1 + 1e-9 * x, (i * Math.PI) / 2, anySize];
  }
}

test.each(Object.keys(UNARY))("%s is within a unit in the last place of the platform's", (name) => {
  const far = [...SPECIAL, ...samples(5000)].filter((x) => unitsApart(UNARY[name](x), Math[name](x)) > 1);
  expect(far).toEqual([]);
});

test("pow is within a unit in the last place of the platform's, and has its special cases", () => {
  const some = [...SPECIAL, ...samples(40)];
  expect(some.flatMap((x) => some.filter((y) => unitsApart(pow(x, y), x ** y) > 1).map((y) => [x, y]))).toEqual([]);
});

test("a power of an integer is exact where a double can hold it", () => {
  for (let base = -300n; base <= 300n; base++) {
    for (let exponent = 0n; exponent < 53n && (base * base) ** exponent < 2n ** 106n; exponent++)
      expect(pow(Number(base), Number(exponent))).toBe(Number(base ** exponent));
  }
});

test("the values that people know come out whole", () => {
  expect([log(1), log(Math.E), exp(0), log(exp(1)), sin(0), cos(0), tan(0)]).toEqual([0, 1, 1, 1, 0, 1, 0]);
  expect([sin(Math.PI / 2), cos(Math.PI), asin(1), pow(9, 0.5), log(8) / log(2)]).toEqual([1, -1, Math.PI / 2, 3, 3]);
});

test("the double that is nearest to a multiple of π / 2 keeps its digits", () => {
  // Muller, Elementary Functions, gives the argument and the remainder.
  expect(cos(6381956970095103 * pow(2, 797))).toBe(-4.687165924254628e-19);
});

test("the bits are the same on every platform", () => {
  const xs = [...samples(1000)];
  const results = [
    ...Object.values(UNARY).flatMap((f) => xs.map((x) => f(x))),
    ...xs.map((x, i) => pow(x, xs[i >> 1])),
  ];
  expect(createHash("sha256").update(results.join()).digest("hex").slice(0, 16)).toBe("69443f439f5899c0");
});
