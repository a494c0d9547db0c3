import { fileURLToPath } from "node:url";
import { Model, type SolveOptions } from "@scree/core-model";
import { allDifferent, increasing } from "@scree/global-constraints";
import { runInOwnProcess } from "../child.js";
import { type Grid, hardSudoku, UNITS } from "../generators/sudoku.js";
import { loadBackend, timeLimitOf } from "../load-backend.js";
import { type BackendName, type Suite, UsageError } from "../suite.js";
import { openTable } from "../table.js";
import { median, queens } from "./puzzles.js";

const THIS_FILE = fileURLToPath(import.meta.url);
/** In milliseconds, for the slowest call on the native backend. */
const TARGETS: Readonly<Record<string, number>> = { queens12: 3000, golomb9: 10_000, sudoku20: 10, warm20: 10 };
const TS_ALLOWANCE = 4;
const NAME = /^(queens|golomb|sudoku|warm)([1-9]\d*)$/;
const HARDENING_ROUNDS = 100;
/** Easier sudokus that are solved first. After a few, V8 is still optimising the compiler; after many, it has settled. */
const FEW_WARM_UPS = 30;
const MANY_WARM_UPS = 600;

type Solver = Awaited<ReturnType<typeof loadBackend>>;

interface Puzzle {
  readonly problem: string;
  readonly size: number;
  readonly grids: readonly Grid[];
}

interface Measured {
  /** Missing if a limit came first. */
  readonly answer?: string | undefined;
  /** The milliseconds of each whole call, compiling included. */
  readonly times: readonly number[];
}

function golomb(count: number): Model {
  const m = new Model();
  const marks = Array.from({ length: count }, (_, index) => m.int(0, index && count * count));
  m.constraint(increasing(marks, { strict: true }));
  m.constraint(allDifferent(marks.flatMap((mark, index) => marks.slice(0, index).map((other) => mark.minus(other)))));
  if (count > 2) m.constraint(marks[1].lt(marks[count - 1].minus(marks[count - 2])), "not the mirror image");
  m.minimize(marks[count - 1]);
  return m;
}

function sudoku(grid: Grid): Model {
  const m = new Model();
  const cells = grid.map((digit) => m.int(digit || 1, digit || 9));
  for (const unit of UNITS) m.constraint(allDifferent(unit.map((cell) => cells[cell])));
  return m;
}

async function sudokus(
  { grids }: Puzzle,
  warmUps: number,
  { solve }: Solver,
  options: SolveOptions,
): Promise<Measured> {
  for (let k = 0; k < warmUps; k++) await solve(sudoku(hardSudoku(grids.length + k, 0)), options);
  const times: number[] = [];
  for (const model of grids.map(sudoku)) {
    const start = performance.now();
    if ((await solve(model, options)).status !== "optimal") return { times };
    times.push(performance.now() - start);
  }
  return { answer: `${grids.length} solved`, times };
}

const PROBLEMS: Record<string, (puzzle: Puzzle, solver: Solver, options: SolveOptions) => Promise<Measured>> = {
  async queens({ size }, { solutions }, options) {
    const model = queens(size);
    const start = performance.now();
    const listing = solutions(model, options);
    let count = 0;
    for await (const _ of listing) count++;
    return {
      answer: listing.stopReason === "proved" ? `${count} solutions` : undefined,
      times: [performance.now() - start],
    };
  },
  async golomb({ size }, { solve }, options) {
    const model = golomb(size);
    const start = performance.now();
    const { status, objectives } = await solve(model, options);
    return { answer: status === "optimal" ? `length ${objectives[0]}` : undefined, times: [performance.now() - start] };
  },
  sudoku: (puzzle, solver, options) => sudokus(puzzle, FEW_WARM_UPS, solver, options),
  warm: (puzzle, solver, options) => sudokus(puzzle, MANY_WARM_UPS, solver, options),
};

/** A hard grid takes seconds to generate, so all runs share them. */
function puzzleOf(name: string, grids: Grid[]): Puzzle {
  const [, problem, digits] = NAME.exec(name) as RegExpExecArray;
  const size = Number(digits);
  const count = problem === "sudoku" || problem === "warm" ? size : 0;
  while (grids.length < count) grids.push(hardSudoku(grids.length, HARDENING_ROUNDS));
  return { problem, size, grids: grids.slice(0, count) };
}

async function measure([json, backend, threads, seed, limit]: readonly string[]): Promise<Measured> {
  const puzzle = JSON.parse(json) as Puzzle;
  const options = { timeLimit: timeLimitOf(limit), threads: Number(threads), seed: Number(seed) };
  return PROBLEMS[puzzle.problem](puzzle, await loadBackend(backend as BackendName), options);
}

const milliseconds = (time: number): string => (Number.isFinite(time) ? `${time.toFixed(time < 100 ? 1 : 0)} ms` : "-");

/** The time to list all queens, to prove a Golomb ruler shortest, and to solve hard sudokus, with the default search. */
export const proofs: Suite = {
  run({ only, backends, threads, seeds, timeLimit, timeLimitGiven }) {
    const names = (only.length > 0 ? only : [""]).flatMap((wanted) => {
      const found = NAME.test(wanted) ? [wanted] : Object.keys(TARGETS).filter((name) => name.startsWith(wanted));
      if (found.length > 0) return found;
      throw new UsageError("the suite proofs has queens, golomb, sudoku and warm, each with any size, as in golomb10");
    });
    const printRow = openTable([
      { title: "problem", width: 9, alignLeft: true },
      ...["backend", "threads", "seed"].map((title) => ({ title, width: title.length })),
      { title: "answer", width: 16 },
      ...["median", "slowest", "target"].map((title) => ({ title, width: 9 })),
    ]);
    const rows = names.flatMap((name) =>
      backends.flatMap((backend) =>
        threads.flatMap((count) => seeds.map((seed) => [name, backend, `${count}`, `${seed}`])),
      ),
    );
    const grids: Grid[] = [];
    const worked = rows.map((row) => {
      const puzzle = JSON.stringify(puzzleOf(row[0], grids));
      const outcome = runInOwnProcess<Measured>(THIS_FILE, [
        puzzle,
        ...row.slice(1),
        timeLimitGiven ? timeLimit : "60s",
      ]);
      if ("failure" in outcome || outcome.output.answer === undefined) {
        printRow(row, `FAILED: ${"failure" in outcome ? outcome.failure : "stopped at the time limit"}`);
        return false;
      }
      const { answer, times } = outcome.output;
      const [slowest, target] = [Math.max(...times), TARGETS[row[0]] * (row[1] === "ts" ? TS_ALLOWANCE : 1)];
      printRow(
        [...row, answer, ...[median(times), slowest, target].map(milliseconds)],
        slowest > target ? "missed" : "",
      );
      return !(slowest > target);
    });
    return worked.every(Boolean);
  },
};

if (process.argv[1] === THIS_FILE) console.log(JSON.stringify(await measure(process.argv.slice(2))));
