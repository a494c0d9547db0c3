import type { Suite } from "../suite.js";
import { cluster } from "./cluster.js";
import { files } from "./files.js";
import { flatzinc } from "./flatzinc.js";
import { floats } from "./floats.js";
import { generated } from "./generated.js";
import { latency } from "./latency.js";
import { minizinc } from "./minizinc.js";
import { noCliff } from "./no-cliff.js";
import { pauses } from "./pauses.js";
import { proofs } from "./proofs.js";
import { puzzles } from "./puzzles.js";
import { scale } from "./scale.js";
import { scheduling } from "./scheduling.js";

export const SUITES = {
  files,
  generated,
  latency,
  pauses,
  scale,
  floats,
  puzzles,
  proofs,
  scheduling,
  cluster,
  minizinc,
  flatzinc,
  "no-cliff": noCliff,
} satisfies Record<string, Suite>;
