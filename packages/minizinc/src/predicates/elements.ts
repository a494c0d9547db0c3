import { type ArrayExpr, type BoolLike, type IntExpr, type IntLike, type Model, ModelError } from "@scree/core-model";
import { checkLengths, type Formula, formula, type Predicates, type Require, rowsOf } from "./predicate.js";
import {
  type Amount,
  between,
  clamped,
  constant,
  Members,
  oneOf,
  shifted,
  truth,
  universeOf,
  valuesOf,
} from "./values.js";

interface Table extends Omit<Amount, "value"> {
  readonly array: ArrayExpr<IntExpr>;
  readonly width: number;
}

/** By the elements, which belong to one model. Many constraints may read the same long array. */
const tables = new WeakMap<readonly Amount[], Table>();

/** With a width, a matrix. */
function tableOf(m: Model, items: readonly Amount[], width = 0): Table {
  const known = tables.get(items);
  if (known?.width === width) return known;
  const values = valuesOf(items);
  const { min, max } = oneOf(0, items);
  const among = values.every((value) => typeof value === "number") ? [...new Set(values)] : undefined;
  const array = m.array(width > 0 ? rowsOf(values, width) : values) as ArrayExpr<IntExpr>;
  const table = { array, width, min, max, among };
  tables.set(items, table);
  return table;
}

/** An index that starts at `first` as one that starts at 0. */
function place(m: Model, index: Amount, first: number, length: number, require: Require): IntLike {
  const last = first + length - 1;
  require(between(m, index, first, last));
  return shifted(m, clamped(m, index, first, last), -first);
}

function element(m: Model, index: Amount, items: readonly Amount[], require: Require): Amount {
  const at = place(m, index, 1, items.length, require);
  if (items.length === 0) return constant(false);
  const { array, min, max, among } = tableOf(m, items);
  return { value: array.at(at), min, max, among };
}

function setElement(m: Model, index: Amount, sets: readonly Members[], require: Require): Members {
  const at = place(m, index, 1, sets.length, require);
  const flagsOf = (value: number): BoolLike[] => sets.map((set) => set.has(value));
  return Members.over(universeOf(sets), (value) => m.at(flagsOf(value), at));
}

const cell = (type: "int" | "float"): Formula =>
  formula(
    ["int", "int", "par int", "par int", "par int", `${type}[]`],
    type,
    (m, [row, column, firstRow, firstColumn, width, cells], require) => {
      if (cells.length === 0 || width < 1) throw new ModelError("the matrix is empty");
      const { array, min, max, among } = tableOf(m, cells, width);
      const line = array.at(place(m, row, firstRow, cells.length / width, require)) as unknown as ArrayExpr<IntExpr>;
      return { value: line.at(place(m, column, firstColumn, width, require)), min, max, among };
    },
  );

/** The value at the first condition that holds, or else the last. */
function firstTrue(m: Model, conditions: readonly BoolLike[], values: readonly Amount[]): Amount {
  checkLengths(conditions, values);
  if (values.length === 0) throw new ModelError("there is no branch");
  const chain = valuesOf(values).reduceRight((otherwise, value, i) => m.iif(conditions[i], value, otherwise));
  return oneOf(chain, values);
}

const CHOICE = { signs: [0, 1] } as const;
const number = (type: "int" | "float"): Formula =>
  formula(["int", `${type}[]`], type, (m, [index, items], require) => element(m, index, items, require), CHOICE);
const bool = formula(
  ["int", "bool[]"],
  "bool",
  (m, [i, items], require) => element(m, i, items.map(truth), require),
  CHOICE,
);
const set = formula(["int", "set[]"], "set", (m, [index, sets], require) => setElement(m, index, sets, require));
const branch = (type: "int" | "float"): Formula =>
  formula(["bool[]", `${type}[]`], type, (m, [conditions, values]) => firstTrue(m, conditions, values), CHOICE);

export const elements: Predicates = {
  ...Object.fromEntries(
    Object.entries({ bool, int: number("int"), float: number("float"), set }).flatMap(([type, predicate]) => [
      [`array_${type}_element`, predicate],
      [`array_var_${type}_element`, predicate],
    ]),
  ),
  scree_int_element2d: cell("int"),
  scree_float_element2d: cell("float"),
  scree_if_then_else_int: branch("int"),
  scree_if_then_else_float: branch("float"),
  scree_if_then_else_bool: formula(
    ["bool[]", "bool[]"],
    "bool",
    (m, [conditions, values]) => firstTrue(m, conditions, values.map(truth)),
    CHOICE,
  ),
};
