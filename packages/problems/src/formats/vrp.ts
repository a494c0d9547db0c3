import type { Solution } from "@scree/core-model";
import { routesPicture } from "../pictures/routes.js";
import type { Format, Problem } from "../problem.js";
import { describeRouting } from "../routing/describe.js";
import { solFile } from "../routing/files.js";
import { layoutOf } from "../routing/layout.js";
import { type RoutingExpressions, routingModel } from "../routing/model.js";
import { restoreRoutes } from "../solutions/routes.js";
import { isSolomon, readSolomon } from "../vrplib/solomon.js";
import { readVrplib } from "../vrplib/vrplib.js";

const ROUTING_TYPE = /^ *TYPE[ :=]*(\w*VRP|PDPTW)/im;
const ANY_TYPE = /^ *TYPE\b/im;
const TELLING_SECTION = /^ *(DEMAND|DEPOT)_SECTION\b/im;

export interface VrpAnswer {
  /** Nodes counted from 0, without the depots. Where vehicles differ there is one for each, even if it is empty. */
  routes: number[][];
}

/** Kept apart from the reader, so that the problem's methods do not keep the reader's copy of the matrix alive. */
function answers(
  lists: RoutingExpressions["routes"],
  places: readonly number[],
  alike: boolean,
): Pick<Problem<RoutingExpressions, VrpAnswer>, "answer" | "summary" | "writers"> {
  const routesOf = (solution: Solution): number[][] =>
    lists.map((list) => solution.value(list).map((stop) => places[stop])).filter((route) => !alike || route.length > 0);
  return {
    answer: (solution) => ({ routes: routesOf(solution) }),
    summary(solution) {
      const used = routesOf(solution)
        .map((route, index) => ({ label: `Route ${index + 1}`, value: route }))
        .filter(({ value }) => value.length > 0);
      const missed = used.reduce((left, { value }) => left - value.length, places.length);
      return [
        { label: "Cost", value: solution.objectives[0] },
        { label: "Vehicles", value: used.length },
        ...(missed > 0 ? [{ label: "Stops left out", value: missed }] : []),
        ...used,
      ];
    },
    writers: { sol: (solution) => solFile(routesOf(solution), solution.objectives[0]) },
  };
}

/** Vehicle routing problems in VRPLIB's layout or in Solomon's. */
export const vrp: Format<RoutingExpressions, VrpAnswer> = {
  detect(source) {
    const { extension, text } = source;
    if (ANY_TYPE.test(text)) return ROUTING_TYPE.test(text) || (extension === "vrp" && TELLING_SECTION.test(text));
    return extension === "vrp" || TELLING_SECTION.test(text) || isSolomon(source);
  },

  read(source, { rounding }) {
    const { name, data } = isSolomon(source)
      ? readSolomon(source, rounding ?? "dimacs")
      : readVrplib(source, rounding ?? "nearest");
    const { model, ...expressions } = routingModel(data);
    const places = data.stops.map(({ place }) => place);
    return {
      name: name || source.stem,
      description: describeRouting(data),
      model,
      expressions,
      draw: routesPicture(expressions, data, layoutOf(data)),
      restore: restoreRoutes(expressions, data),
      ...answers(expressions.routes, places, data.vehicles.length === 1),
    };
  },
};
