import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { writeEntries } from "../dist/all-in-one.js";
import { allPages, blocksOf, programsOf, promisedOutput, readPage, withoutClock } from "../dist/pages.js";
import { publicPackages, ROOT, readManifest, writeManifest } from "../dist/workspace.js";

const project = mkdtempSync(join(tmpdir(), "scree-docs-"));
afterAll(() => rmSync(project, { recursive: true }));
writeManifest(project, { type: "module" });
writeEntries(join(project, "node_modules/scree/dist"));
writeManifest(join(project, "node_modules/scree"), readManifest(ROOT));
mkdirSync(join(project, "node_modules/@scree"));
for (const { folder, manifest } of publicPackages())
  symlinkSync(folder, join(project, "node_modules", manifest.name), "junction");

const pages = allPages().map((page) => {
  const folder = join(project, page);
  cpSync(join(ROOT, "samples"), join(folder, "samples"), { recursive: true });
  const blocks = blocksOf(readPage(page));
  const programs = programsOf(blocks).map((program) => {
    const file = join(folder, program.saveAs ?? `from-${program.line}.${program.language}`);
    writeFileSync(file, program.code);
    return { ...program, file, page, folder };
  });
  return { page, folder, blocks, programs };
});
const programs = pages.flatMap((page) => page.programs).filter(({ saveAs }) => !saveAs);
const node = (folder, ...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", timeout: 50_000 });

test("blocks start programs, continue them, are saved as modules or are left out", () => {
  const fenced = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n`;
  const text = [
    fenced("ts", 'import "a";'),
    fenced("ts fragment", "skipped();"),
    fenced("js", "// b.js\nsaved();"),
    fenced("ts", "console.log(1); // 1\nconsole.log(2); // A remark"),
  ].join("");
  const [main, module, ...rest] = programsOf(blocksOf(text));
  expect([module.saveAs, rest, promisedOutput(main.code)]).toEqual(["b.js", [], ["1"]]);
  expect(main.code.split("\n").indexOf("console.log(1); // 1")).toBe(text.split("\n").indexOf("console.log(1); // 1"));
  expect(main.code).not.toMatch(/skipped|saved/);
});

test("the TypeScript in the manual passes a strict type check", () => {
  const files = programs.filter(({ language }) => language === "ts").map(({ file }) => file);
  const compiler = ts.createProgram(files, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    skipLibCheck: true,
    typeRoots: [join(ROOT, "node_modules/@types")],
    types: ["node"],
  });
  const faults = ts.getPreEmitDiagnostics(compiler).map(({ file, start, messageText }) => {
    const place =
      file && `${relative(project, dirname(file.fileName))}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
    return `${place}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  });
  expect(files.length).toBeGreaterThan(10);
  expect(faults).toEqual([]);
});

test.each(programs.map((program) => [`${program.page}:${program.line}`, program]))(
  "the program at %s runs and prints what it promises",
  (_, { code, file, folder }) => {
    const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ESNext };
    writeFileSync(`${file}.mjs`, ts.transpile(withoutClock(code), compilerOptions));
    const { status, stdout, stderr } = node(folder, `${file}.mjs`);
    expect(status, stderr).toBe(0);
    const promised = promisedOutput(code);
    const printed = stdout.split("\n");
    for (const line of promised) {
      expect(printed).toContain(line);
      printed.splice(0, printed.indexOf(line) + 1);
    }
  },
);

const commands = new Map(
  pages.flatMap(({ folder, blocks }) =>
    blocks.flatMap(({ code }) =>
      Array.from(code.matchAll(/^(?:npx )?scree (solve samples\/[\w ./=-]+?) *(?:#.*)?$/gm), ([, line]) => [
        line,
        folder,
      ]),
    ),
  ),
);

test.each([...commands])("scree %s is accepted", (line, folder) => {
  const { status, stderr } = node(
    folder,
    join(ROOT, "packages/cli/bin/scree.js"),
    ...line.split(/ +/),
    "--time-limit=0",
  );
  // With no time there may be no solution, which is 1. A crash is 1 too, but has a stack.
  expect([0, 1], stderr).toContain(status);
  expect(stderr).not.toMatch(/^ +at /m);
});

test("the JSON in the manual parses", () => {
  for (const { page, blocks } of pages)
    for (const { line, code } of blocks.filter(({ language }) => language === "json"))
      expect(() => JSON.parse(code), `${page}:${line}`).not.toThrow();
});

test("every public package has a README", () => {
  expect(publicPackages().filter(({ folder }) => !existsSync(join(folder, "README.md")))).toEqual([]);
});
