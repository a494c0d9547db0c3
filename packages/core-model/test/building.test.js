import { inspect } from "node:util";
import { Model, ModelError } from "@scree/core-model";
import { describe, expect, test } from "vitest";

function leakedArgument(m) {
  let leaked;
  m.sum(m.range(3), (i) => {
    leaked = i;
    return i;
  });
  return leaked;
}

function endless() {
  const array = [];
  array.push(array);
  return array;
}

const stranger = () => new Model().bool("stranger");
const nested = (m, depth) => (depth === 0 ? 1 : m.sum(m.range(1), () => nested(m, depth - 1)));

/** Each call gets a model and its integer `x`. */
const MISTAKES = {
  decisions: [
    [(m) => m.int(5, 3), /^int: the minimum 5 is above the maximum 3/],
    [(m) => m.int(0.5, 3), /^int: the minimum must be an integer.*0\.5/],
    [(m) => m.int(0, -Infinity), /^int: the maximum must be an integer.*Infinity/],
    [(m) => m.int(0, 2 ** 53), /^int: the maximum must be an integer within/],
    [(m) => m.int(3), /^int: the maximum .*undefined/],
    [(m) => m.int("0", "3"), /^int: the minimum .*"0"/],
    [(m) => m.int([]), /^int: there must be at least one value/],
    [(m) => m.int([1, Number.NaN]), /^int: each value .*NaN/],
    [(m) => m.list(-1), /^list: the size must be from 0 to/],
    [(m) => m.list(1e9), /^list: the size must be from 0 to/],
    [(m) => m.list(2.5), /^list: the size must be an integer/],
    [(m) => m.float(1, 0.5), /^float: the minimum 1 is above the maximum 0.5/],
    [(m) => m.float(Infinity, Infinity), /^float: the minimum must be a number within/],
    [(m) => m.float([]), /^float: there must be at least one value/],
    [(m) => m.set(-1), /^set: the size must be from 0 to/],
    [(m) => m.interval(5, 3), /^interval: the minimum 5 is above/],
    [(m) => m.interval(0, 2.5), /^interval: the latest end must be an integer/],
    [(m) => m.optionalInterval(0, 2e15), /^optionalInterval: times must lie within/],
    [(m) => m.permutation(5), /^permutation: expected the values/],
    [(m) => m.permutation([1, Number.NaN]), /^permutation: each value .*NaN/],
    [(m) => m.bool(7), /^bool: a name must be a string/],
  ],
  constants: [
    [(m, x) => m.sum(x, Number.NaN), /^sum: a constant is NaN/],
    [(m, x) => m.leq(x, Infinity), /^leq: a constant is Infinity; write a large finite number/],
    [
      (m) =>
        m.array([
          [0, 1],
          [Infinity, 0],
        ]),
      /^array: element \[1\]\[0\] is Infinity; write a large finite number/,
    ],
    [(m) => m.array(Float64Array.of(1, Number.NaN, 2)), /^array: element \[1\] is NaN/],
    [(m, x) => m.array([x, Number.NaN]), /^array: a constant is NaN/],
    [(m, x) => m.sum(x, undefined), /^sum: .*but got undefined/],
    [(m, x) => m.sum(x, "1"), /^sum: .*but got "1"/],
    [(m, x) => m.sum(x, 1n), /^sum: .*but got 1n/],
    [(m) => m.array([1, null]), /^array: .*but got null/],
  ],
  "another model's expressions": [
    [(m, x) => m.sum(x, stranger()), /^sum: stranger belongs to another model/],
    [(m, x) => m.array([x, stranger()]), /^array: stranger belongs to another model/],
    [(m) => m.constraint(stranger()), /^constraint: stranger belongs to another model/],
    [(m) => m.maximize(stranger()), /^maximize: stranger belongs to another model/],
    [(m) => m.or(m.range(2), stranger), /^or: stranger belongs to another model/],
  ],
  kinds: [
    [(m, x) => m.constraint(x), /^constraint: expected a boolean, but x is an integer/],
    [(m, x) => m.iif(x, 1, 2), /^iif: expected a boolean/],
    [(m) => m.minimize(m.list(3, "p")), /^minimize: expected a number, but p is a list/],
    [(m, x) => m.mod(x, 1.5), /^mod: expected an integer, but 1\.5 is a float/],
    [(m, x) => m.at([1, 2], x.div(2)), /^at: expected an integer, but div\(x, 2\) is a float/],
    [(m, x) => m.count(x), /^count: expected an array/],
    [(m, x) => m.indexOf([1, 2], x), /^indexOf: expected a list/],
  ],
  arrays: [
    [(m) => m.at([1, 2]), /^at: an index is missing/],
    [(m, x) => m.at([1, 2], x, x), /^at: got 2 indexes, but there is room for 1/],
    [(m, x) => m.array([x, m.list(2)]), /^array: an array cannot mix an integer with a list.*\[1\]/],
    [(m) => m.array(endless()), /^array: arrays have at most \d+ dimensions/],
    [(m, x) => m.scalar([1, 2, 3], [x, x]), /^scalar: .*3 and 2/],
  ],
  lambdas: [
    [(m) => m.sum(m.range(3), () => {}), /^sum: the lambda returned nothing/],
    [(m) => m.sum(3, (i) => i), /^sum: expected an array, a collection or a range/],
    [(m) => m.abs(leakedArgument(m)), /^abs: i uses a lambda's argument outside that lambda/],
    [(m) => ((leaked) => m.max(m.range(2), () => leaked))(leakedArgument(m)), /^max: .*outside that lambda/],
    [(m, x) => m.sum(m.range(3), (i) => m.constraint(x.gt(i))), /^constraint: .*return it from the lambda/],
    [(m) => nested(m, 40), /^sum: lambdas nest at most/],
  ],
  "tables of points": [
    [(m, x) => m.piecewise([0, 1], [0], x), /^piecewise: needs as many xs as ys/],
    [(m, x) => m.piecewise([0, 2, 1], [0, 0, 0], x), /^piecewise: the xs must not fall, as they do at \[2\]/],
    [(m, x) => m.piecewise([0, x], [0, 1], x), /^piecewise: the xs must be constants/],
    [(m) => m.stepArray([1, 2], [5]), /^stepArray: there are 2 ends but 1 values/],
    [(m) => m.stepArray([3, 2], [5, 6]), /^stepArray: the ends must be integers that rise from 0, but \[1\] is 2/],
  ],
  "collections and intervals": [
    [(m) => m.partition(), /^partition: expected at least one list or set/],
    [(m) => m.cover(m.set(3, "a"), m.set(4, "b")), /^cover: .*one size, but a has 3 and b has 4/],
    [(m, x) => m.disjoint(m.set(3), m.distinct([x])), /^disjoint: expected decisions/],
    [(m, x) => m.find([x], 0), /^find: expected an array of lists or sets/],
    [(m) => m.at(m.set(3), 0), /^at: expected an array or a list/],
    [(m) => m.indexOf(m.set(3), 0), /^indexOf: expected a list/],
    [(m, x) => m.distinct([x.div(2)]), /^distinct: expected .*integers/],
    [(m) => m.sort([[1], [2]]), /^sort: expected .*one-dimensional/],
    [(m, x) => m.start(x), /^start: expected an interval, but x is/],
    [(m, x) => m.hull(m.interval(0, 3), x), /^hull: expected an interval/],
    [(m, x) => m.lt(m.interval(0, 3), x), /^lt: expected a number/],
    [(m, x) => m.iif(true, m.set(3), x), /^iif: cannot choose between/],
    [(m, x) => m.violation(x), /^violation: expected a boolean/],
  ],
  "users' code": [
    [(m) => m.intExternalFunction(3), /^intExternalFunction: expected a function/],
    [(m) => m.intExternalFunction(Math.abs, { min: 0.5 }), /^abs: min and max must be integers/],
    [(m) => m.doubleExternalFunction(Math.abs, { min: 2, max: 1 }), /^abs: min and max must be numbers in order/],
    [(m) => m.doubleExternalFunction(Math.abs, { cached: true }), /^abs: unknown option "cached"/],
    [(m) => m.doubleExternalFunction(Math.abs, { cache: -1 }), /^abs: cache must be a boolean or a count/],
    [(m) => m.intArrayExternalFunction(Array.of, { maxLength: 0.5 }), /^of: maxLength must be an integer/],
    [(m, x) => m.call("abs", x), /^call: expected an external function or a lambda/],
    [(m, x) => m.call(new Model().intExternalFunction(Math.abs), x), /^call: the function belongs to another model/],
    [(m) => m.call(m.intExternalFunction(Math.abs), [[1], [2]]), /^call: expected .*one-dimensional/],
    [(m, x) => m.custom([x], {}), /^custom: error must be a method/],
    [(m, x) => m.custom([x], { error: Math.abs, delta: 1 }), /^custom: delta must be a method/],
    [(m, x) => m.customCost([x], { error: Math.abs }), /^customCost: cost must be a method/],
    [(m) => m.custom(m.set(3), { error: Math.abs, delta: Math.abs }), /^custom: .*need a fixed number of variables/],
    [
      (m, x) => m.sharedData([x], m.sharedData([x], { reset() {} })),
      /^sharedData: an object with state can follow only one/,
    ],
  ],
  "JavaScript's own operators": [
    [(_, x) => x - 1, /^x is an expression, not a JavaScript number.*x\.minus\(1\)/],
    [(_, x) => x < 3, /x\.lt\(3\)/],
    [(_, x) => x + 1, /not a JavaScript number/],
    [(_, x) => Math.max(x, 1), /not a JavaScript number/],
  ],
};

describe.each(Object.entries(MISTAKES))("a mistake with %s is an error at that call", (_, rows) => {
  test.each(rows.map(([call, message]) => [message, call]))("%s", (message, call) => {
    const m = new Model();
    const x = m.int(0, 9, "x");
    expect(() => call(m, x)).toThrow(ModelError);
    expect(() => call(m, x)).toThrow(message);
  });
});

test("a lambda that throws leaves the model usable", () => {
  const m = new Model();
  expect(() => nested(m, 40)).toThrow(ModelError);
  expect(String(m.sum(m.range(3), (i) => i.plus(1)))).toBe("sum(range(0, 3), i => sum(i, 1))");
});

test("an expression has the kind of its value", () => {
  const m = new Model();
  const [bit, x] = [m.bool(), m.int(0, 9)];
  const kinds = (...expressions) => new Set(expressions.map(({ kind }) => kind));
  expect(kinds(x.lt(1), m.iif(bit, bit, true), m.at([true, false], x))).toEqual(new Set(["bool"]));
  expect(kinds(bit.plus(bit), m.intDiv(x, 2), m.at(Float64Array.of(1, 2), x))).toEqual(new Set(["int"]));
  expect(kinds(x.div(1), x.times(0.5), m.iif(bit, 1, 0.5), m.at([1, 0.5], x))).toEqual(new Set(["float"]));
});

test("an expression prints as the calls that made it, cut short", () => {
  const m = new Model();
  const x = m.int(0, 9, "x");
  expect(`${x.plus(1).leq(3)}`).toBe("leq(sum(x, 1), 3)");
  expect(inspect(x.plus(1).named("next").times(2))).toBe("prod(next, 2)");
  expect(`${m.sum(Array(1000).fill(x))}`).toBe("sum(x, x, x, x, … 996 more)");
});
