import { Model, ModelError } from "@scree/core-model";
import { expect, test } from "vitest";

const SAVED = {
  format: "scree-model",
  version: 1,
  expressions: [["int", 0, 9], 3, ["leq", 0, 1]],
  names: [[0, "x"]],
  constraints: [{ expression: 2, name: "small" }],
  objectives: [{ expression: 0, direction: "maximize" }],
};

const adding = (...entries) => ({ ...SAVED, expressions: [...SAVED.expressions, ...entries] });

test("a model is saved as the calls that made it, without what nothing uses", () => {
  const m = new Model();
  const x = m.int(0, 9, "x");
  m.constraint(x.leq(3), "small");
  m.sqrt(x);
  m.maximize(x);
  expect(JSON.parse(JSON.stringify(m))).toEqual(SAVED);
  for (const saved of [SAVED, JSON.stringify(SAVED)]) expect(String(Model.fromJSON(saved))).toBe(String(m));
});

test("a deep chain and a long sum come back", () => {
  const m = new Model();
  let chain = m.bool();
  for (let i = 0; i < 50_000; i++) chain = chain.not();
  m.minimize(m.sum(Array(200_000).fill(chain)));
  expect(Model.fromJSON(JSON.stringify(m)).counts).toEqual(m.counts);
});

test("the values of a permutation are not written once for each place", () => {
  const m = new Model();
  m.permutation(Array.from({ length: 1000 }, (_, i) => 3 * i));
  expect(JSON.stringify(m).length).toBeLessThan(100_000);
});

test.each(
  [
    ["{", /^a saved model must be JSON/],
    [null, /^this is not a saved model/],
    [{ ...SAVED, format: "scree-solution" }, /^this is not a saved model/],
    [{ ...SAVED, version: 3 }, /^this model has version 3, and this release reads 1 and 2/],
    [{ ...SAVED, expressions: undefined }, /^"expressions" must be an array/],
    [adding(["int", 5, 3]), /^expressions\[3\]: int: the minimum 5 is above the maximum 3/],
    [adding(["cube", 0]), /^expressions\[3\]: .*"cube"/],
    [adding(["constructor"]), /^expressions\[3\]: .*"constructor"/],
    [adding(["call", 0]), /^expressions\[3\]: .*"call"/],
    [adding(["abs", 3]), /^expressions\[3\]: 3 is not the index of an earlier expression/],
    [adding(["not", 0]), /^expressions\[3\]: not: expected a boolean/],
    [adding(["sub", 0]), /^expressions\[3\]: sub/],
    [adding(["sub", 0, 1, 1]), /^expressions\[3\]: sub cannot take 3 operands/],
    [adding(["abs", 0, 1]), /^expressions\[3\]: abs cannot take 2 operands/],
    [adding(["argument"]), /^expressions\[3\]: no lambda has this argument/],
    [adding(["argument"], ["abs", 0, { arguments: [3], body: 3 }]), /^expressions\[4\]: "abs" takes no lambda/],
    [{ ...SAVED, names: [[0, 7]] }, /^names\[0\]: .*must be a string/],
    [{ ...SAVED, constraints: [{ expression: 0 }] }, /^constraints\[0\]: .*expected a boolean/],
    [{ ...SAVED, objectives: [{ expression: 0, direction: "up" }] }, /^objectives\[0\]: the direction/],
  ].map(([saved, message]) => [message, saved]),
)("damaged input is refused: %s", (message, saved) => {
  expect(() => Model.fromJSON(saved)).toThrow(ModelError);
  expect(() => Model.fromJSON(saved)).toThrow(message);
});

test.each([
  ["hypot", (m, x) => m.minimize(m.call(m.doubleExternalFunction(Math.hypot), x))],
  ["custom", (m, x) => m.constraint(m.custom([x], { error: () => 0 }))],
  ["customCost", (m, x) => m.minimize(m.customCost([x], { cost: () => 0 }))],
  ["sharedData", (m, x) => m.sharedData([x], { reset() {} })],
])("a model that uses %s says why it cannot be saved", (name, use) => {
  const m = new Model();
  use(m, m.int(0, 9, "x"));
  expect(() => JSON.stringify(m)).toThrow(new RegExp(`cannot be saved, because ${name}\\(.*JavaScript function`));
});

test("a model can be saved once its function is removed", () => {
  const m = Model.fromJSON(SAVED);
  m.constraint(m.custom(m.decisions, { error: () => 0 }), "mine");
  m.removeConstraint("mine");
  expect(m.toJSON()).toEqual(SAVED);
});

test("a byte-order mark and the letter case of keys, operators and metrics change nothing", () => {
  const m = new Model();
  const [a, b] = m.permutation([0, 2]);
  const legs = m.distances(
    [
      [0, 0],
      [1, 1],
      [2, 5],
    ],
    { kind: "manhattan", rounding: "up" },
  );
  m.minimize(m.sum(m.set(3), (i) => m.intDiv(m.at(legs, a, i), b.plus(1))));
  const text = JSON.stringify(m);
  expect(JSON.stringify(Model.fromJSON(`\ufeff${text.toUpperCase()}`))).toBe(text);
});

/** Recursive arrays, each inside the lambda of the one before. */
function nestedRecursions(depth) {
  const expressions = [0, 2, ["range", 0, 1], ...Array(2 * depth).fill(["argument"])];
  expressions.push(["sum", ...Array.from({ length: 2 * depth }, (_, i) => 3 + i)]);
  for (let level = depth - 1; level >= 0; level--) {
    const lambda = { arguments: [3 + 2 * level, 4 + 2 * level], body: expressions.length + 1 };
    expressions.push(["sum", expressions.length - 1, 4 + 2 * level], ["sqrt", expressions.length]);
    expressions.push(["array", 2, lambda, 0], ["at", expressions.length, 0]);
  }
  return { ...SAVED, expressions, names: [], constraints: [], objectives: [] };
}

test("a short file cannot ask for millions of expressions by nesting", () => {
  expect(Model.fromJSON(nestedRecursions(3)).counts.decisions).toBe(0);
  expect(() => Model.fromJSON(nestedRecursions(24))).toThrow(/^expressions\[\d+\]: .*more than the limit/);
});
