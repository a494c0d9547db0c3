import { randomUUID } from "node:crypto";
import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import type { Solution } from "@scree/core-model";
import type { Problem } from "@scree/problems";
import { codeOf, UsageError } from "../exit.js";
import { solutionAsJson } from "./result.js";

/** Extensions that promise a form, so that no other form is written under them. */
const FORMS = ["sol", "tour", "csv", "json"];

const CAUSES: ReadonlyMap<unknown, string> = new Map([
  ["ENOENT", "its folder does not exist"],
  ["ENOTDIR", "its folder does not exist"],
  ["EACCES", "there is no permission"],
  ["ENOSPC", "the disk is full"],
]);

const cannotWrite = (path: string, cause: string): UsageError => new UsageError(`cannot write ${path}: ${cause}`);

function explained<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw cannotWrite(path, CAUSES.get(codeOf(error)) ?? (error as Error).message);
  }
}

export function writerFor(problem: Problem, path: string): (solution: Solution) => string {
  const writers = { ...problem.writers, json: (solution: Solution) => `${solutionAsJson(problem, solution)}\n` };
  const forms = Object.entries(writers);
  const extension = extname(path).slice(1).toLowerCase();
  const chosen = FORMS.includes(extension) ? forms.find(([form]) => form === extension) : forms[0];
  if (chosen) return chosen[1];
  throw cannotWrite(path, `this problem's solution can be saved as ${forms.map(([form]) => `.${form}`).join(" or ")}`);
}

const realPathOf = (path: string): string =>
  existsSync(path) ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));

/** The file to replace, which for a link is the one that it leads to. */
function targetOf(path: string, input: string): string {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (path === "" || /[/\\]$/.test(path) || existing?.isFile() === false)
    throw cannotWrite(path, "it must be the name of an ordinary file");
  const { dev, ino } = statSync(input);
  if (existing?.dev === dev && existing.ino === ino) throw cannotWrite(path, "it is the problem's own file");
  if (existing) accessSync(path, constants.W_OK);
  const target = realPathOf(path);
  accessSync(dirname(target), constants.W_OK);
  return target;
}

/** A reader sees the old file or the whole new one, never a part. */
function replaceFile(target: string, content: string | Uint8Array): void {
  const draft = join(dirname(target), `.scree-${randomUUID()}.tmp`);
  const mode = existsSync(target) ? statSync(target).mode : undefined;
  try {
    writeFileSync(draft, content, { flag: "wx", flush: true, mode });
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** A file to write, whose path is checked at once. It may not be `input`. */
export class OutputFile {
  private readonly target: string;

  constructor(
    readonly path: string,
    input: string,
  ) {
    this.target = explained(path, () => targetOf(path, input));
  }

  isAt(path: string): boolean {
    return existsSync(dirname(path)) && realPathOf(path) === this.target;
  }

  replace(content: string | Uint8Array): void {
    explained(this.path, () => replaceFile(this.target, content));
  }
}
