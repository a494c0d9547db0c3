import { firstLine } from "../input/words.js";
import type { LinearExpressions } from "../linear/model.js";
import { type LinearAnswer, linearProblem } from "../linear/problem.js";
import { readMps } from "../mps/read.js";
import type { Format } from "../problem.js";

/** Linear, mixed-integer and quadratic programmes in MPS, fixed or free. */
export const mps: Format<LinearExpressions, LinearAnswer> = {
  detect: ({ extension, text }) =>
    extension === "mps" ||
    extension === "qps" ||
    (/^(NAME|ROWS|OBJSEN[SC]E?|OBJNAME)( |$)/i.test(firstLine(text, "*#")) && /^ *ROWS *(#.*)?$/im.test(text)),

  read: (source) => linearProblem(source, readMps(source)),
};
