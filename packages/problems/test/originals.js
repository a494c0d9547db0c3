import { readFileSync } from "node:fs";
import { matrixFile, RECTANGLE, SOLOMON, STOPS, VRPLIB } from "./helpers.js";
import { LP, MPS } from "./linear-files.js";
import { FLEXIBLE_SHOP, ITEMS, JOB_SHOP, MULTI_MODE, PATTERSON, TAILLARD } from "./scheduling-files.js";

/** A clean file for each layout of each format. A new format needs a line here. */
export const ORIGINALS = {
  json: [readFileSync(new URL("../../../samples/knapsack.json", import.meta.url), "utf8")],
  mps: [MPS],
  lp: [LP],
  tsp: [RECTANGLE.replace("EOF", "FIXED_EDGES_SECTION\n1 3\n-1"), matrixFile("LOWER_DIAG_ROW", 3, "0 1 0\n2 3 0")],
  carseq: ["4 2 2\n1 2\n2 3\n0 3 1 0\n1 1 0 1\n"],
  vrp: [VRPLIB, SOLOMON],
  csv: [STOPS],
  jobshop: [JOB_SHOP, TAILLARD],
  fjsp: [FLEXIBLE_SHOP],
  rcpsp: [PATTERSON, MULTI_MODE],
  binpacking: [ITEMS],
  qap: ["2\n0 1\n2 0\n0 3\n4 0\n"],
};

export const SOLUTION = `{
  "format": "scree-solution",
  "version": 1,
  "objectives": [3],
  "decisions": [
    { "name": "bottles", "value": 20 },
    { "value": [2, 0] },
    { "value": { "start": 1, "end": 3 } }
  ]
}
`;
