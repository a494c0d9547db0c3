import type { QapExpressions } from "../models/qap.js";
import type { Draw } from "../problem.js";
import { layoutOfMatrix } from "../routing/layout.js";
import { drawMap } from "./map.js";
import { extentOf } from "./svg.js";

const FLOWS_A_FACILITY = 3;

const zeros = (matrix: number[][]): number =>
  matrix.reduce((sum, row) => sum + row.filter((entry) => entry === 0).length, 0);

/** The facilities at their places, joined by their heaviest flows. The matrix with fewer zeros is taken for the distances. */
export function flowsPicture({ assignment }: QapExpressions): Draw {
  return (solution) => {
    const { model } = assignment;
    const [a, b] = ["A", "B"].map((name) => solution.value(model.expression(name)) as number[][]);
    const forth = solution.value(assignment);
    const back = [...forth.keys()].sort((i, j) => forth[i] - forth[j]);
    const [distances, flows, facilityAt] = zeros(b) <= zeros(a) ? [b, a, back] : [a, b, forth];
    const links = facilityAt.flatMap((one, from) =>
      facilityAt
        .map((other, to) => ({ from, to, flow: flows[one][other] + flows[other][one] }))
        .filter(({ to, flow }) => to !== from && flow > 0)
        .sort((x, y) => y.flow - x.flow)
        .slice(0, FLOWS_A_FACILITY),
    );
    const [, heaviest] = extentOf(links.map(({ flow }) => flow));
    const nameOf = (place: number): string => String(facilityAt[place] + 1);
    const lines = links.map(({ from, to, flow }) => ({
      places: [from, to],
      name: `Flow between ${nameOf(from)} and ${nameOf(to)}: ${flow}`,
      hue: 0,
      width: 0.4 + (3.6 * flow) / heaviest,
    }));
    return drawMap("The facilities and their heaviest flows", { layout: layoutOfMatrix(distances), lines, nameOf });
  };
}
