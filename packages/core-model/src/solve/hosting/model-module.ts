import type { Builder } from "../../language/builder.js";
import { Model } from "../../language/model.js";
import { ModelError, show } from "../../support/errors.js";

/** A module that builds a model, and what it is given. Each worker runs it to get its own copy of the users' code. */
export interface ModelModule {
  readonly url: string;
  readonly data: unknown;
}

export async function buildModel({ url, data }: ModelModule): Promise<Model> {
  const exported = ((await import(/* @vite-ignore */ url)) as { default?: unknown }).default;
  const model: unknown = typeof exported === "function" ? await exported(data) : exported;
  if (model instanceof Model) return model;
  throw new ModelError(
    `the default export of ${url} must be a Model or a function that returns one, but gave ${show(model)}`,
  );
}

/** Equal for two models that were built by the same calls. */
export function fingerprintOf({ store }: Builder): number {
  let hash = store.size;
  const mix = (value: number): void => {
    hash = Math.imul(hash, 0x9e3779b1) ^ (value * 65599) ^ (hash >>> 13);
  };
  for (let node = 0; node < store.size; node++) mix(store.operators[node] + 128 * store.numbers[node]);
  for (let at = 0; at < store.operandStart[store.size]; at++) mix(store.operands[at]);
  for (const { data } of store.tables.values())
    for (let i = 0; i < data.length; i += 1 + (data.length >> 8)) mix(data[i]);
  return hash;
}
