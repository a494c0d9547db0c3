import { Metric, Rounding } from "@scree/core-model/backend";

export const upTo = (length) => Array.from({ length }, (_, index) => index);

export function shuffled(size, random) {
  const tour = Int32Array.from(upTo(size));
  for (let i = 1; i < size; i++) {
    const j = random.below(i + 1);
    [tour[i], tour[j]] = [tour[j], tour[i]];
  }
  return tour;
}

/** A table of the distances between some points, and the length of a tour of them. */
export function citiesAt(points) {
  const size = points.length;
  const leg = (a, b) => Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]);
  const data = Float64Array.from({ length: size * size }, (_, at) => leg(Math.floor(at / size), at % size));
  const table = { data, metric: Metric.Stored, rounding: Rounding.None, scale: 1, rows: size, columns: size };
  return { table, leg, lengthOf: (tour) => tour.reduce((sum, city, i) => sum + leg(city, tour[(i + 1) % size]), 0) };
}

/** Their shortest tour visits them in order. */
export const onCircle = (size) =>
  citiesAt(upTo(size).map((i) => [Math.cos, Math.sin].map((axis) => 100 * axis((2 * Math.PI * i) / size))));

/** The cities of a two-level list in order, from one of them on. */
export function citiesOf(list, size, first = 0) {
  const cities = [first];
  while (cities.length < size) cities.push(list.next(cities.at(-1)));
  return cities;
}
