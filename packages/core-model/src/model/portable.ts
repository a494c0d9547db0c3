// A problem as data that can be posted to a worker, which then compiles it for itself.

import type { Kind } from "./kinds.js";
import { type NodeColumns, type Objective, type Problem, Store } from "./store.js";
import type { Table } from "./table.js";
import { type ExternalOptions, UserFunction } from "./user-function.js";

/** Names are left behind. So is users' code, of which only the kind and the bounds of the result are known. */
export interface PortableProblem {
  readonly columns: NodeColumns;
  readonly tables: ReadonlyMap<number, Table>;
  readonly functions: readonly { readonly name: string; readonly kind: Kind; readonly options: ExternalOptions }[];
  readonly globals: Int32Array;
  readonly decisions: Int32Array;
  readonly constraints: Int32Array;
  readonly objectives: readonly Objective[];
  readonly assignmentLength: number;
}

export function toPortable({ store, decisions, constraints, objectives, assignmentLength }: Problem): PortableProblem {
  const { size } = store;
  return {
    columns: {
      operators: store.operators.slice(0, size),
      kinds: store.kinds.slice(0, size),
      scopes: store.scopes.slice(0, size),
      numbers: store.numbers.slice(0, size),
      operandStart: store.operandStart.slice(0, size + 1),
      operands: store.operands.slice(0, store.operandStart[size]),
    },
    tables: store.tables,
    functions: store.functions.map(({ name, kind, min, max, maxLength }) => ({
      name,
      kind,
      options: { min, max, maxLength },
    })),
    globals: Int32Array.from(store.definitions.keys()),
    decisions: Int32Array.from(decisions),
    constraints: new Int32Array(constraints.map(({ node }) => node)),
    objectives,
    assignmentLength,
  };
}

function leftBehind(): never {
  throw new Error("the function stays on the thread that made the model");
}

export function fromPortable(portable: PortableProblem): Problem {
  const { columns, objectives, assignmentLength } = portable;
  const store = Store.holding(columns);
  for (const [node, table] of portable.tables) store.tables.set(node, table);
  for (const { name, kind, options } of portable.functions)
    store.functions.push(new UserFunction(name, kind, leftBehind, options));
  for (const node of portable.globals) store.definitions.set(node, { name: "a global constraint", holds: undefined });
  const constraints = Array.from(portable.constraints, (node) => ({ node, name: undefined }));
  return {
    store,
    decisions: Array.from(portable.decisions),
    constraints,
    objectives,
    sharedData: [],
    assignmentLength,
  };
}
