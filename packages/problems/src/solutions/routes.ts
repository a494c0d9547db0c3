import { type Answer, countedFrom, integersIn, listIn, Misfit, onceEach, type Restore, Unusable } from "../answer.js";
import type { StopList } from "../csv/stops.js";
import { quote } from "../input/errors.js";
import { plural } from "../input/words.js";
import type { TspExpressions } from "../models/tsp.js";
import type { RoutingData } from "../routing/data.js";
import type { RoutingExpressions } from "../routing/model.js";

/** A tour file gives `nodes`, numbered as in the problem's file. */
export function restoreTour({ tour }: TspExpressions, size: number, firstNode: number): Restore {
  return (answer) => {
    const [given, first] = answer.nodes ? [answer.nodes, firstNode] : [answer.tour, 0];
    return [[tour, integersIn(given, '"tour"').map(onceEach("city", countedFrom(first, size)))]];
  };
}

const routesIn = (answer: Answer): number[][] =>
  listIn(answer.routes, '"routes"').map((route) => integersIn(route, "a route"));

export function restoreRoutes({ routes: lists }: RoutingExpressions, { stops, vehicles }: RoutingData): Restore {
  return (answer) => {
    const routes = routesIn(answer).filter((route) => vehicles.length > 1 || route.length > 0);
    if (routes.length > lists.length)
      throw new Unusable(`there are ${routes.length} routes, but the model has ${plural(lists.length, "vehicle")}`);
    const indexes = new Map(stops.map(({ place }, index) => [place, index]));
    const stopAt = onceEach("stop", (place) => indexes.get(place));
    return lists.map((list, vehicle) => [list, (routes[vehicle] ?? []).map(stopAt)]);
  };
}

/** A plan names its stops. A name that looks like a formula was written with a `'` in front. */
function placesByName(plan: string[][], names: readonly string[]): number[][] {
  const places = new Map<string, number>();
  for (const [place, name] of names.entries()) if (place > 0) places.set(name, places.has(name) ? -1 : place);
  const placeOf = (name: string): number => {
    const place = places.get(name) ?? places.get(name.replace(/^'/, ""));
    if (place === undefined) throw new Misfit(`the problem has no stop ${quote(name)}`);
    if (place < 0) throw new Unusable(`several stops are named ${quote(name)}; save the solution as .sol or .json`);
    return place;
  };
  return plan.map((route) => route.map(placeOf));
}

export function restoreSheet(expressions: TspExpressions | RoutingExpressions, { data, names }: StopList): Restore {
  return (given) => {
    const answer = given.plan ? { routes: placesByName(given.plan as string[][], names) } : given;
    if (!("tour" in expressions)) return restoreRoutes(expressions, data)(answer);
    const restore = restoreTour(expressions, names.length, 1);
    if (answer.nodes) return restore(answer);
    const routes = routesIn(answer).filter((route) => route.length > 0);
    if (routes.length > 1) throw new Misfit(`there are ${routes.length} routes, but the problem has 1 vehicle`);
    return restore({ tour: [0, ...routes.flat()] });
  };
}
