import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { ListExpr, Model } from "@scree/core-model";
import { readProblem } from "@scree/problems";
import { readBestKnown } from "../files/best-known.js";
import { compareVariants } from "../files/compare.js";
import { select } from "../files/instance.js";
import { loadBackend, timeLimitOf } from "../load-backend.js";
import { type BackendName, type Suite, UsageError } from "../suite.js";

const THIS_FILE = fileURLToPath(import.meta.url);
const PAIRS = 40;

/** The plain solution, which every rule is chosen to allow. */
interface Plain {
  readonly routes: readonly number[][];
  readonly between: (a: number, b: number) => number;
}

/** The nearest customers that the plain solution keeps apart, each in one pair at most. */
function nearPairs({ routes, between }: Plain, count: number): number[][] {
  const nearest = routes.flatMap((route, index) => {
    const others = routes.filter((_, other) => other !== index).flat();
    if (others.length === 0) return [];
    return route.map((a) => [a, others.reduce((best, b) => (between(a, b) < between(a, best) ? b : best))]);
  });
  const pairs: number[][] = [];
  for (const pair of nearest.sort(([a, b], [c, d]) => between(a, b) - between(c, d)))
    if (pairs.length < count && !pairs.flat().some((stop) => pair.includes(stop))) pairs.push(pair);
  return pairs;
}

const RULES: Readonly<Record<string, (m: Model, lists: readonly ListExpr[], plain: Plain) => void>> = {
  pairs(m, lists, plain) {
    const fleet = m.array(lists);
    for (const [a, b] of nearPairs(plain, PAIRS)) m.constraint(m.find(fleet, a).neq(m.find(fleet, b)));
  },
  count(m, lists, { routes }) {
    const longest = Math.max(...routes.map((route) => route.length));
    for (const list of lists) m.constraint(list.count().leq(longest));
  },
  external(m, lists, { routes, between }) {
    const longestLeg = (stops: number[]): number =>
      stops.reduce((most, stop, index) => (index > 0 ? Math.max(most, between(stops[index - 1], stop)) : 0), 0);
    const external = m.doubleExternalFunction(longestLeg, { min: 0 });
    const limit = Math.max(...routes.map(longestLeg));
    for (const list of lists) m.constraint(m.call(external, list).leq(limit));
  },
};

/** The plain cost, then that under each rule; null where no solution was found. */
async function measure([path, backend, threads, seed, limit]: readonly string[]): Promise<(number | null)[]> {
  const { solve } = await loadBackend(backend as BackendName);
  const options = { timeLimit: timeLimitOf(limit), threads: Number(threads), seed: Number(seed) };
  const content = readFileSync(path);
  const read = () => readProblem(content, { fileName: path, format: "vrp" });
  const { model, expressions } = read();
  const result = await solve(model, options);
  if (result.violations.length > 0) return [null];
  // The depot is the first place, so a stop's place is one more than its number.
  const matrix = result.value(expressions.distances);
  const plain: Plain = {
    routes: expressions.routes.map((list) => result.value(list)),
    between: (a, b) => matrix[a + 1][b + 1],
  };
  const costs: (number | null)[] = [result.objectives[0]];
  for (const addRule of Object.values(RULES)) {
    const problem = read();
    addRule(problem.model, problem.expressions.routes, plain);
    // JavaScript in a model runs on one thread.
    const ruled = await solve(problem.model, addRule === RULES.external ? { ...options, threads: 1 } : options);
    costs.push(ruled.violations.length > 0 ? null : ruled.objectives[0]);
  }
  return costs;
}

/** What one rule that the routing search does not know adds to the gap on capacitated routing files. */
export const noCliff: Suite = {
  takesFolder: true,
  run(settings) {
    const { folder, best, only } = settings;
    if (folder === undefined) throw new UsageError("the suite no-cliff needs a folder");
    const sets = readBestKnown(folder, best);
    const instances = select(sets, only)
      .filter(({ name }) => sets.length === 1 || name === "cvrp")
      .flatMap((set) => set.instances);
    if (instances.length === 0) throw new UsageError("no instance of the set cvrp is left to run");
    const titles = ["plain", ...Object.keys(RULES)];
    return compareVariants({ suite: "no-cliff", script: THIS_FILE, titles }, instances, settings);
  },
};

if (process.argv[1] === THIS_FILE) console.log(JSON.stringify(await measure(process.argv.slice(2))));
