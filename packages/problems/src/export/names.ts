import type { Programme, Row } from "../linear/programme.js";

/** Makes a name one that a format can hold. A name that is fit already must come back unchanged. */
export type MakeSafe = (name: string) => string;

/** Names that are fit keep their spelling, even if another would take it when made safe. Missing ones are numbered. */
function uniqueNames(names: readonly string[], prefix: string, makeSafe: MakeSafe): string[] {
  const safe = names.map((name, index) => makeSafe(name || `${prefix}${index + 1}`));
  const taken = new Set<string>();
  const keeps = names.map((name, index) => name === safe[index] && !taken.has(name) && taken.add(name));
  const copies = new Map<string, number>();
  return safe.map((stem, index) => {
    if (keeps[index]) return stem;
    let name = stem;
    while (taken.has(name)) {
      const copy = (copies.get(stem) ?? 1) + 1;
      copies.set(stem, copy);
      name = `${stem}_${copy}`;
    }
    taken.add(name);
    return name;
  });
}

/** The programme with a name of its own for each column, and for each row and the objective. */
export function withSafeNames(programme: Programme, makeSafe: MakeSafe): Programme {
  const { objective, columns, rows } = programme;
  const columnNames = uniqueNames(
    columns.map(({ name }) => name),
    "x",
    makeSafe,
  );
  const rowNames = uniqueNames([...rows.map(({ name }) => name), objective.name || "obj"], "c", makeSafe);
  return {
    ...programme,
    objective: { ...objective, name: rowNames[rows.length] },
    columns: columns.map((column, j) => ({ ...column, name: columnNames[j] })),
    rows: rows.map((row, r) => ({ ...row, name: rowNames[r] })),
  };
}

export const isRange = ({ lower, upper }: Row): boolean => lower > -Infinity && upper < Infinity && lower < upper;

/** The programme with two rows in place of each range that fails the test. */
export function withRanges(programme: Programme, keep: (row: Row) => boolean): Programme {
  const sides = (row: Row): Row[] => [
    { ...row, name: row.name && `${row.name}_min`, upper: Infinity },
    { ...row, name: row.name && `${row.name}_max`, lower: -Infinity },
  ];
  return { ...programme, rows: programme.rows.flatMap((row) => (isRange(row) && !keep(row) ? sides(row) : [row])) };
}
