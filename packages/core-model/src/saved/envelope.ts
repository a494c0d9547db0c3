import { ModelError, show } from "../support/errors.js";

/** What is saved gets the earliest version that can hold it, so that earlier releases can open it. */
export const FIRST_VERSION = 1;
/** From this version of a model on, a decision's bound may be null, for an infinite one. */
export const INFINITE_BOUNDS_VERSION = 2;
const VERSIONS_READ = { model: [FIRST_VERSION, INFINITE_BOUNDS_VERSION], solution: [FIRST_VERSION] };

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const lowered = (word: unknown): unknown => (typeof word === "string" ? word.toLowerCase() : word);

/** An object with its keys in lower case, since only users' names depend on letter case. Anything else is empty. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  if (!isRecord(value)) return {};
  if (!Object.keys(value).some((key) => key !== key.toLowerCase())) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key.toLowerCase(), field]));
}

/** The fields of a saved model or solution, once its format and version are known to be right. */
export function openEnvelope(saved: unknown, what: "model" | "solution"): Record<string, unknown> {
  let parsed = saved;
  try {
    if (typeof saved === "string") parsed = JSON.parse(saved.replace(/^\ufeff/, ""));
  } catch (cause) {
    throw new ModelError(`a saved ${what} must be JSON: ${(cause as Error).message}`, { cause });
  }
  const data = fieldsOf(parsed);
  if (lowered(data.format) !== `scree-${what}`)
    throw new ModelError(`this is not a saved ${what}: its "format" must be "scree-${what}"`);
  const versions = VERSIONS_READ[what];
  if (!versions.includes(data.version as number))
    throw new ModelError(
      `this ${what} has version ${show(data.version)}, and this release reads ${versions.join(" and ")}`,
    );
  return data;
}

export function arrayField(data: Record<string, unknown>, field: string): unknown[] {
  const value = data[field];
  if (Array.isArray(value)) return value;
  throw new ModelError(`"${field}" must be an array, but is ${show(value)}`);
}
