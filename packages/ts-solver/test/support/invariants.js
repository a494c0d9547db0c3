import assert from "node:assert/strict";
import { Update } from "@scree/core-model/backend";
import { rewriteList } from "../../dist/graph/list-edits.js";
import { randomValue } from "../../dist/graph/values/domains.js";
import { ViolationProjection } from "../../dist/graph/violation-projection.js";
import { editAtRandom, ListEdit } from "../../dist/moves/list.js";
import { partsOf, stateOf, times } from "./parts.js";

const MOVES = 300;

const isClose = (a, b) => (Number.isNaN(a) ? Number.isNaN(b) : Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a)));

function changeSomething({ graph, program, random, families }) {
  const { length } = program.variables.node;
  if (length > 0 && (graph.collections.length === 0 || random.coin())) {
    const variable = random.below(length);
    graph.setVariable(variable, randomValue(program, variable, random));
    return;
  }
  const list = graph.collections[random.below(graph.collections.length)];
  if (list.edited) return;
  if (random.below(8) > 0) editAtRandom(graph, random, families, list, random.below(ListEdit.Replace + 1));
  else rewriteList(graph, list, list.items.slice(0, list.count).reverse(), list.count);
}

/**
 * Makes random moves of several steps on a model that has an invariant of some class, and commits some of them. After
 * each step, commit, rollback and load, the objectives must be what `expected` computes from the decisions.
 */
export function followEdits(Invariant, build, expected) {
  const parts = partsOf(build);
  const { graph, program, random } = parts;
  const uses = (update, node) => update === Update.Invariant && graph.invariantOf(node) instanceof Invariant;
  assert.ok(program.nodes.update.some(uses), `the model has no ${Invariant.name}`);
  const seen = new Set();
  const compare = (when) => {
    const { objectives, ...decisions } = stateOf(graph);
    const right = expected(decisions);
    seen.add(right.join());
    if (right.length !== objectives.length || !right.every((value, index) => isClose(value, objectives[index])))
      assert.fail(`${when}, at ${JSON.stringify(decisions)}: [${objectives}], not [${right}]`);
  };
  compare("at the start");
  for (let move = 1; move <= MOVES; move++) {
    for (let steps = 1 + random.below(3); steps > 0; steps--) {
      for (let changes = random.scaleFree(12); changes > 0; changes--) changeSomething(parts);
      graph.propagate();
      compare(`in move ${move}`);
    }
    const ending = random.coin() ? "commit" : "rollback";
    graph[ending]();
    compare(`after the ${ending} of move ${move}`);
    if (move % 100 > 0) continue;
    graph.load(program.start);
    compare("after a load");
  }
  assert.ok(seen.size > 3, "the moves hardly changed the objectives");
}

/** Where many projections of a wanted change of a node end: the variable, and the value that it should take. */
export function projections({ graph, program, random }, node, wanted) {
  const projection = new ViolationProjection(graph, random);
  return times(100, () => {
    assert.ok(projection.trace(node, wanted), "a projection led nowhere");
    return [program.nodes.parameter[projection.node], graph.values[projection.node] + projection.wanted];
  });
}
