import { expect, test } from "vitest";
import { DEBUG } from "#debug";
import { assertClose } from "../dist/util/debug/assert.js";

test("these tests run the debug build", async () => {
  const { backend } = await import("@scree/ts-solver/internal");
  expect(DEBUG).toBe(true);
  expect(backend).toBe((await import("../dist/backend.js")).backend);
});

test("a prediction may be off by rounding, and by no more", () => {
  assertClose(0.1 + 0.2, 0.3, "a sum");
  assertClose(Number.NaN, Number.NaN, "a sum");
  expect(() => assertClose(1, 1.001, "a sum")).toThrow("a sum was predicted as 1, but is 1.001");
  expect(() => assertClose(1, Infinity, "a sum")).toThrow();
});
