import { Source } from "../dist/input/source.js";
import { readLp } from "../dist/lp/read.js";
import { readMps } from "../dist/mps/read.js";

/** What a reader makes of a file, with a short text for each column, row and set. */
function shown(read, text) {
  const source = new Source(text, "a");
  const { objective, columns, rows, sets } = read(source);
  const name = (column) => columns[column].name;
  const sum = ({ columns: indexes, factors, products }) =>
    [
      ...indexes.map((column, k) => `${factors[k]} ${name(column)}`),
      ...products.map(({ first, second, factor }) => `${factor} ${name(first)}*${name(second)}`),
    ].join(", ");
  const when = ({ indicator }) => (indicator ? ` if ${name(indicator.column)} = ${indicator.value}` : "");
  return {
    objective: `${objective.direction} ${sum(objective)}; ${objective.constant}`,
    columns: columns.map(
      (c) => `${c.name} ${c.lower}..${c.upper}${c.integer ? " integer" : ""}${c.semi ? " semi" : ""}`,
    ),
    rows: rows.map((row) => `${row.name}: ${sum(row)} in ${row.lower}..${row.upper}${when(row)}`),
    sets: sets.map(
      (set) => `${set.name} S${set.type} ${set.members.map((m) => `${name(m.column)}:${m.weight}`).join(" ")}`,
    ),
    warnings: source.warnings,
  };
}

export const shownMps = (text) => shown(readMps, text);
export const shownLp = (text) => shown(readLp, text);
