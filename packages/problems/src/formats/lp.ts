import { firstLine } from "../input/words.js";
import type { LinearExpressions } from "../linear/model.js";
import { type LinearAnswer, linearProblem } from "../linear/problem.js";
import { readLp } from "../lp/read.js";
import type { Format } from "../problem.js";

const DIRECTION = /^(min|max)(imi[sz]e|imum)?( |:|\\|$)/i;
const SECTION = /(?:^|\s)(?:subject +to|such +that|s\.?t\.?|bounds?|end)(?:\s|:|$)/i;

/** lp_solve has the comments of C, and ends each statement with a semicolon. */
function isLpSolve(text: string): boolean {
  const first = firstLine(text, "\\#");
  return /^\/[*/]/.test(first) || (/^(min|max)\w* *:/i.test(first) && /^[^\\\n]*; *(\/[*/].*)?$/m.test(text));
}

/** Linear, mixed-integer and quadratic programmes in CPLEX's LP format. */
export const lp: Format<LinearExpressions, LinearAnswer> = {
  detect: ({ extension, text }) =>
    extension === "lp" || (DIRECTION.test(firstLine(text, "\\#")) && (SECTION.test(text) || isLpSolve(text))),

  read(source) {
    if (isLpSolve(source.text))
      throw source.error(
        "this is lp_solve's own LP format, not CPLEX's; convert it with lp_solve -parse_only FILE -wfmps FILE.mps",
        source.text.search(/\S/),
      );
    return linearProblem(source, readLp(source));
  },
};
