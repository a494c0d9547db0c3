import { binpacking } from "./binpacking.js";
import { carseq } from "./carseq.js";
import { csv } from "./csv.js";
import { fjsp } from "./fjsp.js";
import { jobshop } from "./jobshop.js";
import { json } from "./json.js";
import { lp } from "./lp.js";
import { mps } from "./mps.js";
import { qap } from "./qap.js";
import { rcpsp } from "./rcpsp.js";
import { tsp } from "./tsp.js";
import { vrp } from "./vrp.js";

/** Detection asks them in this order, so a format goes before any that would also claim its files. */
export const FORMATS = {
  json,
  mps,
  lp,
  carseq,
  vrp,
  tsp,
  jobshop,
  fjsp,
  rcpsp,
  binpacking,
  qap,
  csv,
};
