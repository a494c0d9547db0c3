// The rules for the C++ engine's includes: none against the layers, none between subsolvers, no circle of folders.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";

/** From the bottom up. The first stands for the files at the root, which are the contract with the compiler. */
const LAYERS = [".", "util", "graph", "state", "moves", "subsolvers", "portfolio"];

/** Paths are from the root of the sources, with forward slashes. */
interface Include {
  readonly from: string;
  readonly line: number;
  readonly to: string;
}

const shown = ({ from, line, to }: Include): string => `${from}:${line} includes ${to}`;
const foldersOf = (file: string): string[] => file.split("/").slice(0, -1);
const layerOf = (file: string): string => foldersOf(file)[0] ?? ".";

/** Finds each file as the compiler does: beside the one that includes it, if the name is quoted, then from the root. */
function includesIn(root: string, from: string): Include[] {
  return readFileSync(join(root, from), "utf8")
    .split("\n")
    .flatMap((text, index) => {
      const [, opener, name] = /^\s*#\s*include\s*(["<])([^">]+)/.exec(text) ?? [];
      if (!name) return [];
      const places = opener === '"' ? [posix.dirname(from), "."] : ["."];
      const to = places.map((place) => posix.join(place, name)).find((path) => existsSync(join(root, path)));
      return to ? [{ from, line: index + 1, to }] : [];
    });
}

function layerFault(include: Include): string[] {
  const [from, to] = [layerOf(include.from), layerOf(include.to)];
  if (!LAYERS.includes(to)) return [`${shown(include)}, which is in no layer`];
  if (LAYERS.indexOf(to) > LAYERS.indexOf(from)) return [`${shown(include)}, which is in a higher layer`];
  const apart = from === "subsolvers" && to === from && foldersOf(include.from)[1] !== foldersOf(include.to)[1];
  return apart ? [`${shown(include)}, which is another subsolver's`] : [];
}

/**
 * The two folders that an include joins, at the depth where their paths part. A folder stands for all that is below it,
 * except beside its own subfolders, where it stands for its own files.
 */
function joinedFolders({ from, to }: Include): [string, string] {
  const [source, target] = [foldersOf(from), foldersOf(to)];
  let shared = 0;
  while (shared < source.length && source[shared] === target[shared]) shared++;
  const name = (folders: string[]): string => folders.slice(0, shared + 1).join("/") + (folders[shared] ? "/**" : "/*");
  return [name(source), name(target)];
}

/** One message for each edge that closes a circle in a depth-first search, with an include for each of its steps. */
function circles(includes: readonly Include[]): string[] {
  const edges = new Map<string, Map<string, Include>>();
  for (const include of includes) {
    const [from, to] = joinedFolders(include);
    if (from !== to) edges.set(from, (edges.get(from) ?? new Map()).set(to, include));
  }
  const faults: string[] = [];
  const done = new Set<string>();
  const visit = (folder: string, above: readonly string[], steps: readonly Include[]): void => {
    const start = above.indexOf(folder);
    if (start >= 0) faults.push(`a circle of folders: ${steps.slice(start).map(shown).join(", and ")}`);
    if (start >= 0 || done.has(folder)) return;
    for (const [next, include] of edges.get(folder) ?? []) visit(next, [...above, folder], [...steps, include]);
    done.add(folder);
  };
  for (const folder of edges.keys()) visit(folder, [], []);
  return faults;
}

/** A message for each breach of the rules among the C++ files in a folder. */
export function includeFaults(root: string): string[] {
  const files = readdirSync(root, { encoding: "utf8", recursive: true })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => /\.[ch]pp$/.test(file))
    .sort();
  const strays = files.filter((file) => !LAYERS.includes(layerOf(file)));
  const includes = files.filter((file) => !strays.includes(file)).flatMap((file) => includesIn(root, file));
  return [...strays.map((file) => `${file} is in no layer`), ...includes.flatMap(layerFault), ...circles(includes)];
}
