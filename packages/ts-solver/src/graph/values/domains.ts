import type { Program } from "@scree/core-model/backend";
import type { Random } from "../../util/random.js";

/** Of so many steps, one goes to the bound, those up to `UNIFORM_STEPS` go anywhere, and the rest are mostly short. */
const STEP_KINDS = 16;
const UNIFORM_STEPS = 6;

/** The index of the first value that is at least `value`, or of the last one. */
export function placeOf(values: Float64Array, value: number): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Another integer between two bounds: mostly a near one, at every scale, and now and then any. */
function otherInteger(value: number, min: number, max: number, random: Random): number {
  if (max - min === 1) return value === min ? max : min;
  const up = value === min || (value !== max && random.coin());
  const room = Math.min(up ? max - value : value - min, Number.MAX_SAFE_INTEGER);
  const choice = random.below(STEP_KINDS);
  const step =
    choice === 0 ? room : choice < UNIFORM_STEPS ? 1 + Math.floor(random.fraction() * room) : random.scaleFree(room);
  return up ? value + step : value - step;
}

/** Another float between two bounds, from a billionth of their distance away up to all of it. */
function otherFloat(value: number, min: number, max: number, random: Random): number {
  const up = value === min || (value !== max && random.coin());
  const step = (max - min) * (random.coin() ? random.fraction() : random.scaleFree(2 ** 30) / 2 ** 30);
  return up ? Math.min(max, value + step) : Math.max(min, value - step);
}

/** A value of a variable's domain other than `value`. */
export function otherValue({ variables, tables }: Program, variable: number, value: number, random: Random): number {
  const table = variables.values[variable];
  if (variables.continuous[variable])
    return otherFloat(value, variables.min[variable], variables.max[variable], random);
  if (table < 0) return otherInteger(value, variables.min[variable], variables.max[variable], random);
  const { data } = tables[table];
  return data[otherInteger(placeOf(data, value), 0, data.length - 1, random)];
}

/** The value of a variable's domain next to `target`: the one above it if `upwards`, else the one below. */
export function valueNear({ variables, tables }: Program, variable: number, target: number, upwards: boolean): number {
  const within = Math.min(variables.max[variable], Math.max(variables.min[variable], target));
  const table = variables.values[variable];
  if (variables.continuous[variable]) return within;
  if (table < 0) return upwards ? Math.ceil(within) : Math.floor(within);
  const { data } = tables[table];
  const place = placeOf(data, within);
  return data[upwards || data[place] === within ? place : place - 1];
}

export const isAllowed = (program: Program, variable: number, value: number): boolean =>
  valueNear(program, variable, value, true) === value;

export function randomValue(program: Program, variable: number, random: Random): number {
  const { min, max, values, continuous } = program.variables;
  if (values[variable] >= 0) {
    const { data } = program.tables[values[variable]];
    return data[random.below(data.length)];
  }
  return valueNear(
    program,
    variable,
    min[variable] + random.fraction() * (max[variable] - min[variable] + 1 - continuous[variable]),
    false,
  );
}
