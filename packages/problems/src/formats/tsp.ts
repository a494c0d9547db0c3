import type { Solution } from "@scree/core-model";
import { quote } from "../input/errors.js";
import { findAsymmetry } from "../input/matrix.js";
import { plural } from "../input/words.js";
import { type FixedEdge, type TspExpressions, tspModel } from "../models/tsp.js";
import { tourPicture } from "../pictures/routes.js";
import type { Fact, Format, Problem } from "../problem.js";
import { tourFile } from "../routing/files.js";
import { layoutOf } from "../routing/layout.js";
import { restoreTour } from "../solutions/routes.js";
import { DISTANCE_KEYWORDS, type Distances, readDistances } from "../tsplib/distances.js";
import { TsplibDocument } from "../tsplib/document.js";

/** These leave the problem as it is. */
const REMARKS = ["NAME", "COMMENT", "DISPLAY_DATA_TYPE", "DISPLAY_DATA_SECTION", "TOUR_SECTION"];
const KEYWORDS: ReadonlySet<string> = new Set(["TYPE", "FIXED_EDGES_SECTION", ...DISTANCE_KEYWORDS, ...REMARKS]);
const TELLING_KEYWORD = /^ *(DIMENSION[ :=]+\d+ *$|(EDGE_WEIGHT_TYPE|EDGE_WEIGHT_SECTION|NODE_COORD_SECTION)\b)/im;

export interface TspAnswer {
  /** Starts at city 0. */
  tour: number[];
}

/** Whether direction matters: as TYPE says, or without one as the matrix shows. */
function isDirected(document: TsplibDocument, { geography: { matrix: rows = [] } }: Distances): boolean {
  const type = document.word("TYPE");
  if (type === "ATSP") return true;
  const cell = document.word("EDGE_WEIGHT_FORMAT") === "FULL_MATRIX" && findAsymmetry(rows);
  if (!cell) return false;
  if (type === undefined) return true;
  const [i, j] = cell;
  throw document.error(
    `TYPE is TSP, but the way from node ${i + 1} to ${j + 1} is ${rows[i][j]} and the way back is ${rows[j][i]}; ` +
      "write TYPE: ATSP if that is meant",
    "TYPE",
  );
}

function readFixedEdges(document: TsplibDocument, { size, firstNode }: Distances, directed: boolean): FixedEdge[] {
  if (!document.has("FIXED_EDGES_SECTION")) return [];
  const numbers = document.numbers("FIXED_EDGES_SECTION");
  const lastNode = firstNode + size - 1;
  const edges = new Map<number, FixedEdge>();
  while (numbers.hasMore()) {
    const start = numbers.nextInteger("a node number");
    if (start === -1) break;
    const end = numbers.nextInteger("the other end of a fixed edge");
    const name = directed ? `fixed edge from ${start} to ${end}` : `fixed edge between ${start} and ${end}`;
    const [low, high] = start < end ? [start, end] : [end, start];
    if (low < firstNode || high > lastNode) throw numbers.error(`the ${name} leaves nodes ${firstNode} to ${lastNode}`);
    if (start === end) throw numbers.error(`a fixed edge joins node ${start} to itself`);
    const key = directed ? start * (lastNode + 1) + end : low * (lastNode + 1) + high;
    if (!edges.has(key)) edges.set(key, { from: start - firstNode, to: end - firstNode, directed, name });
    if (edges.size > size) throw numbers.error(`there are more fixed edges than the ${size} of a tour`);
  }
  if (!numbers.hasMore()) return [...edges.values()];
  numbers.next("a keyword");
  throw numbers.error("FIXED_EDGES_SECTION goes on after the -1 that ends it");
}

/** Kept apart from the reader, so that the problem's methods do not keep the reader's copy of the matrix alive. */
function answers(
  { tour }: TspExpressions,
  name: string,
  firstNode: number,
  fixedLength: number | undefined,
): Pick<Problem<TspExpressions, TspAnswer>, "answer" | "summary" | "writers"> {
  const answer = (solution: Solution): TspAnswer => {
    const cities = solution.value(tour);
    const start = Math.max(0, cities.indexOf(0));
    return { tour: [...cities.slice(start), ...cities.slice(0, start)] };
  };
  const nodesOf = (solution: Solution): number[] => answer(solution).tour.map((city) => city + firstNode);
  const summary = (solution: Solution): Fact[] => {
    const [length] = solution.objectives;
    return [
      { label: "Length", value: length },
      ...(fixedLength === undefined ? [] : [{ label: "Without fixed edges", value: length - fixedLength }]),
      { label: "Tour", value: nodesOf(solution) },
    ];
  };
  return {
    answer,
    summary,
    writers: { tour: (solution) => tourFile(name, nodesOf(solution), solution.objectives[0]) },
  };
}

/** TSPLIB's symmetric and asymmetric travelling salesman problems. */
export const tsp: Format<TspExpressions, TspAnswer> = {
  detect: ({ extension, text }) => extension === "tsp" || extension === "atsp" || TELLING_KEYWORD.test(text),

  read(source, { rounding = "nearest" }) {
    const document = new TsplibDocument(source);
    const type = document.word("TYPE");
    if (type !== undefined && type !== "TSP" && type !== "ATSP") {
      throw document.error(`TYPE ${quote(type)} is not supported; the tsp format has the types TSP and ATSP`, "TYPE");
    }
    document.allowOnly(KEYWORDS, "a travelling salesman problem");
    const distances = readDistances(document, rounding);
    const { geography, between, size, firstNode } = distances;
    const directed = isDirected(document, distances);
    const fixedEdges = readFixedEdges(document, distances, directed);
    let fixedLength: number | undefined;
    for (const { from, to } of fixedEdges) fixedLength = (fixedLength ?? 0) + between(from, to);

    const { model, expressions } = tspModel(geography, fixedEdges);
    const traits = [
      directed ? "asymmetric travelling salesman" : "travelling salesman",
      plural(size, "city", "cities"),
      distances.type,
    ];
    if (fixedEdges.length > 0) traits.push(plural(fixedEdges.length, "fixed edge"));
    const name = document.text("NAME") || source.stem;
    return {
      name,
      description: traits.join(", "),
      model,
      expressions,
      draw: tourPicture(expressions, distances.layout ?? layoutOf(geography), firstNode),
      restore: restoreTour(expressions, size, firstNode),
      ...answers(expressions, name, firstNode, fixedLength),
    };
  },
};
