import type { FormatName, Rounding } from "@scree/problems";

export interface Instance {
  readonly name: string;
  readonly path: string;
  /** The least objective value known. */
  readonly best: number;
  /** In percent: how far a proved optimum may lie from it, where proofs rest on tolerances. */
  readonly tolerance?: number;
}

/** Instances whose gaps are averaged together. */
export interface InstanceSet {
  readonly name: string;
  /** Without one, each file's format is detected. */
  readonly format: FormatName | undefined;
  /** The rounding that its best known values assume, if not the format's own. */
  readonly rounding?: Rounding;
  readonly instances: readonly Instance[];
}

/** Keeps the sets named in `only`, and of the others the files that begin with any other name in it. */
export function select(sets: readonly InstanceSet[], only: readonly string[]): InstanceSet[] {
  const prefixes = only.filter((name) => !sets.some((set) => set.name === name));
  const wanted = (set: InstanceSet, { name }: Instance): boolean =>
    only.length === 0 || only.includes(set.name) || prefixes.some((prefix) => name.startsWith(prefix));
  return sets
    .map((set) => ({ ...set, instances: set.instances.filter((instance) => wanted(set, instance)) }))
    .filter((set) => set.instances.length > 0);
}
