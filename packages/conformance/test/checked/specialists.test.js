// Whole searches under the TypeScript engine's debug build, which throws when a predicted change was not the real one.
import { compileModel } from "@scree/core-model/backend";
import { solveSync } from "@scree/ts-solver";
import { expect, test } from "vitest";
import { Search } from "../../../ts-solver/dist/portfolio/search.js";
import { repeatable } from "../../src/limits.js";
import { Random } from "../../src/random.js";
import { planarTour, SPECIALIST_MODELS, specialistModel } from "../../src/specialist-models.js";

test.each(SPECIALIST_MODELS)("a search passes its own checks on %s", (name) => {
  const { stats } = solveSync(specialistModel(name, 1), repeatable(400));
  const kind = /rout|schedule|packing/.exec(name)?.[0] ?? "sum along a list";
  expect(stats.recognised.join("\n")).toContain(kind);
});

// Workers run the release build, so the message is handed over here.
test("a search takes the better parts of a tour that another sends it", () => {
  const { m, tour } = planarTour(new Random(1), 400);
  const message = Float64Array.from(solveSync(m, repeatable(5000)).value(tour));
  const [alone, helped] = [[], [message]].map((messages) => {
    const search = new Search(compileModel(m).program, { seed: 2, index: 0, count: 2 });
    search.begin({ milliseconds: Infinity, iterations: 1100, focus: -1 });
    // A run pauses when the search has a message of its own, the first of which comes after its first descent.
    while (!search.run(Infinity)) {
      search.takeMessage();
      for (const each of messages.splice(0)) search.offerMessage(each);
    }
    return search.takeBest().objectives[0];
  });
  expect(helped).toBeLessThan(alone);
});
