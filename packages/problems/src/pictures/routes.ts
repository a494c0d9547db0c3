import type { StopList } from "../csv/stops.js";
import type { TspExpressions } from "../models/tsp.js";
import type { Draw } from "../problem.js";
import type { RoutingData } from "../routing/data.js";
import { type Layout, layoutOf, layoutOnEarth } from "../routing/layout.js";
import type { RoutingExpressions } from "../routing/model.js";
import { drawMap } from "./map.js";

/** `names` are those of a spreadsheet, whose first is the depot, or else the number of the first city. */
export function tourPicture({ tour }: TspExpressions, layout: Layout, names: number | readonly string[]): Draw {
  return (solution) => {
    const cities = solution.value(tour);
    const lines = [{ places: [...cities, ...cities.slice(0, 1)], name: "Tour", hue: 0 }];
    const nameOf = (city: number): string => (typeof names === "number" ? String(names + city) : names[city]);
    return drawMap("The tour", { layout, lines, nameOf, depots: new Set(typeof names === "number" ? [] : [0]) });
  };
}

export function routesPicture(
  { routes }: RoutingExpressions,
  { stops, vehicles }: RoutingData,
  layout: Layout,
  names?: readonly string[],
): Draw {
  const fleet = vehicles.flatMap(({ count = 1, start = 0, end = start }) =>
    Array.from({ length: count }, () => ({ start, end })),
  );
  const depots = new Set(fleet.flatMap(({ start, end }) => [start, end ?? start]));
  return (solution) => {
    const used = solution
      .value(routes)
      .map((visits, vehicle) => ({ visits, vehicle }))
      .filter(({ visits }) => visits.length > 0);
    const lines = used.map(({ visits, vehicle }, index) => {
      const { start, end } = fleet[vehicle];
      const places = [start, ...visits.map((stop) => stops[stop].place), ...(end === null ? [] : [end])];
      // Numbered as in the summary, and coloured by vehicle, so that a live picture keeps its colours.
      return { places, name: `Route ${(vehicles.length > 1 ? vehicle : index) + 1}`, hue: vehicle };
    });
    return drawMap("The routes", { layout, lines, depots, nameOf: (place) => names?.[place] ?? String(place) });
  };
}

export function sheetPicture(
  expressions: TspExpressions | RoutingExpressions,
  { data, names, onEarth }: StopList,
): Draw {
  const layout = onEarth ? layoutOnEarth(data.points ?? []) : layoutOf(data);
  return "tour" in expressions
    ? tourPicture(expressions, layout, names)
    : routesPicture(expressions, data, layout, names);
}
