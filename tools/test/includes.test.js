import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { run } from "../dist/commands.js";
import { includeFaults } from "../dist/includes.js";
import { ROOT } from "../dist/workspace.js";

/** Sources that keep the rules, with what each file includes. */
const SOUND = {
  "program.hpp": "<vector>",
  "util/random.hpp": '"program.hpp"',
  "graph/values/sum.hpp": '"util/random.hpp"',
  "graph/invariants/fold.hpp": '"graph/values/sum.hpp"',
  "graph/agenda.hpp": "<vector>",
  "graph/graph.hpp": '"invariants/fold.hpp"',
  "subsolvers/cp/core/trail.hpp": '"graph/graph.hpp"',
  "subsolvers/cp/search.hpp": '"subsolvers/cp/core/trail.hpp"',
  "subsolvers/lns/lns.hpp": '"graph/graph.hpp"',
  "portfolio/registry.cpp": '"subsolvers/lns/lns.hpp"',
};

function sourcesWith(changes) {
  const root = mkdtempSync(join(tmpdir(), "scree-includes-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, included] of Object.entries({ ...SOUND, ...changes })) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), `#pragma once\n#include ${included}\n`);
  }
  return root;
}

test("includes down the layers and within a subsolver pass", () => {
  expect(includeFaults(sourcesWith({}))).toEqual([]);
});

test.each([
  ["util/heap.hpp", '"graph/agenda.hpp"', /^util\/heap.hpp:2 includes graph\/agenda.hpp, which is in a higher layer/],
  ["host.hpp", "<util/random.hpp>", /^host.hpp:2 .* higher layer/],
  [
    "subsolvers/lns/repair.hpp",
    '"../cp/search.hpp"',
    /includes subsolvers\/cp\/search.hpp, which is another subsolver/,
  ],
  ["extras/timer.hpp", "<chrono>", /^extras\/timer.hpp is in no layer/],
  ["graph/values/deep/legs.hpp", '"graph/invariants/fold.hpp"', /^a circle .*fold.hpp:2 .*, and .*legs.hpp:2/],
  ["graph/values/legs.hpp", '"graph/agenda.hpp"', /^a circle .*graph.hpp:2 .*, and .*fold.hpp:2 .*, and .*legs.hpp:2/],
])("%s may not include %s", (file, included, fault) => {
  expect(includeFaults(sourcesWith({ [file]: included }))[0]).toMatch(fault);
});

test("the command fails, and names the include", () => {
  const sources = sourcesWith({ "util/heap.hpp": '"graph/agenda.hpp"' });
  const { stderr } = run(ROOT, [process.execPath, "tools/dist/check-includes.js", sources], 1);
  expect(stderr).toContain("util/heap.hpp:2 includes graph/agenda.hpp");
});
