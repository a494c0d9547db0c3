import type { Model } from "@scree/core-model";
import type { Ranges } from "../parse/ranges.js";
import type { Variable } from "../parse/syntax.js";
import type { Require } from "../predicates/predicate.js";
import { type Amount, between, constant, integer, truth } from "../predicates/values.js";

/** A domain with gaps is listed up to this size. Beyond it, the gaps become constraints. */
const MOST_LISTED = 100_000;

/** A domain whose open sides end `reach` beyond 0, or beyond its other values. */
export function searchedDomain(domain: Ranges, reach: number): Ranges {
  if (domain.max - domain.min !== Infinity) return domain;
  const known = [0, ...domain.ends.filter(Number.isFinite)];
  return domain.within(known.reduce((a, b) => Math.min(a, b)) - reach, known.reduce((a, b) => Math.max(a, b)) + reach);
}

export function keepInDomain(m: Model, x: Amount, domain: Ranges, whole: boolean, require: Require): void {
  if (x.among?.every((value) => domain.has(value))) return;
  require(between(m, x, domain.min, domain.max));
  if (!domain.hasGaps) return;
  const { ends } = domain.within(x.min, x.max);
  if (ends.length === 0) require(false);
  else {
    if (ends[0] > Math.max(x.min, domain.min)) require(m.geq(x.value, ends[0]));
    if (ends[ends.length - 1] < Math.min(x.max, domain.max)) require(m.leq(x.value, ends[ends.length - 1]));
  }
  for (let i = 1; i + 1 < ends.length; i += 2) {
    const [below, above] = [ends[i], ends[i + 1]];
    if (whole && above - below === 2) require(m.neq(x.value, below + 1));
    else require(m.or(m.leq(x.value, below), m.geq(x.value, above)));
  }
}

/** A decision, or a constant if that leaves no choice. */
export function decide(m: Model, { type, name }: Variable, domain: Ranges, require: Require): Amount {
  const { min, max } = domain;
  require(min <= max);
  if (min >= max) {
    const only = min === max ? min : 0;
    return constant(type === "bool" ? only === 1 : only);
  }
  if (type === "bool") return truth(m.bool(name));
  if (type === "int" && domain.hasGaps && domain.size <= MOST_LISTED) {
    const among = domain.integers();
    return { value: m.int(among, name), min, max, among };
  }
  const points = domain.hasGaps && domain.pairs.every(([first, last]) => first === last);
  if (type === "float" && points)
    return { value: m.float(domain.ends, name) as Amount["value"], min, max, among: domain.ends };
  const x =
    type === "int"
      ? integer(m.int(min, max, name), min, max)
      : { value: m.float(min, max, name) as Amount["value"], min, max };
  keepInDomain(m, x, domain, type === "int", require);
  return x;
}
