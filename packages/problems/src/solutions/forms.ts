import Papa from "papaparse";
import type { Answer } from "../answer.js";
import { InputError, quote } from "../input/errors.js";
import { JsonDocument } from "../input/json.js";
import { NumberReader } from "../input/numbers.js";
import type { Source } from "../input/source.js";

/** What a solution file says, whatever its form. */
interface Statement {
  readonly answer: Answer;
  /** Those that it claims. */
  readonly objectives: readonly unknown[];
}

const isRecord = (value: unknown): value is Answer =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The object of `--json`, or its `solution` alone. */
function readJson(source: Source): Statement {
  const document = new JsonDocument(source);
  const whole = document.data as Answer;
  const answer = "solution" in whole ? whole.solution : whole;
  if (!isRecord(answer)) throw document.error("the file holds no solution", ["solution"]);
  return { answer, objectives: Array.isArray(whole.objectives) ? whole.objectives : [] };
}

function claimIn({ text }: Source, pattern: RegExp): number[] {
  const claim = pattern.exec(text);
  return claim ? [Number(claim[1])] : [];
}

function readTour(source: Source, start: number): Statement {
  const end = /^ *EOF\b/im.exec(source.text)?.index;
  const numbers = new NumberReader(source, start, end);
  const nodes: number[] = [];
  while (numbers.hasMore()) {
    const node = numbers.nextInteger("a node number");
    if (node === -1) break;
    nodes.push(node);
  }
  // TSPLIB ends each tour with -1, and may end the section with another.
  if (numbers.hasMore() && numbers.next("the end of the file") !== -1)
    throw numbers.error("there is more than one tour");
  return { answer: { nodes }, objectives: claimIn(source, /^ *COMMENT *: *Length *=? *(-?\d+(?:\.\d+)?) *$/im) };
}

function readRoutes(source: Source): Statement {
  const routes: number[][] = [];
  for (const { 0: line, index } of source.text.matchAll(/^.+$/gm)) {
    const head = /^ *Route[ #]*\d+ *:/i.exec(line)?.[0];
    if (!head && /^ *(Route|\d)/i.test(line)) throw source.error('expected a line such as "Route #1: 4 2 7"', index);
    if (!head) continue;
    const numbers = new NumberReader(source, index + head.length, index + line.length);
    routes.push(Array.from({ length: numbers.countLeft() }, () => numbers.nextInteger("a stop's number")));
  }
  return { answer: { routes }, objectives: claimIn(source, /^ *Cost[ :]+(-?\d+(?:\.\d+)?) *$/im) };
}

/** A row for each visit, in any order. */
function readPlan(source: Source): Statement {
  const rows = Papa.parse<string[]>(source.text.trimEnd(), { delimiter: /[,;]/.exec(source.text)?.[0] }).data;
  const first = rows.findIndex((cells) => cells.join("").trim() !== "");
  const visits = rows.flatMap((cells, line) => {
    if (line <= first || cells.join("").trim() === "") return [];
    const [route, order] = cells.slice(0, 2).map((cell) => (/^ *\d+ *$/.test(cell) ? Number(cell) : undefined));
    if (route !== undefined && order !== undefined && cells.length > 2)
      return [{ route, order, name: cells[2].trim() }];
    throw new InputError(
      `expected a route, an order and a name, but found ${quote(cells.join())}`,
      source.fileName,
      line + 1,
    );
  });
  const plan = new Map<number, string[]>();
  for (const { route, name } of visits.sort((a, b) => a.route - b.route || a.order - b.order)) {
    if (!plan.has(route)) plan.set(route, []);
    plan.get(route)?.push(name);
  }
  return { answer: { plan: [...plan.values()] }, objectives: [] };
}

/** Tells the form from the content. */
export function readStatement(source: Source): Statement {
  const { text } = source;
  if (text.trimStart().startsWith("{")) return readJson(source);
  if (/^"?route"? *[,;] *"?order"? *[,;] *"?name\b/i.test(text.trimStart())) return readPlan(source);
  const section = /^ *TOUR_SECTION[ :]*/im.exec(text);
  if (section) return readTour(source, section.index + section[0].length);
  if (/^ *(Route[ #]*\d|Cost\b)/im.test(text)) return readRoutes(source);
  throw source.error("this is not a solution: expected JSON, a TSPLIB tour, CVRPLIB's routes or a plan in CSV");
}
